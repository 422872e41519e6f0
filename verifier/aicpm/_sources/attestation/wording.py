"""The sentences that the Invoance source puts in a report."""

# By verdict: the badge's phrase and the explanation.
VERDICTS = {
    "pinned": ("verified", "The attestation is intact, and its key is pinned in the trust store."),
    "registered": (
        "key listed by Invoance",
        "The attestation is intact. Whose key it has is Invoance's unsigned word.",
    ),
    "self_asserted": (
        "self-asserted key",
        "The attestation is intact, but it brings its own key, so anyone could have made it.",
    ),
    "mismatch": ("key mismatch", "The attestation's key is not the one known for its issuer."),
    "other_issuer": ("other issuer", "The attestation does not name the issuer that was expected."),
    "revoked": ("revoked key", "The attestation's key is marked as revoked in the trust store."),
    "expired": ("expired key", "The attestation's key was used outside its allowed dates."),
    "invalid": ("invalid signature", "The attestation's signature does not hold."),
    "differs": ("record changed", "The attestation record differs from what was signed or stored."),
    "other_content": ("other content", "The attestation is intact, but is not about this content."),
    "server_confirms": (
        "server's word",
        "Invoance confirms the attestation. That is its unsigned word.",
    ),
    "server_denies": (
        "not confirmed",
        "By Invoance's unsigned word, the content or the signature does not match.",
    ),
    "not_asked": (
        "not looked up",
        "The document links to an attestation, which was not looked up.",
    ),
    "unchecked": ("not checked", "The attestation could not be checked."),
}

HEADLINE = "Has a record of an AI's answer"
# Where the verdict's own words would not serve.
FOR_A_READER = {
    "pinned": ("linked", "The record is intact, but anyone can link to it."),
    **dict.fromkeys(
        ("registered", "self_asserted"),
        ("signer not confirmed", "The record is intact, but we cannot confirm who signed."),
    ),
}

TRUSTS_AT_LEVEL: dict[str | None, str] = {
    "hash": "Invoance, for the comparison",
    "payload": "Invoance, for the comparison",
    "raw": "Invoance, for the anchored hash",
    "public": "Invoance, for the key and the signature check",
}
TRUSTS_FOR_KEY: dict[str | None, str] = {
    "pinned": "Only the key in your trust store",
    "registered": "Invoance, for whose key it is",
}
TRUSTS_RECORD = "The record itself, for whose key it is"

PROVES_RECORD = "The attestation's hashes, model and time are what the holder of its key signed."
PROVES_PINNED = "The attestation's key is pinned for its issuer in the trust store."
PROVES_CONTENT: dict[str | None, str] = {
    "output_hash": "The content is the attested output of the model.",
    "input_hash": "The content is the attested input to the model, not its output.",
    "payload_hash": "The content is the attested request, with its input and output.",
}
PROVES_SERVER = "Invoance says that it holds this attestation."
NOT_ISSUER = "Who made the attestation."
NOT_CONTENT = "That the attestation is about any text that you have seen."
NOT_REST = "Anything about the rest of the page that links to the attestation."
NOT_MODEL = (
    "That the attested model produced the output. The issuer says so; the model signs nothing."
)

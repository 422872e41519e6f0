# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def badge(*, result: str) -> Message:
    return message("attestation.badge", "Attestation: {result}", result=result)


EXPLANATION = Variants[
    Literal[
        "pinned",
        "registered",
        "self_asserted",
        "mismatch",
        "other_issuer",
        "revoked",
        "expired",
        "invalid",
        "differs",
        "other_content",
        "server_confirms",
        "server_denies",
        "not_asked",
        "unchecked",
    ]
](
    {
        "pinned": message(
            "attestation.explanation.pinned",
            "The attestation is intact, and its key is pinned in the trust store.",
        ),
        "registered": message(
            "attestation.explanation.registered",
            "The attestation is intact. Whose key it has is Invoance's unsigned word.",
        ),
        "self_asserted": message(
            "attestation.explanation.self_asserted",
            "The attestation is intact, but it brings its own key, so anyone could have made it.",
        ),
        "mismatch": message(
            "attestation.explanation.mismatch",
            "The attestation's key is not the one known for its issuer.",
        ),
        "other_issuer": message(
            "attestation.explanation.other_issuer",
            "The attestation does not name the issuer that was expected.",
        ),
        "revoked": message(
            "attestation.explanation.revoked",
            "The attestation's key is marked as revoked in the trust store.",
        ),
        "expired": message(
            "attestation.explanation.expired",
            "The attestation's key was used outside its allowed dates.",
        ),
        "invalid": message(
            "attestation.explanation.invalid", "The attestation's signature does not hold."
        ),
        "differs": message(
            "attestation.explanation.differs",
            "The attestation record differs from what was signed or stored.",
        ),
        "other_content": message(
            "attestation.explanation.other_content",
            "The attestation is intact, but is not about this content.",
        ),
        "server_confirms": message(
            "attestation.explanation.server_confirms",
            "Invoance confirms the attestation. That is its unsigned word.",
        ),
        "server_denies": message(
            "attestation.explanation.server_denies",
            "By Invoance's unsigned word, the content or the signature does not match.",
        ),
        "not_asked": message(
            "attestation.explanation.not_asked",
            "The document links to an attestation, which was not looked up.",
        ),
        "unchecked": message(
            "attestation.explanation.unchecked", "The attestation could not be checked."
        ),
    }
)
HEADLINE = message("attestation.headline", "Has a record of an AI's answer")
TRUSTS_AT_LEVEL = Variants[Literal["hash", "payload", "raw", "public"]](
    {
        "hash": message("attestation.trusts_at_level.hash", "Invoance, for the comparison"),
        "payload": message("attestation.trusts_at_level.payload", "Invoance, for the comparison"),
        "raw": message("attestation.trusts_at_level.raw", "Invoance, for the anchored hash"),
        "public": message(
            "attestation.trusts_at_level.public", "Invoance, for the key and the signature check"
        ),
    }
)
TRUSTS_FOR_KEY = Variants[Literal["pinned", "registered"]](
    {
        "pinned": message("attestation.trusts_for_key.pinned", "Only the key in your trust store"),
        "registered": message(
            "attestation.trusts_for_key.registered", "Invoance, for whose key it is"
        ),
    }
)
TRUSTS_RECORD = message("attestation.trusts_record", "The record itself, for whose key it is")
PROVES_RECORD = message(
    "attestation.proves_record",
    "The attestation's hashes, model and time are what the holder of its key signed.",
)
PROVES_PINNED = message(
    "attestation.proves_pinned",
    "The attestation's key is pinned for its issuer in the trust store.",
)
PROVES_SERVER = message(
    "attestation.proves_server", "Invoance says that it holds this attestation."
)
NOT_ISSUER = message("attestation.not_issuer", "Who made the attestation.")
NOT_CONTENT = message(
    "attestation.not_content", "That the attestation is about any text that you have seen."
)
NOT_REST = message(
    "attestation.not_rest", "Anything about the rest of the page that links to the attestation."
)
NOT_MODEL = message(
    "attestation.not_model",
    "That the attested model produced the output. The issuer says so; the model signs nothing.",
)
PROVES_CONTENT = Variants[Literal["output_hash", "input_hash", "payload_hash"]](
    {
        "output_hash": message(
            "attestation.proves_content.output_hash",
            "The content is the attested output of the model.",
        ),
        "input_hash": message(
            "attestation.proves_content.input_hash",
            "The content is the attested input to the model, not its output.",
        ),
        "payload_hash": message(
            "attestation.proves_content.payload_hash",
            "The content is the attested request, with its input and output.",
        ),
    }
)


def error(*, cause: str) -> Message:
    return message(
        "attestation.error", "The attestation could not be fully checked: {cause}.", cause=cause
    )


TITLE = message("attestation.title", "Invoance attestation")
ROW = Variants[
    Literal["id", "level", "trusts", "model", "fingerprint", "content", "differences", "sealed"]
](
    {
        "id": message("attestation.row.id", "Id"),
        "level": message("attestation.row.level", "Level"),
        "trusts": message("attestation.row.trusts", "Still trusts"),
        "model": message("attestation.row.model", "Model"),
        "fingerprint": message("attestation.row.fingerprint", "Fingerprint"),
        "content": message("attestation.row.content", "Content"),
        "differences": message("attestation.row.differences", "Differs in"),
        "sealed": message("attestation.row.sealed", "Sealed"),
    }
)


def level(*, level: int, name: str) -> Message:
    return message("attestation.level", "{level:,} of 5, {name}", level=level, name=name)


MATCHES = Variants[Literal["output_hash", "input_hash", "payload_hash"]](
    {
        "output_hash": message("attestation.matches.output_hash", "Matches the attested output"),
        "input_hash": message("attestation.matches.input_hash", "Matches the attested input"),
        "payload_hash": message("attestation.matches.payload_hash", "Matches the attested payload"),
    }
)
MATCHES_NONE = message("attestation.matches_none", "Matches no attested hash")
SEALED = message("attestation.sealed", "Yes. Its retention has ended, and its proof still works")
ONE_PARAGRAPH = message("attestation.one_paragraph", "one paragraph of the page")
ANY_ENCODING = message("attestation.any_encoding", "ignoring its encoding and line endings")
AS_PAYLOAD = message("attestation.as_payload", "as the canonical payload")

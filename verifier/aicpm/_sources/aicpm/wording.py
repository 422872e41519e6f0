"""Every sentence that the AICPM source puts in a report."""

from aicpm._core.codes import ChunkState, Reason, Rejection, WarningCode
from aicpm._core.trust import KeyTrust

REASONS: dict[Reason | None, str] = {
    None: "The text is exactly what was signed.",
    "malformed_chunk": "Its entry in the page's list of signatures is malformed.",
    "duplicate_id": "Two entries in the page's list of signatures share its id.",
    "unknown_provider": "The page does not list its provider.",
    "unknown_key": "The page does not list its key.",
    "ambiguous_key": "The page gives two different keys for its key id.",
    "unsupported_algorithm": "It uses an algorithm other than Ed25519 and SHA-256.",
    "malformed_key": "Its key is not a well-formed Ed25519 key.",
    "weak_key": "Its key is one for which anyone can make a signature.",
    "not_rendered": "It is marked in the page, but its text is not shown.",
    "search_budget": "The search for its text was stopped before it was found.",
    "text_not_found": "Its text is not in the document.",
    "typography_only": (
        "Only quotation marks or ellipses were restyled. The attribution is the page's own claim."
    ),
    "hash_mismatch": (
        "The text differs from what was listed as signed. The attribution is the page's own claim."
    ),
    "payload_mismatch": "The signed payload does not describe this chunk.",
    "bad_signature": "The signature does not fit this text, its details and its key.",
}
TYPESET = "The text is what was signed, apart from typesetting such as curled quotation marks."
CHANGED = "The text differs from its signed original, of which {:.1f}% is kept."
METADATA_UNSIGNED = "The model and time are not signed."

CHUNK_WARNINGS: dict[WarningCode, str] = {
    "malformed_hint": "Its spelling hint is malformed or too large, and was ignored.",
    "unsigned_record": (
        "The signature in its record fails, so nothing shows that the named provider signed it."
    ),
    "wrong_original": "The original that the page gives is not the signed text, and was ignored.",
    "changes_not_shown": "The document has too much edited text to show these changes.",
    "interrupted": "Other content stands between the parts of this passage.",
}

INSIDE_A_WORD = "The passage begins or ends inside a word or number of the page."
UNSEEN_NOTE = (
    "The page adds words that are not on the screen, such as a note for screen readers. "
    "The rest is the signed text."
)
HIDDEN_HEAD = (
    "The page hides the table's headings, as many do on a narrow screen. "
    "The rest is the signed text."
)
NOT_LOADED = (
    "The passage is not in the page now. A long chat or list may keep only what is near the view."
)

REJECTIONS: dict[Rejection, str] = {
    "malformed_manifest": "The manifest is malformed",
    "conflicting_manifests": "The document has manifests that conflict",
    "unsupported_version": "The manifest is of an unsupported version",
}

ABSENT = "No provenance was found. That says nothing about who or what wrote the content."
MISSING = "Passages are marked as AI-generated, but the manifest needed to check them is missing."
ONLY_MARKERS = "The document has data-aicpm-chunk markers but no AICPM manifest."
REJECTED = "The document has a manifest that cannot be used, so no passage was checked."
NO_CHUNKS = "The manifest lists no passages."
TRANSLATED = (
    "The browser has translated this page, and signatures cover the original wording. "
    "Show the original to check it."
)
SMALL_SCOPE = "The article that holds them is a small part of the page's text."
UNSIGNED_RECORDS = "A record's signature fails, so the provider that it names is only a claim."
LOOKALIKE = "The name {} only looks like the pinned {}. Someone else may be using it."
NO_DOCUMENT = "No document was seen. Each chunk was checked against the manifest's own copy of it."

STATES: dict[ChunkState, str] = {
    "verified": "signed and unchanged",
    "edited": "edited",
    "invalid": "with a signature that fails",
    "unverifiable": "that could not be checked",
}
KEY_CAVEATS: dict[KeyTrust, str] = {
    "revoked": "A key is marked as revoked in the trust store.",
    "expired": "A key was used outside the dates that the trust store allows.",
    "mismatch": "A key differs from the one pinned for its provider's name.",
    "self_asserted": "A key comes from the page itself, so anyone could have used that name.",
}

DOMAIN_VOUCHES = (
    "The domain {host} vouched for its key on {day}. That does not show who runs that domain."
)
LISTED_ELSEWHERE = "A key was listed at {host} on {day}, which is not its provider's own domain."
NOT_LISTED = "{host} did not list this key on {day}."

BADGE_STATES: dict[ChunkState, str] = {
    "edited": "edited",
    "invalid": "invalid signature",
    "unverifiable": "unverifiable",
}
BADGE_KEYS: dict[KeyTrust, str] = {
    "revoked": "revoked key",
    "expired": "expired key",
    "mismatch": "key mismatch",
    "self_asserted": "self-asserted key",
}

# For a reader: a headline and its detail, and then a sentence for each caveat of the badge.
UNCHECKED = (
    "Marked as made with AI, but it cannot be checked",
    "The page's list of signatures is missing or cannot be used.",
)
NOTHING_LOCATED = "No signed text was found here", "The page's list of signatures is empty."
CANNOT_CONFIRM = "but we cannot confirm who signed"
CAVEATS: dict[str | None, str] = {
    "invalid signature": "A signature fails, so something was changed or forged.",
    "revoked key": "A key that signed it has been disowned.",
    "key mismatch": "It uses a known provider's name with another key.",
    "altered presentation": "The page may show other words than were signed.",
    "edited": "Some of the text is no longer what was signed.",
    "unverifiable": "Some of the text that the page lists as signed could not be checked.",
    "unlisted marker": "The page marks some text as AI's, but gives no signature for it.",
    "manifest missing": "One of the page's lists of signatures could not be read.",
    "adapted": "The page adapts some of the signed text for this screen or for screen readers.",
    "partly loaded": "Some of the signed text is not in the page now.",
    "not shown": "Some of the signed text is out of sight.",
    "layout not judged": "It is signed, but we cannot tell whether the page shows it plainly.",
    "expired key": "A key was used outside its dates, so we cannot confirm who signed.",
}

PROVES_TEXT = "The text of each verified passage is what the holder of its key signed."
PROVES_METADATA = "That signature also covers the provider's name, the model and the stated time."
PROVES_ALL_PINNED = "Each verified passage's key is pinned for its provider in the trust store."
PROVES_SOME_PINNED = "The keys marked as pinned are in the trust store under their provider's name."

NOT_COMPLETE = "That all AI text is marked. A host can drop chunks, so the share is a lower bound."
NOT_IMAGES = "Anything about images or other media, including text inside them."
NOT_CONTEXT = "That the provider approves of where and how the text is used."
NOT_OWNER = "That a key which is not pinned belongs to the provider that it names."
NOT_METADATA = "The model and time of a passage whose signature covers only its hash."
NOT_EDITED = "Where an edited passage came from, or how much of it was changed."
NOT_RENDERED = "What a browser shows: stylesheets and scripts were not applied."

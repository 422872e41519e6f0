# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def share(*, share: float) -> Message:
    return message("passage.share", "AI: {share:.1f}%", share=share)


def share_of_page(*, share: float) -> Message:
    return message("passage.share_of_page", "AI: {share:.1f}% of page", share=share)


SHARE_UNKNOWN = message("passage.share_unknown", "AI: unknown")


def confirmed(code: Literal["article", "main", "body", "page"], /, *, share: float) -> Message:
    forms = {
        "article": ("passage.confirmed.article", "Made with AI: {share:.1f}% of this article"),
        "main": ("passage.confirmed.main", "Made with AI: {share:.1f}% of the main text"),
        "body": ("passage.confirmed.body", "Made with AI: {share:.1f}% of the text"),
        "page": ("passage.confirmed.page", "Made with AI: {share:.1f}% of this page"),
    }
    return message(*forms[code], share=share)


def signed(code: Literal["article", "main", "body", "page"], /, *, share: float) -> Message:
    forms = {
        "article": (
            "passage.signed.article",
            "Made with AI: {share:.1f}% of this article, says its signature",
        ),
        "main": (
            "passage.signed.main",
            "Made with AI: {share:.1f}% of the main text, says its signature",
        ),
        "body": (
            "passage.signed.body",
            "Made with AI: {share:.1f}% of the text, says its signature",
        ),
        "page": (
            "passage.signed.page",
            "Made with AI: {share:.1f}% of this page, says its signature",
        ),
    }
    return message(*forms[code], share=share)


def unsigned(code: Literal["article", "main", "body", "page"], /, *, share: float) -> Message:
    forms = {
        "article": (
            "passage.unsigned.article",
            "Labelled as made with AI: {share:.1f}% of this article",
        ),
        "main": (
            "passage.unsigned.main",
            "Labelled as made with AI: {share:.1f}% of the main text",
        ),
        "body": ("passage.unsigned.body", "Labelled as made with AI: {share:.1f}% of the text"),
        "page": ("passage.unsigned.page", "Labelled as made with AI: {share:.1f}% of this page"),
    }
    return message(*forms[code], share=share)


NOTHING_LOCATED = message("passage.nothing_located", "No signed text was found here")
EMPTY_LIST = message("passage.empty_list", "The page's list of signatures is empty.")
SIGNER_UNCONFIRMED = message(
    "passage.signer_unconfirmed", "It is signed, but we cannot confirm who signed."
)


def name_unconfirmed(*, name: str) -> Message:
    return message(
        "passage.name_unconfirmed",
        "It is signed in the name of {name}, but we cannot confirm who signed.",
        name=name,
    )


EXACT = message("passage.exact", "The text is exactly what was signed.")
REASON = Variants[
    Literal[
        "malformed_chunk",
        "duplicate_id",
        "unknown_provider",
        "unknown_key",
        "ambiguous_key",
        "unsupported_algorithm",
        "malformed_key",
        "weak_key",
        "not_rendered",
        "search_budget",
        "text_not_found",
        "typography_only",
        "hash_mismatch",
        "payload_mismatch",
        "bad_signature",
        "text_not_read",
        "damaged_link",
        "oversized_link",
        "unsupported_link",
    ]
](
    {
        "malformed_chunk": message(
            "passage.reason.malformed_chunk",
            "Its entry in the page's list of signatures is malformed.",
        ),
        "duplicate_id": message(
            "passage.reason.duplicate_id",
            "Two entries in the page's list of signatures share its id.",
        ),
        "unknown_provider": message(
            "passage.reason.unknown_provider", "The page does not list its provider."
        ),
        "unknown_key": message("passage.reason.unknown_key", "The page does not list its key."),
        "ambiguous_key": message(
            "passage.reason.ambiguous_key", "The page gives two different keys for its key id."
        ),
        "unsupported_algorithm": message(
            "passage.reason.unsupported_algorithm",
            "It uses an algorithm other than Ed25519 and SHA-256.",
        ),
        "malformed_key": message(
            "passage.reason.malformed_key", "Its key is not a well-formed Ed25519 key."
        ),
        "weak_key": message(
            "passage.reason.weak_key", "Its key is one for which anyone can make a signature."
        ),
        "not_rendered": message(
            "passage.reason.not_rendered", "It is marked in the page, but its text is not shown."
        ),
        "search_budget": message(
            "passage.reason.search_budget",
            "The search for its text was stopped before it was found.",
        ),
        "text_not_found": message(
            "passage.reason.text_not_found", "Its text is not in the document."
        ),
        "typography_only": message(
            "passage.reason.typography_only",
            "Only quotation marks or ellipses were restyled. The attribution is the page's own claim.",
        ),
        "hash_mismatch": message(
            "passage.reason.hash_mismatch",
            "The text differs from what was listed as signed. The attribution is the page's own claim.",
        ),
        "payload_mismatch": message(
            "passage.reason.payload_mismatch", "The signed payload does not describe this chunk."
        ),
        "bad_signature": message(
            "passage.reason.bad_signature",
            "The signature does not fit this text, its details and its key.",
        ),
        "text_not_read": message(
            "passage.reason.text_not_read",
            "The document's text, or a part of it, was not read, so it could not be compared.",
        ),
        "damaged_link": message(
            "passage.reason.damaged_link",
            "Its signature link was cut short or changed on the way, so it cannot be read.",
        ),
        "oversized_link": message(
            "passage.reason.oversized_link",
            "Its signature link is longer than such a link may be, so it was not read.",
        ),
        "unsupported_link": message(
            "passage.reason.unsupported_link",
            "Its signature link is of a newer kind than this version of aicpm reads.",
        ),
    }
)


def changed(*, kept: float) -> Message:
    return message(
        "passage.changed",
        "The text differs from its signed original, of which {kept:.1f}% is kept.",
        kept=kept,
    )


TYPESET = message(
    "passage.typeset",
    "The text is what was signed, apart from typesetting such as curled quotation marks.",
)
METADATA_UNSIGNED = message("passage.metadata_unsigned", "The model and time are not signed.")
INSIDE_A_WORD = message(
    "passage.inside_a_word", "The passage begins or ends inside a word or number of the page."
)
UNSEEN_NOTE = message(
    "passage.unseen_note",
    "The page adds words that are not on the screen, such as a note for screen readers. The rest is the signed text.",
)
HIDDEN_HEAD = message(
    "passage.hidden_head",
    "The page hides the table's headings, as many do on a narrow screen. The rest is the signed text.",
)
NOT_LOADED = message(
    "passage.not_loaded",
    "The passage is not in the page now. A long chat or list may keep only what is near the view.",
)
ABSENT = message(
    "passage.absent",
    "No provenance was found. That says nothing about who or what wrote the content.",
)
MISSING = message(
    "passage.missing",
    "Passages are marked as AI-generated, but the manifest needed to check them is missing.",
)
ONLY_MARKERS = message(
    "passage.only_markers", "The document has data-aicpm-chunk markers but no AICPM manifest."
)
REJECTED = message(
    "passage.rejected",
    "The document has a manifest that cannot be used, so no passage was checked.",
)
NO_CHUNKS = message("passage.no_chunks", "The manifest lists no passages.")
TRANSLATED = message(
    "passage.translated",
    "The browser has translated this page, and signatures cover the original wording. Show the original to check it.",
)
SMALL_SCOPE = message(
    "passage.small_scope", "The article that holds them is a small part of the page's text."
)
UNSIGNED_RECORDS = message(
    "passage.unsigned_records",
    "A record's signature fails, so the provider that it names is only a claim.",
)
NO_DOCUMENT = message(
    "passage.no_document",
    "No document was seen. Each chunk was checked against the manifest's own copy of it.",
)


def domain_vouches(*, host: str, day: str) -> Message:
    return message(
        "passage.domain_vouches",
        "The domain {host} vouched for its key on {day}. That does not show who runs that domain.",
        host=host,
        day=day,
    )


def listed_elsewhere(*, host: str, day: str) -> Message:
    return message(
        "passage.listed_elsewhere",
        "A key was listed at {host} on {day}, which is not its provider's own domain.",
        host=host,
        day=day,
    )


def not_listed(*, host: str, day: str) -> Message:
    return message(
        "passage.not_listed", "{host} did not list this key on {day}.", host=host, day=day
    )


WARNING = Variants[
    Literal[
        "malformed_hint", "unsigned_record", "wrong_original", "changes_not_shown", "interrupted"
    ]
](
    {
        "malformed_hint": message(
            "passage.warning.malformed_hint",
            "Its spelling hint is malformed or too large, and was ignored.",
        ),
        "unsigned_record": message(
            "passage.warning.unsigned_record",
            "The signature in its record fails, so nothing shows that the named provider signed it.",
        ),
        "wrong_original": message(
            "passage.warning.wrong_original",
            "The original that the page gives is not the signed text, and was ignored.",
        ),
        "changes_not_shown": message(
            "passage.warning.changes_not_shown",
            "The document has too much edited text to show these changes.",
        ),
        "interrupted": message(
            "passage.warning.interrupted", "Other content stands between the parts of this passage."
        ),
    }
)


def rejection(
    code: Literal["malformed_manifest", "conflicting_manifests", "unsupported_version"],
    /,
    *,
    cause: str,
) -> Message:
    forms = {
        "malformed_manifest": (
            "passage.rejection.malformed_manifest",
            "The manifest is malformed: {cause}.",
        ),
        "conflicting_manifests": (
            "passage.rejection.conflicting_manifests",
            "The document has manifests that conflict: {cause}.",
        ),
        "unsupported_version": (
            "passage.rejection.unsupported_version",
            "The manifest is of an unsupported version: {cause}.",
        ),
    }
    return message(*forms[code], cause=cause)


def lookalike(*, name: str, pinned: str) -> Message:
    return message(
        "passage.lookalike",
        "The name {name} only looks like the pinned {pinned}. Someone else may be using it.",
        name=name,
        pinned=pinned,
    )


def attributed(*, count: int, tally: str) -> Message:
    return message(
        "passage.attributed",
        "The manifest attributes {count:,} passage to AI: {tally}.",
        "The manifest attributes {count:,} passages to AI: {tally}.",
        count=count,
        tally=tally,
    )


def tally(
    code: Literal["verified", "edited", "invalid", "unverifiable"], /, *, count: int
) -> Message:
    forms = {
        "verified": (
            "passage.tally.verified",
            "{count:,} signed and unchanged",
            "{count:,} signed and unchanged",
        ),
        "edited": ("passage.tally.edited", "{count:,} edited", "{count:,} edited"),
        "invalid": (
            "passage.tally.invalid",
            "{count:,} with a signature that fails",
            "{count:,} with a signature that fails",
        ),
        "unverifiable": (
            "passage.tally.unverifiable",
            "{count:,} that could not be checked",
            "{count:,} that could not be checked",
        ),
    }
    return message(*forms[code], count=count)


KEY = Variants[Literal["revoked", "expired", "mismatch", "self_asserted"]](
    {
        "revoked": message("passage.key.revoked", "A key is marked as revoked in the trust store."),
        "expired": message(
            "passage.key.expired", "A key was used outside the dates that the trust store allows."
        ),
        "mismatch": message(
            "passage.key.mismatch", "A key differs from the one pinned for its provider's name."
        ),
        "self_asserted": message(
            "passage.key.self_asserted",
            "A key comes from the page itself, so anyone could have used that name.",
        ),
    }
)


def excerpt(*, found: int, count: int) -> Message:
    return message(
        "passage.excerpt",
        "The page has {found:,} of the {count:,} part of a signed answer.",
        "The page has {found:,} of the {count:,} parts of a signed answer.",
        found=found,
        count=count,
    )


REORDERED = message(
    "passage.reordered", "The page has the parts of a signed answer in another order."
)


def orphans(*, names: str) -> Message:
    return message(
        "passage.orphans", "The manifest has no chunk for the markers {names}.", names=names
    )


def unknown_fields(*, names: str) -> Message:
    return message(
        "passage.unknown_fields", "The manifest's unknown fields {names} were ignored.", names=names
    )


def unread_manifest(*, address: str, cause: str) -> Message:
    return message(
        "passage.unread_manifest",
        "The manifest at {address} could not be read: {cause}.",
        address=address,
        cause=cause,
    )


def unread_record(*, cause: str) -> Message:
    return message("passage.unread_record", "It cannot be read: {cause}.", cause=cause)


def claimed_provider(*, name: str) -> Message:
    return message("passage.claimed_provider", "claims {name}", name=name)


PROVES_TEXT = message(
    "passage.proves_text", "The text of each verified passage is what the holder of its key signed."
)
PROVES_METADATA = message(
    "passage.proves_metadata",
    "That signature also covers the provider's name, the model and the stated time.",
)
PROVES_ALL_PINNED = message(
    "passage.proves_all_pinned",
    "Each verified passage's key is pinned for its provider in the trust store.",
)
PROVES_SOME_PINNED = message(
    "passage.proves_some_pinned",
    "The keys marked as pinned are in the trust store under their provider's name.",
)
NOT_COMPLETE = message(
    "passage.not_complete",
    "That all AI text is marked. A host can drop chunks, so the share is a lower bound.",
)
NOT_IMAGES = message(
    "passage.not_images", "Anything about images or other media, including text inside them."
)
NOT_CONTEXT = message(
    "passage.not_context", "That the provider approves of where and how the text is used."
)
NOT_OWNER = message(
    "passage.not_owner", "That a key which is not pinned belongs to the provider that it names."
)
NOT_METADATA = message(
    "passage.not_metadata", "The model and time of a passage whose signature covers only its hash."
)
NOT_EDITED = message(
    "passage.not_edited", "Where an edited passage came from, or how much of it was changed."
)
NOT_RENDERED = message(
    "passage.not_rendered", "What a browser shows: stylesheets and scripts were not applied."
)
NOT_NO_AI = message("passage.not_no_ai", "That no AI was involved.")
UNCHECKED = message("passage.unchecked", "Marked as made with AI, but it cannot be checked")
UNREAD_COPY = message("passage.unread_copy", "A record in the page cannot be read.")

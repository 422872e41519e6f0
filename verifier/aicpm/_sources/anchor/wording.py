"""Every sentence that the anchor source puts in a report."""

from typing import Final

from aicpm._core.codes import AnchorReason, AnchorResult

_UNCHECKED: Final = "unchecked", "anchor not checked"
_NOT_FOUND: Final = "not_found", "anchor not found"

# By reason, from the best outcome to the worst: the result, the badge's phrase and the explanation.
REASONS: dict[AnchorReason | None, tuple[AnchorResult, str, str]] = {
    None: ("confirmed", "anchor confirmed", "{subject} existed by {time}, going by {trusted}."),
    "no_answer": (*_UNCHECKED, "The timestamp proof is unchecked ({detail})."),
    "bad_header": (
        *_UNCHECKED,
        "The timestamp proof is unchecked: a header is unusable ({detail}).",
    ),
    "no_header": (
        *_UNCHECKED,
        "The timestamp proof is unchecked: it needs the header of Bitcoin {detail}, "
        "from you or from a server that you name.",
    ),
    "too_much_work": (*_UNCHECKED, "The timestamp proof is unchecked: it is {detail}."),
    "unsupported": (*_UNCHECKED, "The timestamp proof is unchecked: it does not lead to Bitcoin."),
    "pending": (
        "not_found",
        "anchor pending",
        "The timestamp proof is only a calendar's promise so far, which shows no time.",
    ),
    "other_block": (
        *_NOT_FOUND,
        "The timestamp proof does not lead to Bitcoin {detail}, as it claims.",
    ),
    "other_content": (*_NOT_FOUND, "The timestamp proof is about other content."),
    "malformed_proof": (*_NOT_FOUND, "The timestamp proof cannot be read ({detail})."),
}
SUBJECTS = {"file": "This file", "manifest": "The AICPM manifest"}
OWN_HEADERS = "the block headers that you gave"

EXISTED = "Existed by {}"
NO_TIME = "Has a proof of its date that is not confirmed"
ONLY_TIME = "A proof of its date says nothing about who or what made it."

PROVES = "{subject} existed by {time}, give or take two hours, if you trust {trusted}."
NOT_MORE = "From an anchor: who made the content, how, or how much earlier."
NOT_THE_PAGE = "From an anchor: that any text existed which the manifest does not sign."

KEY_END = "That of {} ends on {}, and the anchor is {} that."
SIGNED_LATER = "A signature names a time well after the anchor's, when it already existed."
LATE = "The anchor is later than the end of a signing key, so it cannot rule out backdating."
WEAK_HASH = "The timestamp proof uses SHA-1, so it may have been made to fit two different files."

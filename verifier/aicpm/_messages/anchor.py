# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message

BADGE = Variants[
    Literal[
        "confirmed",
        "no_answer",
        "bad_header",
        "no_header",
        "too_much_work",
        "unsupported",
        "pending",
        "other_block",
        "other_content",
        "malformed_proof",
    ]
](
    {
        "confirmed": message("anchor.badge.confirmed", "anchor confirmed"),
        "no_answer": message("anchor.badge.no_answer", "anchor not checked"),
        "bad_header": message("anchor.badge.bad_header", "anchor not checked"),
        "no_header": message("anchor.badge.no_header", "anchor not checked"),
        "too_much_work": message("anchor.badge.too_much_work", "anchor not checked"),
        "unsupported": message("anchor.badge.unsupported", "anchor not checked"),
        "pending": message("anchor.badge.pending", "anchor pending"),
        "other_block": message("anchor.badge.other_block", "anchor not found"),
        "other_content": message("anchor.badge.other_content", "anchor not found"),
        "malformed_proof": message("anchor.badge.malformed_proof", "anchor not found"),
    }
)


def unconfirmed(
    code: Literal[
        "no_answer",
        "bad_header",
        "no_header",
        "too_much_work",
        "unsupported",
        "pending",
        "other_block",
        "other_content",
        "malformed_proof",
    ],
    /,
    *,
    cause: str,
) -> Message:
    forms = {
        "no_answer": (
            "anchor.unconfirmed.no_answer",
            "The timestamp proof is unchecked ({cause}).",
        ),
        "bad_header": (
            "anchor.unconfirmed.bad_header",
            "The timestamp proof is unchecked: a header is unusable ({cause}).",
        ),
        "no_header": (
            "anchor.unconfirmed.no_header",
            "The timestamp proof is unchecked: it needs the header of Bitcoin {cause}, from you or from a server that you name.",
        ),
        "too_much_work": (
            "anchor.unconfirmed.too_much_work",
            "The timestamp proof is unchecked: it is {cause}.",
        ),
        "unsupported": (
            "anchor.unconfirmed.unsupported",
            "The timestamp proof is unchecked: it does not lead to Bitcoin.",
        ),
        "pending": (
            "anchor.unconfirmed.pending",
            "The timestamp proof is only a calendar's promise so far, which shows no time.",
        ),
        "other_block": (
            "anchor.unconfirmed.other_block",
            "The timestamp proof does not lead to Bitcoin {cause}, as it claims.",
        ),
        "other_content": (
            "anchor.unconfirmed.other_content",
            "The timestamp proof is about other content.",
        ),
        "malformed_proof": (
            "anchor.unconfirmed.malformed_proof",
            "The timestamp proof cannot be read ({cause}).",
        ),
    }
    return message(*forms[code], cause=cause)


def confirmed(code: Literal["file", "manifest"], /, *, time: str, trusted: str) -> Message:
    forms = {
        "file": ("anchor.confirmed.file", "This file existed by {time}, going by {trusted}."),
        "manifest": (
            "anchor.confirmed.manifest",
            "The AICPM manifest existed by {time}, going by {trusted}.",
        ),
    }
    return message(*forms[code], time=time, trusted=trusted)


def proves(code: Literal["file", "manifest"], /, *, time: str, trusted: str) -> Message:
    forms = {
        "file": (
            "anchor.proves.file",
            "This file existed by {time}, give or take two hours, if you trust {trusted}.",
        ),
        "manifest": (
            "anchor.proves.manifest",
            "The AICPM manifest existed by {time}, give or take two hours, if you trust {trusted}.",
        ),
    }
    return message(*forms[code], time=time, trusted=trusted)


SUBJECT = Variants[Literal["file", "manifest"]](
    {
        "file": message("anchor.subject.file", "This file"),
        "manifest": message("anchor.subject.manifest", "The AICPM manifest"),
    }
)
OWN_HEADERS = message("anchor.own_headers", "the block headers that you gave")
NO_TIME = message("anchor.no_time", "Has a proof of its date that is not confirmed")
ONLY_TIME = message(
    "anchor.only_time", "A proof of its date says nothing about who or what made it."
)
SIGNED_LATER = message(
    "anchor.signed_later",
    "A signature names a time well after the anchor's, when it already existed.",
)
LATE = message(
    "anchor.late",
    "The anchor is later than the end of a signing key, so it cannot rule out backdating.",
)
WEAK_HASH = message(
    "anchor.weak_hash",
    "The timestamp proof uses SHA-1, so it may have been made to fit two different files.",
)


def existed(*, day: str) -> Message:
    return message("anchor.existed", "Existed by {day}", day=day)


NOT_MORE = message(
    "anchor.not_more", "From an anchor: who made the content, how, or how much earlier."
)
NOT_THE_PAGE = message(
    "anchor.not_the_page", "From an anchor: that any text existed which the manifest does not sign."
)


def key_end(code: Literal["before", "after"], /, *, name: str, time: str) -> Message:
    forms = {
        "before": (
            "anchor.key_end.before",
            "That of {name} ends on {time}, and the anchor is before that.",
        ),
        "after": (
            "anchor.key_end.after",
            "That of {name} ends on {time}, and the anchor is after that.",
        ),
    }
    return message(*forms[code], name=name, time=time)


TITLE = message("anchor.title", "Anchor (OpenTimestamps)")
ROW = Variants[Literal["about", "time", "block", "trusted", "keys", "calendars"]](
    {
        "about": message("anchor.row.about", "About"),
        "time": message("anchor.row.time", "Existed by"),
        "block": message("anchor.row.block", "Block"),
        "trusted": message("anchor.row.trusted", "Trusted"),
        "keys": message("anchor.row.keys", "Signing keys"),
        "calendars": message("anchor.row.calendars", "Waiting at"),
    }
)

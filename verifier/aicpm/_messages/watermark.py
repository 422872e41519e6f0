# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def badge(*, result: str) -> Message:
    return message("watermark.badge", "watermark {result}", result=result)


RESULT = Variants[
    Literal[
        "conflict",
        "transplanted",
        "untraced",
        "several",
        "traced",
        "match",
        "unconfirmed_match",
        "undeclared",
        "not_found",
        "not_checked",
        "unread",
    ]
](
    {
        "conflict": message("watermark.result.conflict", "conflicts with the manifest"),
        "transplanted": message("watermark.result.transplanted", "not confirmed"),
        "untraced": message("watermark.result.untraced", "not confirmed"),
        "several": message("watermark.result.several", "names several originals"),
        "traced": message("watermark.result.traced", "names a signed original"),
        "match": message("watermark.result.match", "matches"),
        "unconfirmed_match": message("watermark.result.unconfirmed_match", "as declared"),
        "undeclared": message("watermark.result.undeclared", "not declared"),
        "not_found": message("watermark.result.not_found", "declared, not found"),
        "not_checked": message("watermark.result.not_checked", "declared, not checked"),
        "unread": message("watermark.result.unread", "not read"),
    }
)


def explanation(
    code: Literal[
        "conflict",
        "transplanted",
        "untraced",
        "several",
        "traced",
        "match",
        "unconfirmed_match",
        "undeclared",
        "not_found",
        "not_checked",
        "unread",
    ],
    /,
    *,
    original: str,
) -> Message:
    forms = {
        "conflict": (
            "watermark.explanation.conflict",
            "Its watermark is not the one that its Content Credentials name.",
        ),
        "transplanted": (
            "watermark.explanation.transplanted",
            "Its watermark names a manifest that signs no fingerprint of such content. The mark may be forged.",
        ),
        "untraced": (
            "watermark.explanation.untraced",
            "It has a watermark, which can be forged, and no trusted manifest was found for it.",
        ),
        "several": (
            "watermark.explanation.several",
            "Its watermark fits several signed originals, and none of them is chosen.",
        ),
        "traced": (
            "watermark.explanation.traced",
            "Its watermark names an original that it resembles, which is {original}.",
        ),
        "match": (
            "watermark.explanation.match",
            "Its watermark is the one that its Content Credentials name.",
        ),
        "unconfirmed_match": (
            "watermark.explanation.unconfirmed_match",
            "Its watermark is the declared one, which adds no trust.",
        ),
        "undeclared": (
            "watermark.explanation.undeclared",
            "It has a watermark that its Content Credentials do not name.",
        ),
        "not_found": (
            "watermark.explanation.not_found",
            "A watermark is declared, but was not found.",
        ),
        "not_checked": (
            "watermark.explanation.not_checked",
            "A watermark is declared, not checked.",
        ),
        "unread": (
            "watermark.explanation.unread",
            "It may have a watermark, which could not be read.",
        ),
    }
    return message(*forms[code], original=original)


PROVES = Variants[Literal["match", "traced"]](
    {
        "match": message(
            "watermark.proves.match",
            "The watermark in the content is the one that the trusted manifest signs.",
        ),
        "traced": message(
            "watermark.proves.traced",
            "A trusted signer signed this watermark, with nearly this content's fingerprint.",
        ),
    }
)


def unread(*, cause: str) -> Message:
    return message(
        "watermark.unread", "Not every watermark was read: the text is {cause}.", cause=cause
    )


TITLE = message("watermark.title", "Watermark")
KIND = message("watermark.kind", "Kind")
READ_WITH = message("watermark.read_with", "Read with")


def key_of(*, name: str) -> Message:
    return message("watermark.key_of", "the key of {name}", name=name)


UNCONFIRMED = message("watermark.unconfirmed", "Has a watermark that is not confirmed")

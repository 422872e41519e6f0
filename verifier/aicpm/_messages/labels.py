# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message

ASSISTED = message("labels.assisted", "Labelled as written with AI's help")


def assisted_by(*, tool: str) -> Message:
    return message("labels.assisted_by", "Labelled as written with AI's help ({tool})", tool=tool)


POSSIBLY = message("labels.possibly", "Labelled as possibly made with AI")
CLAIMS_HUMAN = message("labels.claims_human", "The page labels text as written without AI")
OWN_CLAIM = message("labels.own_claim", "That is the page's own claim, and nothing confirms it.")
NOT_AI = message("labels.not_ai", "Labelled as not AI")


def conflict(*, label: str, signature: str) -> Message:
    return message(
        "labels.conflict",
        "An unsigned label says “{label}”, but a signature says “{signature}”. The signature counts for more.",
        label=label,
        signature=signature,
    )


SAYS = Variants[
    Literal["generated", "edited", "assisted", "possibly_ai", "not_ai", "human_only", "captured"]
](
    {
        "generated": message("labels.says.generated", "made with AI"),
        "edited": message("labels.says.edited", "edited with AI"),
        "assisted": message("labels.says.assisted", "written with AI's help"),
        "possibly_ai": message("labels.says.possibly_ai", "possibly made with AI"),
        "not_ai": message("labels.says.not_ai", "made without AI"),
        "human_only": message("labels.says.human_only", "written without AI"),
        "captured": message("labels.says.captured", "taken with a camera"),
    }
)
CLAIMS_NOT_AI = message("labels.claims_not_ai", "made without AI, by its own claim")


def with_tool(*, says: str, tool: str) -> Message:
    return message("labels.with_tool", "{says} ({tool})", says=says, tool=tool)


def unread(*, cause: str) -> Message:
    return message("labels.unread", "A label may have been missed: {cause}.", cause=cause)


NOT_SIGNED = message("labels.not_signed", "That an unsigned label is true, or who wrote it.")
TITLE = message("labels.title", "Unsigned labels")
CALLED = message("labels.called", "The page calls it")
SIGNED_BY = message("labels.signed_by", "Signed by")
NOBODY = message("labels.nobody", "Nobody")


def explanation(*, headline: str, detail: str) -> Message:
    return message("labels.explanation", "{headline}. {detail}", headline=headline, detail=detail)


def pictures(*, count: int) -> Message:
    return message(
        "labels.pictures",
        "{count} picture on this page is labelled as AI",
        "{count} pictures on this page are labelled as AI",
        count=count,
    )


def pictures_short(*, count: int) -> Message:
    return message(
        "labels.pictures_short",
        "{count} picture labelled as AI",
        "{count} pictures labelled as AI",
        count=count,
    )


PICTURES_TITLE = message("labels.pictures_title", "Labelled pictures")
UNNAMED_PICTURE = message("labels.unnamed_picture", "A picture")

# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message

COPY = Variants[Literal["generated", "edited"]](
    {
        "generated": message(
            "resized.copy.generated", "A resized copy of a picture that was made with AI"
        ),
        "edited": message(
            "resized.copy.edited", "A resized copy of a picture that was edited with AI"
        ),
    }
)


def copy_by(code: Literal["generated", "edited"], /, *, tool: str) -> Message:
    forms = {
        "generated": (
            "resized.copy_by.generated",
            "A resized copy of a picture that was made with AI ({tool})",
        ),
        "edited": (
            "resized.copy_by.edited",
            "A resized copy of a picture that was edited with AI ({tool})",
        ),
    }
    return message(*forms[code], tool=tool)


ORIGINAL_IS = Variants[Literal["confirmed", "signed", "unsigned"]](
    {
        "confirmed": message(
            "resized.original_is.confirmed",
            "The original says so, and a trusted signer confirms it.",
        ),
        "signed": message(
            "resized.original_is.signed",
            "The original says so, in a signature that is not confirmed.",
        ),
        "unsigned": message(
            "resized.original_is.unsigned", "The original says so, in a label that nobody signed."
        ),
    }
)
NO_TICK = message(
    "resized.no_tick", "This copy looks like the original, but a small change would go unnoticed."
)


def explanation(*, headline: str, detail: str) -> Message:
    return message("resized.explanation", "{headline}. {detail}", headline=headline, detail=detail)


TITLE = message("resized.title", "The original")
SIGNER = message("resized.signer", "The original's signer")

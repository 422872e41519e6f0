# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message

BADGE = Variants[Literal["one", "several"]](
    {
        "one": message("originals.badge.one", "resembles a signed original"),
        "several": message("originals.badge.several", "resembles several signed originals"),
    }
)
AI_DECLARED = message("originals.ai_declared", "original: AI declared")


def one(*, original: str) -> Message:
    return message(
        "originals.one",
        "It resembles an original that is {original}. It may have been altered since.",
        original=original,
    )


def several(*, count: int) -> Message:
    return message(
        "originals.several",
        "It resembles {count:,} signed original, and it is not chosen.",
        "It resembles {count:,} different signed originals, and none of them is chosen.",
        count=count,
    )


def skipped(*, cause: str) -> Message:
    return message("originals.skipped", "No original was looked for, since {cause}.", cause=cause)


EXPLANATION = Variants[Literal["not_asked", "untrusted", "incomplete", "none"]](
    {
        "not_asked": message(
            "originals.explanation.not_asked", "A resolver could be asked for its signed original."
        ),
        "untrusted": message(
            "originals.explanation.untrusted",
            "It resembles only originals whose Content Credentials are not trusted.",
        ),
        "incomplete": message(
            "originals.explanation.incomplete",
            "The search for its signed original could not be completed.",
        ),
        "none": message(
            "originals.explanation.none", "No signed original was found that it resembles."
        ),
    }
)
PROVES = message(
    "originals.proves", "A trusted signer signed content with nearly the same fingerprint."
)
NOT_UNCHANGED = message(
    "originals.not_unchanged",
    "That this is the signed content. A copy with a pasted patch, or an added “not”, can still resemble it.",
)
TITLE = message("originals.title", "Search by fingerprint")
ORIGINAL = message("originals.original", "Original")
SET_ASIDE = message("originals.set_aside", "Set aside")


def described(code: Literal["ai", "no_ai"], /, *, signer: str) -> Message:
    forms = {
        "ai": ("originals.described.ai", "signed by {signer}, and declares AI"),
        "no_ai": ("originals.described.no_ai", "signed by {signer}, and declares no AI"),
    }
    return message(*forms[code], signer=signer)


UNNAMED = message("originals.unnamed", "an unnamed signer")


def found(*, place: str, original: str, count: int) -> Message:
    return message(
        "originals.found",
        "{place}: {original} ({count:,} of 256 bits differ)",
        "{place}: {original} ({count:,} of 256 bits differ)",
        place=place,
        original=original,
        count=count,
    )


def incomplete(*, cause: str) -> Message:
    return message(
        "originals.incomplete", "The search for an original is incomplete: {cause}.", cause=cause
    )


RESEMBLES_SEVERAL = message("originals.resembles_several", "Resembles several signed originals")
NONE_CHOSEN = message("originals.none_chosen", "None of them is chosen.")
RESEMBLES = Variants[Literal["other", "generated", "edited"]](
    {
        "other": message("originals.resembles.other", "Resembles a signed original"),
        "generated": message(
            "originals.resembles.generated", "Resembles a signed original, made with AI"
        ),
        "edited": message(
            "originals.resembles.edited", "Resembles a signed original, edited with AI"
        ),
    }
)


def may_be_altered(*, original: str) -> Message:
    return message(
        "originals.may_be_altered",
        "The original is {original}. This copy may have been altered since.",
        original=original,
    )

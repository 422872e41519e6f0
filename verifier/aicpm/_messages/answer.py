# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message

NOTHING = message("answer.nothing", "No provenance found")
NOTHING_DETAIL = message("answer.nothing_detail", "That says nothing about who or what made it.")
CONFIRMED = Variants[Literal["generated", "edited", "partly"]](
    {
        "generated": message("answer.confirmed.generated", "Made with AI"),
        "edited": message("answer.confirmed.edited", "Edited with AI"),
        "partly": message("answer.confirmed.partly", "Partly made with AI"),
    }
)


def confirmed_by(code: Literal["generated", "edited", "partly"], /, *, tool: str) -> Message:
    forms = {
        "generated": ("answer.confirmed_by.generated", "Made with AI ({tool})"),
        "edited": ("answer.confirmed_by.edited", "Edited with AI ({tool})"),
        "partly": ("answer.confirmed_by.partly", "Partly made with AI ({tool})"),
    }
    return message(*forms[code], tool=tool)


SIGNED = Variants[Literal["generated", "edited", "partly"]](
    {
        "generated": message("answer.signed.generated", "Made with AI, says its signature"),
        "edited": message("answer.signed.edited", "Edited with AI, says its signature"),
        "partly": message("answer.signed.partly", "Partly made with AI, says its signature"),
    }
)


def signed_by(code: Literal["generated", "edited", "partly"], /, *, tool: str) -> Message:
    forms = {
        "generated": ("answer.signed_by.generated", "Made with AI ({tool}), says its signature"),
        "edited": ("answer.signed_by.edited", "Edited with AI ({tool}), says its signature"),
        "partly": ("answer.signed_by.partly", "Partly made with AI ({tool}), says its signature"),
    }
    return message(*forms[code], tool=tool)


UNSIGNED = Variants[Literal["generated", "edited", "partly"]](
    {
        "generated": message("answer.unsigned.generated", "Labelled as made with AI"),
        "edited": message("answer.unsigned.edited", "Labelled as edited with AI"),
        "partly": message("answer.unsigned.partly", "Labelled as partly made with AI"),
    }
)


def unsigned_by(code: Literal["generated", "edited", "partly"], /, *, tool: str) -> Message:
    forms = {
        "generated": ("answer.unsigned_by.generated", "Labelled as made with AI ({tool})"),
        "edited": ("answer.unsigned_by.edited", "Labelled as edited with AI ({tool})"),
        "partly": ("answer.unsigned_by.partly", "Labelled as partly made with AI ({tool})"),
    }
    return message(*forms[code], tool=tool)


def confirmed_signer(*, signer: str) -> Message:
    return message(
        "answer.confirmed_signer", "Confirmed by the signature of {signer}.", signer=signer
    )


CONFIRMED_UNNAMED = message(
    "answer.confirmed_unnamed", "Confirmed by the signature of a signer that you trust."
)
ONLY_A_LABEL = message("answer.only_a_label", "Anyone can add or remove such a label.")
SOMETHING_ELSE = message("answer.something_else", "Something else here could not be checked.")
PARTLY_CHECKED = message("answer.partly_checked", "partly checked")
VERIFIED = message("answer.verified", "verified")
NOT_ACCURATE = message(
    "answer.not_accurate", "That the content is accurate, or that anyone checked it."
)
NOT_HUMAN = message("answer.not_human", "That a person wrote the parts that carry no provenance.")


def not_confirmed(*, name: str) -> Message:
    return message("answer.not_confirmed", "{name} (not confirmed)", name=name)


def and_more(*, items: str, count: int) -> Message:
    return message(
        "answer.and_more",
        "{items} and {count:,} more",
        "{items} and {count:,} more",
        items=items,
        count=count,
    )


RESULT = message("answer.result", "Result")
TIME = message("answer.time", "Time")
ISSUER = message("answer.issuer", "Issuer")
AI_DECLARED = message("answer.ai_declared", "AI declared")
TOOLBAR_AI = message("answer.toolbar_ai", "AI")


def with_cause(*, sentence: str, cause: str) -> Message:
    return message("answer.with_cause", "{sentence}: {cause}.", sentence=sentence, cause=cause)


def with_aside(*, sentence: str, cause: str) -> Message:
    return message("answer.with_aside", "{sentence} ({cause}).", sentence=sentence, cause=cause)


NOT_CHECKED = message("answer.not_checked", "Could not be checked")
NOT_READ = message(
    "answer.not_read", "It could not be checked, so nothing is known about who or what made it."
)

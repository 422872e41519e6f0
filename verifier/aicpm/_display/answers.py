"""The answer that every screen leads with, in words for someone who knows none of ours."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypedDict, get_args

from aicpm._core.origin import as_name
from aicpm._core.report import NOTHING_FOUND, Report
from aicpm._core.sections import Ai, Evidence

Tone = Literal["alert", "verified", "caution", "none"]

MADE: dict[Ai, str] = {"generated": "made with AI", "edited": "edited with AI"}
PARTLY_MADE = "partly made with AI"
UNSIGNED = "Anyone can add or remove such a label."

_NOTES = (
    "altered_presentation",
    "not_shown",
    "not_judged",
    "adapted",
    "translated_page",
    "lookalike_name",
    "excerpt",
    "label_conflict",
)
"""The warnings that a reader sees at once. The others are details."""


class Statement(NamedTuple):
    """What one source says about the content."""

    headline: str
    detail: str
    ai: Ai | None = None
    evidence: Evidence = "unsigned"
    tool: str | None = None
    short: str | None = None
    """In place of the headline, where there is little room."""
    caveat: str | None = None
    """The one thing to add there, in a few words."""
    is_alarm: bool = False
    """The content was changed, forged or disowned. Nothing else is shown in red."""
    denies_ai: bool = False
    """It names another origin, such as a camera. Silence about AI is not that."""


class Answer(TypedDict):
    headline: str
    detail: str
    short: str
    caveat: str | None
    notes: list[str]
    tone: Tone


_NOTHING = Statement(NOTHING_FOUND, "That says nothing about who or what made it.")
_IN_PART = Statement("", "Something else here could not be checked.", caveat="partly checked")


def leading(statements: Sequence[Statement]) -> Statement:
    """The strongest that says how the content was made. Among equals, AI and then the first."""

    def rank(statement: Statement) -> tuple[bool, int, bool]:
        is_silent = not (statement.ai or statement.denies_ai)
        return is_silent, get_args(Evidence).index(statement.evidence), not statement.ai

    return min(statements, key=rank, default=_NOTHING)


def answer_from(statements: Sequence[Statement], report: Report) -> Answer:
    lead = leading(statements)
    tone, worst = _tone_and_worst(lead, statements, report)
    return Answer(
        headline=lead.headline,
        detail=" ".join(dict.fromkeys((lead.detail, worst.detail))),
        short=lead.short or lead.headline,
        caveat="verified" if tone == "verified" else worst.caveat,
        notes=_notes(report),
        tone=tone,
    )


def _tone_and_worst(
    lead: Statement, statements: Sequence[Statement], report: Report
) -> tuple[Tone, Statement]:
    """One source's success must not hide another's trouble."""
    in_order = lead, *statements
    if alarm := next((other for other in in_order if other.is_alarm), None):
        return "alert", alarm
    is_confirmed = lead.evidence == "confirmed"
    if is_confirmed and report.status.startswith("verified_"):
        return "verified", lead
    troubled = (other for other in in_order if other.caveat)
    return "caution" if statements else "none", next(troubled, _IN_PART if is_confirmed else lead)


def headline_of(made: str, evidence: Evidence, tool: str | None = None) -> str:
    """Such as "Made with AI (FLUX), says its signature", from "made with AI"."""
    named = f"{made} ({name})" if (name := as_name(tool)) else made
    if evidence == "unsigned":
        return f"Labelled as {named}"
    return sentence_case(named) + ("" if evidence == "confirmed" else ", says its signature")


def confirmed_by(signer: str | None) -> str:
    name = as_name(signer)
    return f"Confirmed by the signature of {name or 'a signer that you trust'}."


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def _notes(report: Report) -> list[str]:
    warnings = [*(w for chunk in report.chunks for w in chunk.warnings), *report.warnings]
    first = {warning.code: warning.message for warning in reversed(warnings)}
    return [first[code] for code in _NOTES if code in first]

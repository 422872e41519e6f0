"""The answer that every screen leads with, in words for someone who knows none of ours."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from aicpm._core.assessment import Assessment, leading
from aicpm._core.codes import WarningCode
from aicpm._core.issues import Issue
from aicpm._core.report import Report
from aicpm._core.sections import Ai
from aicpm._core.status import VERIFIED
from aicpm._core.unread import with_unread
from aicpm._messages import answer as say
from aicpm._messages import series

Tone = Literal["alert", "verified", "caution", "none"]
Mark = Literal[Ai, "signed", "changed", "possibly", "resembles"]
"""What the mark on a picture says."""

_NOTES: tuple[WarningCode, ...] = (
    "altered_presentation", "not_shown", "not_judged", "adapted", "translated_page",
    "lookalike_name", "excerpt", "label_conflict", "cut_short", "stream_segment",
)  # fmt: skip
_UNDECIDED = (Issue.C2PA_UNCHECKED, Issue.C2PA_NO_SEGMENTS, Issue.C2PA_LONE_SEGMENT, Issue.UNREAD)


class Answer(TypedDict):
    """What a reader is told first, in everyday words."""

    finding: Literal["found", "nothing", "not_checked"]
    isUndecided: bool
    """Something could not be checked, and may well say AI."""
    headline: str
    detail: str
    short: str
    """For the badge, with at most one caveat."""
    caveat: str | None
    notes: list[str]
    """The warnings that are not mere details."""
    tone: Tone
    icon: Literal[Tone, "labelled", "unverifiable"]
    mark: Mark
    toolbar: str
    """Four characters at most."""
    share: float | None
    """The figure that the badge gives."""


def answer_from(found: Sequence[Assessment], report: Report) -> Answer:
    assessments = with_unread(found, report.warnings)
    lead = leading(assessments)
    in_order = lead, *assessments
    # One source's success must not hide another's trouble.
    alarm = next((one for one in in_order if one.is_alarm), None)
    worst = alarm or next((one for one in in_order if one.caveat), None)
    caveat, detail = (worst.caveat and worst.caveat.caveat, worst.detail) if worst else (None, None)
    tone: Tone = "alert" if alarm else "caution" if assessments else "none"
    if lead.evidence == "confirmed" and not alarm and report.status in VERIFIED:
        tone, caveat, detail = "verified", say.VERIFIED, None
    elif lead.evidence == "confirmed" and not worst:
        caveat, detail = say.PARTLY_CHECKED, say.SOMETHING_ELSE
    share = next((one.share for one in assessments if one.share is not None), None)
    answer = Answer(
        finding="found" if found else "nothing",
        isUndecided=not (lead.ai or lead.denies_ai or alarm)
        and (report.aicpm.manifest != "absent" or any(i in _UNDECIDED for i in lead.issues)),
        headline=lead.headline,
        detail=series((lead.detail, detail)),
        short=lead.short or lead.headline,
        caveat=caveat,
        notes=[note for note in _notes(report) if note != lead.detail],
        tone=tone,
        icon="labelled" if tone == "caution" and lead.ai and lead.evidence == "unsigned" else tone,
        mark=_mark(tone, lead, report),
        toolbar=_toolbar(tone, lead, share),
        share=share,
    )
    if Issue.UNREAD in lead.issues:
        answer.update({"finding": "not_checked", "icon": "unverifiable", "toolbar": "?"})
    return answer


def _mark(tone: Tone, lead: Assessment, report: Report) -> Mark:
    searches = report.fingerprint, report.watermark
    if not report.c2pa and any(search and search.candidates for search in searches):
        return "resembles"
    if report.resized:
        return lead.ai or "resembles"
    return lead.ai or ("changed" if tone == "alert" else "signed" if report.c2pa else "possibly")


def _toolbar(tone: Tone, lead: Assessment, share: float | None) -> str:
    figure = "" if share is None else str(int(share + 0.5))
    without_figure = say.TOOLBAR_AI if lead.ai else "i"
    caution = f"{figure}%" if figure else without_figure
    texts: dict[Tone, str] = {
        "alert": "!",
        "verified": f"✓{figure}",
        "caution": caution,
        "none": "",
    }
    return texts[tone]


def _notes(report: Report) -> list[str]:
    warnings = [*(w for chunk in report.chunks for w in chunk.warnings), *report.warnings]
    first = {warning.code: warning.message for warning in reversed(warnings)}
    return [first[code] for code in _NOTES if code in first]

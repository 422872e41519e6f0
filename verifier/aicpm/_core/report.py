"""One report from the findings of every source."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from aicpm._core.assessment import Assessment, leading
from aicpm._core.codes import WarningCode
from aicpm._core.issues import Issue, status_of
from aicpm._core.origin import origin_of
from aicpm._core.sections import (
    LATER,
    AicpmSection,
    AnchorSection,
    AppSection,
    AttestationSection,
    C2paSection,
    ChunkResult,
    FingerprintSection,
    LabelsSection,
    Notice,
    Origin,
    ResizedSection,
    Sentence,
    SourceSection,
    Summary,
    TrstdSection,
    WatermarkSection,
)
from aicpm._core.status import Confidence, Status, confidence_of, precedence_of
from aicpm._core.strict_json import Json
from aicpm._core.unread import with_unread
from aicpm._core.views import View, json_of
from aicpm._messages import answer as say
from aicpm._messages import capitalised, series, unfinished

REPORT_VERSION = 1

Weight = Literal["full", "gives_way", "beside"]
"""A finding that gives way sets the status only where no other does. One beside, never."""


@dataclass(frozen=True, eq=False)
class Finding:
    """One source's part of a report."""

    name: str
    section: View
    assessments: Sequence[Assessment]
    badge: Sequence[str | None]
    """Short phrases, the most important first."""
    developer_explanation: str
    account: "Account | SourceSection"
    warnings: Sequence[Notice] = ()
    weight: Weight = "full"

    @property
    def status(self) -> Status | None:
        issues = (issue for one in self.assessments for issue in one.issues)
        return None if self.weight == "beside" else status_of(issues)


class Account(NamedTuple):
    """A finding in whole sentences, where its section does not hold them."""

    explanation: str
    proves: Sequence[str]
    does_not_prove: Sequence[str]


class Report(View):
    """The result of a verification. `report.schema.json` describes each field."""

    report_version: Literal[1]
    status: Status
    confidence: Confidence
    """The fixed band of the status, never a score."""
    badge: Sentence
    """The one-line result, such as "AI: 72.5% • edited"."""
    origin: Annotated[Origin, LATER]
    """Whether AI made it and who says so, from whichever source knows."""
    user_explanation: Sentence
    developer_explanation: Sentence
    proves: list[str]
    does_not_prove: Annotated[list[str], ("minItems", 1)]
    warnings: list[Notice]
    aicpm: AicpmSection
    c2pa: C2paSection | None = None
    app: AppSection | None = None
    attestation: AttestationSection | None = None
    trstd: TrstdSection | None = None
    watermark: WatermarkSection | None = None
    fingerprint: FingerprintSection | None = None
    anchor: AnchorSection | None = None
    labels: LabelsSection | None = None
    resized: ResizedSection | None = None

    def __init__(self, fields: Json) -> None:
        """`Report(fields)` makes one again from what `to_dict()` gave."""
        vars(self)["_fields"] = fields

    @property
    def chunks(self) -> list[ChunkResult]:
        return self.aicpm.chunks

    @property
    def summary(self) -> Summary:
        return self.aicpm.summary

    def to_json(self) -> str:
        """The report as ASCII-only JSON, so that no text from the page can steer a terminal."""
        return json.dumps(json_of(self), indent=2)

    def __repr__(self) -> str:
        return f"<Report {self.status}: {self.badge}>"


ReportJson = Annotated[Json, Report]


def combine(findings: Sequence[Finding], warnings: Sequence[Notice] = ()) -> Report:
    """The first finding is AICPM's. If it found nothing, it speaks only where no other did."""
    on_content = [finding for finding in findings if finding.status] or [findings[0]]
    on_content.sort(key=lambda f: (f.weight == "gives_way", precedence_of(f.status)))
    status = on_content[0].status or "no_provenance"
    ranked = on_content + [finding for finding in findings[1:] if not finding.status]
    accounts = [finding.account for finding in findings if finding in ranked]
    warned = [*warnings, *(w for f in findings for w in f.warnings if w not in warnings)]
    badge = series((phrase for finding in findings for phrase in finding.badge), " • ")
    lead = leading(with_unread([one for f in findings for one in f.assessments], warned))
    sentences = [finding.account.explanation for finding in ranked]
    if Issue.UNREAD in lead.issues:
        sentences[0] = say.NOT_READ
    never_proved = say.NOT_ACCURATE, say.NOT_HUMAN
    fields = {
        "report_version": REPORT_VERSION,
        "status": status,
        "confidence": confidence_of(status),
        "badge": capitalised(badge or lead.headline),
        "origin": json_of(origin_of(lead.ai, lead.evidence, lead.tool)),
        "user_explanation": series(sentences),
        "developer_explanation": " ".join(finding.developer_explanation for finding in ranked),
        "proves": _once(account.proves for account in accounts),
        "does_not_prove": _once([*(account.does_not_prove for account in accounts), never_proved]),
        "warnings": list(map(json_of, warned)),
        **{finding.name: json_of(finding.section) for finding in findings},
    }
    return Report(fields)


def released(report: Report) -> Report:
    """For a caller of the library, whose serialiser may refuse our subclass of `str`."""
    return Report(report.to_dict())


def notices(messages: Mapping[WarningCode, object]) -> list[Notice]:
    """One for each message that is not empty or false."""
    texts = ((code, text) for code, text in messages.items() if isinstance(text, str))
    return [Notice(code=code, message=text) for code, text in texts if text]


def with_warning(report: Report, notice: Notice) -> Report:
    fields = json_of(report)
    return Report(fields | {"warnings": [json_of(notice), *fields["warnings"]]})


def with_cause(sentence: str, cause: str | None) -> str:
    return say.with_cause(sentence=unfinished(sentence), cause=cause) if cause else sentence


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some(names: Sequence[str]) -> str:
    """A few names from the page, quoted and cut short, for a message."""
    shown = ", ".join(repr(name[:80]) for name in names[:5])
    return shown if len(names) <= 5 else say.and_more(items=shown, count=len(names) - 5)


def _once(groups: Iterable[Sequence[str]]) -> list[str]:
    return list(dict.fromkeys(line for group in groups for line in group))

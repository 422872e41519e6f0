"""One report from the findings of every source."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NotRequired, TypedDict, get_args

from aicpm._core.codes import WarningCode
from aicpm._core.sections import (
    AicpmSection,
    AnchorSection,
    AppSection,
    AttestationSection,
    C2paSection,
    Caveat,
    ChunkResult,
    FingerprintSection,
    LabelsSection,
    Origin,
    SourceSection,
    Summary,
    TrstdSection,
    WatermarkSection,
)
from aicpm._core.status import Confidence, Status, confidence_of
from aicpm._core.strict_json import Json
from aicpm._core.views import View, json_of

REPORT_VERSION = 1
NOTHING_FOUND = "No provenance found"

_NEVER_PROVED = (
    "That the content is accurate, or that anyone checked it.",
    "That a person wrote the parts that carry no provenance.",
)


class Notice(TypedDict):
    code: WarningCode
    message: str
    ranges: NotRequired[list[list[int]]]
    """The words that it is about."""


@dataclass(frozen=True, eq=False)
class Finding:
    """What one source concluded."""

    name: str
    section: View
    status: Status | None
    """None for a finding that stands beside the content's status, such as one about the site."""
    badge: Sequence[str]
    """Short phrases for the badge, the most important first."""
    user_explanation: str
    developer_explanation: str
    proves: Sequence[str] = ()
    does_not_prove: Sequence[str] = ()
    warnings: Sequence[Notice] = ()
    gives_way: bool = False
    """Unsigned and untroubled: its status counts only where no other source found anything."""

    @classmethod
    def of(
        cls,
        name: str,
        section: SourceSection,
        status: Status | None,
        *,
        badge: Sequence[str],
        developer_explanation: str,
        warnings: Sequence[Notice] = (),
        gives_way: bool = False,
    ) -> "Finding":
        """For a section that holds its own sentences."""
        sentences = (
            section.explanation,
            developer_explanation,
            section.proves,
            section.does_not_prove,
        )
        return cls(name, section, status, badge, *sentences, warnings, gives_way)


class Report(View):
    """The result of a verification. `report.schema.json` describes each field."""

    report_version: int
    status: Status
    confidence: Confidence
    badge: str
    """The one-line result, such as "AI: 72.5% • edited"."""
    origin: Origin
    """Whether AI made it and who says so, from whichever source knows."""
    user_explanation: str
    developer_explanation: str
    proves: list[str]
    does_not_prove: list[str]
    warnings: list[Caveat]
    aicpm: AicpmSection
    c2pa: C2paSection | None
    app: AppSection | None
    attestation: AttestationSection | None
    trstd: TrstdSection | None
    watermark: WatermarkSection | None
    fingerprint: FingerprintSection | None
    anchor: AnchorSection | None
    labels: LabelsSection | None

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


def combine(findings: Sequence[Finding], warnings: Sequence[Notice] = ()) -> Report:
    """A source that found nothing speaks only if no other did."""
    on_content = [f for f in findings if f.status and f.badge] or list(findings[:1])
    on_content.sort(key=lambda f: (f.gives_way, get_args(Status).index(f.status)))
    status = on_content[0].status or "no_provenance"
    ranked = on_content + [f for f in findings if f.status is None]
    speaking = [finding for finding in findings if finding in ranked]
    badge = " • ".join(_once(f.badge for f in speaking)) or NOTHING_FOUND
    fields = {
        "report_version": REPORT_VERSION,
        "status": status,
        "confidence": confidence_of(status),
        "badge": badge[0].upper() + badge[1:],
        "origin": None,  # it is drawn from the finished sections
        "user_explanation": " ".join(filter(None, (f.user_explanation for f in ranked))),
        "developer_explanation": " ".join(f.developer_explanation for f in ranked),
        "proves": _once(f.proves for f in speaking),
        "does_not_prove": _once([*(f.does_not_prove for f in speaking), _NEVER_PROVED]),
        "warnings": [*warnings, *(warning for f in findings for warning in f.warnings)],
        **{finding.name: json_of(finding.section) for finding in findings},
    }
    return Report(fields)


def notices(messages: Mapping[WarningCode, object]) -> list[Notice]:
    """One for each message that is not empty or false."""
    return [Notice(code=code, message=str(text)) for code, text in messages.items() if text]


def with_warning(report: Report, notice: Notice) -> Report:
    fields = json_of(report)
    return Report(fields | {"warnings": [notice, *fields["warnings"]]})


def state_and_reason(chunk: ChunkResult) -> str:
    return f"{chunk.state}:{chunk.reason}" if chunk.reason else chunk.state


def notes_on(chunk: ChunkResult) -> list[str]:
    """What a report says in words about one of its chunks."""
    return [chunk.explanation, *(warning.message for warning in chunk.warnings)]


def provider_of(chunk: ChunkResult) -> str | None:
    """A name is shown plainly only beside a signature that holds."""
    name = chunk.provider_id
    is_unsigned = any(warning.code == "unsigned_record" for warning in chunk.warnings)
    return f"claims {name}" if is_unsigned or chunk.state == "invalid" else name


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some(names: Sequence[str]) -> str:
    """A few names from the page, quoted and cut short, for a message."""
    shown = ", ".join(repr(name[:80]) for name in names[:5])
    return shown if len(names) <= 5 else f"{shown} and {len(names) - 5:,} more"


def _once(groups: Iterable[Sequence[str]]) -> list[str]:
    return list(dict.fromkeys(line for group in groups for line in group))

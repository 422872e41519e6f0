"""One report from the findings of every source."""

import json
import marshal
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NotRequired, TypedDict, get_args

from aicpm._core.status import Confidence, Status, confidence_of
from aicpm._core.strict_json import Json

REPORT_VERSION = 1
NOTHING_FOUND = "No provenance found"

_NO_SHARING = 2  # the last marshal format that copies an object each time that it occurs
_NEVER_PROVED = (
    "That the content is accurate, or that anyone checked it.",
    "That a person wrote the parts that carry no provenance.",
)


class Notice(TypedDict):
    code: str
    message: str
    ranges: NotRequired[list[list[int]]]
    """The words that it is about."""


@dataclass(frozen=True, eq=False)
class Finding:
    """What one source concluded."""

    name: str
    section: Json
    status: Status | None
    """None for a finding about the site, which never changes the status of its content."""
    badge: Sequence[str]
    """Short phrases for the badge, the most important first."""
    user_explanation: str
    developer_explanation: str
    proves: Sequence[str] = ()
    does_not_prove: Sequence[str] = ()
    warnings: Sequence[Notice] = ()
    gives_way: bool = False
    """Unsigned and untroubled: its status counts only where no other source found anything."""


class Report:
    """The result of a verification. `report.schema.json` describes `to_dict()`."""

    def __init__(self, fields: Json) -> None:
        self._fields = fields

    @property
    def status(self) -> Status:
        status: Status = self._fields["status"]
        return status

    @property
    def confidence(self) -> Confidence:
        return confidence_of(self.status)

    @property
    def badge(self) -> str:
        """The one-line result, such as "AI: 72.5% • edited"."""
        return str(self._fields["badge"])

    def to_dict(self) -> dict[str, Any]:
        """The report as JSON data. The caller may change it."""
        # Many times faster than `copy.deepcopy`.
        fields: Json = marshal.loads(marshal.dumps(self._fields, _NO_SHARING))
        return fields

    def to_json(self) -> str:
        """The report as ASCII-only JSON, so that no text from the page can steer a terminal."""
        return json.dumps(self._fields, indent=2)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Report) and self._fields == other._fields

    def __repr__(self) -> str:
        return f"<Report {self.status}: {self.badge}>"


def combine(findings: Sequence[Finding], warnings: Sequence[Notice] = ()) -> Json:
    """The report's fields. A source that found nothing speaks only if no other did."""
    on_content = [f for f in findings if f.status and f.badge] or list(findings[:1])
    on_content.sort(key=lambda f: (f.gives_way, get_args(Status).index(f.status)))
    status = on_content[0].status or "no_provenance"
    ranked = on_content + [f for f in findings if f.status is None]
    speaking = [finding for finding in findings if finding in ranked]
    return {
        "report_version": REPORT_VERSION,
        "status": status,
        "confidence": confidence_of(status),
        "badge": " • ".join(_once(f.badge for f in speaking)) or NOTHING_FOUND,
        "user_explanation": " ".join(f.user_explanation for f in ranked),
        "developer_explanation": " ".join(f.developer_explanation for f in ranked),
        "proves": _once(f.proves for f in speaking),
        "does_not_prove": _once([*(f.does_not_prove for f in speaking), _NEVER_PROVED]),
        "warnings": [*warnings, *(warning for f in findings for warning in f.warnings)],
        **{finding.name: finding.section for finding in findings},
    }


def notes_on(chunk: Json) -> list[str]:
    """What a report says in words about one of its chunks."""
    return [chunk["explanation"], *(warning["message"] for warning in chunk["warnings"])]


def provider_of(chunk: Json) -> str | None:
    """A name is shown plainly only beside a signature that holds."""
    name: str | None = chunk["provider_id"]
    is_unsigned = any(warning["code"] == "unsigned_record" for warning in chunk["warnings"])
    return f"claims {name}" if is_unsigned or chunk["state"] == "invalid" else name


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some(names: Sequence[str]) -> str:
    """A few names from the page, quoted and cut short, for a message."""
    shown = ", ".join(repr(name[:80]) for name in names[:5])
    return shown if len(names) <= 5 else f"{shown} and {len(names) - 5:,} more"


def _once(groups: Iterable[Sequence[str]]) -> list[str]:
    return list(dict.fromkeys(line for group in groups for line in group))

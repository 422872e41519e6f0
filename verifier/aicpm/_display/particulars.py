"""The few facts by which a desk tells one file's result from another's."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.codes import CaptureFact
from aicpm._core.report import Report
from aicpm._core.sections import C2paStep
from aicpm._core.subject import Subject


class Stated(NamedTuple):
    value: str
    """Empty for a place that was not asked for."""
    is_confirmed: bool


class Particulars(NamedTuple):
    signer: str | None = None
    is_signer_confirmed: bool = False
    signed_at: str | None = None


def particulars_of(report: Report) -> Particulars:
    for last in (report.c2pa.history or [])[:1] if report.c2pa else ():
        return Particulars(last.signer, last.standing == "confirmed", last.time)
    return Particulars()


def capture_in(history: Sequence[C2paStep]) -> dict[CaptureFact, Stated]:
    """Each fact from the earliest version that has it. A placed photo is no version."""
    return dict(fact for step in _versions(history) for fact in capture_of(step).items())


def capture_of(step: C2paStep) -> dict[CaptureFact, Stated]:
    if not (capture := step.capture):
        return {}
    values: dict[CaptureFact, str | None] = {
        "device": capture.device,
        "time": capture.time,
        "author": capture.author,
        "place": capture.place or ("" if capture.has_place else None),
    }
    return {
        name: Stated(value, step.standing == "confirmed" and name not in capture.gathered)
        for name, value in values.items()
        if value is not None
    }


def _versions(history: Sequence[C2paStep]) -> Iterator[C2paStep]:
    """The last step, its parent, that one's parent, and so on."""
    depth = -1
    for step in history:
        if step.depth <= depth:
            return
        if step.depth == depth + 1 and (not step.depth or step.relationship == "parentOf"):
            depth = step.depth
            yield step


def sha256_of(subject: Subject) -> str | None:
    """Of the very bytes that were checked. A rendered page may have none."""
    if (content := subject.media if subject.data is None else subject.data) is None:
        return None
    digest = sha256()
    for start in range(0, len(content), 4 * limits.MIB):
        digest.update(content[start : start + 4 * limits.MIB])
    return digest.hexdigest()

"""The report's `watermark` section, and how it reads to a person."""

from collections.abc import Sequence
from typing import NamedTuple, get_args

from aicpm._core.assessment import Assessment
from aicpm._core.codes import WatermarkResult
from aicpm._core.issues import Issue
from aicpm._core.report import Finding
from aicpm._core.sections import MarkResult, Notice, WatermarkSection
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import answer, capitalised, originals
from aicpm._messages import watermark as say
from aicpm._sources.originals import candidates
from aicpm._sources.originals.search import Search
from aicpm._sources.watermark.passages import Mark

_ISSUES: dict[WatermarkResult, Issue] = {
    "conflict": Issue.DOUBTFUL_WATERMARK,
    "transplanted": Issue.DOUBTFUL_WATERMARK,
    "untraced": Issue.DOUBTFUL_WATERMARK,
    "several": Issue.SEVERAL_ORIGINALS,
    "traced": Issue.TRACED_WATERMARK,
    "match": Issue.MATCHING_WATERMARK,
}
"""The other results say nothing about the content."""


class Trace(NamedTuple):
    algorithm: str
    result: WatermarkResult
    mark: Mark | None = None
    fits: candidates.Fits | None = None
    search: Search | None = None


def to_finding(traces: Sequence[Trace], problems: Sequence[str]) -> Finding:
    lead = min(traces, key=lambda trace: get_args(WatermarkResult).index(trace.result))
    result, (trusted, set_aside) = lead.result, lead.fits or ([], [])
    is_open = problems and result == "match"  # a mark that was not read might conflict
    status = _ISSUES[result].status if result in _ISSUES and not is_open else None
    original = candidates.in_words(trusted[0]) if trusted else ""
    searches = [trace.search for trace in traces if trace.search]
    section = WatermarkSection(
        status=status,
        result=result,
        marks=list(map(_entry, traces)),
        candidates=trusted,
        set_aside=set_aside,
        explanation=say.explanation(result, original=original),
        hosts=sorted({host for search in searches for host in search.hosts}),
        proves=[say.PROVES[result]] if result in ("match", "traced") else [],
        does_not_prove=[originals.NOT_UNCHANGED] if trusted else [],
    )
    return Finding(
        "watermark",
        section,
        assess(section),
        [status and say.badge(result=say.RESULT[result]), candidates.badge_on(trusted)],
        f"Watermark {lead.algorithm}: {result}.",
        section,
        candidates.notices_on(problem for search in searches for problem in search.problems)
        + [Notice(code="watermark_unread", message=say.unread(cause=p)) for p in problems],
        "gives_way" if lead.search else "full",
    )


def assess(section: WatermarkSection) -> list[Assessment]:
    if not section.status:
        return []
    issue = _ISSUES[section.result]
    if section.candidates:
        return [candidates.assessment_of(section.candidates, issue)]
    # A match never leads, since the Content Credentials that it matches come before it.
    return [Assessment(say.UNCONFIRMED, issue.detail() or "", [issue])]


def describe(section: WatermarkSection) -> list[Exhibit]:
    facts: list[tuple[str, str | None]] = []
    for mark in section.marks:
        facts += [
            (answer.RESULT, capitalised(say.RESULT[mark.result])),
            (say.KIND, mark.alg),
            (say.READ_WITH, mark.key_name and say.key_of(name=mark.key_name)),
        ]
    facts += candidates.rows_on(section.candidates, section.set_aside)
    return [exhibit(say.TITLE, facts, section.hosts)]


def _entry(trace: Trace) -> MarkResult:
    mark = trace.mark
    return MarkResult(
        alg=trace.algorithm,
        result=trace.result,
        value=mark.clue.value.hex() if mark else None,
        key_name=mark.key_name if mark else None,
        ranges=[list(mark.span)] if mark and mark.span else [],
    )

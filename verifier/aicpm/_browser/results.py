"""A report, with what the page needs to draw it."""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

from aicpm._core.issues import highlight_of
from aicpm._core.offsets import Span
from aicpm._core.passages import is_doubt, is_only_claimed, issues_of, note_on
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult, Notice, Ranges
from aicpm._core.subject import Subject
from aicpm._core.views import json_of
from aicpm._display.diff_text import changed_words, pieces_of_chunk
from aicpm._display.exhibits import Exhibit
from aicpm._pipeline import answer_of, exhibits_of
from aicpm._readers.dom import dom_offsets, follow_up_of

if TYPE_CHECKING:
    from aicpm._browser.wire import Passage, Result

_ToDom = Callable[[Span], Span]
_highlight_of = lru_cache(maxsize=64)(highlight_of)  # a page's passages are mostly alike


def result_of(report: Report, subject: Subject, *, with_transcript: bool) -> "Result":
    document = subject.document
    chunks, exhibits, to_dom = report.chunks, exhibits_of(report), dom_offsets(document)
    result: Result = {
        "report": json_of(report),
        "answer": answer_of(report),
        "exhibits": exhibits,
        "passages": [
            *(_of_chunk(chunk, document.canonical.text, to_dom) for chunk in chunks),
            *(_of_exhibit(exhibit, report.warnings, to_dom) for exhibit in exhibits),
        ],
        "replies": {},
        "followUp": follow_up_of(document),
    }
    if with_transcript:
        from aicpm._browser.transcript import transcript_of

        result["transcript"] = transcript_of(chunks, exhibits, subject, to_dom)
    return result


def _of_chunk(chunk: ChunkResult, text: str, to_dom: _ToDom) -> "Passage":
    highlight = _highlight_of(issues_of(chunk))
    passage: Passage = {"highlight": highlight, "spans": [to_dom((a, b)) for a, b in chunk.ranges]}
    if highlight == "verified":
        return passage
    if note := note_on(chunk):
        passage["note"] = note
    if is_only_claimed(chunk):
        passage["isClaimed"] = True
    if chunk.state == "edited" and chunk.changes:
        passage["changed"] = list(map(to_dom, changed_words(chunk, text)))
        passage["diff"] = pieces_of_chunk(chunk, text, context=80)
    return _with_doubt(passage, chunk.warnings, to_dom)


def _of_exhibit(exhibit: Exhibit, warnings: list[Notice], to_dom: _ToDom) -> "Passage":
    ranges = exhibit["ranges"]
    passage: Passage = {"highlight": exhibit["state"], "spans": [to_dom((a, b)) for a, b in ranges]}
    return _with_doubt(passage, [w for w in warnings if _touches(w.ranges or [], ranges)], to_dom)


def _with_doubt(passage: "Passage", warnings: list[Notice], to_dom: _ToDom) -> "Passage":
    for warning in warnings:
        if is_doubt(warning.code):
            words = warning.ranges if warning.code == "altered_presentation" else None
            passage["doubted"] = [to_dom((start, end)) for start, end in words or ()]
            if passage["highlight"] == "verified":
                passage["highlight"] = "doubted"
            break
    return passage


def _touches(ranges: Ranges, others: Ranges) -> bool:
    return any(start < last and first < end for start, end in ranges for first, last in others)

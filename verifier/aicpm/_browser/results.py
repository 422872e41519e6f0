"""A report, with what the page needs to draw it. Spans count UTF-16 units of the text as read."""

from collections.abc import Callable

from aicpm._core.offsets import Span
from aicpm._core.report import Report
from aicpm._core.sections import Caveat, ChunkResult
from aicpm._core.strict_json import Json
from aicpm._core.subject import Subject
from aicpm._core.verdict import DOUBTS, headline_share
from aicpm._core.views import json_of
from aicpm._display.diff_text import changed_words, pieces_of_chunk
from aicpm._pipeline import answer_of, cards_of
from aicpm._readers.dom import dom_offsets


def result_of(report: Report, subject: Subject, *, with_transcript: bool) -> Json:
    document = subject.document
    chunks, cards, to_dom = report.chunks, cards_of(report), dom_offsets(document)
    passages = [_passage(chunk, document.canonical.text, to_dom) for chunk in chunks]
    for card in cards:
        passage = {"state": card["state"], "spans": [to_dom((a, b)) for a, b in card["ranges"]]}
        inside = [w for w in report.warnings if _touches(w.ranges or [], card["ranges"])]
        passages.append(passage | _doubt(inside, to_dom))
    result = {
        "report": json_of(report),
        "answer": answer_of(report),
        "share": headline_share(report.summary)[0] if report.aicpm.manifest == "found" else None,
        "cards": cards,
        "passages": passages,
    }
    if with_transcript:
        from aicpm._browser.transcript import transcript_of

        result["transcript"] = transcript_of(chunks, cards, subject, to_dom)
    return result


def _passage(chunk: ChunkResult, text: str, to_dom: Callable[[Span], Span]) -> Json:
    passage: Json = {"state": chunk.state, "spans": [to_dom((a, b)) for a, b in chunk.ranges]}
    if warnings := chunk.warnings:
        passage |= _doubt(warnings, to_dom)
    if chunk.state == "edited" and chunk.changes:
        passage["changed"] = list(map(to_dom, changed_words(chunk, text)))
        passage["diff"] = pieces_of_chunk(chunk, text, context=80)
    return passage


def _doubt(warnings: list[Caveat], to_dom: Callable[[Span], Span]) -> Json:
    for warning in warnings:
        if warning.code in DOUBTS:
            words = warning.ranges if warning.code == "altered_presentation" else None
            return {"doubted": [to_dom((start, end)) for start, end in words or ()]}
    return {}


def _touches(ranges: list[list[int]], others: list[list[int]]) -> bool:
    return any(start < last and first < end for start, end in ranges for first, last in others)

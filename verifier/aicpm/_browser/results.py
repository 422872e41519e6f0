"""A report, with what the page needs to draw it. Spans count UTF-16 units of the text as read."""

from collections.abc import Callable

from aicpm._browser.transcript import transcript_of
from aicpm._core.diff_text import changed_words, pieces_of_chunk
from aicpm._core.offsets import Span
from aicpm._core.strict_json import Json
from aicpm._core.subject import Subject
from aicpm._core.verdict import DOUBTS, headline_share, tone_of
from aicpm._pipeline import cards_of
from aicpm._readers.dom import dom_offsets


def result_of(report: Json, subject: Subject, *, with_transcript: bool) -> Json:
    document = subject.document
    cards, to_dom = cards_of(report), dom_offsets(document)
    text, section = document.canonical.text, report["aicpm"]
    passages = [_passage(chunk, text, to_dom) for chunk in section["chunks"]]
    for card in cards:
        passage = {"state": card["state"], "spans": [to_dom((a, b)) for a, b in card["ranges"]]}
        inside = [w for w in report["warnings"] if _touches(w.get("ranges", ()), card["ranges"])]
        passages.append(passage | _doubt(inside, to_dom))
    result = {
        "report": report,
        "tone": tone_of(report),
        "share": headline_share(section["summary"])[0] if section["manifest"] == "found" else None,
        "cards": cards,
        "passages": passages,
    }
    if with_transcript:
        result["transcript"] = transcript_of(section["chunks"], cards, subject, to_dom)
    return result


def _passage(chunk: Json, text: str, to_dom: Callable[[Span], Span]) -> Json:
    passage = {"state": chunk["state"], "spans": [to_dom((a, b)) for a, b in chunk["ranges"]]}
    if chunk["warnings"]:
        passage |= _doubt(chunk["warnings"], to_dom)
    if chunk.get("changes"):
        passage["changed"] = list(map(to_dom, changed_words(chunk, text)))
        passage["diff"] = pieces_of_chunk(chunk, text, context=80)
    return passage


def _doubt(warnings: list[Json], to_dom: Callable[[Span], Span]) -> Json:
    for warning in warnings:
        if warning["code"] in DOUBTS:
            words = warning["ranges"] if warning["code"] == "altered_presentation" else ()
            return {"doubted": [to_dom((start, end)) for start, end in words]}
    return {}


def _touches(ranges: list[list[int]], others: list[list[int]]) -> bool:
    return any(start < last and first < end for start, end in ranges for first, last in others)

"""Steps 3 and 4: find each chunk's text, and compare its hash."""

from bisect import bisect_left
from collections.abc import Sequence

from aicpm._core import limits
from aicpm._core.canonical import CanonicalText
from aicpm._core.document import Document
from aicpm._core.errors import LimitError
from aicpm._core.offsets import Span
from aicpm._sources.aicpm.anchors import anchored_spans
from aicpm._sources.aicpm.matching import Matcher
from aicpm._sources.aicpm.model import Chunk, Match
from aicpm._sources.aicpm.search import Result, search

_Reading = list[list[Span]]
"""One way to read a chunk's place: its occurrences, each as the spans that make it up."""


def locate(chunks: Sequence[Chunk], document: Document) -> None:
    """Record where each chunk stands. Where markers or links yield text, they alone decide."""
    matcher = Matcher(document)
    marked = marked_spans(document)
    linked = _linked_spans(chunks, document, matcher)
    budget = limits.Budget(limits.MARKED_WORK)
    unmarked: dict[Chunk, list[Span]] = {}
    for chunk in chunks:
        try:
            if chunk.id is not None and (elements := marked.get(chunk.id)):
                _read_at_markers(chunk, elements, matcher, budget)
            elif found := linked.get(chunk):
                _read_at_links(chunk, found, matcher, budget)
            elif chunk.claim:
                anchored = anchored_spans(chunk.hint("anchors"), matcher.canonical.text, budget)
                if anchored and matcher.match(chunk.claim, _passages(anchored, matcher.canonical)):
                    _read_at_markers(chunk, anchored, matcher, budget)
                else:
                    unmarked[chunk] = anchored
        except LimitError as error:
            chunk.fail("search_budget", str(error))

    for chunk, result in search(list(unmarked), matcher):
        if unmarked[chunk] and not (result.spans and result.match):
            _take_edit(chunk, _passages(unmarked[chunk], matcher.canonical))
        elif result.spans:
            _take(chunk, result, matcher)
        elif chunk.id in marked:
            chunk.fail("not_rendered")
        else:
            chunk.fail("search_budget" if result.gave_up else "text_not_found", result.gave_up)
    if document.unreadable:
        _excuse(chunks, document)


def _excuse(chunks: Sequence[Chunk], document: Document) -> None:
    """What could not be read is no sign that a passage is missing or was edited."""
    starts = sorted(
        document.canonical.from_source(span)[0] for span in document.unreadable if span[0] < span[1]
    )
    for chunk in chunks:
        spans = (span for occurrence in chunk.occurrences for span in occurrence)
        is_garbled = any(bisect_left(starts, a) < bisect_left(starts, b) for a, b in spans)
        if chunk.reason == "text_not_found" or (chunk.reason == "hash_mismatch" and is_garbled):
            chunk.reason, chunk.occurrences = "text_not_read", []


def marked_spans(document: Document) -> dict[str, list[Span]]:
    """For each marker id, the canonical spans of its outermost elements that hold text."""
    limits.MARKERS.check(len(document.markers))
    from_source = document.canonical.from_source
    marked: dict[str, list[Span]] = {}
    for chunk_id, start, end in sorted(document.markers, key=lambda m: (m[1], -m[2])):
        spans = marked.setdefault(chunk_id, [])
        start, end = from_source((start, end))
        if start < end and (not spans or end > spans[-1][1]):
            spans.append((start, end))
    return marked


def _linked_spans(
    chunks: Sequence[Chunk], document: Document, matcher: Matcher
) -> dict[Chunk, Result]:
    if not document.signature_links:
        return {}
    from aicpm._sources.aicpm.before_links import spans_before_links

    return spans_before_links(chunks, document, matcher)


def _take_edit(chunk: Chunk, spans: list[Span]) -> None:
    chunk.occurrences = [spans]
    chunk.fail("hash_mismatch")


def _take(chunk: Chunk, result: Result, matcher: Matcher) -> None:
    chunk.occurrences, chunk.match = [[span] for span in result.spans], result.match
    if result.match is None:
        try:
            _compare(chunk, [chunk.occurrences], matcher)
        except LimitError as error:
            chunk.fail("search_budget", str(error))
        if chunk.match is Match.EXACT:
            chunk.fail("hash_mismatch")  # the hash fits, but not the length that is stated


def _read_at_links(chunk: Chunk, found: Result, matcher: Matcher, budget: limits.Budget) -> None:
    budget.spend(sum([end - start for start, end in found.spans]))
    chunk.occurrences, chunk.match = [[span] for span in found.spans], found.match
    if not found.match:
        _compare(chunk, [chunk.occurrences], matcher)


def _read_at_markers(
    chunk: Chunk, elements: list[Span], matcher: Matcher, budget: limits.Budget
) -> None:
    budget.spend(256 * len(elements))  # first, since many chunks can claim the same elements
    passages = _passages(elements, matcher.canonical)
    budget.spend(sum([end - start for start, end in passages]))
    readings = [[passages]]
    if len(elements) > 1:
        readings.append([[element] for element in elements])
    chunk.occurrences = _compare(chunk, readings, matcher) or readings[0]
    if len(chunk.occurrences[0]) > 1:
        chunk.warn("interrupted")


def _passages(elements: list[Span], canonical: CanonicalText) -> list[Span]:
    """Join marked elements that share a block, or that only a boundary separates.

    "<m>is</m> not <m>open</m>" is one passage, so the slipped-in word is hashed too.
    """
    passages = elements[:1]
    for start, end in elements[1:]:
        first, last = passages[-1]
        touches = start == last + 1 and canonical.text[last] == " "
        if touches or canonical.block_at(start) == canonical.block_at(last - 1):
            passages[-1] = first, end
        else:
            passages.append((start, end))
    return passages


def _compare(chunk: Chunk, readings: list[_Reading], matcher: Matcher) -> _Reading | None:
    """The reading in which each occurrence is the signed text, typography aside.

    Marks the chunk as edited unless they all match.
    """
    if (claim := chunk.claim) is None:
        return None
    for reading in readings:
        if match := matcher.match_all(claim, reading):
            chunk.match = match
            return reading
    for reading in readings:
        if all(matcher.is_only_curled(claim, spans) for spans in reading):
            chunk.fail("typography_only")
            return reading
    chunk.fail("hash_mismatch")
    return None

"""Step 3 for signature links: the text that stands before each. Only a hash can verify it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.document import Document
from aicpm._core.errors import LimitError
from aicpm._core.offsets import Span
from aicpm._sources.aicpm.link_format import Place
from aicpm._sources.aicpm.matching import Matcher, has_hash
from aicpm._sources.aicpm.model import Chunk, Claim, Match
from aicpm._sources.aicpm.search import LEAST_HASH_COST, Result
from aicpm._sources.aicpm.spelling import growth, respell

_A_WORD = 12


class _Row(NamedTuple):
    """Links that stand side by side, and the text between them and the links before."""

    fragments: list[str]
    stretch: Span
    begins_a_block: bool


def spans_before_links(
    chunks: Sequence[Chunk], document: Document, matcher: Matcher
) -> dict[Chunk, Result]:
    """For each chunk, the passage that each of its links ends, whether or not it was edited.

    A result has a match only if each passage is the signed text exactly.
    """
    owners = {fragment: (chunk, place) for chunk in chunks for fragment, place in chunk.links}
    finder = _Finder(document, matcher)
    found: dict[Chunk, list[Span]] = defaultdict(list)
    inexact: set[Chunk] = set()
    for row in _rows(document):
        floor, ceiling = row.stretch
        # From the last, so that two pieces with the same words each get their own.
        for index, fragment in reversed(list(enumerate(row.fragments))):
            chunk, place = owners.get(fragment) or (None, Place())
            if not (chunk and chunk.claim):
                continue
            try:
                if place.is_near:
                    span, is_exact = finder.ending_at(chunk.claim, range(ceiling, floor, -1))
                    ceiling = span[0] if span else ceiling
                else:
                    span, is_exact = finder.ending_at(chunk.claim, finder.ends_before(row, place))
                    if not span and index == 0:
                        span = finder.as_edited(chunk.claim, row, place)
            except LimitError as error:
                chunk.fail("search_budget", str(error))
                continue
            if span and span not in found[chunk][-1:]:
                found[chunk].append(span)
                if not is_exact:
                    inexact.add(chunk)
    return {c: Result(spans, None if c in inexact else Match.EXACT) for c, spans in found.items()}


def _rows(document: Document) -> Iterator[_Row]:
    canonical = document.canonical
    limits.MARKERS.check(len(document.signature_links))
    row, reached = None, 0
    for fragment, *span in sorted(document.signature_links, key=lambda link: link[1:]):
        start, end = canonical.from_source((span[0], span[1]))
        if not end:  # it is hidden, or nothing stands before it
            continue
        stretch = canonical.trimmed((min(reached, start), start))
        begins_a_block = canonical.block_starts[canonical.block_at(start)] == start
        if not row or stretch[0] < stretch[1] or begins_a_block:
            yield from [row] if row else ()
            row = _Row([], stretch, begins_a_block)
        row.fragments.append(fragment)
        reached = max(reached, end)
    yield from [row] if row else ()


class _Finder:
    def __init__(self, document: Document, matcher: Matcher) -> None:
        self._document = document
        self._matcher = matcher
        self._text = document.canonical.text
        self._budget = limits.Budget(limits.SEARCH_WORK)

    def ends_before(self, row: _Row, place: Place) -> Iterator[int]:
        """A link on a line of its own may follow a caption, or a chat's "Copy" under its code."""
        floor, end = row.stretch
        yield end
        if row.begins_a_block and place.has_blocks:
            ends = self._document.canonical.block_ends
            yield from reversed(ends[bisect_right(ends, floor) : bisect_left(ends, end)])

    def ending_at(self, claim: Claim, ends: Iterable[int]) -> tuple[Span | None, bool]:
        """The signed text at the first of those ends that has it, and whether it is as written."""
        for end in ends:
            start = end - claim.length
            if 0 <= start < end and self._has_hash(self._text[start:end], claim):
                return (start, end), True
            if span := self._typeset_ending_at(claim, end):
                return span, False
        return None, False

    def _typeset_ending_at(self, claim: Claim, end: int) -> Span | None:
        if claim.spelling is None or not end:
            return None
        plain = self._matcher.plain
        last = plain.from_canonical((end - 1, end))[1]
        first = last - claim.length + growth(claim.spelling)
        self._budget.spend(LEAST_HASH_COST * len(claim.spelling))
        if 0 <= first < last and self._has_hash(
            respell(plain.text[first:last], claim.spelling), claim
        ):
            return plain.to_canonical((first, last))
        return None

    def as_edited(self, claim: Claim, row: _Row, place: Place) -> Span | None:
        """The blocks before a link that come nearest to the signed length.

        A link that was left behind should not give a person's paragraph to the AI. So a paragraph
        is never taken to have grown into several, and only a table, a list or code of about the
        signed length to have its link on another line.
        """
        (floor, end), starts = row.stretch, self._document.canonical.block_starts
        may_span_blocks = place.has_blocks or self._document.has_only_lines
        if floor >= end or (row.begins_a_block and not may_span_blocks):
            return None
        wanted = end - claim.length if may_span_blocks else end
        after = bisect_right(starts, min(max(wanted, floor), end - 1))
        around = (max(start, floor) for start in starts[after - 1 : after + 1] if start < end)
        start = min(around, key=lambda start: abs(start - wanted))
        if not row.begins_a_block:
            return start, end
        is_alike = abs(end - start - claim.length) <= max(claim.length // 4, _A_WORD)
        return (start, end) if is_alike and not self._is_one_paragraph((start, end)) else None

    def _is_one_paragraph(self, span: Span) -> bool:
        document = self._document
        if document.has_only_lines or len(document.canonical.cut_at_blocks(span)) > 1:
            return False
        self._budget.spend(LEAST_HASH_COST * len(document.elements))
        code = ((start, end) for name, start, end in document.elements if name == "pre")
        return span not in map(document.canonical.from_source, code)

    def _has_hash(self, text: str, claim: Claim) -> bool:
        self._budget.spend(max(len(text), LEAST_HASH_COST))
        return has_hash(text, claim)

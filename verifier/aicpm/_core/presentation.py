"""Finds where a passage's characters are intact but the page shows something else."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate

from aicpm._core.document import Document
from aicpm._core.offsets import Span

# A left-to-right or right-to-left override, to its U+202C or the end of its block.
_OVERRIDE = re.compile("[\u202d\u202e][^\u202c\n]*")


ALTERED_MESSAGE = (
    "The page's styling adds to, reverses or conceals part of this passage, "
    "so what you see may differ from what was checked."
)


class Alterations:
    def __init__(self, document: Document) -> None:
        self._altered = _SpanSet(list(_altered_spans(document)))
        self._overrides = _SpanSet(list(_overrides(document)))

    def __bool__(self) -> bool:
        return bool(self._altered or self._overrides)

    def touch(self, spans: Iterable[Span]) -> bool:
        """An override that starts inside a passage is signed. One from outside is not."""
        return any(self._altered.overlaps(s) or self._overrides.spans_over(s[0]) for s in spans)


def _altered_spans(document: Document) -> Iterator[Span]:
    """The canonical spans that CSS alters. Added text alters the characters that it touches."""
    for start, end in document.altered:
        if start < end:
            span = document.canonical.from_source((start, end))
        else:
            span = _beside(start, document)
        if span[0] < span[1]:
            yield span


def _beside(point: int, document: Document) -> Span:
    text, canonical = document.text, document.canonical
    reach = 1_000
    before = text[max(point - reach, 0) : point].rpartition("\n")[2]
    after = text[point : point + reach].partition("\n")[0]
    block_start, block_end = canonical.from_source((point - len(before), point + len(after)))
    position = canonical.from_source((point, point))[0]
    if block_start == block_end:
        # Alone in its block, it alters only a passage that runs across the boundary.
        at_space = canonical.text[position : position + 1] == " "
        return (position, position + 1) if at_space else (position, position)
    position = min(max(position, block_start), block_end)
    return max(position - 1, block_start), min(position + 1, block_end)


def _overrides(document: Document) -> Iterator[Span]:
    if "\u202d" in document.text or "\u202e" in document.text:
        for match in _OVERRIDE.finditer(document.text):
            yield document.canonical.from_source(match.span())


class _SpanSet:
    def __init__(self, spans: list[Span]) -> None:
        spans.sort()
        self._starts = [start for start, _ in spans]
        self._furthest_end = list(accumulate((end for _, end in spans), max, initial=0))

    def __bool__(self) -> bool:
        return bool(self._starts)

    def overlaps(self, span: Span) -> bool:
        return self._furthest_end[bisect_left(self._starts, span[1])] > span[0]

    def spans_over(self, position: int) -> bool:
        """Whether a span begins before `position` and includes it."""
        return self.overlaps((position, position))

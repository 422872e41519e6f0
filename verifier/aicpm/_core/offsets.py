"""Follows positions through a rewrite of a text, in both directions."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

Span = tuple[int, int]
Edit = tuple[int, int, str]


class _Side(NamedTuple):
    starts: list[int]
    ends: list[int]


class Rewrite:
    """`source` with `edits` applied, each replacing `source[start:end]`, in order.

    A span that covers part of an edit covers all of it on the other side. So a marker that
    holds the "e" of a decomposed "é" holds the whole letter.
    """

    def __init__(self, source: str, edits: Iterable[Edit]) -> None:
        self._before = before = _Side([], [])
        self._after = after = _Side([], [])
        parts: list[str] = []
        copied = length = 0
        for start, end, replacement in edits:
            parts += source[copied:start], replacement
            length += start - copied
            before.starts.append(start)
            before.ends.append(end)
            after.starts.append(length)
            length += len(replacement)
            after.ends.append(length)
            copied = end
        self.text = "".join((*parts, source[copied:]))

    def __bool__(self) -> bool:
        """Whether any position moved."""
        return bool(self._before.starts)

    def forward(self, span: Span) -> Span:
        return _move(span, self._before, self._after)

    def backward(self, span: Span) -> Span:
        return _move(span, self._after, self._before)


def joined(spans: Iterable[Span]) -> list[Span]:
    """The spans in order, with those that touch or overlap made one."""
    result: list[Span] = []
    for start, end in sorted(spans):
        if result and start <= result[-1][1]:
            result[-1] = result[-1][0], max(end, result[-1][1])
        else:
            result.append((start, end))
    return result


def without(spans: Iterable[Span], holes: Iterable[Span]) -> list[Span]:
    """What is left of the spans, in order, once the holes are cut out."""
    cuts, left = joined(holes), []
    for start, end in joined(spans):
        index = bisect_right(cuts, start, key=lambda cut: cut[1])
        while index < len(cuts) and cuts[index][0] < end:
            left.append((start, cuts[index][0]))
            start, index = cuts[index][1], index + 1
        left.append((start, end))
    return [(start, end) for start, end in left if start < end]


def _move(span: Span, origin: _Side, target: _Side) -> Span:
    start, end = span
    starts, ends = origin
    is_empty = start >= end

    passed = bisect_right(ends, start)
    if passed < len(starts) and starts[passed] < start:
        start = target.starts[passed]
    elif passed:
        start += target.ends[passed - 1] - ends[passed - 1]
    if is_empty:
        return start, start

    if begun := bisect_left(starts, end):
        beyond = end - ends[begun - 1]
        end = target.ends[begun - 1] + (beyond if beyond > 0 else 0)
    return start, end

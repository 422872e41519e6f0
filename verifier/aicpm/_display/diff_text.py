"""A diff as one line: `the road is [-not -]safe`."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Literal

from aicpm._core.offsets import Rewrite, Span
from aicpm._core.sections import ChunkResult

DiffKind = Literal["kept", "removed", "added"]
DiffPiece = tuple[DiffKind, str]

_LONGEST_WORD = 30
_FRAMES: dict[DiffKind, str] = {"kept": "{}", "removed": "[-{}-]", "added": "{{+{}+}}"}


def pieces_of(
    new: str, changes: Iterable[tuple[int, int, str, str]], context: int | None = None
) -> Iterator[DiffPiece]:
    """`context` cuts unchanged text to about that many characters beside each change."""
    position, is_first = 0, True
    for start, end, removed, added in changes:
        yield "kept", _cut(new[position:start], 0 if is_first else context, context)
        # A space that both sides end with reads better outside the brackets.
        space = " " if removed.endswith(" ") and added.endswith(" ") else ""
        if removed:
            yield "removed", removed.removesuffix(space)
        if added:
            yield "added", added.removesuffix(space)
        yield "kept", space
        position, is_first = end, False
    yield "kept", _cut(new[position:], context, 0)


def pieces_of_chunk(chunk: ChunkResult, text: str, context: int | None = None) -> list[DiffPiece]:
    """For a chunk of a report on `text`. Nothing, unless it has changes."""
    if not chunk.changes:
        return []
    first, last = chunk.ranges[0][0], chunk.ranges[-1][1]
    gaps = ((a[1] - first, b[0] - first, " ") for a, b in pairwise(chunk.ranges))
    shown = Rewrite(text[first:last], gaps)
    changes = (
        (*shown.forward((start - first, end - first)), change.removed, change.added)
        for change in chunk.changes
        for start, end in [change.range]
    )
    return [(kind, piece) for kind, piece in pieces_of(shown.text, changes, context) if piece]


def changed_words(chunk: ChunkResult, text: str) -> list[Span]:
    """Where words were only removed, the word beside their place."""
    spans = []
    for change in chunk.changes or ():
        (start, end), first, last = change.range, chunk.ranges[0][0], chunk.ranges[-1][1]
        if start == end < last:
            end += max(len(text[start : min(start + _LONGEST_WORD, last)].partition(" ")[0]), 1)
        elif start == end:
            start -= len(text[max(end - _LONGEST_WORD, first) : end].rpartition(" ")[2])
        spans.append((start + (text[start] == " "), end - (text[end - 1] == " ")))
    return spans


def framed(kind: DiffKind, text: str) -> str:
    return _FRAMES[kind].format(text)


def _cut(text: str, head: int | None, tail: int | None) -> str:
    if head is None or tail is None or len(text) <= head + tail + 10:
        return text
    return f"{text[:head]}…{text[len(text) - tail :]}"

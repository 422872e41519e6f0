"""A diff as one line: `the road is [-not -]safe`."""

from collections.abc import Iterable, Iterator
from typing import Literal

Kind = Literal["kept", "removed", "added"]

_FRAMES = {"kept": "{}", "removed": "[-{}-]", "added": "{{+{}+}}"}


def pieces_of(
    new: str, changes: Iterable[tuple[int, int, str, str]], context: int | None = None
) -> Iterator[tuple[Kind, str]]:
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


def framed(kind: Kind, text: str) -> str:
    return _FRAMES[kind].format(text)


def _cut(text: str, head: int | None, tail: int | None) -> str:
    if head is None or tail is None or len(text) <= head + tail + 10:
        return text
    return f"{text[:head]}…{text[len(text) - tail :]}"

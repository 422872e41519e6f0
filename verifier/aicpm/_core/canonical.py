"""Canonical text: what is hashed, and what every offset in a report counts."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from unicodedata import combining, is_normalized, normalize

from aicpm._core import limits
from aicpm._core.offsets import Edit, Rewrite, Span

# Unicode's White_Space property, less U+0020 and U+000A. `str.split` uses another set.
_OTHER_SPACES = (
    "\t\v\f\r\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
    "\u2028\u2029\u202f\u205f\u3000"
)
_INVISIBLE_STARTS = "\xad\u200b\u2060\ufeff"
_INVISIBLE = re.compile("(?:[\xad\u200b\u2060]|\ufeff[\ufe00-\ufe0f\U000e0100-\U000e01ef]*+)++")
_SPACES = re.compile("   *")  # `re` finds two literal spaces twice as fast as "  +"

# Below U+0300 no character combines with the one before it.
_MAY_COMPOSE = re.compile("[^\x00-\u02ff]+")
_LONG_RUN = re.compile(f"(?<![^\x00-\u02ff])[^\x00-\u02ff]{{{limits.COMBINING_RUN.most + 1},}}")
_STARTERS_OF_MARKS_ONLY = dict.fromkeys((0x0F73, 0x0F75, 0x0F81), "\u0f71")


class CanonicalText:
    """The canonical form of a text in which a line feed stands for a block boundary."""

    def __init__(self, source: str) -> None:
        limits.TEXT_LENGTH.check(len(source))
        visible = Rewrite(source, _delete_invisible(source))
        composed = Rewrite(visible.text, _compose(visible.text))
        spaced = _plain_spaces(composed.text)
        collapsed = Rewrite(spaced, _collapse_spaces(spaced))
        self._steps = [step for step in (visible, composed, collapsed) if step]

        self.text = collapsed.text.replace("\n", " ")
        lengths = [len(block) for block in collapsed.text.split("\n")] if self.text else []
        self.block_starts = list(accumulate((n + 1 for n in lengths), initial=0))[:-1]
        self.block_ends = [start + n for start, n in zip(self.block_starts, lengths, strict=True)]

    def from_source(self, span: Span) -> Span:
        """Where a span of the source lies here, without a space at either end."""
        for step in self._steps:
            span = step.forward(span)
        return self.trimmed(span)

    def trimmed(self, span: Span) -> Span:
        start, end = span
        if start < end and self.text[start] == " ":
            start += 1
        if start < end and self.text[end - 1] == " ":
            end -= 1
        return start, end

    def to_source(self, span: Span) -> Span:
        for step in reversed(self._steps):
            span = step.backward(span)
        return span

    def blocks(self) -> list[str]:
        edges = zip(self.block_starts, self.block_ends, strict=True)
        return [self.text[start:end] for start, end in edges]

    def block_at(self, position: int) -> int:
        """The index of the block that holds `position`."""
        return bisect_right(self.block_starts, position) - 1

    def cut_at_blocks(self, span: Span) -> list[Span]:
        start, end = span
        if start >= end:
            return []
        blocks = range(self.block_at(start), self.block_at(end - 1) + 1)
        return [(max(start, self.block_starts[i]), min(end, self.block_ends[i])) for i in blocks]


def canonicalize(text: str) -> str:
    return CanonicalText(text).text


def _delete_invisible(text: str) -> Iterator[Edit]:
    if any(character in text for character in _INVISIBLE_STARTS):
        for match in _INVISIBLE.finditer(text):
            yield match.start(), match.end(), ""


def _compose(text: str) -> Iterator[Edit]:
    if text.isascii():
        return
    check_combining_runs(text)
    if is_normalized("NFC", text):
        return
    for match in _MAY_COMPOSE.finditer(text):
        start, end = max(match.start() - 1, 0), match.end()
        if not is_normalized("NFC", text[start:end]):
            for first, last in _clusters(text, start, end):
                if (composed := normalize("NFC", text[first:last])) != text[first:last]:
                    yield first, last, composed


def _clusters(text: str, start: int, end: int) -> Iterator[Span]:
    """Cut `text[start:end]` wherever NFC treats the two sides independently."""
    for position in range(start + 1, end):
        character = text[position]
        if combining(normalize("NFD", character)[0]):
            continue
        before = normalize("NFC", text[start:position])
        if normalize("NFC", before + character) == before + normalize("NFC", character):
            yield start, position
            start = position
    yield start, end


def check_combining_runs(text: str) -> None:
    """Call before NFC, which sorts a run of marks in quadratic time."""
    for match in _LONG_RUN.finditer(text):
        classes = bytes(map(combining, match[0].translate(_STARTERS_OF_MARKS_ONLY)))
        limits.COMBINING_RUN.check(max(map(len, classes.split(b"\0"))))


def _plain_spaces(text: str) -> str:
    for space in _OTHER_SPACES:
        text = text.replace(space, " ")
    return text


def _collapse_spaces(text: str) -> Iterator[Edit]:
    flat = text.replace("\n", " ")
    first = len(flat) - len(flat.lstrip(" "))
    last = max(first, len(flat.rstrip(" ")))
    if first:
        yield 0, first, ""
    for match in _SPACES.finditer(flat, first, last):
        start, end = match.span()
        yield start, end, "\n" if "\n" in text[start:end] else " "
    if last < len(text):
        yield last, len(text), ""

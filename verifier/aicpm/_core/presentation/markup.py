"""What can be told without a layout, from the text and its markup alone."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from aicpm._core.document import Document, Oddity
from aicpm._core.drawn_syntax import DrawnSyntax
from aicpm._core.limits import Budget
from aicpm._core.offsets import Span
from aicpm._core.presentation.characters import has_numbers, has_words, says_something
from aicpm._core.presentation.doubts import Doubt, Kind, quoted, word_at
from aicpm._messages import presentation as say

# A left-to-right or right-to-left override, to its U+202C or the end of its block.
_OVERRIDE = re.compile("[\u202d\u202e][^\u202c\n]*")
_CONCEALING = re.compile(
    r"(?<![\w-])(?:position\s*:\s*(?:absolute|fixed)|opacity\s*:\s*0*(?:\.[01]\d*)?\s*(?:;|!|$)"
    r"|(?:font-size|zoom)\s*:\s*(?:0+|0*\.[01]\d*)(?:px|r?em|%)?\s*(?:;|!|$)"
    r"|color\s*:\s*transparent|overflow\s*:\s*(?:hidden|clip)"
    r"|(?:transform|scale|filter|clip|clip-path|mask|mask-image|order)\s*:\s*+(?!none|auto))",
    re.IGNORECASE,
)
_AROUND: dict[str, Kind] = {"undrawn": "undrawn", "reversed": "reversed"}
_ILLEGIBLE: dict[str, Kind] = {"tiny": "tiny", "faint": "faint"}
_ENOUGH_TEXT = 2_000
INSERTED = ("control", "checkbox", "frame")


class Markup:
    def __init__(self, document: Document, budget: Budget) -> None:
        self._budget = budget
        self._document = document
        self._syntax = DrawnSyntax(document)
        has_overrides = "\u202d" in document.text or "\u202e" in document.text
        self._overrides = (
            [m.span() for m in _OVERRIDE.finditer(document.text)] if has_overrides else []
        )
        boxes = [] if document.layout else document.checkboxes
        self._oddities = sorted(
            [*document.oddities, *(("checkbox", at, at, "") for at, _ in boxes)],
            key=lambda oddity: oddity[1],
        )
        self._around = [o for o in self._oddities if o[0] in _AROUND and o[1] < o[2]]
        self._furthest = list(accumulate(self._around, _ending_later))

    def __bool__(self) -> bool:
        return bool(self._syntax or self._overrides or self._oddities)

    def doubts(self, spans: Sequence[Span], has_drawn_syntax: bool) -> list[Doubt]:
        to_source = self._document.canonical.to_source
        doubts = []
        for span in spans:
            self._budget.spend(1)
            struck = [] if has_drawn_syntax else self._syntax.struck_in(span)
            self._budget.spend(len(struck))
            doubts += [Doubt("struck", to_source(piece)) for piece in struck]
            doubts += self._from_outside(to_source(span))
            doubts += self._inside(to_source(span), has_drawn_syntax)
        return doubts

    def _from_outside(self, span: Span) -> Iterator[Doubt]:
        """An override that starts inside a passage is signed. One from outside is not."""
        start = span[0]
        index = bisect_left(self._overrides, (start, 0))
        if index and (end := self._overrides[index - 1][1]) > start:
            yield Doubt("reversed", (start, min(span[1], end)))
        if index := bisect_left(self._around, start, key=lambda oddity: oddity[1]):
            kind, _, end, _ = self._furthest[index - 1]
            if end > start:
                yield Doubt(_AROUND[kind], (start, min(span[1], end)))

    def _inside(self, span: Span, has_drawn_syntax: bool) -> Iterator[Doubt]:
        text = self._document.text
        first = bisect_left(self._oddities, span[0], key=lambda oddity: oddity[1])
        last = bisect_right(self._oddities, span[1], key=lambda oddity: oddity[1])
        self._budget.spend(last - first)
        for oddity in self._oddities[first:last]:
            yield from _doubts_from(oddity, text, span, has_drawn_syntax)


def _doubts_from(oddity: Oddity, text: str, span: Span, has_drawn_syntax: bool) -> Iterator[Doubt]:
    kind, start, end, detail = oddity
    own = start, min(end, span[1])
    words = text[start : min(own[1], start + _ENOUGH_TEXT)]
    if kind in _AROUND:
        if says_something(words):
            yield Doubt(_AROUND[kind], own)
    elif kind == "picture":
        if is_no_emoji(words):
            yield Doubt("pictured", own)
    elif kind in _ILLEGIBLE:
        if _is_in_a_sentence(text, own, span) and says_something(words):
            yield Doubt(_ILLEGIBLE[kind], own)
    elif kind == "styled":
        matters = _is_in_a_sentence(text, own, span) and says_something(words)
        if matters and (found := _CONCEALING.search(detail)):
            yield Doubt("effect", own, say.style(css=quoted(found[0].strip(" ;:!"))))
    elif start == end and _is_between_words(text, start, span):
        is_signed = kind == "checkbox" and has_drawn_syntax
        if not is_signed and (kind in INSERTED or says_something(detail)):
            what = say.INSERTED.get(kind) or quoted(detail)
            yield Doubt("added", word_at(text, start, span), what)


def _ending_later(one: Oddity, other: Oddity) -> Oddity:
    return one if one[2] >= other[2] else other


def is_no_emoji(description: str) -> bool:
    return has_words(description) or has_numbers(re.sub("[0-9]\ufe0f?\u20e3", "", description))


def text_beside(text: str, offset: int, span: Span) -> tuple[str, str]:
    """Some of the passage's text in the same block, before a point and after it."""
    before = text[max(offset - 200, span[0]) : offset].rpartition("\n")[2]
    return before.strip(), text[offset : min(offset + 200, span[1])].partition("\n")[0].strip()


def _is_between_words(text: str, offset: int, span: Span) -> bool:
    return all(text_beside(text, offset, span))


def _is_in_a_sentence(text: str, part: Span, span: Span) -> bool:
    return bool(text_beside(text, part[0], span)[0] or text_beside(text, part[1], span)[1])

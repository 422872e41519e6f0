"""Asks for evidence, in a browser's measurements, that a passage is shown as it reads."""

from collections.abc import Sequence
from functools import cached_property

from aicpm._core.document import Document
from aicpm._core.limits import Budget
from aicpm._core.offsets import Span
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.insertions import Insertions, interruptions
from aicpm._core.presentation.layout import Layout, Rect, width
from aicpm._core.presentation.legibility import NARROWEST_LETTER, Legibility
from aicpm._core.presentation.looks import Look
from aicpm._core.presentation.order import (
    FURTHEST_DOWN,
    Order,
)
from aicpm._core.presentation.reach import reaches_of
from aicpm._core.presentation.sight import FAR_SIDEWAYS, Sight
from aicpm._core.presentation.things import Things


class Screen:
    def __init__(self, document: Document, layout: Layout, budget: Budget) -> None:
        self._budget = budget
        self._layout = layout
        self._text = document.text
        self._window = width(layout.viewport)
        self._canonical = document.canonical
        self._looks = [Look(fields, layout) for fields in layout.looks]
        self._reaches = reaches_of(layout)
        self._insertions = Insertions(layout.insertions, document.text)
        self._things = Things(layout, self._reaches, document.text)
        self._sight = Sight(layout, self._looks, self._reaches, document.text)
        self._legibility = Legibility(self._things, self._reaches, document.text)

    def doubts(self, spans: Sequence[Span], has_signs: bool) -> list[Doubt]:
        extent = spans[0][0], spans[-1][1]
        self._layout.judged.append(extent)
        if (indexes := self._measured.get(extent)) is None:
            self._layout.is_incomplete = True
            return [Doubt("unmeasured", self._canonical.to_source(extent), "it kept changing")]

        if len(indexes) == 1 and self._is_a_plain_paragraph(indexes[0]):
            return []

        self._budget.spend(sum(1 + self._things.count_at(number) for number in indexes))
        signed, unsigned = self._signed_and_unsigned(indexes, spans)
        shown, hidden = self._sight.sort_out(signed)
        doubts = list(self._sight.doubts(hidden, shown, extent)) if hidden else []
        if not shown:
            return doubts
        doubts += self._legibility.doubts(shown, has_signs)
        doubts += Order(shown, self._text, self._layout.viewport).doubts(is_cut=bool(hidden))
        if self._insertions.are_near(shown[0].span[0], shown[-1].span[1]):
            doubts += self._insertions.doubts(shown, has_signs)
        if unsigned:
            doubts += interruptions(shown, self._sight.sort_out(unsigned)[0], self._text)
        for run in shown:
            if self._things.touch(run.number):
                doubts += self._things.doubts(run, shown)
        return doubts

    @cached_property
    def _measured(self) -> dict[Span, range]:
        from_source = self._canonical.from_source
        return {from_source((a, b)): range(first, last) for a, b, first, last in self._layout.spans}

    def _is_a_plain_paragraph(self, number: int) -> bool:
        """A shortcut for the commonest passage. It accepts only what the full judgment would."""
        start, end, index, rects = self._layout.runs[number]
        if (area := self._plain_areas[index]) is None or self._things.touch(number):
            return False
        advance = tallest = 0.0
        reached = area[1]
        for left, top, right, bottom in rects:
            if not (area[0] <= left < right <= area[2] and reached <= top <= bottom - 10):
                return False
            if right - left > self._window or (advance and top - reached > FURTHEST_DOWN):
                return False
            advance, reached = advance + right - left, (top + bottom + 1) / 2
            tallest = max(tallest, bottom - top)
        return (
            advance >= NARROWEST_LETTER * tallest * (end - start) > 0
            and rects[-1][3] <= area[3]
            and rects[0][0] < FAR_SIDEWAYS
            and not self._insertions.are_near(start, end)
        )

    @cached_property
    def _plain_areas(self) -> list[Rect | None]:
        """For each look that needs no second thought, where its text can be seen."""
        unusual = {"writingMode", "isPicture", "lines"}
        return [
            reach.area
            if look.is_plain and not (look.angle or reach.shapes or look.fields.keys() & unusual)
            else None
            for look in self._looks
            for reach in [self._reaches[look.frame]]
        ]

    def _signed_and_unsigned(
        self, indexes: range, spans: Sequence[Span]
    ) -> tuple[Sequence[int], list[int]]:
        """The runs of the passage, and those that interrupt it."""
        if len(spans) == 1:
            return indexes, []
        sources = [self._canonical.to_source(span) for span in spans]
        signed: list[int] = []
        unsigned: list[int] = []
        at = 0
        for index in indexes:
            start, end = self._layout.runs[index][:2]
            while at + 1 < len(sources) and sources[at][1] <= start:
                at += 1
            (signed if end > sources[at][0] else unsigned).append(index)
        return signed, unsigned

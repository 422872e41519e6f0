"""Gives a passage its tick only if a browser's measurements show an ordinary layout."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, groupby

from aicpm._core.document import Document
from aicpm._core.limits import Budget
from aicpm._core.offsets import Span
from aicpm._core.presentation.characters import drawn_length
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.drawings import Drawings
from aicpm._core.presentation.geometry import is_in_a_corner
from aicpm._core.presentation.insertions import Insertions, interruptions
from aicpm._core.presentation.layout import Layout, Run
from aicpm._core.presentation.order import Order, upright
from aicpm._core.presentation.styles import Style
from aicpm._core.presentation.visibility import Visibility
from aicpm._messages import presentation as say

_UNRELIABLE = ("faint", "tiny", "disordered", "joined")
"""Beside something unknown or an ellipsis, the boxes and colours may not be what they seem."""


class Screen:
    def __init__(self, document: Document, layout: Layout, budget: Budget) -> None:
        self._budget = budget
        self._layout = layout
        self._text = document.text
        self._canonical = document.canonical
        self._styles = styles = [Style(look, layout) for look in layout.looks]
        self._is_vertical = any("writingMode" in look for look in layout.looks)
        self._visibility = Visibility(layout, document.text)
        # Not through `self`, or a cycle would keep the whole page until the next collection.
        self._order = Order(document.text, lambda run: styles[layout.runs[run.number][2]].ground)
        self._insertions = Insertions(layout.insertions, document.text)
        self._drawings = Drawings(layout)

    def doubts(self, spans: Sequence[Span], has_drawn_syntax: bool) -> list[Doubt]:
        extent = spans[0][0], spans[-1][1]
        self._layout.judged.append(extent)
        if (numbers := self._measured.get(extent)) is None:
            self._layout.is_incomplete = True
            return [Doubt("unmeasured", self._canonical.to_source(extent), say.KEPT_CHANGING)]
        runs, unsigned = self._signed_and_unsigned(numbers, spans)
        hidden = self._hidden_among(runs)
        doubts = list(self._visibility.doubts(hidden, runs, extent)) if hidden else []
        if shown := [run for run in runs if run.number not in hidden] if hidden else runs:
            doubts += self._in_sight(shown, has_drawn_syntax)
        if shown and unsigned:
            self._budget.spend(len(shown) * len(unsigned) // 8)
            unseen = self._hidden_among(unsigned)
            seen = [run for run in unsigned if run.number not in unseen]
            doubts += interruptions(shown, seen, self._text)
        if doubts and any(doubt.kind in ("unknown", "crowded", "cut") for doubt in doubts):
            unseen_words = self._spans_of(hidden)
            elements = {run.start: run.look.get("element", "") for run in runs}
            doubts = [d._replace(element=d.element or elements.get(d.span[0], "")) for d in doubts]
            return [d for d in doubts if d.kind not in _UNRELIABLE or d.span in unseen_words]
        return doubts

    def out_of_sight(self, extent: Span) -> list[Span]:
        runs, _ = self._signed_and_unsigned(self._measured.get(extent, range(0)), [extent])
        return self._spans_of(self._hidden_among(runs))

    def _in_sight(self, runs: Sequence[Run], has_drawn_syntax: bool) -> Iterator[Doubt]:
        drawings = self._drawings
        is_one_block = runs[0].block == runs[-1].block
        blocks = (
            [runs]
            if is_one_block
            else [list(own) for _, own in groupby(runs, lambda run: run.block)]
        )
        for block in blocks:
            for run in block:
                style, span = self._style_of(run), (run.start, run.end)
                others = drawings.on.get(run.number, ())
                self._budget.spend(1 + len(others))
                yield from style.doubts(
                    run, block, self._text, drawings.behind(run) if others else ()
                )
                if has_drawn_syntax and style.strikes and not style.shows_its_strike():
                    yield Doubt("unstruck", span)
                for clip in style.rounded_clips:
                    if is_in_a_corner(clip, run.lines):
                        element = clip.get("element", "")
                        yield Doubt("unknown", span, say.CORNER, "border-radius", element)
                if others:
                    yield from drawings.doubts(run, style.ground)
        turned: Sequence[Sequence[Run]] = (
            [list(map(upright, block)) for block in blocks] if self._is_vertical else blocks
        )
        yield from self._order.doubts(turned)
        if self._layout.insertions:
            yield from self._insertions.doubts(list(chain(*turned)), has_drawn_syntax)

    def _style_of(self, run: Run) -> Style:
        return self._styles[self._layout.runs[run.number][2]]

    def _hidden_among(self, runs: Sequence[Run]) -> dict[int, str]:
        conceal = self._visibility.concealment
        return {r.number: how for r in runs if (how := conceal(r, self._style_of(r).opacity))}

    def _spans_of(self, hidden: dict[int, str]) -> list[Span]:
        return [(self._layout.runs[number][0], self._layout.runs[number][1]) for number in hidden]

    @cached_property
    def _measured(self) -> dict[Span, range]:
        from_source = self._canonical.from_source
        return {from_source((a, b)): range(first, last) for a, b, first, last in self._layout.spans}

    def _signed_and_unsigned(
        self, numbers: range, spans: Sequence[Span]
    ) -> tuple[list[Run], list[Run]]:
        """The runs of the passage, and those that interrupt it."""
        sources = [self._canonical.to_source(span) for span in spans] if spans[1:] else []
        signed: list[Run] = []
        unsigned: list[Run] = []
        at = block = reached = 0
        for number in numbers:
            start, end, index, rects = self._layout.runs[number]
            look = self._layout.looks[index]
            lines = [r for r in rects if (r[0] < r[2] and r[1] < r[3]) or "skipped" in look]
            if not lines and not drawn_length(self._text[start:end]):
                continue
            block, reached = block + (reached > 0 and "\n" in self._text[reached:start]), end
            while at + 1 < len(sources) and sources[at][1] <= start:
                at += 1
            run = Run(number, start, end, look, lines, block)
            (unsigned if sources and end <= sources[at][0] else signed).append(run)
        return signed, unsigned

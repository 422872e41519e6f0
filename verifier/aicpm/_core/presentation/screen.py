"""Asks for evidence, in a browser's measurements, that a passage is shown as it reads."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from aicpm._core.document import Document
from aicpm._core.offsets import Span
from aicpm._core.presentation.characters import drawn_length, says_something
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.insertions import Insertions, interruptions
from aicpm._core.presentation.layout import Layout, Rect, height, meet, width
from aicpm._core.presentation.looks import Look
from aicpm._core.presentation.markup import is_no_emoji
from aicpm._core.presentation.order import (
    FURTHEST_DOWN,
    Order,
    Shown,
    gap_between,
    share_a_line,
    upright,
)
from aicpm._core.presentation.reach import reaches_of
from aicpm._core.presentation.things import Things

_LOWEST_LINE = 6
_NARROWEST_LETTER = 0.11
"""As a share of its line's height. An "i" has nearly twice that."""
_WELL_IN_VIEW = 0.75
"""Text that fades in is given until it is this far up the window."""
_PART_CONCEALED = {"faded": "faded", "away": "away", "clipped": "clipped"}
_FAR_SIDEWAYS = 2_000
"""Nobody scrolls a page that far to the side unless they are told to."""


class _Hidden(NamedTuple):
    number: int
    block: int
    how: str


class Screen:
    def __init__(self, document: Document, layout: Layout) -> None:
        self._layout = layout
        self._text = document.text
        self._window = width(layout.viewport)
        self._canonical = document.canonical
        self._looks = [Look(fields, layout) for fields in layout.looks]
        self._reaches = reaches_of(layout)
        self._insertions = Insertions(layout.insertions, document.text)
        self._things = Things(layout, self._reaches, document.text)

    def doubts(self, spans: Sequence[Span], has_signs: bool) -> list[Doubt]:
        extent = spans[0][0], spans[-1][1]
        self._layout.judged.append(extent)
        if (indexes := self._measured.get(extent)) is None:
            self._layout.is_incomplete = True
            return [Doubt("unmeasured", self._canonical.to_source(extent))]

        if len(indexes) == 1 and self._is_a_plain_paragraph(indexes[0]):
            return []

        signed, unsigned = self._sorted_out(indexes, spans)
        shown, hidden = self._in_sight(signed)
        doubts = list(self._concealed(hidden, shown, extent)) if hidden else []
        if not shown:
            return doubts
        doubts += self._illegible(shown, has_signs)
        doubts += Order(shown, self._text, self._layout.viewport).doubts(is_cut=bool(hidden))
        if self._insertions.are_near(shown[0].span[0], shown[-1].span[1]):
            doubts += self._insertions.doubts(shown, has_signs)
        if unsigned:
            doubts += interruptions(shown, self._in_sight(unsigned)[0], self._text)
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
            advance >= _NARROWEST_LETTER * tallest * (end - start) > 0
            and rects[-1][3] <= area[3]
            and rects[0][0] < _FAR_SIDEWAYS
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

    def _sorted_out(self, indexes: range, spans: Sequence[Span]) -> tuple[Sequence[int], list[int]]:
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

    def _in_sight(self, indexes: Sequence[int]) -> tuple[list[Shown], list[_Hidden]]:
        shown, hidden = [], []
        block, reached = 0, None
        for index in indexes:
            start, end, number, rects = self._layout.runs[index]
            block += reached is not None and self._text.find("\n", reached, start) >= 0
            reached, look = end, self._looks[number]
            lines = upright(rects, look)
            if how := look.concealment or (self._out_of_reach(rects, look) if lines else "undrawn"):
                hidden.append(_Hidden(index, block, how))
            else:
                shown.append(Shown(index, (start, end), look, lines, block))
        return shown, hidden

    def _out_of_reach(self, rects: Sequence[Rect], look: Look) -> str | None:
        reach = self._reaches[look.frame]
        is_far = rects and rects[0][0] > self._layout.viewport[2] + _FAR_SIDEWAYS
        if (
            is_far
            and look.frame == 0
            and not look.is_vertical
            and look.flow not in ("code", "cell")
        ):
            self._layout.follows_scroll = True
            return "clipped"
        for rect in rects:
            if rect[0] < rect[2] and not reach.holds(rect):
                # A drawer slides in from off the page, and a long line runs off its end.
                page = self._reaches[0].area
                is_off_the_page = (
                    rect[0] < page[0] - 4
                    or rect[3] < page[1]
                    or (look.frame == 0 and rect[0] > page[2])
                )
                is_scrolled = any(self._layout.frames[look.frame].get("slack", ()))
                is_away = is_off_the_page and not (
                    look.slides or reach.is_locked or is_scrolled or look.is_rtl
                )
                return "away" if is_away else "clipped"
        return None

    def _concealed(
        self, hidden: list[_Hidden], shown: list[Shown], extent: Span
    ) -> Iterator[Doubt]:
        in_sight = defaultdict(list)
        for run in shown:
            in_sight[run.block].append(run.look)
        for number, block, how in hidden:
            start, end, look, rects = self._layout.runs[number]
            if block in in_sight:
                kind: str | None = _part_concealed(how, self._looks[look], in_sight[block])
            elif self._is_mid_sentence(number, how, shown):
                kind = _PART_CONCEALED.get(how, "undrawn")
            else:
                kind = self._block_concealed(how, self._looks[look], rects, is_alone=not shown)
            if kind == "waiting":
                self._layout.waiting.append(extent)
            elif kind and (not shown or says_something(self._text[start:end])):
                yield Doubt(kind, (start, end))

    def _is_mid_sentence(self, number: int, how: str, shown: list[Shown]) -> bool:
        """A block to the markup, but a word to the reader."""
        at = bisect_left(shown, number, key=lambda run: run.number)
        if not 0 < at < len(shown):
            return False
        before, after = shown[at - 1], shown[at]
        if share_a_line(before.lines[-1], after.lines[0]):
            return after.look.flow != "cell" and gap_between(
                before.lines[-1], after.lines[0]
            ) < 4 * height(after.lines[0])
        runs_on = self._text[before.span[1] - 1].isalpha() and self._text[after.span[0]].islower()
        return runs_on and how not in ("faded", "deferred")

    def _block_concealed(
        self, how: str, look: Look, rects: Sequence[Rect], *, is_alone: bool
    ) -> str | None:
        """A whole block may just not be shown yet."""
        if how == "folded":
            return None
        if how in ("faded", "deferred"):
            self._layout.follows_scroll = True
            is_placed = how == "deferred" or look.frame == 0  # a box may grow as its text fades in
            if not (beyond := is_placed and self._out_of_reach(rects, look)):
                return "hidden" if self._is_in_view(rects) else "waiting"
            how = beyond
        if how in ("away", "undrawn"):
            return "absent" if is_alone else how
        is_begun = not is_alone or (how == "clipped" and self._is_partly_in_reach(rects, look))
        return "cut" if is_begun else "hidden"

    def _is_partly_in_reach(self, rects: Sequence[Rect], look: Look) -> bool:
        area = self._reaches[look.frame].area
        return height(area) > 2 and any(meet(rect, area) for rect in rects)

    def _is_in_view(self, rects: Sequence[Rect]) -> bool:
        left, top, right, bottom = self._layout.viewport
        if self._reaches[0].area[3] > bottom + 2 or any(
            f.get("slack", [0] * 4)[3] for f in self._layout.frames
        ):
            bottom = top + _WELL_IN_VIEW * (bottom - top)
        return not rects or any(
            meet((r[0], r[1], r[2] + 1, r[3] + 1), (left, top, right, bottom)) for r in rects
        )

    def _illegible(self, runs: list[Shown], has_signs: bool) -> Iterator[Doubt]:
        usual = max(runs, key=lambda run: run.span[1] - run.span[0]) if len(runs) > 1 else runs[0]
        for run in runs:
            if kind := self._size_fault(run, height(usual.lines[-1]), is_first=run is runs[0]):
                yield Doubt(kind, run.span)
            if None in self._reaches[run.look.frame].shapes:
                yield Doubt("effect", run.span, "a clipping path")
            if has_signs and not run.look.shows_its_strike():
                yield Doubt("unstruck", run.span)
            if "isPicture" in run.look.fields and is_no_emoji(self._text[slice(*run.span)]):
                yield Doubt("pictured", run.span)
        if all(run.look.is_plain and not self._things.touch(run.number) for run in runs):
            return
        blocks = defaultdict(list)
        for run in runs:
            blocks[run.block].append(run)
        for block in blocks.values():
            yield from self._ill_drawn(block)

    def _size_fault(self, run: Shown, usual: float, *, is_first: bool) -> str | None:
        advance, lowest = 0.0, float("inf")
        for left, top, right, bottom in run.lines:
            advance += right - left
            lowest = min(lowest, bottom - top)
        if lowest < _LOWEST_LINE or lowest < min(usual / 2, 10):
            return "tiny"
        if lowest > 5 * usual and not is_first:
            return "huge"
        if advance < _NARROWEST_LETTER * lowest * (run.span[1] - run.span[0]):
            letters = drawn_length(self._text[slice(*run.span)])
            return "tiny" if advance + 1 < _NARROWEST_LETTER * lowest * letters else None
        return None

    def _ill_drawn(self, block: list[Shown]) -> Iterator[Doubt]:
        shared = frozenset.intersection(*(frozenset(run.look.chain) for run in block))
        unsure = []
        for run in block:
            for kind, detail in (*run.look.flaws, *run.look.effects_beside(shared)):
                yield Doubt(kind, run.span, detail)
            backdrops, is_on_a_picture = self._things.backdrops(run)
            if (
                run.look.is_legible
                if len(backdrops) == 1 and not backdrops[0][3]
                else all(map(run.look.is_legible_on, backdrops))
            ):
                continue
            if (is_on_a_picture or run.look.has_unknown_backdrop) and run.look.fields["colour"][
                3
            ] > 0.3:
                unsure.append(run)
            else:
                yield Doubt("faint", run.span)
        # Light text on a photograph is the site's design. One light word among dark ones is not.
        lengths = [sum(run.span[1] - run.span[0] for run in runs) for runs in (unsure, block)]
        if 2 * lengths[0] <= lengths[1]:
            yield from (Doubt("faint", run.span) for run in unsure)


def _part_concealed(how: str, look: Look, in_sight: list[Look]) -> str:
    """The rest of its block is in sight, so without it the block says something else."""
    if how == "clipped":
        is_like_the_rest = all(
            (look.frame, look.moved_by) == (o.frame, o.moved_by) for o in in_sight
        )
        return "cut" if is_like_the_rest else how
    return _PART_CONCEALED.get(how, "undrawn")

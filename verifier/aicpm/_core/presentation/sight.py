"""Which runs of a passage are in sight, and what it means that others are not."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from aicpm._core.offsets import Span
from aicpm._core.presentation.characters import says_something
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.layout import Layout, Rect, height, meet
from aicpm._core.presentation.looks import Look
from aicpm._core.presentation.order import Shown, gap_between, share_a_line, upright
from aicpm._core.presentation.reach import Reach

_WELL_IN_VIEW = 0.75
"""Text that fades in is given until it is this far up the window."""
_PART_CONCEALED = {"faded": "faded", "away": "away", "clipped": "clipped"}
FAR_SIDEWAYS = 2_000
"""Nobody scrolls a page that far to the side unless they are told to."""


class _Hidden(NamedTuple):
    number: int
    block: int
    how: str


class Sight:
    def __init__(
        self, layout: Layout, looks: Sequence[Look], reaches: Sequence[Reach], text: str
    ) -> None:
        self._layout = layout
        self._looks = looks
        self._reaches = reaches
        self._text = text

    def sort_out(self, indexes: Sequence[int]) -> tuple[list[Shown], list[_Hidden]]:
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
        is_far = rects and rects[0][0] > self._layout.viewport[2] + FAR_SIDEWAYS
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

    def doubts(self, hidden: list[_Hidden], shown: list[Shown], extent: Span) -> Iterator[Doubt]:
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
        if at == len(shown):
            return False
        before, after = shown[at - 1] if at else None, shown[at]
        if before and share_a_line(line := before.lines[-1], after.lines[0]):
            return after.look.flow != "cell" and gap_between(line, after.lines[0]) < 4 * height(
                line
            )
        end = before.span[1] if before else self._layout.runs[number][1]
        runs_on = self._text[end - 1].isalpha() and self._text[after.span[0]].islower()
        return runs_on and (how == "folded" or (at > 0 and how not in ("faded", "deferred")))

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
        return not rects or any(meet((r[0], r[1], r[2] + 1, r[3] + 1), self._view) for r in rects)

    @cached_property
    def _view(self) -> Rect:
        left, top, right, bottom = self._layout.viewport
        if self._reaches[0].area[3] > bottom + 2 or any(
            f.get("slack", [0] * 4)[3] for f in self._layout.frames
        ):
            bottom = top + _WELL_IN_VIEW * (bottom - top)
        return left, top, right, bottom


def _part_concealed(how: str, look: Look, in_sight: list[Look]) -> str:
    """The rest of its block is in sight, so without it the block says something else."""
    if how == "clipped":
        is_like_the_rest = all(
            (look.frame, look.moved_by) == (o.frame, o.moved_by) for o in in_sight
        )
        return "cut" if is_like_the_rest else how
    return _PART_CONCEALED.get(how, "undrawn")

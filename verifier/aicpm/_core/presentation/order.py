"""Whether the lines of a passage stand as they are read."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from aicpm._core.offsets import Span
from aicpm._core.plain_form import is_unspaced
from aicpm._core.presentation.characters import direction_of, may_run_leftwards
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.layout import Rect, height, width
from aicpm._core.presentation.looks import Look

_FURTHEST_MOVE = 2.5
"""In lines."""
FURTHEST_DOWN = 700
"""A reader takes text to have ended before a gap as tall as this, or as the window."""
_LONG_SPACE = re.compile(r"[^\S\v]{150}")


class Shown(NamedTuple):
    """A run that is in sight."""

    number: int
    span: Span
    look: Look
    lines: list[Rect]
    """Turned so that they run across and follow each other downwards."""
    block: int


def upright(rects: Sequence[Rect], look: Look) -> list[Rect]:
    """Without the empty ones, and with a line's parts joined."""
    lines: list[Rect] = []
    for rect in rects:
        if rect[0] >= rect[2] or rect[1] >= rect[3]:
            continue
        line = _turned(rect, look) if look.angle or look.is_vertical else rect
        if lines and line[1] == (last := lines[-1])[1] and abs(gap_between(last, line)) < 2:
            lines[-1] = min(last[0], line[0]), last[1], max(last[2], line[2]), max(last[3], line[3])
        else:
            lines.append(line)
    return lines


def share_a_line(one: Rect, other: Rect) -> bool:
    """Tightly set lines overlap a little, and so does a subscript with the line that it is on."""
    if abs(one[1] + one[3] - other[1] - other[3]) < max(height(one), height(other)):
        return True
    is_beside = min(abs(other[0] - one[2]), abs(one[0] - other[2])) < height(one) / 2
    return (
        is_beside
        and min(one[3], other[3]) - max(one[1], other[1]) > min(height(one), height(other)) / 4
    )


def gap_between(one: Rect, other: Rect) -> float:
    return max(one[0], other[0]) - min(one[2], other[2])


class Order:
    """Judges the runs of one passage."""

    def __init__(self, runs: Sequence[Shown], text: str, viewport: Rect) -> None:
        self._runs = runs
        self._text = text
        self._window = width(viewport)
        self._furthest_down = max(height(viewport), FURTHEST_DOWN)
        self._is_mixed = any(may_run_leftwards(self._words(run)) for run in runs)

    def doubts(self, *, is_cut: bool) -> Iterator[Doubt]:
        for run in () if is_cut else self._runs:  # a line with an ellipsis is measured twice
            if kind := self._fault_in(run):
                yield Doubt(kind, run.span)
        block_top = self._runs[0].lines[0][1]
        for one, other in pairwise(self._runs):
            if kind := self._fault_between(one, other, block_top):
                yield Doubt(kind, other.span)
            if one.block != other.block:
                block_top = other.lines[0][1]
        if self._is_mixed or any(run.look.is_rtl for run in self._runs):
            yield from self._against_the_script()

    def _fault_in(self, run: Shown) -> str | None:
        is_free = self._is_mixed or run.look.is_rtl or run.look.flow == "columns"
        for before, after in pairwise(run.lines):
            if _overlap_much(before, after):
                return "overlapping"
            is_level = share_a_line(before, after)
            if not is_free and (after[2] <= before[0] if is_level else after[1] < before[1]):
                return "disordered"
            if after[1] - before[3] > self._furthest_down:
                return "cut"
        is_wide = any(width(line) > self._window for line in run.lines)
        return "cut" if is_wide and _LONG_SPACE.search(self._text, *run.span) else None

    def _fault_between(self, one: Shown, other: Shown, block_top: float) -> str | None:
        before, after = one.lines[-1], other.lines[0]
        is_one_block, is_moved = one.block == other.block, one.look.moved_by != other.look.moved_by
        if not is_one_block and other.look.flow == "cell" and not is_moved:
            return None
        if share_a_line(before, after):
            return self._fault_on_a_line(one, other, is_moved)
        if after[1] > before[1]:
            drop = after[1] - before[3] if is_one_block else 0
            if is_moved and drop > _FURTHEST_MOVE * height(after):
                return "disordered"
            return "cut" if drop > self._furthest_down else None
        is_onward = (after[0] > before[0]) != other.look.is_rtl and gap_between(before, after) > 0
        is_next_column = other.look.flow == "columns" and not is_moved
        is_beside_the_block = not is_one_block and after[3] > block_top
        return None if is_onward and (is_next_column or is_beside_the_block) else "disordered"

    def _fault_on_a_line(self, one: Shown, other: Shown, is_moved: bool) -> str | None:
        before, after = one.lines[-1], other.lines[0]
        if _overlap_much(before, after):
            return "overlapping"
        if self._is_mixed:
            return None
        line, gap = min(height(before), height(after)), gap_between(before, after)
        is_backwards = after[0] + after[2] < before[0] + before[2]
        if is_backwards:  # in a right-to-left block, a full stop goes to the far end
            return None if one.look.is_rtl and other.look.is_rtl else "disordered"
        is_far = gap > (
            _FURTHEST_MOVE * line if is_moved else max(self._window - before[2], 10 * line)
        )
        if is_far and one.block == other.block and (is_moved or other.look.flow != "code"):
            return "disordered"

        sides = self._text[one.span[1] - 1] + self._text[other.span[0]]
        if not sides.isalnum() or any(map(is_unspaced, sides)):
            return None
        if any(map(str.isspace, self._text[one.span[1] : other.span[0]])):
            return "joined" if gap <= line / 12 else None
        is_alike = (one.look.chain, one.look.size) == (other.look.chain, other.look.size)
        return "parted" if is_alike and gap > line / 6 and "lines" not in one.look.fields else None

    def _against_the_script(self) -> Iterator[Doubt]:
        """Where directions mix, two neighbours of one script must still follow that script."""
        worded = [run for run in self._runs if any(map(str.isalnum, self._words(run)))]
        for one, other in pairwise(worded):
            before, after = one.lines[-1], other.lines[0]
            direction = 1
            if self._is_mixed:
                directions = {direction_of(self._words(run)) for run in (one, other)}
                direction = directions.pop() if len(directions) == 1 else 0
            is_in_a_table = one.block != other.block and other.look.flow == "cell"
            is_backwards = direction * (after[0] + after[2] - before[0] - before[2]) < 0
            if is_backwards and not is_in_a_table and share_a_line(before, after):
                yield Doubt("disordered", other.span)
        if not self._is_mixed and not all(run.look.is_rtl for run in self._runs):
            # Nothing in it runs leftwards, and under such a direction "-15" is drawn as "15-".
            yield from (Doubt("reversed", run.span) for run in worded if run.look.is_rtl)

    def _words(self, run: Shown) -> str:
        return self._text[slice(*run.span)]


def _overlap_much(one: Rect, other: Rect) -> bool:
    line = min(one[3] - one[1], other[3] - other[1])
    if abs(one[1] + one[3] - other[1] - other[3]) >= line:
        return False
    return -gap_between(one, other) > max(min(0.35 * line, 0.7 * min(width(one), width(other))), 2)


def _turned(rect: Rect, look: Look) -> Rect:
    x, y, across, down = (rect[0] + rect[2]) / 2, (rect[1] + rect[3]) / 2, width(rect), height(rect)
    if 0 < abs(look.angle) < math.pi / 5:
        # The browser gives the upright box around a turned line.
        cos, sin = math.cos(look.angle), math.sin(look.angle)
        x, y = x * cos + y * sin, y * cos - x * sin
        shrink = cos**2 - sin**2
        across, down = (
            max(a * cos - b * abs(sin), 1) / shrink for a, b in ((across, down), (down, across))
        )
    if look.is_vertical:
        mode = look.fields["writingMode"]
        x, y = -y if mode == "sideways-lr" else y, -x if mode.endswith("-rl") else x
        across, down = down, across
    return x - across / 2, y - down / 2, x + across / 2, y + down / 2

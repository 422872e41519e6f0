"""Whether the lines of a passage stand as they are read."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, starmap
from typing import NamedTuple

from aicpm._core.offsets import Span
from aicpm._core.plain_form import is_unspaced
from aicpm._core.presentation.characters import direction_of, may_run_leftwards
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.layout import Rect, height, width
from aicpm._core.presentation.looks import Look

_FURTHEST_MOVE = 2.5
"""In lines."""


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


def disorder_in(
    runs: Sequence[Shown], text: str, viewport: Rect, *, is_cut: bool
) -> Iterator[Doubt]:
    for run in () if is_cut else runs:  # a line with an ellipsis is measured twice
        if len(run.lines) > 1 and any(starmap(_overlap_much, pairwise(run.lines))):
            yield Doubt("overlapping", run.span)
    if len(runs) < 2:
        return
    is_mixed = may_run_leftwards(text[runs[0].span[0] : runs[-1].span[1]])
    block_top = runs[0].lines[0][1]
    for one, other in pairwise(runs):
        if kind := _fault_between(one, other, text, block_top, viewport, is_mixed):
            yield Doubt(kind, other.span)
        if one.block != other.block:
            block_top = other.lines[0][1]
    if is_mixed or any(run.look.is_rtl for run in runs):
        yield from _against_the_script(runs, text)


def _fault_between(
    one: Shown, other: Shown, text: str, block_top: float, viewport: Rect, is_mixed: bool
) -> str | None:
    before, after = one.lines[-1], other.lines[0]
    is_one_block, is_moved = one.block == other.block, one.look.moved_by != other.look.moved_by
    if not is_one_block and other.look.flow == "cell" and not is_moved:
        return None
    line, gap = min(height(before), height(after)), gap_between(before, after)
    is_onward = (after[0] + after[2] > before[0] + before[2]) != other.look.is_rtl
    if share_a_line(before, after):
        if _overlap_much(before, after):
            return "overlapping"
        if is_mixed or other.look.is_rtl:
            return None
        is_far = (is_moved and gap > _FURTHEST_MOVE * line) or (
            gap > 10 * line and after[0] > width(viewport)
        )
        if not is_onward or (is_far and is_one_block and other.look.flow != "code"):
            return "disordered"
        return (
            "joined" if gap <= line / 12 and _has_space(text, one.span[1], other.span[0]) else None
        )
    if after[1] > before[1]:
        is_far = is_one_block and is_moved and after[1] - before[3] > _FURTHEST_MOVE * line
        return "disordered" if is_far else None
    is_next_column = other.look.flow == "columns" and not is_moved
    is_beside_the_block = not is_one_block and after[3] > block_top
    return (
        None if is_onward and gap > 0 and (is_next_column or is_beside_the_block) else "disordered"
    )


def _against_the_script(runs: Sequence[Shown], text: str) -> Iterator[Doubt]:
    """Where directions mix, two neighbours of one script must still follow that script."""
    worded = [run for run in runs if any(map(str.isalnum, text[slice(*run.span)]))]
    for one, other in pairwise(worded):
        before, after = one.lines[-1], other.lines[0]
        direction = direction_of(text[one.span[0] : other.span[1]])
        both_have_it = (
            direction
            == direction_of(text[slice(*one.span)])
            == direction_of(text[slice(*other.span)])
        )
        is_in_a_table = one.block != other.block and other.look.flow == "cell"
        is_backwards = direction * (after[0] + after[2] - before[0] - before[2]) < 0
        if is_backwards and both_have_it and not is_in_a_table and share_a_line(before, after):
            yield Doubt("disordered", other.span)


def _overlap_much(one: Rect, other: Rect) -> bool:
    line = min(one[3] - one[1], other[3] - other[1])
    if abs(one[1] + one[3] - other[1] - other[3]) >= line:
        return False
    return -gap_between(one, other) > max(min(0.35 * line, 0.7 * min(width(one), width(other))), 2)


def _has_space(text: str, start: int, end: int) -> bool:
    """Between two letters or digits, so that without it they are one word."""
    sides = text[start - 1] + text[end]
    return (
        any(map(str.isspace, text[start:end]))
        and sides.isalnum()
        and not any(map(is_unspaced, sides))
    )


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

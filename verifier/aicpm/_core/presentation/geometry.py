"""Rectangles and lines."""

import math
from collections.abc import Sequence

from aicpm._core.presentation.layout import Area, Rect
from aicpm._core.presentation.thresholds import LETTERS, ROUNDING


def height(rect: Rect) -> float:
    return rect[3] - rect[1]


def width(rect: Rect) -> float:
    return rect[2] - rect[0]


def meet(one: Rect, other: Rect) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def gap_between(one: Rect, other: Rect) -> float:
    return max(one[0], other[0]) - min(one[2], other[2])


def share_a_line(one: Rect, other: Rect) -> bool:
    """Tightly set lines overlap a little, and so does a subscript with the line that it is on."""
    if abs(one[1] + one[3] - other[1] - other[3]) < max(height(one), height(other)):
        return True
    shared = min(one[3], other[3]) - max(one[1], other[1])
    is_beside = abs(gap_between(one, other)) < height(one) / 2
    return is_beside and shared > min(height(one), height(other)) / 4


def holds(area: Rect, lines: Sequence[Rect]) -> bool:
    """Whether the letters of these lines are inside it."""
    for left, top, right, bottom in lines:
        if area[0] > left + ROUNDING or area[2] < right - ROUNDING:
            return False
        if area[1] > top or area[3] < bottom:
            first, last = (top + share * (bottom - top) for share in LETTERS)
            if area[1] > first + ROUNDING or area[3] < last - ROUNDING:
                return False
    return True


def is_in_a_corner(area: Area, lines: Sequence[Rect]) -> bool:
    """Whether a rounded corner cuts letters that are otherwise inside."""
    if not (radii := area.get("radii")):
        return False
    rect, sides = area["rect"], ((0, 2), (4, 6), (1, 7), (3, 5))
    sizes = width(rect), width(rect), height(rect), height(rect)
    shrink = min(
        size / max(radii[a] + radii[b], size, 1) for size, (a, b) in zip(sizes, sides, strict=True)
    )
    for line in (line for line in lines if holds(rect, [line])):
        top, bottom = (line[1] + share * height(line) for share in LETTERS)
        left, right = line[0] - rect[0], rect[2] - line[2]
        above, below = top - rect[1], rect[3] - bottom
        corners = (left, above), (right, above), (right, below), (left, below)
        for corner, depths in enumerate(corners):
            own = (radius * shrink for radius in radii[2 * corner : 2 * corner + 2])
            outside = [1 - (d + ROUNDING) / r if r else 0 for d, r in zip(depths, own, strict=True)]
            if min(outside) > 0 and math.hypot(*outside) > 1:
                return True
    return False

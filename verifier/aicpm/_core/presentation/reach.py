"""Where the reader can bring text into sight, by scrolling the page and the boxes in it."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from aicpm._core.presentation.layout import Layout, Rect, height, overlap, width

_EVERYWHERE: Rect = (-math.inf, -math.inf, math.inf, math.inf)
_SMALLEST_SCROLLER = 48, 12

Shape = Sequence[Sequence[float]]


class Reach(NamedTuple):
    area: Rect
    shapes: Sequence[Shape | None] = ()
    """What also clips it, where that is no rectangle. None is a shape that is not known."""
    is_locked: bool = False
    """The page is not what limits it, but a window that does not scroll."""
    travel: tuple[float, float] = (math.inf, -math.inf)
    """The top and bottom of all that scrolls up and down with it."""

    def holds(self, line: Rect) -> bool:
        left, top, right, bottom = line
        area = self.area
        if area[0] > left or area[1] > top or area[2] < right or area[3] < bottom:
            # A line's box is larger than its letters.
            tall = bottom - top
            margin = min(tall / 4, (right - left) / 4)
            if area[0] > left + margin or area[2] < right - margin:
                return False
            if area[1] > top + 0.35 * tall or area[3] < bottom - 0.3 * tall:
                return False
        return not self.shapes or all(
            _is_within(line, shape) for shape in self.shapes if shape is not None
        )


def reaches_of(layout: Layout) -> list[Reach]:
    """One for each frame. A frame comes after its parent."""
    reaches: list[Reach] = []
    for frame in layout.frames:
        outer = (
            reaches[frame["parent"]]
            if frame["parent"] >= 0
            else Reach(_EVERYWHERE, (), bool(frame.get("isViewport")))
        )
        (clips_x, clips_y), box, shapes = frame["clips"], frame["box"], outer.shapes
        if "shape" in frame:
            shapes = [*shapes, frame["shape"]]
            if frame["shape"]:
                xs, ys = zip(*frame["shape"], strict=True)
                clips_x, clips_y, box = True, True, (min(xs), min(ys), max(xs), max(ys))
        own = [
            edge if clips else far
            for edge, far, clips in zip(box, _EVERYWHERE, (clips_x, clips_y) * 2, strict=True)
        ]
        area = overlap(outer.area, own)
        slack = frame.get("slack", ())
        is_usable = width(area) >= _SMALLEST_SCROLLER[0] and height(area) >= _SMALLEST_SCROLLER[1]
        if any(slack) and is_usable and not frame.get("isInline"):
            area = area[0] - slack[0], area[1] - slack[1], area[2] + slack[2], area[3] + slack[3]
            shapes = [shape for shape in shapes if shape is None]  # the text moves past them
        top, bottom = outer.travel
        if frame["parent"] < 0 or any(slack[1::2]):
            top, bottom = min(top, area[1]), max(bottom, area[3])
        reaches.append(Reach(area, shapes, outer.is_locked, (top, bottom)))
    return reaches


def _is_within(line: Rect, shape: Shape) -> bool:
    step = max(height(line) / 3, width(line) / 200, 1)
    middle = (line[1] + line[3]) / 2
    crossings = sorted(
        x + (middle - y) * (next_x - x) / (next_y - y)
        for (x, y), (next_x, next_y) in zip(shape, [*shape[1:], *shape[:1]], strict=True)
        if (y > middle) != (next_y > middle)
    )
    points = (line[0] + step * (n + 0.5) for n in range(max(int(width(line) / step), 1)))
    return all(bisect_left(crossings, point) % 2 for point in points)

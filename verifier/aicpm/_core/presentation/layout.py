"""What a browser measured (`web/src/layout/layout.ts`), and what judging wants measured next."""

from collections.abc import Callable, Sequence
from typing import Any

from aicpm._core.offsets import Rewrite, Span
from aicpm._core.strict_json import Json

Rect = Sequence[float]
"""Left, top, right and bottom."""
Colour = Sequence[float]
"""Red, green and blue up to 255, and alpha up to 1."""
Run = tuple[int, int, int, list[Rect]]
"""The span of one text node's words, the index of their look, and a rectangle for each line."""

_NOTHING: Json = {"viewport": (0, 0, 0, 0), "canvas": None}


class Layout:
    def __init__(self, measured: Json | None, units: Rewrite) -> None:
        """`units` turns code points into the UTF-16 units that the browser counts."""
        fields: dict[str, Any] = measured or _NOTHING
        self.viewport: Rect = fields["viewport"]
        self.canvas: Colour | None = fields["canvas"]
        self.frames: list[Json] = fields.get("frames", [])
        self.paints: list[Json] = fields.get("paints", [])
        self.looks: list[Json] = fields.get("looks", [])
        self.things: list[Json] = fields.get("things", [])
        self.runs: list[Run] = fields.get("runs", [])
        self.spans: list[tuple[int, int, int, int]] = fields.get("spans", [])
        self.insertions: list[Json] = fields.get("insertions", [])
        self._units = units
        if units:
            self.runs = [(*units.backward((a, b)), look, rects) for a, b, look, rects in self.runs]
            self.spans = [
                (*units.backward((a, b)), first, last) for a, b, first, last in self.spans
            ]
            for insertion in self.insertions:
                insertion["offset"] = units.backward((insertion["offset"],) * 2)[0]

        self.judged: list[Span] = []
        """The extent of each passage, in the canonical text."""
        self.is_incomplete = False
        self.waiting: list[Span] = []
        self.follows_scroll = False
        self.excused: set[int] = set()

    def wishes(self, to_source: Callable[[Span], Span]) -> Json:
        def in_units(spans: list[Span]) -> list[Span]:
            return [self._units.forward(to_source(span)) for span in dict.fromkeys(spans)]

        return {
            "spans": in_units(self.judged) if self.is_incomplete else None,
            "waiting": in_units(self.waiting),
            "followsScroll": self.follows_scroll,
            "excused": sorted(self.excused),
        }


def height(rect: Rect) -> float:
    return rect[3] - rect[1]


def width(rect: Rect) -> float:
    return rect[2] - rect[0]


def overlap(one: Rect, other: Rect) -> Rect:
    return (
        max(one[0], other[0]),
        max(one[1], other[1]),
        min(one[2], other[2]),
        min(one[3], other[3]),
    )


def meet(one: Rect, other: Rect) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]

"""What a browser measured (`web/src/layout/`), and what judging wants measured next.

Lengths are pixels, in the document's coordinates. A chain of parents ends at -1.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Annotated, Any, Literal, NamedTuple, NotRequired, Required, TypedDict

from aicpm._core.offsets import Rewrite, Span

_Four = Annotated[Sequence[float], ("minItems", 4), ("maxItems", 4)]
Rect = _Four  # left, top, right and bottom
Colour = _Four  # red, green and blue up to 255, and alpha up to 1
MeasuredRun = tuple[int, int, int, list[Rect]]  # start, end, look and lines
MeasuredSpan = tuple[int, int, int, int]  # start, end, first run and the run after its last


class Named(TypedDict, total=False):
    element: str  # a selector such as "p.lead", for the page's author


class Area(Named):
    rect: Rect
    radii: NotRequired[list[float]]  # across and down for each corner, clockwise from top left


class Clip(Area):
    parent: int  # clip 0 is the page, and any other without a parent is the window
    axes: tuple[bool, bool]
    slack: NotRequired[Rect]  # how far the reader can scroll it to each side


class PaintedArea(Area):
    clip: int


class Layer(Named, total=False):
    """What one element does to all the text inside it."""

    parent: Required[int]
    fill: Colour
    stops: list[Colour]  # of its gradients, or none for a picture
    isInk: bool  # that background is cut to the letters
    area: PaintedArea  # absent where the background is everywhere
    opacity: float
    strike: Colour
    unusual: dict[str, str]  # each property that is neither inert nor measured nor initial


class Look(Named):
    layer: int
    clip: int
    ink: Colour
    spacing: NotRequired[tuple[float, float]]  # of letters and words, in em
    casing: NotRequired[str]  # the property that changes its capitals
    isCode: NotRequired[bool]  # told only with that
    isRtl: NotRequired[bool]
    isReversed: NotRequired[bool]
    writingMode: NotRequired[str]
    isPicture: NotRequired[bool]
    flow: NotRequired[Literal["code", "cell", "columns"]]
    skipped: NotRequired[Literal["folded", "deferred", "hidden"]]  # it has no layout now
    variants: NotRequired[list[int]]  # the looks that a first line or a highlight may give it


class Insertion(Named):
    """What the text does not hold, but the page sets in its flow."""

    offset: int
    kind: Literal[
        "before", "after", "marker", "icon", "ruby", "element", "checkbox", "control", "frame"
    ]
    text: str
    isBlock: bool
    isSpaced: bool  # from what follows it
    touches: NotRequired[bool]  # what comes before it


class Sheet(TypedDict):
    isPainted: bool  # then the drawing stands for all that is on it, and has its fill and edges
    stays: bool  # while the page scrolls
    isDialog: bool
    window: Rect


class Drawing(Named):
    """Something else that puts paint on the lines of some runs."""

    runs: list[int]
    clip: int
    rect: Rect
    area: float
    opacity: float
    colours: list[Colour]  # none for a picture
    text: NotRequired[str]
    bears: NotRequired[Literal["paint", "words"]]  # what a sheet puts on the lines besides itself
    css: NotRequired[str]  # the property that puts it there
    place: Literal["behind", "between", "across"]
    sheet: NotRequired[Sheet]  # for what floats outside the flow


class MeasuredLayout(TypedDict):
    viewport: Rect
    canvas: Colour
    isFramed: bool
    clips: dict[str, Clip]
    layers: list[Layer]
    looks: list[Look]
    runs: list[MeasuredRun]
    spans: list[MeasuredSpan]
    partings: NotRequired[list[int]]  # their ends at which a gap stands for a space
    insertions: list[Insertion]
    drawings: list[Drawing]


class FollowUp(TypedDict):
    """What judging wants of the next measurement."""

    spans: list[Span] | None
    """Set if a passage was not measured. That result must not be shown."""
    waiting: list[Span]
    """Passages that are judged once they are in view."""
    followsScroll: bool
    excused: list[int]
    """Drawings that do no harm wherever the page is scrolled to."""


class Run(NamedTuple):
    """A text node's words, with a rectangle for each line."""

    number: int
    start: int
    end: int
    look: Look
    lines: Sequence[Rect]
    block: int


class Layout:
    def __init__(self, measured: MeasuredLayout | None, units: Rewrite) -> None:
        """`units` turns code points into the UTF-16 units that the browser counts."""
        fields: Mapping[str, Any] = measured or {}
        self.viewport: Rect = fields.get("viewport", (0, 0, 0, 0))
        self.canvas: Colour = fields.get("canvas", ())
        self.is_framed: bool = fields.get("isFramed", False)
        self.clips: dict[int, Clip] = {int(n): clip for n, clip in fields.get("clips", {}).items()}
        self.layers: list[Layer] = fields.get("layers", [])
        self.looks: list[Look] = fields.get("looks", [])
        self.drawings: list[Drawing] = fields.get("drawings", [])
        self.insertions: list[Insertion] = fields.get("insertions", [])
        self.runs: list[MeasuredRun] = fields.get("runs", [])
        self.spans: list[MeasuredSpan] = fields.get("spans", [])
        self.partings = {units.backward((at, at))[0] for at in fields.get("partings", ())}
        self._units = units
        if units:
            self.runs = [(*units.backward((a, b)), look, rects) for a, b, look, rects in self.runs]
            self.spans = [(*units.backward((a, b)), *runs) for a, b, *runs in self.spans]  # type: ignore[misc]
            for insertion in self.insertions:
                insertion["offset"] = units.backward((insertion["offset"],) * 2)[0]

        self.judged: list[Span] = []  # the extent of each passage, in the canonical text
        self.is_incomplete = False
        self.waiting: list[Span] = []
        self.follows_scroll = False
        self.excused: set[int] = set()

    def follow_up(self, to_source: Callable[[Span], Span]) -> FollowUp:
        def in_units(spans: list[Span]) -> list[Span]:
            return [self._units.forward(to_source(span)) for span in dict.fromkeys(spans)]

        return {
            "spans": in_units(self.judged) if self.is_incomplete else None,
            "waiting": in_units(self.waiting),
            "followsScroll": self.follows_scroll,
            "excused": sorted(self.excused),
        }

    @cached_property
    def scrolls(self) -> bool:
        """Whether the reader can scroll the page, or a pane in it, up or down."""
        page = self.clips[0]["rect"] if self.clips else self.viewport
        is_tall = page[3] - page[1] > self.viewport[3] - self.viewport[1] + 2
        return is_tall or any(any(clip.get("slack", ())[1::2]) for clip in self.clips.values())

    def layers_of(self, look: Look) -> list[Layer]:
        """From the text outwards."""
        chain, index = [], look["layer"]
        while index >= 0:
            chain.append(self.layers[index])
            index = chain[-1]["parent"]
        return chain

    def clips_around(self, index: int) -> list[int]:
        chain = []
        while index >= 0:
            chain.append(index)
            index = self.clips[index]["parent"]
        return chain

"""What one way of drawing text does to it. Most runs of a page share a few."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from aicpm._core import limits
from aicpm._core.presentation import colours
from aicpm._core.presentation.characters import says_something
from aicpm._core.presentation.colours import CLEAR, WHITE, composed, contrast
from aicpm._core.presentation.doubts import quoted
from aicpm._core.presentation.layout import Colour, Layout
from aicpm._core.strict_json import Json

LEGIBLE = 1.4
"""The least contrast. Light grey (#d8d8d8) on white has it."""

_TIGHTEST_SPACING, _WIDEST_SPACING = -0.15, 5
_LOOPS_THAT_HIDE = (
    "clip", "color", "display", "filter", "fontsize", "margin", "mask", "opacity", "order",
    "left", "right", "top", "bottom", "rotate", "scale", "transform", "translate", "visibility",
    "width", "zoom",
)  # fmt: skip
_MOST_SOFT_STOPS = 3


class Look:
    def __init__(self, fields: Json, layout: Layout) -> None:
        self.fields = fields
        self.size: float = fields["size"]
        self.frame: int = fields["frame"]
        self.flow: str | None = fields.get("flow")
        self.is_rtl = "isRtl" in fields
        self.is_vertical = "writingMode" in fields
        self._canvas = layout.canvas
        self.chain: list[int] = []
        """Its paints, from the text outwards."""
        index = fields["paint"]
        while index >= 0:
            self.chain.append(index)
            index = layout.paints[index]["parent"]
        self._paints = [layout.paints[index] for index in self.chain]

        a, b, c, d = 1.0, 0.0, 0.0, 1.0
        for e, f, g, h in (paint["matrix"] for paint in self._paints if "matrix" in paint):
            a, b, c, d = e * a + g * b, f * a + h * b, e * c + g * d, f * c + h * d
        self.angle = math.atan2(b, a)
        self._matrix = a, b, c, d
        self.moved_by = frozenset(i for i in self.chain if "moves" in layout.paints[i])
        self.slides = any(paint.get("moves") == "transform" for paint in self._paints)

    @cached_property
    def concealment(self) -> str | None:
        """How it is kept from sight, in a way that a page may also use on text not yet shown."""
        if skipped := self.fields.get("skipped"):
            return str(skipped)
        a, b, c, d = self._matrix
        if a * d - b * c < 0.01 or any(map(colours.is_blurred, self._paints)):
            return "faded"
        if any(paint.get("opacity", 1) < 1 or "filter" in paint for paint in self._paints):
            solid = [{**paint, "opacity": 1, "filter": ""} for paint in self._paints]
            opacity = math.prod(paint.get("opacity", 1) for paint in self._paints)
            if opacity < 0.1 or (self._contrast(self._paints) < LEGIBLE <= self._contrast(solid)):
                return "faded"
        return None

    @cached_property
    def flaws(self) -> list[tuple[str, str]]:
        """Each kind of doubt with its detail, whether this is part of a passage or all of it."""
        return list(self._flaws())

    @cached_property
    def is_legible(self) -> bool:
        return self.is_legible_on(CLEAR)

    @cached_property
    def has_unknown_backdrop(self) -> bool:
        """A picture is behind it, or the page around this frame."""
        for fill in (fill for paint in self._paints for fill in paint.get("fills", ())):
            if not fill["colours"] and not fill.get("isPatch"):
                return True
            if _is_opaque(fill):
                return False
        return self._canvas is None

    @cached_property
    def backdrop(self) -> Colour:
        return composed(CLEAR, next(self._layerings(self._paints, CLEAR)), self._canvas or WHITE)

    @cached_property
    def is_plain(self) -> bool:
        """Nothing about it needs a second thought."""
        effects = any(p.keys() & {"mask", "loops"} or self._has_picture(p) for p in self._paints)
        return not (self.concealment or self.flaws or effects) and self.is_legible

    def is_legible_on(self, under: Colour) -> bool:
        if self.fields.get("isPicture"):
            return True
        variants = self.fields.get("variants", ())
        return self._contrast(self._paints, under) >= LEGIBLE and all(
            self._contrast(self._paints, colours.over(v["background"], under), [v["colour"]])
            >= LEGIBLE
            for v in variants
        )

    def effects_beside(self, shared: frozenset[int]) -> Iterator[tuple[str, str]]:
        """`shared` are the paints of all the text in its block. Others are on part of it only."""
        for index, paint in zip(self.chain, self._paints, strict=True):
            is_part = index not in shared
            if "mask" in paint:
                stops = paint["mask"]
                if is_part or stops is None or _has_hole(stops):
                    yield "effect", "a mask"
                elif min(stops, default=0) < 0.3 and not (
                    paint.get("scrolls") and max(stops) > 0.5
                ):
                    yield "cut", ""
            if is_part and any(
                name.lower().startswith(_LOOPS_THAT_HIDE) or "Color" in name
                for name in paint.get("loops", ())
            ):
                yield "effect", "an endless animation"
            if is_part and self._has_picture(paint):
                yield "effect", "a picture behind it"

    def shows_its_strike(self) -> bool:
        lines = [line for line in self.fields.get("lines", ()) if "line-through" in line["kind"]]
        return (
            not lines
            or self._contrast(self._paints, CLEAR, [line["colour"] for line in lines]) >= LEGIBLE
        )

    def _flaws(self) -> Iterator[tuple[str, str]]:
        fields, (a, b, c, d) = self.fields, self._matrix
        if fields.get("isReversed"):
            yield "reversed", ""
        if fields.get("isLetterwise"):
            yield "effect", "letters placed one by one"
        across, down = math.hypot(a, b), math.hypot(c, d)
        if abs(self.angle) > math.pi / 4 or abs(a * c + b * d) > 0.7 * across * down:
            yield "effect", "a rotation"
        if (
            min(across, down) < 0.4 * max(across, down)
            or min(fields.get("spacing", (0,))) < _TIGHTEST_SPACING * self.size
            or fields.get("letterSize", self.size) < self.size / 2
        ):
            yield "tiny", ""
        if max(fields.get("spacing", (0,))) > _WIDEST_SPACING * self.size:
            yield "disordered", ""
        if says_something(marks := fields.get("marks", "").strip("-\u2010")):
            yield "added", quoted(marks)
        if any(
            max(abs(s["x"]), abs(s["y"])) > self.size / 2
            and s["colour"][3] > 0.3
            and s["blur"] < self.size / 4
            for s in fields.get("shadows", ())
        ):
            yield "effect", "a copy of it elsewhere"
        for line in fields.get("lines", ()):
            is_raised = "underline" in line["kind"] and line["offset"] < -0.15 * self.size
            is_thick = line["thickness"] > 0.3 * self.size and line["kind"] != "underline"
            hides = (
                self._contrast(self._paints, line["colour"]) < LEGIBLE
                or line["thickness"] < 0.3 * self.size
            )
            if line["colour"][3] > 0.3 and ((is_raised and hides) or is_thick):
                yield "effect", "a line across it"
        yield from (("effect", name) for name in map(colours.unknown_effect, self._paints) if name)

    def _contrast(
        self, paints: Sequence[Json], under: Colour = CLEAR, inks: Sequence[Colour] | None = None
    ) -> float:
        """The best of its fill, outline and shadows, on the worst of its backgrounds."""
        canvas, worst = self._canvas or WHITE, math.inf
        choices = [[ink] for ink in inks] if inks else self._inks
        for layers in self._layerings(paints, under):
            ground = composed(CLEAR, layers, canvas)
            best = max(
                min(
                    (colours.distinctness(composed(ink, layers, canvas), ground) for ink in choice),
                    default=21,
                )
                for choice in choices
            )
            worst = min(worst, best)
        return worst

    @cached_property
    def _inks(self) -> list[Sequence[Colour]]:
        """Each way in which its shapes may show. A gradient must show in all of its colours."""
        fill = self.fields["colour"]
        clipped = next((paint["ink"] for paint in self._paints if "ink" in paint), None)
        inks = [[fill] if clipped is None else [colours.over(fill, stop) for stop in clipped]]
        if stroke := self.fields.get("stroke"):
            is_heavy = stroke[0] > self.size / 16 and stroke[1][3] > 0.5
            inks = [
                *([] if is_heavy else inks),
                *([[stroke[1]]] if stroke[0] >= 0.5 else []),
            ] or inks
        near = (
            s
            for s in self.fields.get("shadows", ())
            if max(abs(s["x"]), abs(s["y"]), s["blur"] / 2) <= self.size / 8
        )
        return inks + [[shadow["colour"]] for shadow in near if fill[3] > 0.5]

    def _layerings(
        self, paints: Sequence[Json], under: Colour
    ) -> Iterator[list[tuple[Json, Colour]]]:
        """One for each colour that may be behind the text."""
        fills = [
            [fill for fill in paint.get("fills", ()) if self._lies_behind(fill)] for paint in paints
        ]
        choices = [[self._colours_of(fill) for fill in own] for own in fills]
        most = max((len(stops) for own in choices for stops in own), default=1)
        for turn in range(min(most, limits.BACKDROPS.most)):
            layers: list[tuple[Json, Colour]] = [({}, under)]
            for paint, own in zip(paints, choices, strict=True):
                background = CLEAR
                for stops in own:
                    background = colours.over(background, stops[turn % len(stops)])
                layers.append((paint, background))
            yield layers

    def _colours_of(self, fill: Json) -> Sequence[Colour]:
        """Where in a soft gradient the text stands may be unknown. It gets the benefit of that."""
        stops: list[Colour] = fill["colours"]
        if fill.get("isExact") or len(stops) > _MOST_SOFT_STOPS or len(stops) == 1:
            return stops
        canvas, ink = self._canvas or WHITE, self.fields["colour"]
        return [max(stops, key=lambda stop: contrast(colours.over(stop, canvas), ink))]

    def _lies_behind(self, fill: Json) -> bool:
        """Not a picture, and not a stripe such as an underline."""
        return bool(fill["colours"]) and fill.get("height", math.inf) > 0.45 * self.size

    @staticmethod
    def _has_picture(paint: Json) -> bool:
        return any(
            not fill["colours"] and not fill.get("isPatch") and "height" not in fill
            for fill in paint.get("fills", ())
        )


def _is_opaque(fill: Json) -> bool:
    return (
        bool(fill["colours"])
        and fill.keys() <= {"colours", "isExact"}
        and all(c[3] > 0.9 for c in fill["colours"])
    )


def _has_hole(stops: Sequence[float]) -> bool:
    shown = [index for index, alpha in enumerate(stops) if alpha >= 0.3]
    return bool(shown) and len(shown) <= shown[-1] - shown[0]

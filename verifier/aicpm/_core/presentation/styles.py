"""Rules 1 and 3: a run's properties are known, and its letters differ from their background."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from aicpm._core.presentation import thresholds as limit
from aicpm._core.presentation.colours import CLEAR, Pixels, faded, legibility, pixels_of
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.geometry import holds, is_in_a_corner
from aicpm._core.presentation.layout import Colour, Drawing, Layer, Layout, Look, Rect, Run
from aicpm._core.presentation.markup import is_no_emoji
from aicpm._core.presentation.properties import unknown_in
from aicpm._messages import presentation as say

# A unit after a number, or a letter that does not come back from the other case.
_CASE_MATTERS = re.compile(
    r"\d\s?(?!(?:st|nd|rd|th|am|pm)\b)[^\W\d]{1,3}\b|[\xb5\u0370-\u03ff\u2126-\u212b]"
)


class Style:
    """All that follows from a look alone. Many runs share one."""

    def __init__(self, look: Look, layout: Layout) -> None:
        self._layout = layout
        self._verdicts: dict[object, str] = {}
        self.look = look
        self.layers = layout.layers_of(look)
        self.unknown = dict(unknown_in(self.layers))  # an inherited one keeps its outermost element
        self.opacity = math.prod(layer.get("opacity", 1) for layer in self.layers)
        self.variants = [Style(layout.looks[index], layout) for index in look.get("variants", ())]
        self._painted = [(n, own["area"]) for n, own in enumerate(self.layers) if "area" in own]
        clips = map(layout.clips.__getitem__, layout.clips_around(look["clip"]))
        self.rounded_clips = [clip for clip in clips if "radii" in clip]

    @cached_property
    def ground(self) -> Colour:
        pixels = self._pixels(self.look["ink"])
        return pixels[0][1] if pixels else self._layout.canvas

    def doubts(
        self, run: Run, block: Sequence[Run], text: str, behind: Sequence[Drawing]
    ) -> Iterator[Doubt]:
        """`behind` are the other boxes that may show behind it."""
        span, look = (run.start, run.end), self.look
        for name, cause in self.unknown.items():
            yield Doubt("unknown", span, name, *cause)
        if (verdict := self._legibility(run.lines, behind)) != "legible":
            is_plain = verdict == "invisible" and not self._layout.is_framed
            doubt = Doubt("unknown", span, say.BACKGROUND, *self._cause_of_its_ground(behind))
            yield Doubt("faint", span) if is_plain else doubt
        if "spacing" in look and not _is_plainly_spaced(look, block):
            css = "word-spacing" if look["spacing"][1] else "letter-spacing"
            yield Doubt("unknown", span, say.SPACING, css)
        extent = block[0].start, block[-1].end
        if "casing" in look and ("isCode" in look or _CASE_MATTERS.search(text, *extent)):
            yield Doubt("unknown", span, say.CAPITALS, look["casing"])
        if "isReversed" in look:
            yield Doubt("reversed", span)
        if "isPicture" in look and is_no_emoji(text[run.start : run.end]):
            yield Doubt("pictured", span)
        for variant in self.variants:
            if variant.strikes != self.strikes:
                yield Doubt("unknown", span, say.STRIKING_HIGHLIGHT, "text-decoration")
            for _, _, detail, css, _ in variant.doubts(run, block, text, behind):
                yield Doubt("unknown", span, detail or say.FIRST_LINE, css or "color")

    @cached_property
    def strikes(self) -> list[Colour]:
        return [layer["strike"] for layer in self.layers if "strike" in layer]

    def shows_its_strike(self) -> bool:
        return all(legibility(self._pixels(colour)) == "legible" for colour in self.strikes)

    def _cause_of_its_ground(self, behind: Sequence[Drawing]) -> tuple[str, str]:
        for drawing in behind:
            return drawing.get("css", ""), drawing.get("element", "")
        painted = [own.get("element", "") for own in self.layers if "stops" in own or "fill" in own]
        return ("background", painted[0]) if painted else ("color", "")

    def _legibility(self, lines: Sequence[Rect], behind: Sequence[Drawing]) -> str:
        colours = tuple(faded(c, own["opacity"]) for own in behind for c in own["colours"])
        key = tuple(self._backgrounds_left(lines)) if self._painted else (), colours
        if key not in self._verdicts:
            under = [Layer(parent=-1, stops=[CLEAR, *colours])] if behind else []
            left = [number + len(under) for number in key[0]]
            pixels = pixels_of(self.look["ink"], [*under, *self.layers], self._layout.canvas, left)
            self._verdicts[key] = legibility(pixels)
        return self._verdicts[key]

    def _backgrounds_left(self, lines: Sequence[Rect]) -> Iterator[int]:
        clips, at, seen = self._layout.clips, self.look["clip"], lines
        for number, area in self._painted:
            while at >= 0 and at != area["clip"]:
                if any(clips[at].get("slack", ())):  # wherever its text is now, it is read in there
                    lines, seen = [clips[at]["rect"]], ()
                at = clips[at]["parent"]
            if not holds(area["rect"], lines) or is_in_a_corner(area, seen):
                yield number

    def _pixels(self, ink: Colour) -> Pixels | None:
        return pixels_of(ink, self.layers, self._layout.canvas)


def _is_plainly_spaced(look: Look, block: Sequence[Run]) -> bool:
    letters, words = look["spacing"]
    is_wide = letters > limit.LOOSEST_LETTERS and all("spacing" in run.look for run in block)
    is_even = is_wide and len({round(run.look["spacing"][0], 1) for run in block}) == 1
    loosest = limit.LOOSEST_BLOCK if is_even else limit.LOOSEST_LETTERS
    squeeze = min(letters, 0) + min(words, 0)
    return squeeze >= limit.TIGHTEST and letters <= loosest and words <= limit.LOOSEST_WORDS

"""Judges what lies among, over or under a passage and comes from elsewhere on the page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from aicpm._core.presentation import colours
from aicpm._core.presentation.characters import has_solid_shapes, says_something
from aicpm._core.presentation.doubts import Doubt, quoted, word_at
from aicpm._core.presentation.layout import Colour, Layout, Rect, height, meet, overlap, width
from aicpm._core.presentation.order import Shown, gap_between
from aicpm._core.presentation.overlays import Overlays
from aicpm._core.presentation.reach import Reach
from aicpm._core.strict_json import Json

_FAINTEST_TEXT = 0.15
_LEAST_LIGHT = 0.4
"""How much of the text must show through what lies over it."""
_THINNEST_SHEET = 0.3
_NARROWEST_COVER = 3
_CORNER = 96
"""How far from the end of a code block its buttons stand."""


class Things:
    def __init__(self, layout: Layout, reaches: Sequence[Reach], text: str) -> None:
        self._layout = layout
        self._text = text
        self._overlays = Overlays(layout, reaches, text)
        self._beside: dict[int, list[int]] = defaultdict(list)
        for number, thing in enumerate(layout.things):
            for run in {*thing["over"], *thing["under"], *thing.get("amid", ())[1:]}:
                self._beside[run].append(number)

    def count_at(self, run: int) -> int:
        return len(self._beside.get(run, ()))

    def touch(self, run: int) -> bool:
        return run in self._beside

    def doubts(self, run: Shown, passage: Sequence[Shown]) -> Iterator[Doubt]:
        extent = passage[0].span[0], passage[-1].span[1]
        light = 1.0
        for number in self._beside[run.number]:
            thing = self._layout.things[number]
            is_text = thing["kind"] in ("text", "frame")
            if not (
                self._is_read_with(thing, run, passage[0].number)
                if is_text
                else self._covers(thing, run)
            ):
                continue
            if thing.get("pinned") and (is_text or _opacity(thing) >= _THINNEST_SHEET):
                verdict = self._overlays.judge(number, run, passage)
                if verdict == "hides":
                    yield Doubt("hidden", run.span)
                if verdict != "counts":
                    continue
            if is_text:
                what = (
                    quoted(thing["text"])
                    if thing["kind"] == "text"
                    else "a frame or a form control"
                )
                yield Doubt("added", word_at(self._text, run.span[0], extent), what)
            elif len({colour[3] > 0.5 for colour in thing["colours"]}) > 1:
                yield Doubt("cut", run.span)  # it fades out, as before "read more"
            else:
                light *= 1 - _opacity(thing)
        if light < _LEAST_LIGHT:
            yield Doubt("covered", run.span)

    def backdrops(self, run: Shown) -> tuple[list[Colour], bool]:
        """The colours that other boxes put behind a run, and whether a picture is among them."""
        rects = self._layout.runs[run.number][3]
        found: list[Colour] = [colours.CLEAR]
        is_unknown = False
        for thing in (self._layout.things[number] for number in self._beside.get(run.number, ())):
            if run.number not in thing["under"] or thing["kind"] in ("text", "frame"):
                continue
            parts = [(rect, overlap(rect, thing["rect"])) for rect in rects]
            behind = [
                part
                for rect, part in parts
                if height(part) > height(rect) / 2 and width(part) >= _NARROWEST_COVER
            ]
            if not behind:
                continue
            is_all = sum(map(width, behind)) >= 0.95 * sum(map(width, rects))
            if thing["kind"] == "picture":
                is_unknown |= is_all
                continue
            stops: list[Colour] = [
                (*stop[:3], stop[3] * thing["opacity"]) for stop in thing["colours"]
            ] or [colours.CLEAR]
            best = max(stops, key=lambda stop: run.look.is_legible_on(stop))
            found = [*([] if is_all else found), *(colours.over(best, under) for under in found)][
                -8:
            ]
        return found, is_unknown

    def _is_read_with(self, thing: Json, run: Shown, first: int) -> bool:
        is_amid = first <= thing.get("amid", (-1, -1))[0] and thing["amid"][1] == run.number
        is_over, is_under = run.number in thing["over"], run.number in thing["under"]
        if _opacity(thing) < _FAINTEST_TEXT or not (is_amid or is_over or is_under):
            return False
        if thing["kind"] == "text":
            is_ornament = (
                not is_over and thing["size"] > 2.5 * run.look.size and _opacity(thing) < 0.5
            )
            if (
                is_ornament
                or min(thing["size"], width(thing["rect"])) < 3
                or not (
                    says_something(thing["text"]) or (is_over and has_solid_shapes(thing["text"]))
                )
            ):
                return False
        if run.look.flow == "code" and self._is_in_the_corner(thing["rect"], run):
            return False
        if thing["isFloat"] and not (is_over or is_under):  # a caption beside the text has a margin
            rects = [r for index in thing["amid"] for r in self._layout.runs[index][3]]
            level = [r for r in rects if r[1] < thing["rect"][3] and thing["rect"][1] < r[3]]
            return any(gap_between(rect, thing["rect"]) < 0.4 * height(rect) for rect in level)
        return True

    def _covers(self, thing: Json, run: Shown) -> bool:
        if run.number not in thing["over"] or not _opacity(thing):
            return False
        rects = self._layout.runs[run.number][3]
        if not any(
            meet(rect, thing["rect"]) and width(overlap(rect, thing["rect"])) >= _NARROWEST_COVER
            for rect in rects
        ):
            return False
        if thing.get("blend") in ("multiply", "darken") and thing["colours"]:  # a highlighter pen
            return not all(map(run.look.is_legible_on, thing["colours"]))
        return not (
            thing.get("isButton")
            and run.look.flow == "code"
            and self._is_in_the_corner(thing["rect"], run)
        )

    def _is_in_the_corner(self, rect: Rect, run: Shown) -> bool:
        frame = self._layout.frames[run.look.frame]
        box = frame["box"]
        return "slack" in frame and rect[0] >= box[2] - _CORNER and rect[1] <= box[1] + _CORNER / 2


def _opacity(thing: Json) -> float:
    strongest = max((colour[3] for colour in thing["colours"]), default=1)
    return float(thing["opacity"] * (1 if thing.get("filters") else strongest))

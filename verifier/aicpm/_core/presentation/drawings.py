"""Rule 4: nothing else draws on a passage's lines, but for what can be got out of the way."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from aicpm._core.presentation import thresholds as limit
from aicpm._core.presentation.characters import says_something
from aicpm._core.presentation.colours import contrast, faded, over
from aicpm._core.presentation.doubts import Doubt, quoted
from aicpm._core.presentation.geometry import height, meet, width
from aicpm._core.presentation.layout import Colour, Drawing, Layout, Rect, Run, Sheet


class Drawings:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.on: dict[int, list[int]] = defaultdict(list)
        """By run."""
        for number, drawing in enumerate(layout.drawings):
            for run in drawing["runs"]:
                self.on[run].append(number)

    def behind(self, run: Run) -> list[Drawing]:
        own = (self._layout.drawings[number] for number in self.on.get(run.number, ()))
        return [drawing for drawing in own if drawing["place"] == "behind" and drawing["colours"]]

    def doubts(self, run: Run, ground: Colour) -> Iterator[Doubt]:
        span, haze, added = (run.start, run.end), 0.0, []
        for number in self.on[run.number]:
            drawing = self._layout.drawings[number]
            if drawing["place"] == "behind" and drawing["colours"]:
                continue
            if sheet := drawing.get("sheet"):
                if self._is_out_of_the_way(drawing, sheet, run, ground):
                    self._layout.excused.add(number)
                    continue
                self._layout.follows_scroll |= sheet["stays"]
            # No size or faintness excuses a thing by itself: many small things add up.
            is_solid = "text" in drawing or "bears" in drawing or not drawing["colours"]
            alpha = 1 if is_solid else min(sum(colour[3] for colour in drawing["colours"]), 1)
            opacity = alpha * drawing["opacity"]
            is_wording = says_something(drawing.get("text", ""))
            haze += (1 if is_wording else opacity) * min(drawing["area"] / limit.SMALLEST_MARK, 1)
            cause = drawing.get("css", ""), drawing.get("element", "")
            if is_wording and drawing["place"] == "between" and not (sheet and sheet["stays"]):
                added.append(Doubt("added", span, quoted(drawing["text"])))
        if haze > limit.MOST_HAZE:
            is_plain = len(added) == len(self.on[run.number])
            yield from added if is_plain else [Doubt("crowded", span, "", *cause)]

    def _is_out_of_the_way(self, drawing: Drawing, sheet: Sheet, run: Run, ground: Colour) -> bool:
        rect, window = drawing["rect"], sheet["window"]
        shown = (over(faded(c, drawing["opacity"]), ground) for c in drawing["colours"])
        is_evident = any(contrast(colour, ground) >= limit.EVIDENT for colour in shown)
        sides = set(self._sides_to_scroll_from(drawing, sheet, run))
        is_in_a_corner = run.look.get("flow") == "code" and "right" in sides
        if not sheet["isPainted"]:  # the name of the code's language
            return is_evident and is_in_a_corner
        if min(width(rect), height(rect)) < limit.SMALLEST_BUTTON:
            return False
        rest = self._layout.clips[run.look["clip"]]["rect"][2] - rect[2]
        is_wordless = "text" in drawing and drawing.get("bears") != "words"
        is_an_icon = is_wordless and width(rect) <= limit.LARGEST_BUTTON
        if is_in_a_corner and is_an_icon and rest <= limit.SMALLEST_BUTTON:
            return True  # a copy button at the very edge only makes the pane narrower
        is_large = width(rect) >= limit.NARROWEST_DIALOG
        if not is_evident:
            return "bar" in sides or (is_large and sheet["stays"] and self._is_dimmed)
        is_low = rect[1] >= window[3] - limit.EDGE * height(window)
        is_a_notice = sheet["stays"] and is_low and "text" in drawing
        is_a_dialog = is_large and (sheet["isDialog"] or (sheet["stays"] and self._is_dimmed))
        return bool(sides) or is_a_notice or is_a_dialog

    def _sides_to_scroll_from(self, drawing: Drawing, sheet: Sheet, run: Run) -> Iterator[str]:
        """Each edge of a pane or the window that it keeps to, and that the text can move off."""
        layout, cover = self._layout, drawing["rect"]
        lines = [line for line in run.lines if meet(line, cover)] or [cover]
        shared = () if sheet["stays"] else layout.clips_around(drawing["clip"])
        for index in set(layout.clips_around(run.look["clip"])).difference(shared):
            clip = layout.clips[index]
            pane: Rect = sheet["window"] if index == 0 else clip["rect"]
            slack = clip.get("slack") or [abs(clip["rect"][n] - pane[n]) for n in range(4)]
            for side, name in enumerate(("left", "top", "right", "bottom")):
                inward, far = 1 if side < 2 else -1, (side + 2) % 4
                depth, size = inward * (cover[far] - pane[side]), abs(pane[far] - pane[side])
                needed = max(inward * (cover[far] - line[side]) for line in lines)
                if depth <= limit.EDGE * size and 0 < slack[side] >= needed - limit.ROUNDING:
                    yield name
                    if side % 2 and width(cover) >= limit.NARROWEST_BAR * width(pane):
                        yield "bar"

    @cached_property
    def _is_dimmed(self) -> bool:
        window, opacity = self._layout.viewport, 0.0
        for drawing in self._layout.drawings:
            shares = (size(drawing["rect"]) / max(size(window), 1) for size in (width, height))
            if "sheet" in drawing and drawing["colours"] and min(shares) >= limit.WHOLE_WINDOW:
                opacity += drawing["colours"][0][3] * drawing["opacity"]
        return limit.THINNEST_VEIL <= opacity <= limit.THICKEST_VEIL

"""Tells a dialog or a sticky header, under which text merely waits, from a patch on its words."""

import re
from collections.abc import Sequence
from typing import Literal

from aicpm._core.presentation.colours import contrast, over
from aicpm._core.presentation.layout import Colour, Layout, Rect, height, meet, width
from aicpm._core.presentation.order import Shown
from aicpm._core.presentation.reach import Reach
from aicpm._core.strict_json import Json

Verdict = Literal["excused", "hides", "counts"]

_EDGE = 0.25
"""The share of the window, at its top and its bottom, in which bars and buttons stay."""
_NARROWEST_BAR = 0.4
_SMALLEST_BUTTON = 28
_NARROWEST_DIALOG = 120
_NOTICEABLE = 1.08
_WORD = re.compile(r"[^\W\u3040-\u9fff]+|\w")


class Overlays:
    def __init__(self, layout: Layout, reaches: Sequence[Reach], text: str) -> None:
        self._text = text
        self._layout = layout
        self._reaches = reaches
        sheets = [
            sheet for thing in layout.things if (sheet := (thing.get("pinned") or {}).get("sheet"))
        ]
        self._is_dimmed = any(
            self._fills_window(s["rect"]) and 0.15 < s["colour"][3] < 1 for s in sheets
        )

    def judge(self, number: int, run: Shown, passage: Sequence[Shown]) -> Verdict:
        verdict = self._judge(self._layout.things[number], run, passage)
        if verdict == "excused":
            self._layout.excused.add(number)
        else:
            self._layout.follows_scroll = True
        return verdict

    def _judge(self, thing: Json, run: Shown, passage: Sequence[Shown]) -> Verdict:
        pinned, window = thing["pinned"], thing["pinned"]["window"]
        if not (sheet := pinned.get("sheet")):
            # A clear header's words and logo pass over the text, and never fit a gap in it.
            is_passing = thing["kind"] == "picture" or (thing["kind"] == "text" and thing["over"])
            return (
                "excused"
                if is_passing and self._can_scroll_clear(thing["rect"], window, run)
                else "counts"
            )

        rect, backdrop = sheet["rect"], run.look.backdrop
        is_evident = any(
            _shows_on(colour, backdrop) for colour in (sheet["colour"], *sheet["edges"])
        )
        is_a_bar = width(rect) >= _NARROWEST_BAR * width(window)
        if self._is_a_table_head(rect, run) or (
            (is_evident or is_a_bar)
            and any(self._can_scroll_clear(r, window, run) for r in (rect, thing["rect"]))
        ):
            return "excused"
        words = self._text[passage[0].span[0] : passage[-1].span[1]]
        if min(width(rect), height(rect)) < _SMALLEST_BUTTON or _imitates(sheet["text"], words):
            return "counts"
        spans = width(rect) >= 0.9 * width(window) or height(rect) >= 0.9 * height(window)
        is_dialog = (pinned["isDialog"] or self._is_dimmed) and width(rect) >= _NARROWEST_DIALOG
        is_at_the_bottom = rect[1] >= window[3] - _EDGE * height(window)
        if (is_dialog and (is_evident or spans or self._is_dimmed)) or (
            is_evident and is_at_the_bottom
        ):
            return "excused"
        is_a_header = (
            is_a_bar and rect[1] <= window[1] + 2 and height(rect) <= _EDGE * height(window)
        )
        if is_a_header and all(
            meet(r, rect) for own in passage for r in self._layout.runs[own.number][3]
        ):
            return "excused"  # none of it is read, so none is misread
        return "hides" if is_evident or spans else "counts"

    def _is_a_table_head(self, cover: Rect, run: Shown) -> bool:
        """A first row or column that stays while the rest is scrolled under it."""
        frame = self._layout.frames[run.look.frame]
        slack = frame.get("slack", (0, 0))
        return any(slack[side] and abs(cover[side] - frame["box"][side]) <= 4 for side in (0, 1))

    def _can_scroll_clear(self, cover: Rect, window: Rect, run: Shown) -> bool:
        """It keeps to an edge, and the text has room to move away from that edge."""
        layout = self._layout
        first, last = self._reaches[run.look.frame].travel
        lines = [rect for rect in layout.runs[run.number][3] if meet(rect, cover)] or [cover]
        top, bottom = min(line[1] for line in lines), max(line[3] for line in lines)
        depth, rise = cover[3] - window[1], window[3] - cover[1]
        band = _EDGE * height(window)
        return depth <= min(band, top - first + 4) or rise <= min(band, last - bottom + 4)

    def _fills_window(self, rect: Rect) -> bool:
        window = self._layout.viewport
        return width(rect) >= 0.9 * width(window) and height(rect) >= 0.8 * height(window)


def _shows_on(colour: Colour, backdrop: Colour) -> bool:
    return contrast(over(colour, backdrop), backdrop) >= _NOTICEABLE


def _imitates(shown: str, passage: str) -> bool:
    """It has most of the passage's words and little else, but is not the passage."""
    signed, own = _WORD.findall(passage[:2000].lower()), _WORD.findall(shown.lower())
    if len(signed) < 3 or len(own) > 2 * len(signed) + 8 or " ".join(signed) in " ".join(own):
        return False
    return len(set(signed) & set(own)) >= 0.6 * len(set(signed))

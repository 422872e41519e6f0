"""Rule 2, in part: which runs can be brought into sight, and what it means that others cannot."""

import math
from collections.abc import Iterator, Sequence
from functools import cache, partial

from aicpm._core.offsets import Span
from aicpm._core.presentation import thresholds as limit
from aicpm._core.presentation.characters import says_something
from aicpm._core.presentation.doubts import Doubt, Kind
from aicpm._core.presentation.geometry import gap_between, height, holds, meet, share_a_line, width
from aicpm._core.presentation.layout import Layout, Rect, Run

_PLAINLY: dict[str, Kind] = {"faded": "faint", "away": "away", "clipped": "clipped"}


class Visibility:
    def __init__(self, layout: Layout, text: str) -> None:
        self._layout = layout
        self._text = text
        self._reach = cache(partial(_reach_in, layout))

    def concealment(self, run: Run, opacity: float) -> str | None:
        if skipped := run.look.get("skipped"):
            return skipped
        if opacity < limit.FADED:
            return "faded"
        return self._out_of_reach(run) if run.lines else "undrawn"

    def doubts(self, hidden: dict[int, str], runs: Sequence[Run], extent: Span) -> Iterator[Doubt]:
        """`hidden` says how each of those runs is concealed."""
        last_shown = {run.block: run for run in runs if run.number not in hidden}
        shown = [run for run in runs if run.number not in hidden]
        at = 0
        for run in runs:
            if not (how := hidden.get(run.number)):
                at += 1
                continue
            kind: Kind | None
            if last := last_shown.get(run.block):
                # The end of a block may be cut short, or still be fading in letter by letter.
                is_cut = how == "clipped" and all(
                    run.look["clip"] == own.look["clip"] for own in shown[max(at - 1, 0) : at + 1]
                )
                is_fading = how == "faded" and last.number < run.number
                kind = "cut" if is_cut or is_fading else _PLAINLY.get(how, "undrawn")
            elif self._is_mid_sentence(run, how, shown[at - 1] if at else None, shown[at : at + 1]):
                kind = _PLAINLY.get(how, "undrawn")
            else:
                kind = self._block_concealed(run, how, extent, is_alone=not shown)
            if kind and (not shown or says_something(self._text[run.start : run.end])):
                yield Doubt(kind, (run.start, run.end))

    def _is_mid_sentence(self, run: Run, how: str, before: Run | None, rest: Sequence[Run]) -> bool:
        """A block to the markup, but a word to the reader."""
        for after in rest:
            if before and share_a_line(line := before.lines[-1], after.lines[0]):
                is_close = gap_between(line, after.lines[0]) < 4 * height(line)
                return is_close and after.look.get("flow") != "cell"
            last, first = self._text[(before or run).end - 1], self._text[after.start]
            is_lasting = how == "folded" or (bool(before) and how not in ("faded", "deferred"))
            return is_lasting and last.isalpha() and first.islower()
        return False

    def _block_concealed(self, run: Run, how: str, extent: Span, *, is_alone: bool) -> Kind | None:
        """A whole block may just not be shown yet."""
        if how == "folded":
            return None
        if how in ("faded", "deferred"):
            self._layout.follows_scroll = True
            is_placed = how == "deferred" or run.look["clip"] == 0  # a box may grow as it fades in
            if self._is_in_view(run.lines) or (is_placed and self._out_of_reach(run)):
                return "hidden"
            self._layout.waiting.append(extent)
            return None
        if is_alone and how in ("away", "undrawn"):
            return "absent"
        reach = self._reach(run.look["clip"], False)
        is_begun = height(reach) > limit.LOWEST_LINE and any(meet(own, reach) for own in run.lines)
        return "cut" if is_begun or not is_alone else "hidden"

    def _out_of_reach(self, run: Run) -> str | None:
        look = run.look
        is_wide = look.get("flow") in ("code", "cell") or "writingMode" in look
        if holds(self._reach(look["clip"], is_wide), run.lines):
            return None
        # A drawer slides in from off the window, and a long line runs off the page's end.
        page, (left, _, right, bottom) = self._layout.clips[0]["rect"], run.lines[0]
        is_off = right < page[0] or bottom < min(page[1], 0) or left > page[2]
        return "away" if is_off and look["clip"] == 0 and "isRtl" not in look else "clipped"

    def _is_in_view(self, lines: Sequence[Rect]) -> bool:
        left, top, right, bottom = self._layout.viewport
        if bottom < self._layout.clips[0]["rect"][3] - 2 or any(
            clip.get("slack", (0,))[-1] for clip in self._layout.clips.values()
        ):
            bottom = top + limit.WELL_IN_VIEW * (bottom - top)
        return not lines or any(meet(line, (left - 1, top - 1, right, bottom)) for line in lines)


def _reach_in(layout: Layout, index: int, is_wide: bool) -> Rect:
    """Only what is known to be wide, such as code, is scrolled to sideways in a pane."""
    area: Rect = (-math.inf, -math.inf, math.inf, math.inf)
    for clip in map(layout.clips.__getitem__, reversed(layout.clips_around(index))):
        edges = [(clip["rect"] if clip["axes"][n % 2] else area)[n] for n in range(4)]
        area = [(max if n < 2 else min)(area[n], edges[n]) for n in range(4)]
        if clip["parent"] < 0 and not is_wide:
            area[2] = min(area[2], width(layout.viewport) + limit.FURTHEST_SIDEWAYS)
        if width(area) >= limit.SMALLEST_PANE[0] and height(area) >= limit.SMALLEST_PANE[1]:
            left, up, right, down = clip.get("slack", (0, 0, 0, 0))
            left, right = (left, right) if is_wide else (0, 0)
            area = area[0] - left, area[1] - up, area[2] + right, area[3] + down
    return area

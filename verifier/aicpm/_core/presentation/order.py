"""Rule 2, in part: words have a plausible size, follow the reading order and leave no room."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from aicpm._core.plain_form import is_unspaced
from aicpm._core.presentation import thresholds as limit
from aicpm._core.presentation.characters import direction_of, may_run_leftwards
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.geometry import gap_between, height, share_a_line, width
from aicpm._core.presentation.layout import Colour, Rect, Run
from aicpm._messages import presentation as say

_LONG_SPACE = re.compile(rf"[^\S\v]{{{limit.MOST_SPACES}}}")
_POINT = re.compile(r"\d[.,]\d")
# A right-to-left block moves the signs and numbers at the ends of other text.
_SURVIVES_RTL = re.compile(r"[^\W\d].*\w[.?!]?", re.DOTALL)


def upright(run: Run) -> Run:
    """Turned so that lines run across and follow each other downwards."""
    if not (mode := run.look.get("writingMode")):
        return run
    lines = [(t, -r, b, -x) if mode.endswith("-rl") else (t, x, b, r) for x, t, r, b in run.lines]
    return run._replace(lines=lines)


class Order:
    """Judges the runs that are in sight."""

    def __init__(self, text: str, ground_of: Callable[[Run], Colour]) -> None:
        self._text = text
        self._ground_of = ground_of
        self._may_be_mixed = may_run_leftwards(text)
        self._has_long_spaces = _has_long_spaces(text)

    def doubts(self, blocks: Sequence[Sequence[Run]]) -> Iterator[Doubt]:
        start, end = blocks[0][0].start, blocks[-1][-1].end
        is_mixed = self._may_be_mixed and may_run_leftwards(self._text[start:end])
        for block in blocks:
            yield from self._in_block(block, is_mixed)
        for before, after in pairwise(blocks):
            yield from self._between_blocks(before, after[0], is_mixed)

    def _in_block(self, block: Sequence[Run], is_mixed: bool) -> Iterator[Doubt]:
        first, is_rtl = block[0], "isRtl" in block[0].look
        if len(block) == 1:
            yield from self._in_run(first, 0, is_mixed)
        else:
            is_rtl = any("isRtl" in run.look for run in block)
            yield from self._among_runs(block, is_mixed, is_rtl)
        if is_mixed:
            yield from self._against_the_script(block)
        elif is_rtl and not (
            all("isRtl" in run.look for run in block)
            and _SURVIVES_RTL.fullmatch(self._text, first.start, block[-1].end)
        ):
            yield Doubt("unknown", (first.start, block[-1].end), say.RIGHT_TO_LEFT, "direction")

    def _among_runs(self, block: Sequence[Run], is_mixed: bool, is_rtl: bool) -> Iterator[Doubt]:
        first, longest = block[0], max(block, key=lambda run: run.end - run.start)
        usual = height(longest.lines[-1])
        has_initial = first.end - first.start <= 3 and height(first.lines[0]) > 1.2 * usual > 0
        for run in block:
            yield from self._in_run(run, 0 if has_initial and run is first else usual, is_mixed)
        for one, other in pairwise(block):
            if has_initial and one is first:
                yield from _after_initial(one, other, is_mixed)
            else:
                is_last = is_rtl and other is block[-1]
                yield from self._between_runs(one, other, is_mixed, is_last=is_last)

    def _in_run(self, run: Run, usual: float, is_mixed: bool) -> Iterator[Doubt]:
        span, last = (run.start, run.end), None
        for line in run.lines:
            tall = line[3] - line[1]
            if tall < limit.LOWEST_LINE:
                yield Doubt("tiny", span)
            elif usual and not limit.SMALLEST_WORD <= tall / usual <= limit.LARGEST_WORD:
                yield Doubt("unknown", span, say.ODD_SIZE, "font-size")
            drop = line[1] - last[1] if last else tall
            if drop > limit.FURTHEST_DOWN:
                yield Doubt("cut", span)
            elif last and drop <= tall / 2:  # not on the next line
                is_full_stop = "isRtl" in run.look and width(line) < tall / 2
                is_onward = is_mixed or is_full_stop or line[0] > last[0]
                if _overlap_much(last, line) or not is_onward:
                    yield Doubt("disordered", span)
            last = line
        is_padded = self._has_long_spaces and _LONG_SPACE.search(self._text, *span)
        if is_padded and max(map(width, run.lines)) > limit.FURTHEST_DOWN:
            yield Doubt("cut", span)

    def _between_runs(
        self, one: Run, other: Run, is_mixed: bool, *, is_last: bool
    ) -> Iterator[Doubt]:
        before, after, span = one.lines[-1], other.lines[0], (other.start, other.end)
        if not share_a_line(before, after):
            is_onward = is_mixed or after[0] > before[2]
            is_next_column = is_onward and other.look.get("flow") == "columns"
            if after[1] < before[1] and not is_next_column:
                yield Doubt("disordered", span)
            elif after[1] - before[3] > limit.FURTHEST_DOWN:
                yield Doubt("cut", span)
        elif _overlap_much(before, after):
            yield Doubt("disordered", span)
        elif is_mixed or (
            is_last and not self._text[other.start].isalnum() and other.end - other.start == 1
        ):
            return  # in a right-to-left block, a full stop goes to the far end
        elif after[0] + after[2] < before[0] + before[2]:
            yield Doubt("disordered", span)
        else:
            gap = gap_between(before, after) / max(height(before), height(after))
            yield from self._on_one_line(one, other, gap)

    def _on_one_line(self, one: Run, other: Run, gap: float) -> Iterator[Doubt]:
        span, between = (other.start, other.end), self._text[one.end : other.start]
        is_code = other.look.get("flow") == "code"
        kept = len(between.expandtabs()) * limit.WIDEST_SPACE if is_code else 0
        if gap > limit.WIDEST_GAP + kept:
            yield Doubt("unknown", span, say.ROOM_FOR_WORD, "margin")
        sides = self._text[one.end - 1] + self._text[other.start]
        is_tight = sides[1].isdigit() or not between
        is_alike = is_tight and self._ground_of(one) == self._ground_of(other)
        if sides[1].isdigit() and gap > limit.WIDEST_SPACE + kept and is_alike:
            yield Doubt("unknown", span, say.ROOM_FOR_SIGN, "margin")
        is_a_point = _POINT.fullmatch(self._text, one.end - 1, other.end + 1)
        if is_a_point and height(other.lines[0]) < height(one.lines[-1]) - 1:
            yield Doubt("unknown", span, say.ODD_SIZE, "font-size")
        if not sides.isalnum() or any(map(is_unspaced, sides)):
            return
        if any(map(str.isspace, between)):
            if gap <= limit.NARROWEST_SPACE:
                yield Doubt("joined", span)
        elif gap > limit.WIDEST_SEAM and is_alike:
            yield Doubt("unknown", span, say.GAP, "margin")

    def _between_blocks(self, block: Sequence[Run], run: Run, is_mixed: bool) -> Iterator[Doubt]:
        before, after, flow = block[-1].lines[-1], run.lines[0], run.look.get("flow")
        is_beside = gap_between(before, after) > -limit.ROUNDING
        is_onward = is_beside and (after[0] < before[0]) == (is_mixed and "isRtl" in run.look)
        if share_a_line(before, after):
            if is_onward and flow != "cell":
                gap = min(gap_between(before, after) / height(after), limit.WIDEST_SPACE)
                yield from self._on_one_line(block[-1], run, gap)
            is_in_order = is_onward
        else:
            is_higher_up = flow in ("cell", "columns") or after[3] > block[0].lines[0][1]
            is_in_order = after[1] > before[1] or (is_onward and is_higher_up)
        if not is_in_order:  # a table's head may stay while its rows are scrolled
            is_plain = flow != "cell" and not is_onward and "isRtl" not in run.look
            doubt = Doubt("unknown", (run.start, run.end), say.BLOCK_ORDER, "position")
            yield Doubt("disordered", doubt.span) if is_plain else doubt

    def _against_the_script(self, block: Sequence[Run]) -> Iterator[Doubt]:
        """Where directions mix, two neighbours of one script must still follow that script."""
        worded = [run for run in block if any(map(str.isalnum, self._text[run.start : run.end]))]
        for one, other in pairwise(worded):
            before, after = one.lines[-1], other.lines[0]
            directions = {direction_of(self._text[run.start : run.end]) for run in (one, other)}
            is_backwards = len(directions) == 1 and directions.pop() * (after[0] - before[0]) < 0
            if is_backwards and share_a_line(before, after):
                yield Doubt("disordered", (other.start, other.end))


def _has_long_spaces(text: str) -> bool:
    """Searching all of a long text is slow, and so many spaces show in any sample of it."""
    step = limit.MOST_SPACES // 5
    signs = re.finditer(r"\s{5,}", text[::step])
    return any(_LONG_SPACE.search(text, step * (m.start() - 1), step * m.end()) for m in signs)


def _after_initial(initial: Run, rest: Run, is_mixed: bool) -> Iterator[Doubt]:
    """A drop cap stands just before the first line."""
    letter, line = initial.lines[-1], rest.lines[0]
    is_close = -width(letter) / 3 < gap_between(letter, line) < limit.WIDEST_GAP * height(line)
    is_level = letter[1] < line[3] and line[1] < letter[3]
    if not (is_close and is_level and (is_mixed or letter[0] < line[0])):
        yield Doubt("unknown", (initial.start, initial.end), say.ODD_SIZE, "font-size")


def _overlap_much(one: Rect, other: Rect) -> bool:
    line = min(height(one), height(other))
    if abs(one[1] + one[3] - other[1] - other[3]) >= line:
        return False
    most = min(line / 3, width(one) / 2, width(other) / 2)
    return -gap_between(one, other) > max(most, limit.ROUNDING)

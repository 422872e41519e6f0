"""Whether the runs that are in sight can be read."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from aicpm._core.presentation.characters import drawn_length
from aicpm._core.presentation.colours import CLEAR
from aicpm._core.presentation.doubts import Doubt
from aicpm._core.presentation.layout import height
from aicpm._core.presentation.markup import is_no_emoji
from aicpm._core.presentation.order import Shown
from aicpm._core.presentation.reach import Reach
from aicpm._core.presentation.things import Things

_LOWEST_LINE = 6
NARROWEST_LETTER = 0.11
"""As a share of its line's height. An "i" has nearly twice that."""


class Legibility:
    def __init__(self, things: Things, reaches: Sequence[Reach], text: str) -> None:
        self._things = things
        self._reaches = reaches
        self._text = text

    def doubts(self, runs: list[Shown], has_signs: bool) -> Iterator[Doubt]:
        usual = max(runs, key=lambda run: run.span[1] - run.span[0]) if len(runs) > 1 else runs[0]
        for run in runs:
            if kind := self._size_fault(run, height(usual.lines[-1]), is_first=run is runs[0]):
                yield Doubt(kind, run.span)
            if None in self._reaches[run.look.frame].shapes:
                yield Doubt("effect", run.span, "a clipping path")
            if has_signs and not run.look.shows_its_strike():
                yield Doubt("unstruck", run.span)
            if "isPicture" in run.look.fields and is_no_emoji(self._text[slice(*run.span)]):
                yield Doubt("pictured", run.span)
        if all(run.look.is_plain and not self._things.touch(run.number) for run in runs):
            return
        blocks = defaultdict(list)
        for run in runs:
            blocks[run.block].append(run)
        for block in blocks.values():
            yield from self._ill_drawn(block)

    def _size_fault(self, run: Shown, usual: float, *, is_first: bool) -> str | None:
        advance, lowest = 0.0, float("inf")
        for left, top, right, bottom in run.lines:
            advance += right - left
            lowest = min(lowest, bottom - top)
        if lowest < _LOWEST_LINE or lowest < min(usual / 2, 10):
            return "tiny"
        if lowest > 5 * usual and not is_first:
            return "huge"
        if advance < NARROWEST_LETTER * lowest * (run.span[1] - run.span[0]):
            letters = drawn_length(self._text[slice(*run.span)])
            return "tiny" if advance + 1 < NARROWEST_LETTER * lowest * letters else None
        return None

    def _ill_drawn(self, block: list[Shown]) -> Iterator[Doubt]:
        shared = frozenset.intersection(*(frozenset(run.look.chain) for run in block))
        unsure = []
        for run in block:
            for kind, detail in (*run.look.flaws, *run.look.effects_beside(shared)):
                yield Doubt(kind, run.span, detail)
            backdrops, is_on_a_picture = self._things.backdrops(run)
            is_bare = backdrops == [CLEAR]
            if run.look.is_legible if is_bare else all(map(run.look.is_legible_on, backdrops)):
                continue
            has_ink = run.look.fields["colour"][3] > 0.3
            if has_ink and (is_on_a_picture or run.look.has_unknown_backdrop):
                unsure.append(run)
            else:
                yield Doubt("faint", run.span)
        # Light text on a photograph is the site's design. One light word among dark ones is not.
        lengths = [sum(run.span[1] - run.span[0] for run in runs) for runs in (unsure, block)]
        if 2 * lengths[0] <= lengths[1]:
            yield from (Doubt("faint", run.span) for run in unsure)

"""Finds the text on a page that is most like a signed one. Only publishing is ever this fuzzy."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import Match, SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.diff import common_runs
from aicpm._core.offsets import Span
from aicpm._core.plain_form import CJK, plain_form
from aicpm._publish.outline import Outline
from aicpm._sources.aicpm.matching import PlainText

_TOKEN = re.compile(f"[^\\W{CJK}]+|\\S")
_NO_LETTER = re.compile(r"\W")
_TAKEN = ""
_MOST_VOTERS = 60
_MOST_PLACES = 4
_SHORT_TEXT = 80


class FuzzyMatch(NamedTuple):
    share: float
    """The characters that both texts have, from 0 to 1."""
    span: Span


def tokens_of(plain: str) -> list[str]:
    return [token.casefold() for token in _TOKEN.findall(plain)]


class FuzzySearch:
    def __init__(self, outline: Outline, page: PlainText) -> None:
        self._outline = outline
        self._page = page
        matches = list(_TOKEN.finditer(page.text))
        self._starts = [match.start() for match in matches]
        self._ends = [match.end() for match in matches]
        self._tokens = [match[0].casefold() for match in matches]
        self._length_up_to = list(accumulate(map(len, self._tokens), initial=0))
        self._positions = defaultdict(list)
        for position, token in enumerate(self._tokens):
            self._positions[token].append(position)

    def take(self, span: Span) -> None:
        """Text that belongs to one chunk resembles no other."""
        first, last = self._tokens_in(span)
        self._tokens[first:last] = [_TAKEN] * (last - first)

    def anywhere(self, text: str) -> list[FuzzyMatch]:
        wanted = tokens_of(plain_form(text).text)
        found = [self._align(wanted, *window) for window in self._windows(wanted)]
        return list(filter(None, found))

    def within(self, text: str, gap: Span) -> list[FuzzyMatch]:
        found = self._align(tokens_of(plain_form(text).text), *self._tokens_in(gap))
        return [*([found] if found else []), *self.short_blocks(text, gap)]

    def short_blocks(self, text: str, gap: Span) -> Iterator[FuzzyMatch]:
        """Letter by letter, since a heading can change without keeping one whole word."""
        if len(text) >= _SHORT_TEXT:
            return
        wanted = "".join(tokens_of(plain_form(text).text))
        for core in self._outline.cores:
            if gap[0] <= core[0] < core[1] <= gap[1] and core[1] - core[0] < _SHORT_TEXT:
                tokens = self._tokens[slice(*self._tokens_in(core))]
                if _TAKEN not in tokens:
                    shown = "".join(tokens)
                    letters = (_NO_LETTER.sub("", either) or either for either in (wanted, shown))
                    ratio = max(_ratio(wanted, shown), _ratio(*letters))
                    yield FuzzyMatch(ratio**2, core)  # any two texts share some letters

    def _windows(self, wanted: list[str]) -> Iterator[Span]:
        """Where the text would begin, by a vote of its rarest words."""
        known = [(self._positions[t], at) for at, t in enumerate(wanted) if t in self._positions]
        slack = len(wanted) // 2 + 8
        votes: dict[int, float] = defaultdict(float)
        for positions, at in sorted(known, key=lambda voter: len(voter[0]))[:_MOST_VOTERS]:
            for position in positions[:_MOST_VOTERS]:
                if self._tokens[position] != _TAKEN:
                    votes[(position - at) // slack] += 1 / len(positions)
        for bucket, _ in Counter(votes).most_common(_MOST_PLACES):
            yield max((bucket - 1) * slack, 0), (bucket + 2) * slack + len(wanted)

    def _align(self, wanted: list[str], first: int, last: int) -> FuzzyMatch | None:
        found = common_runs(wanted, self._tokens[first:last], limits.Budget(limits.DIFF_WORK))
        runs = self._densest([Match(a, b + first, size) for a, b, size in found], wanted)
        if not runs:
            return None
        start, end = runs[0].b, runs[-1].b + runs[-1].size
        start, end = self._widen(start, end, runs[0].a, len(wanted) - runs[-1].a - runs[-1].size)
        shared = sum(self._length(run.b, run.b + run.size) for run in runs)
        share = 2 * shared / (sum(map(len, wanted)) + self._length(start, end))
        return FuzzyMatch(
            share, self._page.to_canonical((self._starts[start], self._ends[end - 1]))
        )

    def _densest(self, runs: list[Match], wanted: Sequence[str]) -> list[Match]:
        """Without the stray commas and articles that match in the text around."""
        best, best_score, score, begin = (0, 0), 0.0, 0.0, 0
        for index, run in enumerate(runs):
            if index:
                a, b, size = runs[index - 1]
                extra = self._length(b + size, run.b) - sum(map(len, wanted[a + size : run.a]))
                score -= max(extra, 0) / 4
                if score < 0 or _TAKEN in self._tokens[b + size : run.b]:
                    score, begin = 0, index
            score += self._length(run.b, run.b + run.size)
            if score > best_score:
                best, best_score = (begin, index + 1), score
        return runs[slice(*best)]

    def _widen(self, start: int, end: int, lacks_before: int, lacks_after: int) -> Span:
        """Where the first or last words differ, take those that stand in their place."""
        canonical, cores = self._outline.document.canonical, self._outline.cores
        span = self._page.to_canonical((self._starts[start], self._ends[end - 1]))
        edges = cores[canonical.block_at(span[0])][0], cores[canonical.block_at(span[1] - 1)][1]
        first, last = self._tokens_in(edges)
        for _ in range(_reach(lacks_before, start - first)):
            start -= self._tokens[start - 1] != _TAKEN
        for _ in range(_reach(lacks_after, last - end)):
            end += self._tokens[end] != _TAKEN
        return start, end

    def _tokens_in(self, span: Span) -> Span:
        start, end = self._page.from_canonical(span)
        first = bisect_right(self._ends, start)
        return first, max(bisect_left(self._starts, end), first)

    def _length(self, first: int, last: int) -> int:
        return self._length_up_to[last] - self._length_up_to[first]


def _ratio(one: str, other: str) -> float:
    return SequenceMatcher(None, one, other).ratio()


def _reach(lacking: int, to_the_edge: int) -> int:
    return to_the_edge if lacking and to_the_edge <= 2 * lacking + 6 else lacking

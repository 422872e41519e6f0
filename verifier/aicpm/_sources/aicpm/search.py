"""Finds chunks by hash, where no marker shows them. Nothing fuzzy is ever tried."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from itertools import islice

from aicpm._core import limits
from aicpm._core.canonical import CanonicalText
from aicpm._core.errors import LimitError
from aicpm._core.limits import Budget
from aicpm._core.offsets import Span
from aicpm._core.plain_form import plain_form
from aicpm._sources.aicpm.matching import Matcher, PlainText
from aicpm._sources.aicpm.model import Chunk, Claim, Locator, Match, Spelling
from aicpm._sources.aicpm.prefixes import PROBE_COST, find_all
from aicpm._sources.aicpm.spelling import growth, respell

_WORD_START = re.compile(r"(?<![^ ])[^ ]|(?<!\w)\w")
_LEAST_HASH_COST = 256
_LONGEST_SPELLING = 4
"""A locator may end inside a spelling such as "(tm)", so that much of its plain form is unsure."""


@dataclass(slots=True)
class Result:
    spans: Sequence[Span] = field(default_factory=list)
    match: Match | None = None
    """None where only the two ends of the chunk were found."""
    gave_up: str = ""
    """The limit that ended the search early, if one did."""


@dataclass(slots=True, eq=False)
class _Target:
    claim: Claim
    """As it applies to the text that is searched."""
    result: Result


def search(chunks: Sequence[Chunk], matcher: Matcher) -> Iterator[tuple[Chunk, Result]]:
    """Try each method in order. The first that finds a chunk wins."""
    claims = {chunk: chunk.claim for chunk in chunks if chunk.claim}
    results = {chunk: Result() for chunk in claims}
    targets = [_Target(c._replace(spelling=None), results[chunk]) for chunk, c in claims.items()]
    budgets = Budget(limits.SEARCH_WORK), Budget(limits.SWEEP_WORK)

    exact = _Searcher(matcher.canonical, *budgets)
    exact.by_blocks_and_locator(targets)
    hinted = [(claim, results[c]) for c, claim in claims.items() if claim.spelling is not None]
    typeset = _TypesetSearch(matcher, hinted, budgets)
    typeset.attempt(_Searcher.by_blocks_and_locator)
    exact.by_sweep(targets)
    typeset.attempt(_Searcher.by_sweep_without_locator)
    exact.by_both_ends(targets)
    typeset.attempt(_Searcher.by_both_ends)

    occurrences = Budget(limits.OCCURRENCES)
    for chunk, result in results.items():
        try:
            if result.spans:
                occurrences.spend(len(result.spans))
        except LimitError as error:
            result = Result(gave_up=str(error))
        yield chunk, result


class _TypesetSearch:
    """The same methods on the plain form. What they find, the matcher has to confirm."""

    def __init__(
        self, matcher: Matcher, hinted: list[tuple[Claim, Result]], budgets: tuple[Budget, Budget]
    ) -> None:
        self._matcher = matcher
        self._budgets = budgets
        self._claims = {
            _Target(_in_plain_form(claim), result): claim
            for claim, result in hinted
            if not result.spans
        }

    @cached_property
    def _searcher(self) -> "_Searcher":
        return _Searcher(self._matcher.plain, *self._budgets)

    def attempt(self, method: Callable[["_Searcher", list[_Target]], None]) -> None:
        if not (pending := [target for target in self._claims if not target.result.spans]):
            return
        try:
            method(self._searcher, pending)
            while pending:
                self._confirm(pending[-1].result, self._claims[pending[-1]])
                pending.pop()
        except LimitError as error:
            for target in pending:
                target.result.spans, target.result.gave_up = [], str(error)

    def _confirm(self, result: Result, claim: Claim) -> None:
        result.spans = [self._matcher.plain.to_canonical(span) for span in result.spans]
        if result.spans and result.match:
            result.match = self._matcher.match_all(claim, [[span] for span in result.spans])
            if result.match is None:
                result.spans = []


def _in_plain_form(claim: Claim) -> Claim:
    locator = claim.locator
    if locator:
        prefix, suffix = (plain_form(part).text for part in locator)
        if claim.length > len(locator.prefix):
            prefix, suffix = prefix[:-_LONGEST_SPELLING], suffix[_LONGEST_SPELLING:]
        locator = Locator(prefix, suffix) if prefix and suffix else None
    length = max(claim.length - growth(claim.spelling or ()), 0)
    return claim._replace(length=length, locator=locator)


class _Searcher:
    def __init__(self, blocks: CanonicalText | PlainText, budget: Budget, sweep: Budget) -> None:
        self._blocks = blocks
        self._text = blocks.text
        self._budget = budget
        self._sweep_budget = sweep
        self._prefix_positions: dict[str, list[int]] = {}

    def by_blocks_and_locator(self, targets: list[_Target]) -> None:
        self._attempt(self._by_blocks, targets)
        self._attempt(self._by_locator, [target for target in targets if target.claim.locator])

    def by_sweep(self, targets: list[_Target]) -> None:
        for same_length in self._in_sweep_order(targets):
            self._attempt(self._by_sweep, same_length)

    def by_sweep_without_locator(self, targets: list[_Target]) -> None:
        self.by_sweep([target for target in targets if not target.claim.locator])

    def by_both_ends(self, targets: list[_Target]) -> None:
        self._attempt(self._by_both_ends, [target for target in targets if target.claim.locator])

    def _attempt(self, method: Callable[[list[_Target]], None], targets: list[_Target]) -> None:
        if pending := [target for target in targets if not target.result.spans]:
            try:
                method(pending)
            except LimitError as error:
                for target in pending:
                    target.result.gave_up = str(error)

    def _by_blocks(self, targets: list[_Target]) -> None:
        """1. A run of whole blocks."""
        lengths = {target.claim.length for target in targets}
        self._match(self._runs_of_blocks(lengths), targets, self._budget)

    def _runs_of_blocks(self, lengths: set[int]) -> Iterator[Span]:
        ends = self._blocks.block_ends
        all_ends, longest = set(ends), max(lengths)
        for index, start in enumerate(self._blocks.block_starts):
            in_reach = bisect_right(ends, start + longest, index) - index
            self._budget.spend(min(in_reach, len(lengths)) * PROBE_COST // 4)
            if in_reach < len(lengths):
                fitting = [end for end in ends[index : index + in_reach] if end - start in lengths]
            else:
                fitting = [start + length for length in lengths if start + length in all_ends]
            for end in fitting:
                yield start, end

    def _by_locator(self, targets: list[_Target]) -> None:
        """2. A window at the locator's prefix."""
        groups = defaultdict(list)
        for target in targets:
            groups[_locator_of(target).prefix, target.claim.length].append(target)
        prefixes = dict.fromkeys(prefix for prefix, _ in groups)
        self._prefix_positions = find_all(prefixes, self._text, self._budget)
        for (prefix, length), group in groups.items():
            self._match(self._windows(self._prefix_positions[prefix], length), group, self._budget)

    def _in_sweep_order(self, targets: list[_Target]) -> list[list[_Target]]:
        """Chunks without a locator come first, since the sweep is their only hope."""
        groups = defaultdict(list)
        for target in targets:
            if not target.result.spans and 0 < target.claim.length <= len(self._text):
                groups[target.claim.length].append(target)
        return sorted(
            groups.values(),
            key=lambda group: (all(t.claim.locator for t in group), group[0].claim.length),
        )

    def _by_sweep(self, targets: list[_Target]) -> None:
        """3. A window at the start of any word."""
        windows = self._windows(self._word_starts, targets[0].claim.length)
        self._match(windows, targets, self._sweep_budget)

    @cached_property
    def _word_starts(self) -> list[int]:
        affordable = limits.SWEEP_WORK.most // _LEAST_HASH_COST + 1
        return [match.start() for match in islice(_WORD_START.finditer(self._text), affordable)]

    def _by_both_ends(self, targets: list[_Target]) -> None:
        """4. The only prefix, and the suffix not far behind it: the chunk was edited."""
        for target in targets:
            prefix, suffix = _locator_of(target)
            if len(positions := self._prefix_positions.get(prefix, [])) != 1:
                continue
            start, length = positions[0], target.claim.length
            self._budget.spend(min(2 * length, len(self._text)))
            window = self._text[start : start + 2 * length]
            # Of several suffixes, take the one that leaves the length nearest to the signed one.
            candidates = (
                window.rfind(suffix, 0, length),
                window.find(suffix, max(length - len(suffix), 0)),
            )
            ends = [at + len(suffix) for at in candidates if at >= 0]
            if ends := [end for end in ends if end >= len(prefix)]:
                end = min(ends, key=lambda end: abs(end - length))
                target.result.spans, target.result.match = [(start, start + end)], None

    def _windows(self, starts: Iterable[int], length: int) -> Iterator[Span]:
        for start in starts:
            if not length or start + length > len(self._text):
                return
            yield start, start + length

    def _match(self, windows: Iterable[Span], targets: list[_Target], budget: Budget) -> None:
        """Hash each window once for each spelling, however many chunks are sought."""
        hits: dict[int, dict[Spelling, dict[bytes, list[Span]]]] = defaultdict(dict)
        for target in targets:
            digest, length, _, _, spelling = target.claim
            by_digest = hits[length].setdefault(spelling or (), {})
            target.result.spans, target.result.match = by_digest.setdefault(digest, []), Match.EXACT
        budget.spend(0)  # stop before the first window if nothing is left
        text = self._text
        for start, end in windows:
            for spelling, by_digest in hits[end - start].items():
                encoded = respell(text[start:end], spelling).encode()
                budget.spend(max(len(encoded), _LEAST_HASH_COST) + 32 * PROBE_COST * len(spelling))
                if (spans := by_digest.get(sha256(encoded).digest())) is not None:
                    spans.append((start, end))


def _locator_of(target: _Target) -> Locator:
    assert target.claim.locator
    return target.claim.locator

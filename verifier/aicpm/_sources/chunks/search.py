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
from aicpm._sources.chunks.model import Chunk, Claim, Locator
from aicpm._sources.chunks.prefixes import PROBE_COST, find_all

_WORD_START = re.compile(r"(?<![^ ])[^ ]|(?<!\w)\w")
_LEAST_HASH_COST = 256


@dataclass(slots=True)
class Result:
    spans: Sequence[Span] = field(default_factory=list)
    edited: bool = False
    gave_up: str = ""
    """The limit that ended the search early, if one did."""


@dataclass(slots=True, eq=False)
class _Target:
    claim: Claim
    result: Result


def search(chunks: Sequence[Chunk], canonical: CanonicalText) -> Iterator[tuple[Chunk, Result]]:
    """Try the four methods in order. The first that finds a chunk wins."""
    targets = {chunk: _Target(chunk.claim, Result()) for chunk in chunks if chunk.claim}
    _Searcher(canonical).run(list(targets.values()))
    occurrences = Budget(limits.OCCURRENCES)
    for chunk, target in targets.items():
        try:
            if target.result.spans:
                occurrences.spend(len(target.result.spans))
        except LimitError as error:
            target.result = Result(gave_up=str(error))
        yield chunk, target.result


class _Searcher:
    def __init__(self, canonical: CanonicalText) -> None:
        self._canonical = canonical
        self._text = canonical.text
        self._budget = Budget(limits.SEARCH_WORK)
        self._sweep_budget = Budget(limits.SWEEP_WORK)
        self._prefix_positions: dict[str, list[int]] = {}

    def run(self, targets: list[_Target]) -> None:
        self._attempt(self._by_blocks, targets)
        located = [target for target in targets if target.claim.locator]
        self._attempt(self._by_locator, located)
        for same_length in self._in_sweep_order(targets):
            self._attempt(self._by_sweep, same_length)
        self._attempt(self._by_both_ends, located)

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
        ends = self._canonical.block_ends
        all_ends, longest = set(ends), max(lengths)
        for index, start in enumerate(self._canonical.block_starts):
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
                target.result.spans, target.result.edited = [(start, start + end)], True

    def _windows(self, starts: Iterable[int], length: int) -> Iterator[Span]:
        for start in starts:
            if not length or start + length > len(self._text):
                return
            yield start, start + length

    def _match(self, windows: Iterable[Span], targets: list[_Target], budget: Budget) -> None:
        """Hash each window once, however many chunks are sought."""
        hits: dict[tuple[bytes, int], list[Span]] = {}
        for target in targets:
            claim = target.claim
            target.result.spans = hits.setdefault((claim.digest, claim.length), [])
        budget.spend(0)  # stop before the first window if nothing is left
        text = self._text
        for start, end in windows:
            encoded = text[start:end].encode()
            budget.spend(max(len(encoded), _LEAST_HASH_COST))
            if (spans := hits.get((sha256(encoded).digest(), end - start))) is not None:
                spans.append((start, end))


def _locator_of(target: _Target) -> Locator:
    assert target.claim.locator
    return target.claim.locator

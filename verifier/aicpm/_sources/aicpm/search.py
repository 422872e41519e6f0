"""Finds chunks by hash, where no marker shows them. Nothing fuzzy is ever tried."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from hashlib import sha256
from itertools import islice
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.canonical import CanonicalText
from aicpm._core.errors import LimitError
from aicpm._core.limits import Budget
from aicpm._core.offsets import Span
from aicpm._core.plain_form import plain_form
from aicpm._sources.aicpm.manifest import read_locator
from aicpm._sources.aicpm.matching import Matcher, PlainText
from aicpm._sources.aicpm.model import Chunk, Claim, Locator, Match, Spelling
from aicpm._sources.aicpm.prefixes import PROBE_COST, find_all
from aicpm._sources.aicpm.spelling import growth, respell

_WORD_START = re.compile(r"(?<![^ ])[^ ]|(?<!\w)\w")
LEAST_HASH_COST = 256
_LONGEST_SPELLING = 4
"""A locator may end inside a spelling such as "(tm)", so that much of its plain form is unsure."""


class Result(NamedTuple):
    spans: Sequence[Span] = ()
    match: Match | None = None
    """None where only the two ends of the chunk were found."""
    gave_up: str = ""
    """The limit that ended the search early, if one did."""


_Claims = Mapping[Chunk, Claim]
_Results = dict[Chunk, Result]
"""For the chunks that a method found, or gave up on."""
_Method = Callable[["_Searcher", _Claims], _Results]


def search(chunks: Sequence[Chunk], matcher: Matcher) -> Iterator[tuple[Chunk, Result]]:
    """Try each method in order. The first that finds a chunk wins."""
    pending = {
        chunk: chunk.claim._replace(locator=read_locator(chunk.hint("locator")))
        for chunk in chunks
        if chunk.claim
    }
    results = dict.fromkeys(pending, Result())
    texts = _Texts(matcher)
    for in_text, method in (
        (texts.as_written, _Searcher.by_blocks),
        (texts.as_written, _Searcher.by_locator),
        (texts.in_plain_form, _Searcher.by_blocks),
        (texts.in_plain_form, _Searcher.by_locator),
        (texts.as_written, _Searcher.by_sweep),
        (texts.in_plain_form, _Searcher.by_sweep_without_locator),
        (texts.as_written, _Searcher.by_both_ends),
        (texts.in_plain_form, _Searcher.by_both_ends),
    ):
        results |= in_text(method, pending) if pending else {}
        pending = {chunk: claim for chunk, claim in pending.items() if not results[chunk].spans}

    occurrences = Budget(limits.OCCURRENCES)
    for chunk, result in results.items():
        try:
            if result.spans:
                occurrences.spend(len(result.spans))
        except LimitError as error:
            result = Result(gave_up=str(error))
        yield chunk, result


class _Texts:
    """The two forms in which a document is searched. They share one budget."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher = matcher
        self._budgets = Budget(limits.SEARCH_WORK), Budget(limits.SWEEP_WORK)
        self._written = _Searcher(matcher.canonical, *self._budgets)

    def as_written(self, method: _Method, claims: _Claims) -> _Results:
        unhinted = {chunk: claim._replace(spelling=None) for chunk, claim in claims.items()}
        try:
            return method(self._written, unhinted)
        except LimitError as error:
            return dict.fromkeys(claims, Result(gave_up=str(error)))

    def in_plain_form(self, method: _Method, claims: _Claims) -> _Results:
        """For the chunks with a spelling hint. What is found, the matcher has to confirm."""
        hinted = {c: _in_plain_form(own) for c, own in claims.items() if own.spelling is not None}
        confirmed: _Results = {}
        try:
            for chunk, found in method(self._plain, hinted).items() if hinted else ():
                confirmed[chunk] = self._confirmed(found, claims[chunk])
        except LimitError as error:
            return dict.fromkeys(hinted, Result(gave_up=str(error))) | confirmed
        return confirmed

    @cached_property
    def _plain(self) -> "_Searcher":
        return _Searcher(self._matcher.plain, *self._budgets)

    def _confirmed(self, found: Result, claim: Claim) -> Result:
        spans = list(map(self._matcher.plain.to_canonical, found.spans))
        if not (spans and found.match):
            return found._replace(spans=spans)
        match = self._matcher.match_all(claim, [[span] for span in spans])
        return Result(spans if match else (), match, found.gave_up)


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

    def by_blocks(self, claims: _Claims) -> _Results:
        """1. A run of whole blocks."""
        lengths = {claim.length for claim in claims.values()}
        return self._match(self._runs_of_blocks(lengths), claims, self._budget)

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

    def by_locator(self, claims: _Claims) -> _Results:
        """2. A window at the locator's prefix."""
        groups: dict[tuple[str, int], dict[Chunk, Claim]] = defaultdict(dict)
        for chunk, claim in claims.items():
            if claim.locator:
                groups[claim.locator.prefix, claim.length][chunk] = claim
        if groups:
            prefixes = dict.fromkeys(prefix for prefix, _ in groups)
            self._prefix_positions = find_all(prefixes, self._text, self._budget)
        results: _Results = {}
        for (prefix, length), group in groups.items():
            windows = self._windows(self._prefix_positions[prefix], length)
            results |= self._match(windows, group, self._budget)
        return results

    def by_sweep(self, claims: _Claims) -> _Results:
        """3. A window at the start of any word."""
        groups: dict[int, dict[Chunk, Claim]] = defaultdict(dict)
        for chunk, claim in claims.items():
            if 0 < claim.length <= len(self._text):
                groups[claim.length][chunk] = claim
        results: _Results = {}
        # Chunks without a locator come first, since the sweep is their only hope.
        for length in sorted(groups, key=lambda n: (all(c.locator for c in groups[n].values()), n)):
            windows = self._windows(self._word_starts, length)
            results |= self._match(windows, groups[length], self._sweep_budget)
        return results

    def by_sweep_without_locator(self, claims: _Claims) -> _Results:
        return self.by_sweep({chunk: claim for chunk, claim in claims.items() if not claim.locator})

    @cached_property
    def _word_starts(self) -> list[int]:
        affordable = limits.SWEEP_WORK.most // LEAST_HASH_COST + 1
        return [match.start() for match in islice(_WORD_START.finditer(self._text), affordable)]

    def by_both_ends(self, claims: _Claims) -> _Results:
        """4. The only prefix, and the suffix not far behind it: the chunk was edited."""
        results: _Results = {}
        for chunk, claim in claims.items():
            try:
                if claim.locator and (span := self._between_ends(claim.locator, claim.length)):
                    results[chunk] = Result([span])
            except LimitError as error:
                results[chunk] = Result(gave_up=str(error))
        return results

    def _between_ends(self, locator: Locator, length: int) -> Span | None:
        prefix, suffix = locator
        if len(positions := self._prefix_positions.get(prefix, [])) != 1:
            return None
        (start,) = positions
        self._budget.spend(min(2 * length, len(self._text)))
        window = self._text[start : start + 2 * length]
        # Of several suffixes, take the one that leaves the length nearest to the signed one.
        places = window.rfind(suffix, 0, length), window.find(suffix, max(length - len(suffix), 0))
        ends = [at + len(suffix) for at in places if at >= 0 and at + len(suffix) >= len(prefix)]
        return (start, start + min(ends, key=lambda end: abs(end - length))) if ends else None

    def _windows(self, starts: Iterable[int], length: int) -> Iterator[Span]:
        for start in starts:
            if not length or start + length > len(self._text):
                return
            yield start, start + length

    def _match(self, windows: Iterable[Span], claims: _Claims, budget: Budget) -> _Results:
        """Hash each window once for each spelling, however many chunks are sought."""
        hits: dict[int, dict[Spelling, dict[bytes, list[Span]]]] = defaultdict(dict)
        spans_of = {
            chunk: hits[claim.length]
            .setdefault(claim.spelling or (), {})
            .setdefault(claim.digest, [])
            for chunk, claim in claims.items()
        }
        text, gave_up = self._text, ""
        try:
            budget.spend(0)  # stop before the first window if nothing is left
            for start, end in windows:
                for spelling, by_digest in hits[end - start].items():
                    encoded = respell(text[start:end], spelling).encode()
                    respelling = 32 * PROBE_COST * len(spelling)
                    budget.spend(max(len(encoded), LEAST_HASH_COST) + respelling)
                    if (spans := by_digest.get(sha256(encoded).digest())) is not None:
                        spans.append((start, end))
        except LimitError as error:
            gave_up = str(error)
        return {
            c: Result(spans, Match.EXACT, gave_up)
            for c, spans in spans_of.items()
            if spans or gave_up
        }

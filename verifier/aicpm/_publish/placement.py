"""Chooses where on a page each record belongs: in the article, in the answer's order."""

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.diff import word_changes
from aicpm._core.offsets import Span
from aicpm._display.diff_text import framed, pieces_of
from aicpm._publish.answers import Entry, is_distinctive
from aicpm._publish.fuzzy import FuzzyMatch, FuzzySearch
from aicpm._publish.occurrences import Occurrences
from aicpm._publish.outline import Outline, Rank
from aicpm._sources.aicpm.locate import marked_spans
from aicpm._sources.aicpm.matching import Matcher

_LIKE_IN_ITS_GAP = 0.45
_LIKE_AS_A_BLOCK = 0.55
_LIKE_ANYWHERE = 0.6
_WORTH_SHOWING = 0.25
_ABSENT = "its text is not in the document"


class Place(NamedTuple):
    spans: list[Span]
    rank: Rank
    difference: str | None = None
    """How the text there differs from the signed one, if it does."""
    quotes: Sequence[Span] = ()

    @property
    def extent(self) -> Span:
        return self.spans[0][0], self.spans[-1][1]


class Miss(NamedTuple):
    reason: str
    similarity: float = 0
    nearest: str | None = None


class _Drawbacks(NamedTuple):
    """What speaks against a place, the gravest first, so that the least of these is the best."""

    is_taken: bool
    """Another record stands there."""
    is_outside_the_article: bool
    is_out_of_order: bool
    """It is not between the parts of its answer that come before and after it."""
    is_part_of_a_block: bool
    rank: Rank
    distance: int
    """From the nearest placed part of its answer."""


class Placer:
    def __init__(self, outline: Outline) -> None:
        self.places: dict[str, Place] = {}
        self.misses: dict[str, Miss] = {}
        self._outline = outline
        self._matcher = Matcher(outline.document, is_bounded=False)
        self._occurrences = Occurrences(outline, self._matcher)
        self._marked = marked_spans(outline.document)
        self._owners = _Owners(len(outline.document.canonical.text))

    def place(self, answers: Iterable[Sequence[Entry]]) -> None:
        """The answer with most text here chooses first, and unchanged text before changed."""
        runs = [_Run(answer, list(map(self._candidates, answer))) for answer in answers]
        runs.sort(key=lambda run: (-run.weight, -run.entries[0].time.timestamp()))
        for run in runs:
            for index in run.surest_first():
                self._place_unchanged(run, index, (Rank.ARTICLE, Rank.CELL, Rank.OUTSIDE))
        for run in runs:
            for index in run.unplaced():
                self._place_changed(run, index)
            for index in run.unplaced():
                self._place_unchanged(run, index, (Rank.FURNITURE,))

    def _candidates(self, entry: Entry) -> list[Place]:
        if spans := self._marked.get(entry.id):
            return [Place(spans, Rank.ARTICLE)]
        return [
            Place(spans, self._outline.rank_of((spans[0][0], spans[-1][1])))
            for spans in self._occurrences.of(entry.chunk, entry.text)
        ]

    def _place_unchanged(self, run: "_Run", index: int, ranks: Sequence[Rank]) -> None:
        entry = run.entries[index]
        if entry.id in self._marked:
            self._settle(run, index, run.candidates[index][0])
            return
        fitting = [place for place in run.candidates[index] if place.rank in ranks]
        free = [place for place in fitting if self._owners.admit(entry, place.extent)]
        if fitting and not free:
            self.misses[entry.id] = Miss("another record has taken its text", 1)

        weighed = [(self._drawbacks(place, *run.neighbours(index)), place) for place in free]
        if run.has_siblings(index) and not is_distinctive(entry):
            # A word that merely occurs in some sentence is not the heading that was signed.
            weighed = [
                (d, p) for d, p in weighed if not (d.is_out_of_order and d.is_part_of_a_block)
            ]
        if weighed:
            self._settle(run, index, _best_with_quotes(weighed, run, index))

    def _drawbacks(self, place: Place, before: int | None, after: int | None) -> _Drawbacks:
        start, end = extent = place.extent
        distances = (abs(start - edge) for edge in (before, after) if edge is not None)
        return _Drawbacks(
            is_taken=self._owners.is_taken(extent),
            is_outside_the_article=place.rank >= Rank.OUTSIDE,
            is_out_of_order=start < (before or 0) or (after is not None and end > after),
            is_part_of_a_block=not self._outline.is_whole(extent),
            rank=place.rank,
            distance=min(distances, default=0),
        )

    def _place_changed(self, run: "_Run", index: int) -> None:
        entry, (before, after) = run.entries[index], run.neighbours(index)
        if entry.text is None or entry.id in self.misses:
            self.misses.setdefault(entry.id, Miss(_ABSENT))
            return
        is_alone = not run.has_siblings(index)
        found = self._fuzzy.anywhere(entry.text)
        if is_alone:
            found += self._fuzzy.short_blocks(entry.text, (0, len(self._matcher.canonical.text)))
        accepted = [
            match
            for match in (found if is_alone or is_distinctive(entry) else ())
            if match.share
            >= (_LIKE_AS_A_BLOCK if self._outline.is_whole(match.span) else _LIKE_ANYWHERE)
        ]
        if (before, after) != (None, None):
            reach = 3 * len(entry.text) + 200
            start = max((after or 0) - reach, 0) if before is None else before
            end = min(start + reach, len(self._matcher.canonical.text)) if after is None else after
            beside = self._fuzzy.within(entry.text, (start, max(start, end)))
            found += beside
            accepted += [match for match in beside if match.share >= _LIKE_IN_ITS_GAP]

        ranked = [(self._outline.rank_of(match.span), match) for match in accepted]
        if ranked := [(rank, match) for rank, match in ranked if rank < Rank.FURNITURE]:
            rank, best = min(ranked, key=lambda pair: (pair[0] >= Rank.OUTSIDE, -pair[1].share))
            self._settle(run, index, Place([best.span], rank, self._difference(entry, best)))
        elif (nearest := max(found, default=None)) and nearest.share >= _WORTH_SHOWING:
            difference = self._difference(entry, nearest)
            self.misses[entry.id] = Miss(_ABSENT, nearest.share, difference)
        else:
            self.misses[entry.id] = Miss(_ABSENT)

    def _settle(self, run: "_Run", index: int, place: Place) -> None:
        entry = run.entries[index]
        self.places[entry.id] = place
        self.misses.pop(entry.id, None)
        run.settle(index, place.extent)
        for span in place.extent, *place.quotes:
            self._owners.add(entry, span)
            if "_fuzzy" in vars(self):
                self._fuzzy.take(span)

    @cached_property
    def _fuzzy(self) -> FuzzySearch:
        fuzzy = FuzzySearch(self._outline, self._matcher.plain)
        for place in self.places.values():
            for span in place.extent, *place.quotes:
                fuzzy.take(span)
        return fuzzy

    def _difference(self, entry: Entry, match: FuzzyMatch) -> str | None:
        if entry.chunk.claim and self._matcher.match(entry.chunk.claim, [match.span]):
            return None
        shown = self._matcher.syntax.printed(match.span).text
        changes = word_changes(entry.text or "", shown, limits.Budget(limits.DIFF_WORK))
        return "".join(framed(*piece) for piece in pieces_of(shown, changes, context=40))


class _Run:
    """One answer, while it is being placed."""

    def __init__(self, entries: Sequence[Entry], candidates: list[list[Place]]) -> None:
        self.entries = entries
        self.candidates = candidates
        self.weight = sum(e.length for e, found in zip(entries, candidates, strict=True) if found)
        self._texts = Counter(entry.digest for entry in entries)
        self._sessions = Counter(entry.answer for entry in entries)
        self._extents: dict[int, Span] = {}
        self._placed: list[int] = []

    def surest_first(self) -> list[int]:
        """A long text that occurs once cannot go wrong, and then guides the short ones."""
        return sorted(
            range(len(self.entries)),
            key=lambda index: (len(self.candidates[index]) > 1, -self.entries[index].length),
        )

    def unplaced(self) -> list[int]:
        indexes = set(range(len(self.entries))) - self._extents.keys()
        return sorted(indexes, key=lambda index: (-self.entries[index].length, index))

    def neighbours(self, index: int) -> tuple[int | None, int | None]:
        """Where the nearest placed part before it ends, and the nearest after it begins."""
        at = bisect_left(self._placed, index)
        before = self._extents[self._placed[at - 1]][1] if at else None
        return before, self._extents[self._placed[at]][0] if at < len(self._placed) else None

    def has_twin(self, index: int) -> bool:
        return self._texts[self.entries[index].digest] > 1

    def has_siblings(self, index: int) -> bool:
        return self._sessions[self.entries[index].answer] > 1

    def settle(self, index: int, extent: Span) -> None:
        self._extents[index] = extent
        insort(self._placed, index)


class _Owners:
    """Which text is spoken for. Chunks may nest, but not two of one answer, and none is doubled."""

    def __init__(self, length: int) -> None:
        self._taken = bytearray(length)
        self._by_answer: dict[str, list[Span]] = {}
        self._by_provider: set[tuple[str, Span]] = set()

    def add(self, entry: Entry, span: Span) -> None:
        self._taken[slice(*span)] = b"\1" * (span[1] - span[0])
        insort(self._by_answer.setdefault(entry.answer, []), span)
        self._by_provider.add((entry.provider, span))

    def is_taken(self, span: Span) -> bool:
        return self._taken.find(1, *span) >= 0

    def admit(self, entry: Entry, span: Span) -> bool:
        own = self._by_answer.get(entry.answer, [])
        at = bisect_left(own, (span[1], 0))
        overlaps = at > 0 and own[at - 1][1] > span[0]
        return not overlaps and (entry.provider, span) not in self._by_provider


def _best_with_quotes(weighed: list[tuple[_Drawbacks, Place]], run: _Run, index: int) -> Place:
    """The other places count as quotations, unless the text could be there by chance."""
    least, best = min(weighed, key=lambda pair: pair[0])
    if run.has_twin(index):
        return best
    others = [(d, place) for d, place in weighed if place is not best and len(place.spans) == 1]
    if is_distinctive(run.entries[index]):
        quotes = [p for d, p in others if d.rank <= max(least.rank, Rank.CELL) and not d.is_taken]
    else:
        quotes = [p for d, p in others if len(run.entries) == 1 and d == least]
    return best._replace(quotes=_apart(best, quotes))


def _apart(best: Place, quotes: list[Place]) -> list[Span]:
    """A text such as "la la" can overlap itself."""
    kept: list[Span] = []
    for start, end in sorted(place.extent for place in quotes):
        is_clear_of_best = end <= best.extent[0] or start >= best.extent[1]
        if is_clear_of_best and (not kept or start >= kept[-1][1]):
            kept.append((start, end))
    return kept

"""A deterministic word diff that overlooks typesetting, with bounded work."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import Match, SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from aicpm._core.errors import LimitError
from aicpm._core.limits import Budget
from aicpm._core.plain_form import CJK, plain_form

_WORD = re.compile(f"(?:[{CJK}]|[^ {CJK}]+) ?")


class Change(NamedTuple):
    """`added` stands from `start` to `end` of the new text, where `removed` stood."""

    start: int
    end: int
    removed: str
    added: str


class _Bounded(SequenceMatcher[str]):
    """Once the budget is spent it finds no more matches, so the diff is coarser but still true."""

    def __init__(self, old: Sequence[str], new: Sequence[str], budget: Budget) -> None:
        super().__init__(None, old, new, autojunk=False)
        uses = Counter(new)
        self._cost_up_to = list(accumulate((1 + uses[word] for word in old), initial=0))
        self._budget = budget

    def find_longest_match(
        self, alo: int = 0, ahi: int | None = None, blo: int = 0, bhi: int | None = None
    ) -> Match:
        try:
            self._budget.spend(self._cost_up_to[-1 if ahi is None else ahi] - self._cost_up_to[alo])
        except LimitError:
            return Match(alo, blo, 0)
        return super().find_longest_match(alo, ahi, blo, bhi)


def common_runs(old: Sequence[str], new: Sequence[str], budget: Budget) -> list[Match]:
    return _Bounded(old, new, budget).get_matching_blocks()[:-1]


def word_changes(old: str, new: str, budget: Budget) -> list[Change]:
    """Both texts are canonical. A word takes the space after it along."""
    old_words, new_words = _WORD.findall(old), _WORD.findall(new)
    old_at, new_at = (list(accumulate(map(len, w), initial=0)) for w in (old_words, new_words))
    runs = _runs_with_ends(_spellings(old_words), _spellings(new_words), budget)
    changes, i, j = [], 0, 0
    for a, b, size in (*runs, Match(len(old_words), len(new_words), 0)):
        if (a, b) != (i, j):
            old_start, start, end = old_at[i], new_at[j], new_at[b]
            if not size and i and (a == i or b == j):  # the last word has no space after it
                old_start -= old[old_start - 1] == " "
                start -= new[start - 1] == " "
            changes.append(Change(start, end, old[old_start : old_at[a]], new[start:end]))
        i, j = a + size, b + size
    return changes


def kept_length(old: str, changes: Sequence[Change]) -> int:
    """How many of the old text's characters, spaces aside, still stand."""
    removed = "".join(change.removed for change in changes)
    return len(old.replace(" ", "")) - len(removed.replace(" ", ""))


def _spellings(words: list[str]) -> list[str]:
    return [w if (w := word.rstrip(" ")).isalpha() else plain_form(w).text for word in words]


def _runs_with_ends(old: list[str], new: list[str], budget: Budget) -> list[Match]:
    """The shared beginning and end cost nothing, so one edit in a long text is always exact."""
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    middle = common_runs(old[head : len(old) - tail], new[head : len(new) - tail], budget)
    runs = [
        Match(0, 0, head),
        *(Match(a + head, b + head, size) for a, b, size in middle),
        Match(len(old) - tail, len(new) - tail, tail),
    ]
    return [run for run in runs if run.size]


def _shared(one: list[str], other: list[str]) -> int:
    differing = (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))

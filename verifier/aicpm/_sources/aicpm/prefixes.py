"""Finds many short strings in one long text, in time that grows with their sum."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from aicpm._core.limits import Budget

PROBE_COST = 32
"""What one step of a Python loop costs, in the budget's unit of a hashed byte."""

_FEW = 16


def find_all(needles: Collection[str], text: str, budget: Budget) -> dict[str, list[int]]:
    """Every position of each needle, overlapping ones included, in ascending order."""
    by_length = defaultdict(list)
    for needle in needles:
        by_length[len(needle)].append(needle)
    found: dict[str, list[int]] = {needle: [] for needle in needles}
    for group in by_length.values():
        scan = _one_by_one if len(group) <= _FEW else _by_sampling
        for needle, position in scan(group, text, budget):
            found[needle].append(position)
    return found


def _one_by_one(needles: list[str], text: str, budget: Budget) -> Iterator[tuple[str, int]]:
    for needle in needles:
        budget.spend(len(text) // 16)
        position = text.find(needle)
        while position >= 0:
            budget.spend(PROBE_COST)
            yield needle, position
            position = text.find(needle, position + 1)


def _by_sampling(needles: list[str], text: str, budget: Budget) -> Iterator[tuple[str, int]]:
    """Cut the text into pieces of half a needle: each occurrence holds one of them whole."""
    length = len(needles[0])
    size = (length + 1) // 2
    wanted = set(needles)
    offsets_of: dict[str, int] = {}  # bit n: some needle has this piece at offset n
    for needle in needles:
        for offset in range(size):
            piece = needle[offset : offset + size]
            offsets_of[piece] = offsets_of.get(piece, 0) | 1 << offset

    budget.spend(len(text) // size * PROBE_COST // 8)
    for position in range(0, len(text), size):
        offsets = offsets_of.get(text[position : position + size], 0)
        while offsets:
            budget.spend(PROBE_COST)
            offset = offsets.bit_length() - 1
            offsets ^= 1 << offset
            start = position - offset
            if start >= 0 and (candidate := text[start : start + length]) in wanted:
                yield candidate, start

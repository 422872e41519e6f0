"""Finds marked passages among other text. The mark gives no bounds, so likely ones are tried."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, product
from typing import NamedTuple

from aicpm._core import limits, media_types
from aicpm._core.errors import LimitError
from aicpm._core.offsets import Span
from aicpm._core.subject import Clue, Subject
from aicpm._core.trust import TEXT_WATERMARK, WatermarkKey
from aicpm._sources.discovery import C2PA_TEXT_START, WATERMARK_SHARD
from aicpm._sources.watermark import zero_width

_WRAPPER = re.compile(f"{C2PA_TEXT_START}[\ufe00-\ufe0f\U000e0100-\U000e01ef]*+")
_BLOCK = re.compile(r"\S[^\n]*")


class Mark(NamedTuple):
    clue: Clue
    key_name: str | None = None
    text: str | None = None
    span: Span | None = None
    """In the canonical text."""


class Reader:
    def __init__(self, subject: Subject, keys: Sequence[WatermarkKey]) -> None:
        self._subject, self._keys = subject, keys
        self._budget = limits.Budget(limits.WATERMARK_WORK)
        self._text = _WRAPPER.sub(lambda wrapper: " " * len(wrapper[0]), subject.document.text)
        self.marks: list[Mark] = []
        self.problem: str | None = None

    def read(self) -> None:
        whole = 0, len(self._text)
        scopes = [(start, end) for _, start, end in self._subject.document.scopes]
        shards = len(WATERMARK_SHARD.findall(self._text))
        if shards < zero_width.NEEDED or not self._keys:
            return
        try:
            if shards <= zero_width.SHARDS and any(self._try(span) for span in (whole, *scopes)):
                return
            # Markdown may have been marked as it was typed, with its bullets as words.
            is_markdown = self._subject.media_type == media_types.MARKDOWN
            if not (is_markdown and self._try(whole, _WRAPPER.sub("", self._subject.source))):
                self._read_by_blocks()
        except LimitError as error:
            self.problem = str(error)

    def _read_by_blocks(self) -> None:
        blocks = [block.span() for block in _BLOCK.finditer(self._text)]
        counts = [len(WATERMARK_SHARD.findall(self._text, *block)) for block in blocks]
        totals = [0, *accumulate(counts)]
        marked = [number for number, count in enumerate(counts) if count]
        reached = 0
        for place, first in enumerate(marked):
            lasts = [
                last
                for last in marked[place : place + zero_width.SHARDS]
                if zero_width.NEEDED <= totals[last + 1] - totals[first] <= zero_width.SHARDS
            ]
            # As a rule no shard is lost, so the fullest reading is by far the likeliest.
            bounds = (b for last in reversed(lasts) for b in _widened(first, last, counts))
            for start, end in bounds if first >= reached else ():
                if self._try((blocks[start][0], blocks[end][1])):
                    reached = end + 1
                    break

    def _try(self, span: Span, passage: str | None = None) -> bool:
        passage = self._text[slice(*span)] if passage is None else passage
        for name, key in self._keys:
            self._budget.spend(len(passage))
            if pointer := zero_width.decode(passage, key):
                place = self._subject.document.canonical.from_source(span)
                self.marks.append(Mark(Clue(TEXT_WATERMARK, pointer), name, passage, place))
                return True
        return False


def _widened(first: int, last: int, counts: Sequence[int]) -> Iterator[Span]:
    """With the unmarked blocks on either side, the fewest first."""

    def reach(start: int, step: int) -> Iterator[int]:
        yield start
        for number in range(start + step, start + step * (limits.UNMARKED_BLOCKS.most + 1), step):
            if not 0 <= number < len(counts) or counts[number]:
                return
            yield number

    return iter(sorted(product(reach(first, -1), reach(last, 1)), key=lambda b: b[1] - b[0]))

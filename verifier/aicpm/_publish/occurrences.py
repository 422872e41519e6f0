"""Every place on a page where a signed text stands unchanged."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from aicpm._core.offsets import Span
from aicpm._core.plain_form import CJK, plain_form
from aicpm._publish.outline import Outline
from aicpm._sources.aicpm.matching import Matcher
from aicpm._sources.aicpm.model import Chunk
from aicpm._sources.aicpm.search import search

_INSIDE_A_WORD = re.compile(f"(?<=[^\\W{CJK}\u0e00-\u0eff])[^\\W{CJK}\u0e00-\u0eff]")
_MOST_INSETS_IN_A_ROW = 4


class Occurrences:
    def __init__(self, outline: Outline, matcher: Matcher) -> None:
        self._outline = outline
        self._matcher = matcher

    def of(self, chunk: Chunk, text: str | None) -> list[list[Span]]:
        """Each as its spans of the canonical text. Without the text, the hash has to do."""
        if text is None:
            ((_, result),) = search([chunk], self._matcher)
            return [[span] for span in result.spans if result.match]
        plain, page = plain_form(text).text, self._matcher.plain
        spans = {page.to_canonical(span) for span in _find(plain, page.text)}
        spans.update(_find(text, self._matcher.canonical.text))
        candidates = [*([span] for span in sorted(spans)), *self._around_insets(plain)]
        return [c for c in candidates if chunk.claim and self._matcher.match(chunk.claim, c)]

    def _around_insets(self, plain: str) -> Iterator[list[Span]]:
        """Whole blocks that a tool has put its own between, such as a code block's language."""
        for first, text in enumerate(self._block_texts):
            if text and len(text) < len(plain) and plain.startswith(text):
                blocks = self._blocks_from(first, plain)
                spans = [self._outline.cores[block] for block in blocks]
                if any(after[0] - before[1] > 1 for before, after in pairwise(spans)):
                    yield spans

    def _blocks_from(self, first: int, plain: str) -> list[int]:
        """A label may spell the next word of the text, so both ways are tried."""
        came_from: dict[tuple[int, int], tuple[int, int] | None] = {}
        pending: list[tuple[int, int, tuple[int, int] | None]] = [(first, 0, None)]
        while pending:
            block, offset, previous = pending.pop()
            text = self._block_texts[block]
            if (block, offset) in came_from or not text or not plain.startswith(text, offset):
                continue
            step: tuple[int, int] | None = block, offset
            came_from[block, offset] = previous
            if (end := offset + len(text)) == len(plain):
                blocks = []
                while step:
                    blocks.append(step[0])
                    step = came_from[step]
                return blocks[::-1]
            end += plain[end] == " "
            pending += [(later, end, step) for later in self._blocks_after(block)]
        return []

    def _blocks_after(self, block: int) -> Iterator[int]:
        for later in range(block + 1, len(self._block_texts))[: _MOST_INSETS_IN_A_ROW + 1]:
            yield later
            if not self._outline.is_inset(later):
                return

    @cached_property
    def _block_texts(self) -> list[str]:
        page = self._matcher.plain
        return [page.text[slice(*page.from_canonical(core))] for core in self._outline.cores]


def _find(needle: str, text: str) -> Iterator[Span]:
    start = text.find(needle)
    while needle and start >= 0:
        end = start + len(needle)
        if not (_INSIDE_A_WORD.match(text, start) or _INSIDE_A_WORD.match(text, end)):
            yield start, end
        start = text.find(needle, start + 1)

"""Cuts Markdown that is still being written into the texts that nothing later can change."""

import re
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from markdown_it import MarkdownIt

from aicpm._core import media_types
from aicpm._publish.paragraphs import paragraphs_of
from aicpm._publish.raw_html import RawHtml, parser_for
from aicpm._readers.markdown import parse

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\n|\r(?!\Z))")
_MAY_END_A_BLOCK = re.compile(r"\s*\Z| {0,3}(?:#|```|~~~)")
_ENDS_WITH_ITS_LINE = ("heading_open", "fence", "hr")
_RESUMES_AFTER_A_GAP = ("bullet_list_open", "ordered_list_open", "code_block")
_LABEL = re.compile(r"\[(?![ xX]\])([^\[\]]+)\]")
_FOOTNOTE = re.compile(r"^ {0,3}\[(\^[^\[\]]+)\]:", re.MULTILINE)
_REACHES_FORWARD = re.compile(r"\]:|<[A-Za-z/]")
_DIVIDER = "\n***\n\n"
_SHORT = 16_000

_SEQUELS = "\n<p>This joins open HTML.</p>\n\n", "\n*These* close: `$$ \\) \\]`\n\n---\n\n"


class Settling:
    """Gives the texts of `paragraphs_of`, each as early as it is certain."""

    def __init__(self, raw_html: RawHtml) -> None:
        self._dialect = parser_for(raw_html)
        self._texts_of = partial(paragraphs_of, media_type=media_types.MARKDOWN, raw_html=raw_html)
        self._unfinished = ""
        self._lines: list[str] = []
        self._context = ""
        """Settled Markdown that bears on what follows: definitions and raw HTML."""
        self._texts_in_context = 0
        self._size = 0
        self._next_try = 0

    def feed(self, piece: str) -> list[str]:
        texts, start = [], 0
        was_begun, rest = bool(self._unfinished), self._unfinished + piece
        while line := _LINE.match(rest, start):
            start = line.end()
            follows_a_gap = bool(self._lines) and self._lines[-1].isspace()
            self._lines.append(line[0].rstrip("\r\n") + "\n")
            self._size += len(line[0])
            if follows_a_gap or _MAY_END_A_BLOCK.match(line[0]):
                texts += self._settle(before_prose=False)
        self._unfinished = rest[start:]
        if self._unfinished[:1].isalpha() and (start or not was_begun):
            texts += self._settle(before_prose=True)
        return texts

    def finish(self) -> list[str]:
        source = self._context + "".join(self._lines) + self._unfinished
        return self._texts_of(source)[self._texts_in_context :]

    def _settle(self, *, before_prose: bool) -> list[str]:
        if self._size < self._next_try:
            return []
        # Each try reads all that is pending, so tries on a long block are spaced out.
        self._next_try = self._size * 9 // 8 if self._size > _SHORT else 0
        count = _complete_lines(self._lines, before_prose, self._dialect)
        segment = "".join(self._lines[:count])
        texts = _final_texts(self._context + segment, self._texts_of) if count else None
        if texts is None:
            return []
        new = texts[self._texts_in_context :]
        if _REACHES_FORWARD.search(segment):
            self._context += segment + _DIVIDER
            self._texts_in_context = len(texts)
        self._context = self._context or _DIVIDER  # only the very start can be front matter
        del self._lines[:count]
        self._size, self._next_try = sum(map(len, self._lines)), 0
        return new


def _complete_lines(lines: list[str], before_prose: bool, dialect: MarkdownIt) -> int:
    """How many lines belong to blocks that have ended, judged by writing one line more."""
    tokens = parse("".join(["\n", *lines, "more"]), dialect=dialect)
    blocks = [(t.type, t.map[0] - 1) for t in tokens if t.level == 0 and t.map]
    for (kind, _), (_, end) in reversed(list(pairwise(blocks))):
        may_resume = end == len(lines) and kind in _RESUMES_AFTER_A_GAP and not before_prose
        if not may_resume and (kind in _ENDS_WITH_ITS_LINE or not lines[end - 1].strip(" \t\n")):
            return end
    return 0


def _final_texts(source: str, texts_of: Callable[[str], list[str]]) -> list[str] | None:
    """None if a sequel could change them: `[1]` loses its brackets once `[1]: …` follows."""
    labels = set(_LABEL.findall(source)) - set(_FOOTNOTE.findall(source))
    definitions = "".join(f"[{label}]: address\n\n" for label in sorted(labels))
    texts = texts_of(source)
    is_final = all(
        texts_of(source + sequel + definitions)[: len(texts) + 1] == [*texts, texts_of(sequel)[0]]
        for sequel in _SEQUELS
    )
    return texts if is_final else None

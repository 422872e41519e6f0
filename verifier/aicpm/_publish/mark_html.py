"""Finds where in an HTML source a marker has to go."""

import html
import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

from aicpm._core.offsets import Rewrite, Span
from aicpm._publish.insertions import (
    Insertion,
    attribute,
    insert,
    probe,
    probed_spans,
    read_markup,
    wrap,
)
from aicpm._publish.outline import HEADINGS
from aicpm._publish.tags import Tag, tags_in
from aicpm._readers.html import BLOCKS, MARKER

_ASCII_SPACES = " \t\n\f\r"
_FOREIGN = ("svg", "math")  # a span inside one would end it
_MARKABLE = {*BLOCKS, "img", "code"}
_ADDED_TO_BY_SCRIPTS = ("pre", *HEADINGS)  # a Copy button, a ¶
_HYDRATED = re.compile("__VP_HASH_MAP__|__NUXT__|__NEXT_DATA__|__next_f|__docusaurus|___gatsby")
_TEXT_PROBE = re.compile("\ue001(\\d+)\ue002")
_REWRITTEN_BY_PARSING = re.compile(r"\r\n|&(?:#[0-9]+|#[xX][0-9a-fA-F]+|[A-Za-z][A-Za-z0-9]*);?")


class HtmlMarker:
    """Marks a whole block with an attribute, and anything else with spans around its text."""

    own_elements: ClassVar[tuple[str, ...]] = ("span",)

    @staticmethod
    def markup_of(source: str) -> str:
        return source

    @staticmethod
    def tags_in(source: str) -> Iterator[Tag]:
        return tags_in(source)

    @staticmethod
    def manifest_insertion(source: str, element: str) -> Insertion:
        ends = {tag.name: tag.start for tag in reversed(list(tags_in(source)))}
        return Insertion(ends.get("/head", ends.get("/body", len(source))), (2, 0), element)

    def __init__(self, source: str) -> None:
        self._source = source
        tags = [tag for tag in tags_in(source) if tag.name in _MARKABLE and not tag.get(MARKER)]
        probes = [Insertion(tag.name_end, (0, 0), probe(n)) for n, tag in enumerate(tags)]
        self._document = read_markup(insert(source, probes))
        spans = sorted(probed_spans(self._document).items())
        self._tag_of = {span: tags[number] for number, span in spans}  # the innermost
        # A framework that hydrates the page would throw away an element that it does not know.
        self._added_to = () if _HYDRATED.search(source) else _ADDED_TO_BY_SCRIPTS

    def mark(self, chunk_id: str, span: Span) -> list[Insertion]:
        insertions = []
        for start, end in self._document.canonical.cut_at_blocks(span):
            tag = self._tag_of.get((start, end))
            if tag and tag.name not in self._added_to:
                del self._tag_of[start, end]
                insertions.append(Insertion(tag.name_end, (0, 0), attribute(chunk_id)))
                continue
            for first, last in self._source_texts((start, end)):
                insertions += wrap(first, last, f"<span{attribute(chunk_id)}>", "</span>", span)
            for edge in self._emoji_at_edges(start, end):
                insertions.append(
                    Insertion(self._tag_of.pop(edge).name_end, (0, 0), attribute(chunk_id))
                )
        return insertions

    def _emoji_at_edges(self, start: int, end: int) -> list[Span]:
        candidates = {(start, start + n) for n in range(16)} | {(end - n, end) for n in range(16)}
        return [
            span
            for span in sorted(candidates & self._tag_of.keys())
            if self._tag_of[span].name == "img" and start <= span[0] and span[1] <= end
        ]

    def _source_texts(self, span: Span) -> list[Span]:
        """The stretches of source text that a canonical span within one block came from."""
        start, end = self._document.canonical.to_source(span)
        offsets, tokens = self._landings
        found = []
        for index in range(max(bisect_right(offsets, start) - 1, 0), len(offsets)):
            offset, (token_start, token_end) = offsets[index], tokens[index]
            if offset >= end:
                break
            parsed = _as_parsed(self._source[token_start:token_end])
            inside = max(start - offset, 0), min(end - offset, len(parsed.text))
            if inside[0] < inside[1]:
                first, last = parsed.backward(inside)
                found.append((token_start + first, token_start + last))
        return found

    @cached_property
    def _landings(self) -> tuple[list[int], list[Span]]:
        """Where each visible stretch of source text begins in the document's text."""
        texts = list(_texts_in(self._source))
        probes = [Insertion(at, (0, 0), f"\ue001{n}\ue002") for n, (at, _) in enumerate(texts)]
        offsets, tokens, removed = [], [], 0
        for match in _TEXT_PROBE.finditer(read_markup(insert(self._source, probes)).text):
            if int(match[1]) < len(texts):
                offsets.append(match.start() - removed)
                tokens.append(texts[int(match[1])])
                removed += len(match[0])
        return offsets, tokens


def _texts_in(source: str) -> Iterator[Span]:
    at = foreign_depth = 0
    for tag in tags_in(f"{source}<!>"):
        # Spaces stay out: a probe or a span around them would change how tables and heads parse.
        if not foreign_depth and (text := source[at : tag.start].lstrip(_ASCII_SPACES)):
            yield tag.start - len(text), tag.start - len(text) + len(text.rstrip(_ASCII_SPACES))
        if tag.name.lstrip("/") in _FOREIGN and not tag.closes_itself:
            foreign_depth = max(foreign_depth + (1 if tag.name in _FOREIGN else -1), 0)
        at = tag.end


def _as_parsed(text: str) -> Rewrite:
    matches = _REWRITTEN_BY_PARSING.finditer(text)
    edits = ((*m.span(), "\n" if m[0] == "\r\n" else html.unescape(m[0])) for m in matches)
    return Rewrite(text, (edit for edit in edits if edit[2] != text[edit[0] : edit[1]]))

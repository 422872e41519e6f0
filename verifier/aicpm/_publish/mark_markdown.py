"""Finds where in a Markdown source a marker has to go."""

import re
from bisect import bisect_right
from itertools import pairwise
from typing import Any

from markdown_it.token import Token

from aicpm._core.document import Document
from aicpm._core.offsets import Span
from aicpm._publish.insertions import (
    Insertion,
    attribute,
    block_pieces,
    probe,
    probed_spans,
    read_markup,
    wrap,
)
from aicpm._readers.markdown import parser, to_html

_LINE_END = re.compile(r"\r\n?|\n")
_MOST_TRIALS = 200


class MarkdownMarker:
    """Marks text with a span where it can, and otherwise whole blocks with a div around them."""

    @staticmethod
    def read(source: str) -> Document:
        return read_markup(to_html(source))

    def __init__(self, source: str) -> None:
        self._source = source
        self._newline = match[0] if (match := _LINE_END.search(source)) else "\n"
        self._line_starts = [0, *(end.end() for end in _LINE_END.finditer(source)), len(source)]
        self._environment: dict[str, Any] = {}
        tokens = parser().parse(source, self._environment)
        self.document = read_markup(_render_with_probes(tokens))

        spans = probed_spans(self.document)
        self.top_level = {
            span: lines
            for number, span in sorted(spans.items())
            if tokens[number].type != "inline" and (lines := tokens[number].map)
        }
        places = self._inline_places(tokens)
        self._inlines = sorted((spans[n], places[n]) for n in spans.keys() & places.keys())

    def mark(self, chunk_id: str, span: Span) -> list[Insertion] | None:
        places = [self._place_of(piece) for piece in block_pieces(self.document, span)]
        if None not in places and (len(places) == 1 or not self._lines_of(span)):
            opening = f"<span{attribute(chunk_id)}>"
            return [i for p in filter(None, places) for i in wrap(*p, opening, "</span>", span)]
        if lines := self._lines_of(span):
            start, end = (self._line_starts[line] for line in lines)
            end = start + len(self._source[start:end].rstrip("\r\n"))
            gap = self._newline * 2
            closing = f"{gap}</div>{'' if self._is_blank_after(end) else self._newline}"
            return wrap(start, end, f"<div{attribute(chunk_id)}>{gap}", closing, span)
        return None

    def manifest_insertion(self, element: str) -> Insertion:
        gap = self._newline * (1 if self._source.endswith(("\n", "\r")) else 2)
        return Insertion(len(self._source), (2, 0), gap + element + self._newline)

    def _is_blank_after(self, position: int) -> bool:
        following = _LINE_END.split(self._source[position : position + 200], 2)
        return len(following) < 2 or not following[1].strip()

    def _lines_of(self, span: Span) -> Span | None:
        """The source lines of the top-level blocks that make up exactly this span."""
        first = next((lines for s, lines in self.top_level.items() if s[0] == span[0]), None)
        last = next((lines for s, lines in self.top_level.items() if s[1] == span[1]), None)
        return (first[0], last[1]) if first and last else None

    def _inline_places(self, tokens: list[Token]) -> dict[int, Span]:
        """Tokens know only their lines, so each one's content is looked up on those lines."""
        places, cursor = {}, 0
        for number, token in enumerate(tokens):
            if token.type != "inline" or not token.map or not token.content:
                continue
            lines = token.content.split("\n")
            line_start, last_line = self._line_starts[token.map[0]], token.map[0] + len(lines) - 1
            line_end = self._line_starts[token.map[0] + 1]
            if tokens[number - 1].type in ("th_open", "td_open"):
                start = self._source.find(lines[0], max(cursor, line_start), line_end)
            else:  # from the right, since "1. 1" also has its content in its list marker
                start = self._source.rfind(lines[0], line_start, line_end)
            tail = lines[-1].lstrip()
            end = self._source.rfind(tail, *self._line_starts[last_line : last_line + 2])
            if start >= 0 and end >= 0:
                cursor = start + len(lines[0]) if len(lines) == 1 else end + len(tail)
                places[number] = start, cursor
        return places

    def _place_of(self, piece: Span) -> Span | None:
        index = bisect_right(self._inlines, piece[0], key=lambda inline: inline[0][0]) - 1
        if index < 0 or piece[1] > self._inlines[index][0][1]:
            return None
        (start, end), place = self._inlines[index]
        if piece == (start, end):
            return place
        text = self.document.canonical.text
        first = self._split_at(place, text[start : piece[0]], text[start:end], -1)
        last = self._split_at(place, text[start : piece[1]], text[start:end], +1)
        return None if first is None or last is None else (first, last)

    def _split_at(self, place: Span, before: str, whole: str, outward: int) -> int | None:
        """A source position with `before` in front of it, found by rendering each candidate."""
        start, end = place
        if before in ("", whole):
            return end if before else start
        source = self._source[start:end]
        guess = len(source) * len(before) // len(whole)
        for at in sorted(range(len(source)), key=lambda at: abs(at - guess))[:_MOST_TRIALS]:
            if source[at - (outward > 0)].isspace():
                continue
            trial = f"<span{probe(0)}>{source[:at]}</span>{source[at:]}"
            children = parser().parseInline(trial, self._environment)[0].children or []
            if any(child.content == "</span>" and child.level for child in children):
                continue  # inside emphasis or a link, which the span would cut in two
            document = read_markup(parser().renderInline(trial, self._environment))
            text, span = document.canonical.text, probed_spans(document).get(0, (0, 0))
            if (text, text[: span[1]]) == (whole, before.rstrip()):
                return start + at
        return None


def top_level_texts(source: str) -> list[str]:
    """The document's whole canonical text, cut at the start of each top-level block."""
    marker = MarkdownMarker(source)
    text = marker.document.canonical.text
    cuts = sorted({0, len(text), *(edge for span in marker.top_level for edge in span)})
    return list(filter(None, (text[a:b].strip(" ") for a, b in pairwise(cuts))))


def _render_with_probes(tokens: list[Token]) -> str:
    """Wrap each inline token in a span, and each top-level block in a div."""
    renderer, options = parser().renderer, parser().options
    parts, block_start = ["<body>"], 0
    for number, token in enumerate(tokens):
        if token.type == "inline":
            opening = Token("html_inline", "", 0, content=f"<span{probe(number)}>")
            closing = Token("html_inline", "", 0, content="</span>")
            token.children = [opening, *(token.children or ()), closing]
        if token.level == 0 and token.nesting <= 0:
            html = renderer.render(tokens[block_start : number + 1], options, {})
            # Raw HTML may open an element that a later block closes, so it gets no wrapper.
            parts.append(
                html if token.type == "html_block" else f"<div{probe(block_start)}>{html}</div>"
            )
            block_start = number + 1
    return "".join(parts)

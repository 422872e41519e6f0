"""Finds where in a Markdown source a marker has to go."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import Any, ClassVar

from markdown_it.token import Token

from aicpm._core.offsets import Span
from aicpm._publish.insertions import Insertion, attribute, probe, probed_spans, read_markup, wrap
from aicpm._publish.tags import Tag, tags_in
from aicpm._readers.html import MARKER
from aicpm._readers.markdown import parse, parser, render, to_html

_LINE_END = re.compile(r"\r\n?|\n")
_MOST_TRIALS = 200
# What some generator reads by its place in the line, or would read differently beside a tag.
_DIALECT = re.compile(
    r"^[ \t>]*+(?![*_]*+[^\W_]|[`$][^`$]|\[[^\]]{2,}\]\()"  # `[x]`, `:::`, `!!!`, a quotation mark
    r"|^(?:(?:\w|[ivxIVX]+)[.)]|Table:|import|export) "
    r"|[{}<|]|\[\^|\$\$|\\[(\[]|\\$|(?:://|www\.|@)\S*\Z|(?<!\w)[\"'][*_]*\Z",
    re.MULTILINE,
)
_OUR_SPANS = re.compile(f"<span {MARKER}=[^<>]*>|</span>")
_METADATA = re.compile(r"\s*[\w-]+:")


class MarkdownMarker:
    """Marks running text with spans, and nothing that generators are known to disagree on."""

    own_elements: ClassVar[tuple[str, ...]] = ("span", "div")

    @staticmethod
    def markup_of(source: str) -> str:
        return to_html(source)

    @staticmethod
    def tags_in(source: str) -> Iterator[Tag]:
        """Only in raw HTML: a `<script>` in a code span must not swallow what follows it."""
        lines, shown, at = _line_starts(source), list(source.replace("<", " ")), 0
        for token in parse(source):
            start, end = (lines[number] for number in token.map or (0, 0))
            if token.type == "html_block":
                shown[start:end] = source[start:end]
            for child in token.children or ():
                if child.type in ("html_inline", "code_inline") and "<" in child.content:
                    first_line = child.content.partition("\n")[0]
                    if (found := source.find(first_line, max(at, start), end)) >= 0:
                        at = found + len(first_line)
                        shown[found] = "<" if child.type == "html_inline" else shown[found]
        return tags_in("".join(shown))

    @staticmethod
    def manifest_insertion(source: str, element: str) -> Insertion:
        newline = match[0] if (match := _LINE_END.search(source)) else "\n"
        gap = newline * (1 if source.endswith(("\n", "\r")) else 2)
        # VitePress takes a script that stands alone for the page's own code.
        return Insertion(len(source), (2, 0), f"{gap}<div hidden>{element}</div>{newline}")

    def __init__(self, source: str) -> None:
        self._source = source
        self._line_starts = _line_starts(source)
        self._environment: dict[str, Any] = {}
        tokens = parse(source, self._environment)
        self.document = read_markup(_render_with_probes(tokens))
        spans, places = probed_spans(self.document), self._inline_places(tokens)
        self._inlines = sorted(
            (spans[n], places[n]) for n in spans.keys() & places.keys() if self._is_safe(tokens, n)
        )

    def mark(self, chunk_id: str, span: Span) -> list[Insertion]:
        places = [self._place_of(piece) for piece in self.document.canonical.cut_at_blocks(span)]
        if None in places:
            return []
        opening = f"<span{attribute(chunk_id)}>"
        return [i for place in filter(None, places) for i in wrap(*place, opening, "</span>", span)]

    def _is_safe(self, tokens: list[Token], number: int) -> bool:
        inline = tokens[number]
        # A heading's source makes its anchor, and a cell's sets its width in pandoc.
        if tokens[number - 1].type != "paragraph_open":
            return False
        if (inline.map or [0])[0] == 0 and _METADATA.match(inline.content):  # as Pelican has it
            return False
        return not _DIALECT.search(_OUR_SPANS.sub("", inline.content))

    def _inline_places(self, tokens: list[Token]) -> dict[int, Span]:
        """Tokens know only their lines, so each one's content is looked up on those lines."""
        places = {}
        for number, token in enumerate(tokens):
            if token.type != "inline" or not token.map or not token.content:
                continue
            lines = token.content.split("\n")
            line_start, last_line = self._line_starts[token.map[0]], token.map[0] + len(lines) - 1
            line_end = self._line_starts[token.map[0] + 1]
            # From the right, since "1. 1" also has its content in its list marker.
            start = self._source.rfind(lines[0], line_start, line_end)
            tail = lines[-1].lstrip()
            end = self._source.rfind(tail, *self._line_starts[last_line : last_line + 2])
            if start >= 0 and end >= 0:
                places[number] = start, end + len(tail)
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


def _line_starts(source: str) -> list[int]:
    return [0, *(end.end() for end in _LINE_END.finditer(source)), len(source)]


def _render_with_probes(tokens: list[Token]) -> str:
    for number, token in enumerate(tokens):
        if token.type == "inline":
            opening = Token("html_inline", "", 0, content=f"<span{probe(number)}>")
            closing = Token("html_inline", "", 0, content="</span>")
            token.children = [opening, *(token.children or ()), closing]
    return f"<body>{render(tokens)}"

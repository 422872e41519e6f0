"""Cuts generated text into the pieces that are signed."""

import re
from functools import cache, partial
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.token import Token

from aicpm._core import media_types
from aicpm._core.canonical import canonicalize
from aicpm._core.drawn_syntax import DrawnSyntax
from aicpm._core.errors import InputError
from aicpm._publish.chatbot import GAP, pieces_between_gaps, with_gaps
from aicpm._publish.insertions import probe, probe_name, probed_spans, read_markup
from aicpm._publish.raw_html import RawHtml, parser_for
from aicpm._readers.html import MARKER
from aicpm._readers.markdown import parse, render

_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")


def paragraphs_of(
    source: str, media_type: str, *, whole: bool = False, raw_html: RawHtml = "drawn"
) -> list[str]:
    """Canonical texts. In Markdown a whole list, table or quotation is one, as a rule."""
    lines = source.replace("\r\n", "\n").replace("\r", "\n")
    if media_type == media_types.TEXT:
        texts = list(filter(None, map(canonicalize, _BLANK_LINE.split(lines))))
    elif media_type == media_types.MARKDOWN:
        dialect = parser_for(raw_html)
        texts_of = cache(partial(_top_level_texts, dialect=dialect))
        texts = texts_of(lines)
        if not whole and GAP not in "".join(texts):
            gapped = with_gaps(lines, dialect, cache(lambda part: " ".join(texts_of(part))))
            texts = [piece for text in texts_of(gapped) for piece in pieces_between_gaps(text)]
    else:
        raise InputError("only plain text and Markdown can be signed")
    return [" ".join(texts)] if whole and texts else texts


def _top_level_texts(source: str, dialect: MarkdownIt) -> list[str]:
    """The document's whole text, cut at the edges of each top-level block."""
    document = read_markup(_with_probed_blocks(parse(source, dialect=dialect)))
    edges = {edge for span in probed_spans(document).values() for edge in span}
    cuts = sorted({0, len(document.canonical.text), *edges})
    syntax = DrawnSyntax(document)
    return list(filter(None, (syntax.printed(span).text.strip(" ") for span in pairwise(cuts))))


def _with_probed_blocks(tokens: list[Token]) -> str:
    parts, block_start = ["<body>"], 0
    runs_on = False
    for number, token in enumerate(tokens):
        if token.level == 0 and token.nesting >= 0:
            runs_on = _follows_without_a_gap(token, tokens[number - 2 : number])
        # Some tools print such a list's bullets, and a nested fence's language, as text.
        if token.level and (token.type == "fence" or (runs_on and token.type == "list_item_open")):
            token.attrSet(MARKER, probe_name(-number))
        if token.level == 0 and token.nesting <= 0:
            html = render(tokens[block_start : number + 1])
            # Raw HTML may open an element that a later block closes, so it gets no wrapper.
            parts.append(
                html if token.type == "html_block" else f"<div{probe(number)}>{html}</div>"
            )
            block_start = number + 1
    return "".join(parts)


def _follows_without_a_gap(token: Token, before: list[Token]) -> bool:
    match before:
        case [Token(map=[_, end]), Token(type="paragraph_close")] if token.map:
            return bool(token.map[0] == end)
    return False

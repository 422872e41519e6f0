"""What chatbots write beyond CommonMark, and which of it cannot be signed.

A footnote's number is the site's word, and a formula that Markdown mangles is nobody's. Each is
replaced by a gap, and the text on either side of it is signed by itself.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token

from aicpm._core.canonical import canonicalize
from aicpm._core.offsets import Edit, Rewrite, Span
from aicpm._core.plain_form import CJK
from aicpm._readers.markdown import parse

GAP = "\u2e0e"
"""Punctuation, so that emphasis beside it opens and closes as it did beside a bracket."""

_PAUSES = ".,;:!?\u3001\u3002\uff0c\uff1a\uff1b\uff01\uff1f"
_LABEL = r"\[\^[^\s\[\]]{1,100}\]"
_SYNTAX = re.compile(
    r"(?P<ticks>`++)(?:(?!\n\n).){1,2000}?(?<!`)(?P=ticks)(?!`)"
    r"|\$\$(?P<display>.{1,4000}?)\$\$"
    r"|\$(?P<inline>[^\s$](?:[^$\n]{0,400}[^\s$\\])?)\$(?!\d)"
    r"|\\\((?P<round>.{1,1000}?)\\\)"
    r"|\\\[(?P<square>.{1,4000}?)\\\]"
    r"|\\."
    rf"|(?<![^\s{_PAUSES}])\*\*(?P<bold>[^*\n]{{1,200}}[{_PAUSES}])\*\*(?=[{CJK}])"
    rf"|^ {{0,3}}(?P<definition>{_LABEL}):"
    rf"|(?P<references>(?:{_LABEL})+)",
    re.DOTALL | re.MULTILINE,
)
_FORMULAS = ("display", "inline", "round", "square")
_PAUSE_BEFORE = re.compile(f"[{_PAUSES}][\"'\u2019\u201d)*_ ]*\\Z")
_PAUSE_AFTER = re.compile(f"[*_ ]*(?:[{_PAUSES}|]|\\Z|\n(?:\n|\\Z| *(?:[-*+]|\\d+[.)]) ))")
_LOOKS_LIKE_MARKDOWN = re.compile(
    r"^ {0,3}(?:#{1,6} \S|[-*+] \S|\d{1,9}[.)] \S|> |```|~~~|(?:-{3,}|={3,})\s*$|\|?\s*:?-+:?\s*\|)"
    r"|(?<![\w*])(\*{1,3}|_{1,2})[^\s*_](?:[^*_\n]*[^\s*_])?\1(?![A-Za-z0-9*])|\*\*[^\s*][^*\n]*\*\*"
    r"|`[^`\n]+`|\]\([^\s()]+[ )]|\[\^[^\s\]]+\]|\\[(\[]",
    re.MULTILINE,
)


def looks_like_markdown(source: str) -> bool:
    return _LOOKS_LIKE_MARKDOWN.search(source) is not None


def with_gaps(source: str, dialect: MarkdownIt, text_of: Callable[[str], str]) -> str:
    """`source` has line feeds only, and `text_of` gives Markdown's canonical text."""
    environment: dict[str, Any] = {}
    tokens = parse(source, environment, dialect)
    line_starts = [0, *(end.end() for end in re.finditer("\n", source)), len(source)]
    top_level = [line_starts[token.map[0]] for token in tokens if token.level == 0 and token.map]
    block_starts = [0, *top_level, len(source)]
    matches = [
        match
        for prose in _outside_code(tokens, line_starts)
        for match in _SYNTAX.finditer(source, *prose)
    ]
    # CommonMark takes a one-word footnote for a link's address, and does not show it.
    links = environment.get("references", {})
    notes = {match["definition"] for match in matches if match["definition"]}

    def is_mangled(formula: str, start: int, end: int) -> bool:
        """In its own blocks too, since a code block elsewhere may quote it intact."""
        first, last = bisect_right(block_starts, start) - 1, bisect_left(block_starts, end)
        own = source[block_starts[first] : block_starts[last]]
        return any(canonicalize(formula) not in text_of(part) for part in (source, f"\n{own}"))

    def edits() -> Iterator[Edit]:
        for match in matches:
            formula = next(filter(None, map(match.group, _FORMULAS)), None)
            if formula and is_mangled(formula, *match.span()):
                yield *match.span(), GAP
            elif match["bold"]:  # CommonMark prints these asterisks, and other dialects do not
                yield *match.span(), f"{GAP}{match['bold']}{GAP}"
            elif (label := match["definition"]) and label[1:-1].upper() not in links:
                yield *match.span(), f"\n{GAP}"
            elif _is_note_at_a_pause(match, notes):
                yield *match.span(), GAP

    return Rewrite(source, edits()).text


def pieces_between_gaps(text: str) -> list[str]:
    first, *others = text.split(GAP)
    if not others:
        return [text]
    pieces = [first.strip(" "), *(piece.lstrip(f"{_PAUSES} ").rstrip(" ") for piece in others)]
    return [piece for piece in pieces if any(map(str.isalnum, piece))]


def _is_note_at_a_pause(match: re.Match[str], notes: set[str]) -> bool:
    """Inside a clause the number stays in the chunk: a gap there would have room for a "not"."""
    if not match["references"] or not notes.issuperset(re.findall(_LABEL, match[0])):
        return False
    source, (start, end) = match.string, match.span()
    return bool(
        _PAUSE_BEFORE.search(source, max(start - 8, 0), start) or _PAUSE_AFTER.match(source, end)
    )


def _outside_code(tokens: list[Token], line_starts: list[int]) -> Iterator[Span]:
    start = 0
    for token in tokens:
        if token.type in ("fence", "code_block", "html_block", "front_matter") and token.map:
            yield start, line_starts[token.map[0]]
            start = line_starts[token.map[1]]
    yield start, line_starts[-1]

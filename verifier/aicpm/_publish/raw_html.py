"""Which of the angle brackets in an answer are markup, and which are its words.

A chat either escapes raw HTML or draws it. Even where it is drawn, `List<String>` and
`<your-name>` are words, so a tag counts as markup only if it is plainly used as such.
"""

import re
from functools import cache
from typing import Literal

from markdown_it import MarkdownIt, rules_block, rules_inline
from markdown_it.common.html_re import HTML_TAG_RE

from aicpm._core.errors import InputError
from aicpm._readers.html import BLOCKS, MANIFEST_TYPE
from aicpm._readers.markdown import new_parser

RawHtml = Literal["drawn", "escaped"]

_BREAKS = {"br", "hr", "wbr"}
_EMPTY = {"col", "img", "input", "source"}
_PHRASES = (
    "a abbr audio b bdi bdo big cite code colgroup del dfn em font i ins kbd mark picture q rp rt "
    "ruby s samp small span strike strong sub sup time tt u var video"
)
_CONTAINERS = BLOCKS | set(_PHRASES.split())
_TAG = re.compile(r"<(?P<slash>/?)(?P<name>[A-Za-z][A-Za-z0-9-]*+)(?P<attributes>[^<>]*+)>?")
_MANIFEST = f'<script type="{MANIFEST_TYPE}">'
_REACH = 5_000
"""How far a tag's partner is looked for."""


@cache
def parser_for(raw_html: RawHtml) -> MarkdownIt:
    parser = new_parser()
    if raw_html == "escaped":
        return parser.disable(["html_block", "html_inline"])
    if raw_html != "drawn":
        raise InputError(f"raw_html must be 'drawn' or 'escaped', not {raw_html!r}")
    interrupts = ["paragraph", "reference", "blockquote"]
    parser.block.ruler.at("html_block", _html_block, {"alt": interrupts})
    parser.inline.ruler.at("html_inline", _html_inline)
    return parser


def _html_inline(state: rules_inline.StateInline, silent: bool) -> bool:
    is_markup = state.src[state.pos] == "<" and _is_markup(state.src, state.pos)
    return is_markup and rules_inline.html_inline(state, silent)


def _html_block(state: rules_block.StateBlock, first: int, last: int, silent: bool) -> bool:
    start = state.bMarks[first] + state.tShift[first]
    if not state.src.startswith("<", start):
        return False
    block = state.src[start : start + _REACH].partition("\n\n")[0]
    if not (block.startswith(_MANIFEST) or _is_markup(block, 0, in_block=True)):
        return False
    if not rules_block.html_block(state, first, last, silent):
        return False
    if not silent and not block.startswith(("<!--", _MANIFEST)):
        state.tokens[-1].content = _with_words_escaped(state.tokens[-1].content)
    return True


def _with_words_escaped(html: str) -> str:
    def escaped(tag: re.Match[str]) -> str:
        is_markup = tag["name"].lower() in BLOCKS or _is_markup(html, tag.start(), in_block=True)
        return tag[0] if is_markup else f"&lt;{tag[0][1:]}"

    return _TAG.sub(escaped, html)


def _is_markup(source: str, at: int, *, in_block: bool = False) -> bool:
    """A comment, a break, a picture, or an element whose other tag is there too."""
    if not (tag := _TAG.match(source, at)):
        return source.startswith("<!--", at)
    name = tag["name"].lower()
    if name in _BREAKS or name in _EMPTY:
        return name in _BREAKS or "=" in tag["attributes"]
    if name not in _CONTAINERS:
        return False
    # `<details>` on a line of its own is closed in a later block.
    if in_block and name in BLOCKS and _only_tags_follow(source, at):
        return True
    if tag["slash"]:
        before = source[max(at - _REACH, 0) : at]
        return re.search(f"<{name}[\\s>]", before, re.IGNORECASE) is not None
    return f"</{name}>" in source[at : at + _REACH].lower()


def _only_tags_follow(source: str, at: int) -> bool:
    line = source[at : at + _REACH].partition("\n")[0]
    tag = HTML_TAG_RE.match(line)
    return not tag or line[tag.end() :].lstrip()[:1] in ("", "<")

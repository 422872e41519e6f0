"""Markdown is verified as it renders: CommonMark, with tables and front matter."""

from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.front_matter import front_matter_plugin

from aicpm._core import limits


def new_parser() -> MarkdownIt:
    options = {"maxNesting": limits.MARKDOWN_DEPTH.most + 4}
    return MarkdownIt("commonmark", options).enable("table").use(front_matter_plugin)


parser = cache(new_parser)


def parse(
    source: str, environment: dict[str, Any] | None = None, dialect: MarkdownIt | None = None
) -> list[Token]:
    limits.MARKDOWN_MARKUP.check(sum(map(source.count, "\n\r*_`[<&|>\\!")))
    tokens = (dialect or parser()).parse(source, environment)
    # Past its own limit the parser drops text silently, which could hide an edit.
    limits.MARKDOWN_DEPTH.check(max((token.level for token in tokens), default=0))
    return tokens


def render(tokens: list[Token]) -> str:
    return str(parser().renderer.render(tokens, parser().options, {}))


def to_html(source: str) -> str:
    return f"<body>{render(parse(source))}"

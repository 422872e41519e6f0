"""Markdown is verified as it renders: CommonMark, with tables and front matter."""

from functools import cache

from markdown_it import MarkdownIt
from mdit_py_plugins.front_matter import front_matter_plugin


@cache
def parser() -> MarkdownIt:
    # Past its nesting limit the parser drops text silently, so it is set far above real use.
    return MarkdownIt("commonmark", {"maxNesting": 100}).enable("table").use(front_matter_plugin)


def to_html(source: str) -> str:
    return f"<body>{parser().render(source)}"

"""Cuts generated text into the pieces that are signed."""

import re

from aicpm._core import media_types
from aicpm._core.canonical import canonicalize
from aicpm._core.errors import InputError
from aicpm._publish.mark_markdown import top_level_texts

_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")


def paragraphs_of(source: str, media_type: str) -> list[str]:
    """Canonical texts. In Markdown a whole list, table, quotation or code block is one."""
    if media_type == media_types.MARKDOWN:
        return top_level_texts(source)
    if media_type != media_types.TEXT:
        raise InputError("only plain text and Markdown can be signed")
    lines = source.replace("\r\n", "\n").replace("\r", "\n")
    return list(filter(None, map(canonicalize, _BLANK_LINE.split(lines))))

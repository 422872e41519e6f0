"""Text that shows all that it holds."""

import unicodedata

from aicpm._messages import worded

_UNSAFE_CATEGORIES = {"Cc", "Cf", "Cs", "Zl", "Zp"}


def printable(text: str) -> str:
    """In the reader's language, with each character that could steer a screen spelled out."""
    if (text := worded(text)).isprintable():
        return text
    return "".join(
        c.encode("unicode_escape").decode() if unicodedata.category(c) in _UNSAFE_CATEGORIES else c
        for c in text
    )

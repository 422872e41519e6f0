"""A list's bullets and numbers, where a format writes them as text. In HTML they are none."""

import re
from dataclasses import replace

from aicpm._core.document import Document

# The last are what Word's symbol fonts stand for. A dash before a digit would be a minus.
_BULLET = r"[•◦▪▫■□●○‣∙·o§Øü\uf0a7\uf0b7\uf0d8\uf0fc]|[-\u2013*](?!\s*\d)"
_NUMBER = r"(?P<number>\d{1,3})[.)]|(?:[a-zA-Z]|[ivx]{2,4})[.)]"
_IN_OUTLOOK = re.compile(rf"^[^\S\n]*+(?:{_BULLET}|{_NUMBER})(?=\xa0\xa0)", re.MULTILINE)
_ON_A_LINE = re.compile(rf"^(?:{_BULLET}|{_NUMBER})(?= )", re.MULTILINE)


def without_outlook_markers(document: Document) -> Document:
    """Outlook makes each item a paragraph, with no-break spaces after its marker."""
    return replace(document, text=_IN_OUTLOOK.sub(lambda one: " " * len(one[0]), document.text))


def without_printed_markers(document: Document) -> Document | None:
    """None if it has none. A number that continues no list may just begin a wrapped line."""
    expected = {1}

    def blank(marker: re.Match[str]) -> str:
        if marker["number"]:
            if (number := int(marker["number"])) not in expected:
                return marker[0]
            expected.add(number + 1)
        return " " * len(marker[0])

    text = _ON_A_LINE.sub(blank, document.text)
    return None if text == document.text else replace(document, text=text)

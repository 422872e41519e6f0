"""The publisher's one HTML tokenizer. It gives positions, and leaves meaning to the real parser."""

import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

_RAW_TEXT = {
    name: re.compile(rf"</{name}[\s/>]|\Z", re.ASCII | re.IGNORECASE)
    for name in ("script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes")
}
_ATTRIBUTE = r"""\s?([^\s/>][^\s/>=]*+)(?:\s*+=\s*+(?:"([^"]*+)"?|'([^']*+)'?|([^\s>]*+)))?"""
_ATTRIBUTES = re.compile(_ATTRIBUTE, re.ASCII)
_TOKEN = re.compile(
    rf"<(?:(?P<name>/?[a-z][^\s/>]*+)(?:[\s/]*{_ATTRIBUTE})*(?P<tail>[\s/]*)>?"
    r"|!--(?:-?>|.*?(?:--!?>|\Z))|!\[CDATA\[.*?]]>|[!?/][^>]*>?)",
    re.ASCII | re.IGNORECASE | re.DOTALL,
)


class Attribute(NamedTuple):
    value: str
    start: int
    """At the space before its name."""
    end: int


class Tag(NamedTuple):
    name: str
    """Such as `p` or `/p`. A comment or a doctype has none."""
    start: int
    end: int
    closes_itself: bool
    source: str

    @property
    def name_end(self) -> int:
        return self.start + 1 + len(self.name)

    def get(self, name: str) -> Attribute | None:
        end = self.end if self.name[:1].isalpha() else 0  # only a start tag has any
        for found in _ATTRIBUTES.finditer(self.source, self.name_end, end):
            if found[1].lower() == name:
                return Attribute(unescape(found[2] or found[3] or found[4] or ""), *found.span())
        return None


def tags_in(source: str) -> Iterator[Tag]:
    """What lies between two of them is text, or the content of a script or the like."""
    at = 0
    while token := _TOKEN.search(source, at):
        name, at = (token["name"] or "").lower(), token.end()
        closes_itself = (token["tail"] or "").endswith("/")
        yield Tag(name, token.start(), at, closes_itself, source)
        if name in _RAW_TEXT and not closes_itself and (end := _RAW_TEXT[name].search(source, at)):
            at = end.start()

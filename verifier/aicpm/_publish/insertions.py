"""What the HTML and Markdown markers share: insertions, and probes.

No parser tells where in its source a piece of text came from. So a copy of the document is
filled with numbered markers, and the real reader reports where each one lands.
"""

import html
from collections.abc import Iterable, Iterator
from typing import ClassVar, NamedTuple, Protocol

from aicpm._core.document import Document
from aicpm._core.offsets import Rewrite, Span
from aicpm._publish.tags import Tag
from aicpm._readers.html import MARKER, parse_html, read_html

_PROBE = "\ue000probe "


class Insertion(NamedTuple):
    position: int
    order: tuple[int, int]
    """At one position, closing tags come first, and the tags of longer chunks are outermost."""
    text: str


class Marker(Protocol):
    own_elements: ClassVar[tuple[str, ...]]
    """The elements that this or an earlier release adds around text."""

    def __init__(self, source: str) -> None: ...

    @staticmethod
    def markup_of(source: str) -> str: ...

    @staticmethod
    def tags_in(source: str) -> Iterator[Tag]: ...

    @staticmethod
    def manifest_insertion(source: str, element: str) -> Insertion: ...

    def mark(self, chunk_id: str, span: Span) -> list[Insertion]:
        """What marks a span of the canonical text. Nothing, if the syntax has no safe way."""


def read_markup(source: str) -> Document:
    return read_html(parse_html(source))


def attribute(chunk_id: str) -> str:
    escaped = html.escape(chunk_id).encode("ascii", "xmlcharrefreplace").decode()
    return f' {MARKER}="{escaped}"'


def wrap(start: int, end: int, opening: str, closing: str, span: Span) -> list[Insertion]:
    length = span[1] - span[0]
    return [Insertion(start, (1, -length), opening), Insertion(end, (0, length), closing)]


def insert(source: str, insertions: Iterable[Insertion]) -> str:
    return Rewrite(source, ((at, at, text) for at, _, text in sorted(insertions))).text


def probe(number: int) -> str:
    return f' {MARKER}="{probe_name(number)}"'


def probe_name(number: int) -> str:
    return f"{_PROBE}{number}"


def probed_spans(document: Document) -> dict[int, Span]:
    """The canonical span of each probe that holds text."""
    spans = {
        int(name.removeprefix(_PROBE)): document.canonical.from_source((start, end))
        for name, start, end in document.markers
        if name.startswith(_PROBE)
    }
    return {number: span for number, span in spans.items() if span[0] < span[1]}

"""What is verified, as plain data. Every reader, in Python or JavaScript, produces this."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from aicpm._core.canonical import CanonicalText
from aicpm._core.offsets import Span

if TYPE_CHECKING:
    from aicpm._core.presentation.layout import Layout

NamedSpan = tuple[str, int, int]
Oddity = tuple[str, int, int, str]

NEWLINE = "\v"
LINE_BREAK = "\f"


@dataclass(frozen=True)
class Document:
    """The visible text of a document. Spans count code points of `text`."""

    text: str = ""
    """Not yet canonical. In markup, a line feed is a block boundary and nothing else: the
    text's own line feeds are `NEWLINE`, and a `<br>` is `LINE_BREAK`. All are white space."""
    text_source: Literal["markup", "rendered", "manifest"] = "markup"
    manifests: Sequence[str] = ()
    markers: Sequence[NamedSpan] = ()
    """The chunk id and span of each marked element. A hidden one has an empty span."""
    scopes: Sequence[NamedSpan] = ()
    """Each `article` and `main`, in the order that they close, so inner ones come first."""
    struck: Sequence[Span] = ()
    checkboxes: Sequence[tuple[int, bool]] = ()
    """Where each stands, and whether it is ticked."""
    pictures: Sequence[Span] = ()
    """The text of each emoji image that lacks the class `emoji`."""
    oddities: Sequence[Oddity] = ()
    """In a file: each element that may show other than the text says, as its kind, its span and
    its text or style."""
    layout: "Layout | None" = None
    """In a browser: how the text is drawn."""
    translated: bool = False
    navigated: bool = False
    """A script has changed the page's address since it was loaded."""
    unread_manifests: Sequence[str] = ()
    """For each linked manifest that could not be had, a sentence that says why."""
    links: Sequence[tuple[str, str]] = ()
    """The relation and address of each `<link>` in the head that names provenance."""
    c2pa_scripts: Sequence[str] = ()
    proof_links: Sequence[str] = ()
    """The addresses of links to Invoance's public proofs."""

    def linked(self, relation: str) -> list[str]:
        return [address for name, address in self.links if name == relation]

    @cached_property
    def canonical(self) -> CanonicalText:
        return CanonicalText(self.text)

"""What is verified, as plain data. Every reader, in Python or JavaScript, produces this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from aicpm._core.canonical import CanonicalText
from aicpm._core.offsets import Span

if TYPE_CHECKING:
    from aicpm._core.presentation.layout import Layout

NamedSpan = tuple[str, int, int]
Oddity = tuple[str, int, int, str]
Disclosure = tuple[str, str, str, int, int]
"""Whether it is an `attribute` or the `meta`, its value as written, its model, and its span."""

DisclosedPicture = tuple[str, str, str, str]
"""Its address and its `alt`, with the value and the model of its `ai-disclosure`."""

Scope = Literal["article", "main", "body"]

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
    signature_links: Sequence[NamedSpan] = ()
    """The fragment of each, and the span of its own text. A hidden one stands at 0."""
    scopes: Sequence[NamedSpan] = ()
    """Each `article` and `main`, in the order that they close, so inner ones come first."""
    elements: Sequence[NamedSpan] = ()
    """Each `sup`, and each element that holds code."""
    hidden_heads: Sequence[tuple[int, str]] = ()
    """In a browser: where a table's head is not displayed, and its text."""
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
    has_only_lines: bool = False
    """Its blocks are lines, as in a PDF, so a paragraph may be several."""
    unreadable: Sequence[Span] = ()
    """Where the reader cannot be sure of the text. An empty span is a part that it left out."""
    translated: bool = False
    navigated: bool = False
    """A script has changed the page's address since it was loaded."""
    unread_manifests: Sequence[str] = ()
    """For each linked manifest that could not be had, a sentence that says why."""
    unread_records: Mapping[str, str] = field(default_factory=dict)
    """Likewise for each record in an attribute, by a name for it."""
    links: Sequence[tuple[str, str]] = ()
    """The relation and address of each `<link>` in the head that names provenance."""
    c2pa_scripts: Sequence[str] = ()
    proof_links: Sequence[str] = ()
    """The addresses of links to Invoance's public proofs."""

    disclosures: Sequence[Disclosure] = ()
    """Each `ai-disclosure`, in the order that they close, so the page's own comes last."""
    disclosed_pictures: Sequence[DisclosedPicture] = ()
    json_ld: Sequence[str] = ()
    """The scripts that mention `digitalSourceType`."""

    def linked(self, relation: str) -> list[str]:
        return [address for name, address in self.links if name == relation]

    def scope_around(self, span: Span) -> tuple[Scope, Span]:
        """The innermost `article` or `main` that holds a span of the canonical text, or `body`."""
        first, last = span
        text = self.canonical.text
        # A window found by hash may begin or end in a space, which no scope does.
        first, last = first + (text[first] == " "), last - (text[last - 1] == " ")
        for name, start, end in self.scopes:
            start, end = self.canonical.from_source((start, end))
            if start <= first and last <= end:
                return "article" if name == "article" else "main", (start, end)
        return "body", (0, len(text))

    def is_mostly(self, spans: Sequence[Span]) -> bool:
        """Whether spans, in order and apart, make up more than half of the scope around them."""
        if not spans:
            return False
        _, (first, last) = self.scope_around((spans[0][0], spans[-1][1]))
        return 2 * sum(end - start for start, end in spans) > last - first

    @cached_property
    def canonical(self) -> CanonicalText:
        return CanonicalText(self.text)

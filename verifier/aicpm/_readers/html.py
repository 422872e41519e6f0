"""Reads the visible text of HTML without a browser. `web/src/dom/read.ts` is its twin."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from selectolax.lexbor import LexborDocumentOptions, LexborHTMLParser, LexborNode

from aicpm._core import limits
from aicpm._core.copies import with_copied
from aicpm._core.document import (
    LINE_BREAK,
    NEWLINE,
    DisclosedPicture,
    Disclosure,
    Document,
    NamedSpan,
    Oddity,
)
from aicpm._core.media_types import C2PA
from aicpm._core.offsets import Span
from aicpm._readers.formats import essence
from aicpm._readers.html_guard import check_markup
from aicpm._readers.inline_style import InlineStyle, read_inline_style
from aicpm._readers.signature_links import signature_in

_RULES = json.loads(Path(__file__).with_name("html_rules.json").read_bytes())
MANIFEST_TYPE: str = _RULES["manifestType"]
MARKER: str = _RULES["markerAttribute"]
SKIPPED = frozenset(_RULES["skipped"].split())
BLOCKS = frozenset(_RULES["blocks"].split())
_DISCLOSURE: str = _RULES["disclosureAttribute"]
_SIGNATURE_LINKS: str = _RULES["signatureLinks"]
_NOTED = frozenset(_RULES["noted"].split())
_STRUCK = _RULES["struck"].split()
_EMOJI = re.compile(_RULES["emoji"])
_ODDITIES: dict[str, str] = _RULES["oddities"]
_RELATIONS = _RULES["relations"].split()

_ASCII_LETTER = re.compile("[A-Za-z]")
_TOKEN = re.compile("[^ \t\n\f\r]+")
_NO_STYLE = InlineStyle()

Attributes = dict[str, str | None]
OnElement = Callable[[LexborNode, Span], None]
"""Told of each displayed element as it closes, with the span of its text."""


def parse_html(source: str) -> LexborHTMLParser:
    """The tree that a browser with scripting builds, so `<noscript>` holds no elements."""
    check_markup(source)
    return LexborHTMLParser(source, scripting=True, options=LexborDocumentOptions.WO_EVENTS)


def read_html(tree: LexborHTMLParser, on_element: OnElement | None = None) -> Document:
    walk = _Walk(_odd_elements(tree), on_element)
    if tree.root and tree.body:
        walk.run(tree.root, tree.body)
    seen = {chunk_id for chunk_id, _, _ in walk.markers}
    marked = tree.css(f"[{MARKER}]")
    if len(marked) > len(walk.markers):
        unseen = {element.attrs[MARKER] or "" for element in marked} - seen
        walk.markers += [(chunk_id, 0, 0) for chunk_id in sorted(unseen)]
    links = {a.mem_id: signature_in(a.attrs["href"] or "") for a in tree.css(_SIGNATURE_LINKS)}
    text = "".join(walk.parts)
    if tree.head and (meta := tree.head.css_first(f"meta[name='{_DISCLOSURE}' i]")):
        walk.disclosures.append(_disclosure("meta", meta.attributes, "content", (0, len(text))))
    return Document(
        text,
        manifests=list(_scripts(tree, MANIFEST_TYPE)),
        markers=walk.markers,
        signature_links=[(own, *walk.links.get(a, (0, 0))) for a, own in links.items() if own],
        scopes=walk.scopes,
        elements=walk.elements,
        struck=walk.struck,
        oddities=walk.oddities,
        checkboxes=walk.checkboxes,
        pictures=walk.pictures,
        links=list(_links(tree)),
        proof_links=[link.attrs["href"] or "" for link in tree.css(_RULES["proofLinks"])],
        c2pa_scripts=list(_scripts(tree.head, C2PA)),
        disclosures=walk.disclosures,
        disclosed_pictures=list(map(disclosure_on, tree.css(_RULES["disclosedPictures"]))),
        json_ld=[s for s in _scripts(tree, "application/ld+json") if "digitalSourceType" in s],
    )


def read_with_copies(tree: LexborHTMLParser) -> Document:
    """A copied passage counts as marked, and the records in attributes as a manifest."""
    passage, record = _RULES["copiedPassageAttribute"], _RULES["copiedRecordAttribute"]
    for element in tree.css(f"[{passage}]:not([{MARKER}])"):
        element.attrs[MARKER] = element.attrs[passage] or ""
    return with_copied(read_html(tree), (e.attrs[record] or "" for e in tree.css(f"[{record}]")))


def disclosure_on(picture: LexborNode) -> DisclosedPicture:
    """Its own, or that of its `<picture>` or `<figure>`. One on an article is about the text."""
    own, holder = picture.attributes, picture
    for node in _with_ancestors(picture):
        if (
            node is picture or node.tag in ("picture", "figure")
        ) and _DISCLOSURE in node.attributes:
            holder = node
            break
    _, value, tool, *_ = _disclosure("", holder.attributes, _DISCLOSURE, (0, 0))
    address = own.get("poster") or own.get("data-src") or own.get("src")
    return address or "", own.get("alt") or "", value, tool


def _with_ancestors(node: LexborNode | None) -> Iterator[LexborNode]:
    while node:
        yield node
        node = node.parent


def _disclosure(where: str, attributes: Attributes, name: str, span: Span) -> Disclosure:
    tool = attributes.get("ai-model") or attributes.get("ai-provider")
    return where, attributes.get(name) or "", tool or "", *span


def _odd_elements(tree: LexborHTMLParser) -> dict[int, list[str]]:
    kinds = defaultdict(list)
    for kind, selector in (
        _ODDITIES.items() if tree.css_first(", ".join(_ODDITIES.values())) else ()
    ):
        for element in dict.fromkeys(found.mem_id for found in tree.css(selector)):
            kinds[element].append(kind)
    return kinds


def _links(tree: LexborHTMLParser) -> Iterator[tuple[str, str]]:
    """Only the head counts: the body may hold what a site's visitors wrote."""
    for link in tree.head.css("link[rel][href]") if tree.head else ():
        for relation in tokens((link.attrs["rel"] or "").lower()):
            if relation in _RELATIONS:
                yield relation, (link.attrs["href"] or "").strip()


def _scripts(root: LexborHTMLParser | LexborNode | None, media_type: str) -> Iterator[str]:
    for script in root.css("script[type]") if root else ():
        if essence(script.attrs["type"] or "") == media_type:
            yield script.text()


def tokens(attribute: str | None) -> list[str]:
    return _TOKEN.findall(attribute or "")


@dataclass(slots=True)
class _Open:
    element: LexborNode
    start: int
    visible: bool
    struck: bool
    is_block: bool
    marker: str | None
    scope: str | None
    attributes: Attributes


class _Walk:
    """Iterative, since a page can nest elements deeper than Python's stack."""

    def __init__(self, odd: dict[int, list[str]], on_element: OnElement | None) -> None:
        self._odd = odd
        self.links: dict[int, Span] = {}
        self.oddities: list[Oddity] = []
        self._on_element = on_element
        self.parts: list[str] = []
        self.markers: list[NamedSpan] = []
        self.scopes: list[NamedSpan] = []
        self.elements: list[NamedSpan] = []
        self.struck: list[Span] = []
        self.checkboxes: list[tuple[int, bool]] = []
        self.pictures: list[Span] = []
        self.disclosures: list[Disclosure] = []
        self._length = 0

    def run(self, root: LexborNode, body: LexborNode) -> None:
        outermost = self._open(root, None)
        if outermost is None:
            return
        stack = [outermost]
        node: LexborNode | None = body
        while stack:
            if node is None:
                closing = stack.pop()
                self._close(closing)
                node = closing.element.next if len(stack) > 1 else None
            elif node.is_text_node:
                if stack[-1].visible:
                    self._add((node.text_content or "").replace("\n", NEWLINE), stack[-1].struck)
                node = node.next
            elif node.is_element_node and (opened := self._open(node, stack[-1])):
                stack.append(opened)
                limits.DOM_DEPTH.check(len(stack))
                node = node.first_child
            else:
                node = node.next

    def _open(self, element: LexborNode, parent: _Open | None) -> _Open | None:
        tag = element.tag
        if tag in SKIPPED and element.mem_id not in self._odd:
            return None
        marker, style = None, _NO_STYLE
        scope = tag if tag in ("article", "main") else None
        if attributes := element.attributes:
            if css := attributes.get("style"):
                style = read_inline_style(css)
            if style.displayed is False or (style.displayed is None and "hidden" in attributes):
                return None
            marker = (attributes[MARKER] or "") if MARKER in attributes else None
            if "role" in attributes and tokens((attributes["role"] or "").lower())[:1] == ["main"]:
                scope = scope or "main"
        visible = (not parent or parent.visible) if style.visible is None else style.visible
        if tag in SKIPPED:
            self._note_oddities(element, self._length, visible)
            return None
        strikes = tag in _STRUCK if style.strikes is None else style.strikes
        struck = strikes or bool(parent and parent.struck)

        if is_block := tag in BLOCKS:
            self._add("\n")
        opened = _Open(element, self._length, visible, struck, is_block, marker, scope, attributes)
        if tag == "br":
            self._add(LINE_BREAK, struck)
        elif visible and tag in ("img", "input"):
            self._add_picture(tag, attributes, struck)
        return opened

    def _add_picture(self, tag: str, attributes: Attributes, struck: bool) -> None:
        alt = attributes.get("alt") or ""
        if tag == "input":
            if (attributes.get("type") or "").lower() == "checkbox":
                self.checkboxes.append((self._length, "checked" in attributes))
        elif "emoji" in tokens(attributes.get("class")):
            if not _ASCII_LETTER.search(alt):
                self._add(alt.replace("\n", NEWLINE), struck)
        elif _EMOJI.fullmatch(alt):
            self.pictures.append((self._length, self._length + len(alt)))
            self._add(alt, struck)

    def _close(self, opened: _Open) -> None:
        if self._odd:
            self._note_oddities(opened.element, opened.start, opened.visible)
        if self._on_element:
            self._on_element(opened.element, (opened.start, self._length))
        if opened.marker is not None:
            self.markers.append((opened.marker, opened.start, self._length))
        if (tag := opened.element.tag) in _NOTED:
            self.elements.append((str(tag), opened.start, self._length))
        if tag == "a":
            self.links[opened.element.mem_id] = opened.start, self._length
        if opened.scope:
            self.scopes.append((opened.scope, opened.start, self._length))
        if _DISCLOSURE in opened.attributes:
            span = opened.start, self._length
            self.disclosures.append(_disclosure("attribute", opened.attributes, _DISCLOSURE, span))
        if opened.is_block:
            self._add("\n")

    def _note_oddities(self, element: LexborNode, start: int, visible: bool) -> None:
        for kind in self._odd.get(element.mem_id, ()) if visible else ():
            detail = element.attributes.get("style" if kind == "styled" else "alt")
            detail = element.text() if kind == "element" and detail is None else detail
            self.oddities.append((kind, start, self._length, detail or ""))

    def _add(self, text: str, struck: bool = False) -> None:
        if struck:
            self.struck.append((self._length, self._length + len(text)))
        self.parts.append(text)
        self._length += len(text)

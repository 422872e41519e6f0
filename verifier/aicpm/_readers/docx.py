"""The text that a word processor shows of a DOCX, with its tracked changes accepted."""

import posixpath
from collections.abc import Iterator
from itertools import accumulate, count, groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element

from aicpm._core import limits
from aicpm._core.archives import Archive
from aicpm._core.document import LINE_BREAK, NEWLINE, Document, NamedSpan, Oddity
from aicpm._core.errors import InputError, LimitError
from aicpm._core.offsets import Span
from aicpm._readers.charset import decode
from aicpm._readers.docx_links import address_of_element, address_of_field
from aicpm._readers.docx_styles import Context, Format, Styles, shading_in, value_in
from aicpm._readers.plain import MANIFEST_BLOCK, is_manifest_name
from aicpm._readers.signature_links import signature_in
from aicpm._readers.xml import parse_xml

_NAMESPACES = (
    "{http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "{http://purl.oclc.org/ooxml/wordprocessingml/main",
)
_UNKNOWN = "\ufffc"
"""Stands for what is drawn but not read, so that no passage runs across it."""
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": LINE_BREAK, "cr": LINE_BREAK, "noBreakHyphen": "-"}
_UNREAD = ("sym", "altChunk", "subDoc", "object", "pgNum")
_PLAIN = Format(*[False] * len(Format._fields))


def read_docx(archive: Archive) -> Document:
    """Its errors finish the sentence "The file is …"."""
    package = _Package(archive)
    main = package.related("", "officeDocument")
    if main is None or (body := package.xml(main).find("body")) is None:
        raise InputError("not a Word document")
    styles = package.related(main, "styles")
    walk = _Walk(Styles(package.xml(styles) if styles else Element("styles")))
    walk.story(body, package.addresses(main))
    for notes in filter(None, (package.related(main, kind) for kind in ("footnotes", "endnotes"))):
        walk.story(package.xml(notes), package.addresses(notes))
    packed = (member for member in archive.members if is_manifest_name(member.filename))
    return _document_of(walk, [decode(archive.read(member)).text for member in packed])


class _Package:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._tags = limits.Budget(limits.DOCX_TAGS)
        self._listings: dict[str, list[Element]] = {}

    def related(self, part: str, kind: str) -> str | None:
        folder = posixpath.dirname(part)
        targets = [
            posixpath.normpath(posixpath.join(folder, entry.get("Target", ""))).lstrip("/")
            for entry in self._relationships(part, kind)
        ]
        if len(targets) > 1:
            raise InputError(f"damaged: it names two parts as its {kind}")
        return next(iter(targets), None)

    def addresses(self, part: str) -> dict[str, str]:
        """Where a part's hyperlinks lead, by their ids."""
        entries = self._relationships(part, "hyperlink")
        return {entry.get("Id", ""): entry.get("Target", "") for entry in entries}

    def _relationships(self, part: str, kind: str) -> list[Element]:
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self._listings:
            self._listings[listing] = list(self.xml(listing)) if self._archive.find(listing) else []
        return [own for own in self._listings[listing] if own.get("Type", "").endswith(f"/{kind}")]

    def xml(self, name: str) -> Element:
        """With Word's own elements and attributes under their bare names."""
        if (member := self._archive.find(name)) is None:
            raise InputError(f"damaged: it lacks {name[:80]}")
        data = self._archive.read(member)
        self._tags.spend(data.count(b"<"))
        try:
            root = parse_xml(data, None, f"part {name[:80]}")
        except LimitError:
            raise
        except InputError as error:
            raise InputError(f"damaged: {error}") from None
        for element in root.iter():
            element.tag = _bare(element.tag)
            element.attrib = {_bare(name): value for name, value in element.attrib.items()}
        return root


def _bare(name: str) -> str:
    namespace, _, local = name.rpartition("}")
    return local if namespace in _NAMESPACES else name


class _Field(NamedTuple):
    first: int
    instruction: list[str]
    """It is not shown, and comes before the result."""
    shows_its_result: bool = False


class _Walk:
    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self.pieces: list[tuple[str, Format]] = []
        self.links: list[NamedSpan] = []
        """Each signature link's fragment, and its span in `pieces`."""
        self._addresses: dict[str, str] = {}
        self._fields: list[_Field] = []
        self._instructions = 0
        self._boxes: list[tuple[Element, int]] = []
        self._note_numbers = count(1)

    def story(self, root: Element, addresses: dict[str, str]) -> None:
        """Text boxes float, so they follow the text that they are anchored in."""
        self._addresses = addresses
        self._boxes.append((root, 0))
        for box, level in self._boxes:
            self._children(box, Context(), _PLAIN, level)
            self.pieces.append(("\n", _PLAIN))
        self._boxes.clear()

    def _children(self, parent: Element, context: Context, look: Format, depth: int) -> None:
        limits.DOCX_DEPTH.check(depth)
        for child in _shown_children(parent):
            self._element(child, context, look, depth + 1)

    def _element(self, element: Element, context: Context, look: Format, depth: int) -> None:
        tag = element.tag
        if tag == "txbxContent":
            self._boxes += [] if look.is_hidden else [(element, depth)]
        elif tag == "fldChar":
            self._mark_field(element.get("fldCharType"))
        elif tag in ("footnoteReference", "endnoteReference"):
            self._add(str(next(self._note_numbers)), look._replace(is_raised=True))
        elif text := _text_of(element):
            self._add(text, look)
        else:
            context = _within(element, context)
            if tag == "r" or tag.endswith("}r"):
                look = self._styles.format_of(element.find("rPr"), context)
            first = len(self.pieces)
            self._children(element, context, look, depth)
            if tag == "hyperlink":
                self._note_link(address_of_element(element, self._addresses), first)
            elif tag == "fldSimple":
                self._note_link(address_of_field(element.get("instr", "")), first)
            elif tag == "tc" or (tag == "p" and not _runs_on(element)):
                self.pieces.append(("\n", _PLAIN))

    def _mark_field(self, kind: str | None) -> None:
        if kind == "begin":
            self._fields.append(_Field(len(self.pieces), []))
            self._instructions += 1
        elif self._fields:
            field = self._fields.pop()
            self._instructions -= not field.shows_its_result
            if kind == "separate":
                self._fields.append(field._replace(shows_its_result=True))
            else:
                self._note_link(address_of_field("".join(field.instruction)), field.first)

    def _note_link(self, address: str, first: int) -> None:
        if fragment := signature_in(address):
            self.links.append((fragment, first, len(self.pieces)))

    def _add(self, text: str, look: Format) -> None:
        if self._fields and not self._fields[-1].shows_its_result:
            self._fields[-1].instruction.append(text)
        self.pieces.append((text, look._replace(is_hidden=True) if self._instructions else look))


def _shown_children(parent: Element) -> Iterator[Element]:
    """Of alternatives for different programs, the first. Properties and ruby are no text."""
    for child in parent[:1] if parent.tag.endswith("}AlternateContent") else parent:
        is_deleted = child.tag in ("del", "moveFrom") or child.find("trPr/del") is not None
        if not is_deleted and child.tag != "rt" and not child.tag.endswith("Pr"):
            yield child


def _text_of(element: Element) -> str:
    if element.tag in ("t", "instrText", "delText") or element.tag.endswith("}t"):
        keeps_space = element.get("{http://www.w3.org/XML/1998/namespace}space") == "preserve"
        text = "".join(element.itertext())
        return (text if keeps_space else text.strip(" \t\r\n")).replace("\n", NEWLINE)
    return _UNKNOWN if element.tag in _UNREAD else _CHARACTERS.get(element.tag, "")


def _within(element: Element, context: Context) -> Context:
    if element.tag == "tbl":
        return context._replace(table_style=value_in(element, "tblPr/tblStyle"))
    if element.tag == "p":
        context = context._replace(paragraph_style=value_in(element, "pPr/pStyle"))
    shading = element.tag in ("p", "tc") and shading_in(element.find(f"{element.tag}Pr"))
    return context._replace(background=shading) if shading else context


def _runs_on(paragraph: Element) -> bool:
    """Its closing mark is deleted, so the next paragraph continues it."""
    return any(paragraph.find(f"pPr/rPr/{change}") is not None for change in ("del", "moveFrom"))


def _document_of(walk: _Walk, manifests: list[str]) -> Document:
    """A manifest block may stand in the text, hidden or not."""
    pieces = walk.pieces
    manifests += MANIFEST_BLOCK.findall("".join(text for text, _ in pieces).replace(NEWLINE, " "))
    shown = [(text, look) for text, look in pieces if not look.is_hidden]
    struck: list[Span] = []
    raised: list[NamedSpan] = []
    oddities: list[Oddity] = []
    end = 0
    for (_, is_struck, is_raised, is_tiny, is_faint), alike in groupby(shown, lambda p: p[1]):
        start, end = end, end + sum(len(text) for text, _ in alike)
        struck += [(start, end)] * is_struck
        raised += [("sup", start, end)] * is_raised
        oddities += [("tiny" if is_tiny else "faint", start, end, "")] * (is_tiny or is_faint)
    text = MANIFEST_BLOCK.sub(lambda block: "\n" * len(block[0]), "".join(t for t, _ in shown))
    starts = [0, *accumulate(0 if look.is_hidden else len(own) for own, look in pieces)]
    return Document(
        text,
        manifests=manifests,
        signature_links=[(own, starts[first], starts[last]) for own, first, last in walk.links],
        struck=struck,
        elements=raised,
        oddities=oddities,
    )

"""The XMP properties that can be a label, under any prefix and in any of RDF's spellings."""

import re
from pyexpat import ExpatError, ParserCreate

from aicpm._core.errors import InputError
from aicpm._sources.labels.generators import RECORDS, SIGNS
from aicpm._sources.labels.scan import Scan, text_of

_WANTED = {
    "http://iptc.org/std/Iptc4xmpExt/2008-02-29/": ("DigitalSourceType", "AISystemUsed"),
    "http://ns.adobe.com/photoshop/1.0/": ("Credit",),
    "http://www.tc260.org.cn/ns/AIGC/1.0/": ("AIGC",),
    "http://ns.adobe.com/xap/1.0/mm/": ("Pantry",),
}
_OF_OTHER_FILES = "Pantry"
_OF_GENERATORS = {
    name for record in RECORDS if record.kind == "generator" for name in record.fields
}
"""These count in any namespace, since tools make up their own."""
_SIGNS = re.compile("|".join(("DigitalSourceType", *SIGNS)))


def read_xmp(scan: Scan, data: bytes) -> None:
    """Much XMP is malformed. That is worth a warning only where it seems to hold a label."""
    text = text_of(data)
    if not _SIGNS.search(text):
        return
    start = re.search(r"<[\w.-]{0,40}:?xmpmeta\b", text) or re.search("<", text)
    with scan.reading("XMP"):
        _Packet(scan).parse(text[start.start() if start else 0 :])


class _Packet:
    """Prefixes are resolved here, since expat would copy a long namespace into every name."""

    def __init__(self, scan: Scan) -> None:
        self._scan = scan
        self._namespaces: dict[str, str] = {}
        self._depth = 0
        self._is_complete = False
        self._property: tuple[str, int] | None = None
        """The name and depth of the one whose text is being gathered."""
        self._text: list[str] = []

    def parse(self, source: str) -> None:
        parser = ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_declarations
        parser.StartElementHandler, parser.EndElementHandler = self._open, self._close
        parser.CharacterDataHandler = self._text.append
        try:
            parser.Parse(source, True)
        except ExpatError as error:
            if not self._is_complete:  # padding, or the rest of a file, may follow
                raise InputError(f"not well-formed XML (line {error.lineno})") from None

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        self._scan.items.spend(1 + len(attributes))
        self._depth += 1
        if self._property:
            return
        for attribute, value in attributes.items():
            if attribute.partition(":")[0] == "xmlns":
                self._namespaces[attribute.partition(":")[2]] = value
        for attribute, value in attributes.items():
            if (
                ":" in attribute
                and not attribute.startswith("xmlns:")
                and (wanted := self._wanted(attribute))
            ):
                self._scan.add("XMP", wanted, value)
        if wanted := self._wanted(name):
            self._property = wanted, self._depth
            self._text[:] = (v for name, v in attributes.items() if name.endswith(":resource"))

    def _close(self, _: str) -> None:
        if self._property and self._property[1] == self._depth:
            if self._property[0] != _OF_OTHER_FILES:
                self._scan.add("XMP", self._property[0], "".join(self._text))
            self._property = None
        self._depth -= 1
        self._is_complete = not self._depth

    def _wanted(self, name: str) -> str | None:
        prefix, _, local = name.rpartition(":")
        standard = _WANTED.get(self._namespaces.get(prefix, ""), ())
        return local if local in standard or local in _OF_GENERATORS else None


def _refuse_declarations(_name: str, _system: object, _public: object, has_subset: bool) -> None:
    if has_subset:
        raise InputError("XML with declarations of its own, which can expand without bound")

"""PDF, whose store is a file that the catalogue names as associated (A.4).

The hash covers every other byte, so finding the store takes no more than following a few
references. It works where the text cannot be read: in a browser, and in a damaged file.
"""

import re
import zlib
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.limits import Budget
from aicpm._sources.containers.segments import (
    STORE,
    STORE_UUID,
    Container,
    Segment,
    remote_among,
    without_padding,
)

_OBJECT = re.compile(rb"(?<![0-9])([0-9]{1,10})\s{1,9}[0-9]{1,5}\s{1,9}obj\b")
_BODY_END = re.compile(rb"endobj|(?<=[>\s])(stream(?:\r\n|\n|\r))")
_STREAM_END = re.compile(rb"\s{0,9}(endstream)")
_REFERENCE = re.compile(rb"(?<![0-9])([0-9]{1,10})\s{1,9}[0-9]{1,5}\s{1,9}R\b")
_CATALOGUE = re.compile(rb"/Type\s*+/Catalog\b")
_SIGNATURE_VALUE = re.compile(rb"/Contents\s*+(<[0-9A-Fa-f]*+>)")


class PdfObject(NamedTuple):
    start: int
    text: bytes
    stream: tuple[int, int] | None = None


def read(data: bytes) -> Container:
    file = PdfFile(data)
    signatures = [
        Segment("signature", found.start + match.start(1), found.start + match.end(1), "metadata")
        for found in file.versions
        if found.start and b"/ByteRange" in found.text
        for match in _SIGNATURE_VALUE.finditer(found.text)
    ]
    catalogue = file.catalogue()
    active = file.store_of(catalogue) if catalogue else None
    if active is None or active.stream is None:
        described = file.follow(catalogue, b"Metadata") if catalogue else ()
        return Container(signatures, remote=remote_among(map(file.content, described)))

    # Each revision, and each picture, can have a store that the active manifest refers to.
    others = (v for v in file.versions if v.stream and v is not active)
    earlier = [v for v in others if v.stream and data.startswith(STORE_UUID, v.stream[0] + 16)]
    stores = [without_padding(file.content(found)) for found in (*earlier, active)]
    segments = [*signatures, Segment(STORE, *active.stream, "store", padding=2)]
    return Container(sorted(segments, key=lambda segment: segment.start), stores)


class PdfFile:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._inflated = 0
        self._steps = Budget(limits.PDF_OBJECTS)
        self._latest: dict[int, PdfObject] = {}
        self.versions: list[PdfObject] = []
        """Every object, those that an update has replaced too."""
        for number, found in self._objects():
            self._steps.spend(1)
            self._latest[number] = found
            self.versions.append(found)

    def catalogue(self) -> PdfObject | None:
        return next((v for v in reversed(self.versions) if _CATALOGUE.search(v.text)), None)

    def store_of(self, catalogue: PdfObject) -> PdfObject | None:
        for specification in reversed(self.follow(catalogue, b"AF")):
            if b"/C2PA_Manifest" in specification.text:
                return next(iter(self.follow(specification, b"EF")), None)
        return None

    def follow(self, holder: PdfObject, key: bytes) -> list[PdfObject]:
        """What a key's value refers to, through a list or a table of files that stands apart."""
        value = re.search(rb"/%s\b\s*+(\[[^\]]*+|<<[^>]*+|[0-9\s]*+R)" % key, holder.text)
        found = []
        for target in self._targets(value[1] if value else b""):
            is_between = target.text.lstrip().startswith(b"[") or (
                key == b"EF" and not target.stream
            )
            found += self._targets(target.text) if is_between else [target]
        return found

    def content(self, found: PdfObject) -> bytes:
        raw = self._data[slice(*found.stream)] if found.stream else b""
        if b"/FlateDecode" not in found.text:
            return raw
        try:
            plain = zlib.decompressobj().decompress(raw, limits.UNPACKED_BYTES.most + 1)
        except zlib.error:
            return b""
        self._inflated += len(plain)
        limits.UNPACKED_BYTES.check(self._inflated)
        return plain

    def _targets(self, text: bytes) -> list[PdfObject]:
        self._steps.spend(1 + len(text) // 64)
        numbers = dict.fromkeys(map(int, _REFERENCE.findall(text)))
        return [self._latest[number] for number in numbers if number in self._latest]

    def _objects(self) -> Iterator[tuple[int, PdfObject]]:
        data, position = self._data, 0
        while (head := _OBJECT.search(data, position)) and (
            end := _BODY_END.search(data, head.end())
        ):
            found, position = PdfObject(head.end(), data[head.end() : end.start()]), end.end()
            if end[1]:
                position = self._end_of_stream(found.text, end.end())
                found = found._replace(stream=(end.end(), position))
            yield int(head[1]), found
            if found.stream and b"/ObjStm" in found.text:
                yield from self._packed_in(found)

    def _end_of_stream(self, text: bytes, start: int) -> int:
        """Its bytes may spell anything, and its length may be wrong, or another object's value."""
        stated = re.search(rb"/Length\s++([0-9]{1,10})\s*+[/>]", text)
        if stated and (exact := _STREAM_END.match(self._data, start + int(stated[1]))):
            return exact.start(1)
        end = self._data.find(b"endstream", start)
        return len(self._data) if end < 0 else end

    def _packed_in(self, stream: PdfObject) -> Iterator[tuple[int, PdfObject]]:
        first = re.search(rb"/First\s++([0-9]{1,10})", stream.text)
        content, base = self.content(stream), int(first[1]) if first else 0
        self._steps.spend(min(base, len(content)) // 16)
        table = [int(number) for number in re.findall(rb"[0-9]{1,10}", content[:base])]
        edges = pairwise([*sorted(table[1::2]), len(content)])
        for number, (start, end) in zip(table[::2], edges, strict=False):
            yield number, PdfObject(0, content[base + start : base + end])

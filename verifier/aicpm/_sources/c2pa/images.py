"""Cuts JPEG, PNG and WebP files into segments, and finds the manifest store among them (A.3)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from aicpm._core import limits, media_types
from aicpm._sources.c2pa.jumbf import STORE_UUID
from aicpm._sources.c2pa.outcomes import FailureError

STORE = "C2PA"
AFTER = "c2pa.after"

_METADATA = {"APP1", "APP13", "COM", "eXIf", "iTXt", "tEXt", "zTXt", "tIME", "EXIF", "XMP "}
_JPEG_NAMES = {
    **{0xC0 + n: f"SOF{n}" for n in range(16)},
    **{0xD0 + n: f"RST{n}" for n in range(8)},
    **{0xE0 + n: f"APP{n}" for n in range(16)},
    **{0xF0 + n: f"JPG{n}" for n in range(14)},
    0xC4: "DHT", 0xC8: "JPG", 0xCC: "DAC", 0xD8: "SOI", 0xD9: "EOI", 0xDA: "SOS", 0xDB: "DQT",
    0xDC: "DNL", 0xDD: "DRI", 0xDE: "DHP", 0xDF: "EXP", 0xFE: "COM", 0x01: "TEM",
}  # fmt: skip
_WITHOUT_LENGTH = ("SOI", "EOI", "TEM", "RST")
_JPEG_MARKER = re.compile(rb"\xff[^\x00\xff]")
_REMOTE = re.compile(rb"""dcterms:provenance(?:\s*=\s*["']|\s*>)\s*(https?://[^"'<\s]{1,2000})""")


class Segment(NamedTuple):
    """A box, in the words of the box hash. Together they cover the file without a gap."""

    name: str
    start: int
    end: int
    padding: int = 0
    """WebP ends a chunk of odd length with a spare byte, which a writer may hash or not."""

    @property
    def is_metadata(self) -> bool:
        return self.name in _METADATA


class Image(NamedTuple):
    segments: list[Segment]
    store: bytes | None
    remote: str | None
    """The address of a manifest store, from the XMP."""


def read_image(data: bytes, media_type: str) -> Image:
    cut = {media_types.JPEG: _jpeg, media_types.PNG: _png, media_types.WEBP: _webp}[media_type]
    segments = []
    for segment in cut(data):
        segments.append(segment._replace(end=min(segment.end, len(data))))
        limits.IMAGE_SEGMENTS.check(len(segments))
    if (end := segments[-1].end if segments else 0) < len(data):
        segments.append(Segment(AFTER, end, len(data)))

    if media_type == media_types.JPEG:
        stores = _jpeg_stores(data, segments)
    else:
        checksum = 4 if media_type == media_types.PNG else 0
        stores = [
            data[s.start + 8 : s.end - checksum - s.padding] for s in segments if s.name == STORE
        ]
    if len(stores) > 1:
        raise FailureError("general.error", "the file has more than one manifest store")
    remotes = (_REMOTE.search(data, s.start, s.end) for s in segments if s.is_metadata)
    remote = next((match[1].decode(errors="replace") for match in remotes if match), None)
    return Image(segments, stores[0] if stores else None, remote and remote.replace("&amp;", "&"))


def _png(data: bytes) -> Iterator[Segment]:
    yield Segment("PNGh", 0, 8)
    start, name = 8, ""
    while start + 8 <= len(data) and name != "IEND":
        name = data[start + 4 : start + 8].decode("latin-1")
        end = start + 12 + int.from_bytes(data[start : start + 4])
        yield Segment({"caBX": STORE, STORE: "unknown"}.get(name, name), start, end)
        start = end


def _webp(data: bytes) -> Iterator[Segment]:
    yield Segment("RIFF", 0, 12)
    start = 12
    while start + 8 <= len(data):
        size = int.from_bytes(data[start + 4 : start + 8], "little")
        end = start + 8 + size
        padding = size % 2 if end < len(data) else 0
        yield Segment(data[start : start + 4].decode("latin-1"), start, end + padding, padding)
        start = end + padding


def _jpeg(data: bytes) -> Iterator[Segment]:
    """A segment runs to the next marker, so a scan includes its coded data."""
    marker = _JPEG_MARKER.match(data)
    while marker:
        start = marker.start()
        name = _JPEG_NAMES.get(data[start + 1], "RES")
        has_length = not name.startswith(_WITHOUT_LENGTH)
        end = start + 2 + (int.from_bytes(data[start + 2 : start + 4]) if has_length else 0)
        marker = None if name == "EOI" else _JPEG_MARKER.search(data, end)
        yield Segment(
            name, start, marker.start() if marker else end if name == "EOI" else len(data)
        )


def _jpeg_stores(data: bytes, segments: list[Segment]) -> list[bytes]:
    """Join the APP11 segments of each store, and rename them in `segments`.

    Each holds "JP", an instance number, a sequence number, and the box's header once more.
    """
    stores: list[list[bytes]] = []
    instance = None
    for index, (name, start, end, _) in enumerate(segments):
        body = data[start + 4 : end] if name == "APP11" else b""
        header_end = 24 if body[8:12] == b"\0\0\0\1" else 16
        if not body.startswith(b"JP"):
            continue
        if body[header_end + 4 : header_end + 24] == b"jumd" + STORE_UUID:
            instance = body[2:4]
            stores.append([body[8:]])
        elif body[2:4] == instance:
            stores[-1].append(body[header_end:])
        else:
            continue
        segments[index] = Segment(STORE, start, end)
    return [b"".join(parts) for parts in stores]

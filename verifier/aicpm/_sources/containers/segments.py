"""What every container's reader gives."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from aicpm._core import limits
from aicpm._core.subject import Blob

Role = Literal["content", "metadata", "store", "spare"]
"""Spare bytes frame or pad the store, and a writer may hash them or not."""

STORE = "C2PA"
STORE_UUID = b"c2pa" + bytes.fromhex("00110010800000aa00389b71")
AFTER = "c2pa.after"

_REMOTE = re.compile(rb"""dcterms:provenance(?:\s*=\s*["']|\s*>)\s*(https?://[^"'<\s]{1,2000})""")


class StoreError(Exception):
    """The file has a manifest store that cannot be taken out of it."""


class Segment(NamedTuple):
    name: str
    """In the words of the box hash."""
    start: int
    end: int
    role: Role = "content"
    padding: int = 0
    """How many of its last bytes are spare."""


class Container(NamedTuple):
    segments: list[Segment]
    """In order. What lies between them is content."""
    stores: Sequence[bytes] = ()
    """To be read as one, with the active manifest in the last."""
    remote: str | None = None
    """The address of a manifest store, from the XMP."""
    has_boxes: bool = False
    """The segments are those of a box hash, and cover the file without a gap."""
    is_fragment: bool = False
    """It holds hashes that belong to a store in another file of its stream."""


def collect(segments: Iterable[Segment], size: int) -> list[Segment]:
    """Within the limit, cut at the end of the file, and followed by whatever is left of it."""
    found = []
    for segment in segments:
        found.append(segment if segment.end <= size else segment._replace(end=size))
        limits.MEDIA_SEGMENTS.check(len(found))
    if (end := found[-1].end if found else 0) < size:
        found.append(Segment(AFTER, end, size))
    return found


def read_store(data: Blob, start: int, end: int) -> bytes:
    limits.STORE_BYTES.check(min(end, len(data)) - start)
    return data[start:end]


def without_padding(store: bytes) -> bytes:
    return store[: length if (length := int.from_bytes(store[:4])) >= 8 else None]


def at_most_one(stores: Iterable[bytes]) -> list[bytes]:
    if len(found := list(islice(stores, 2))) > 1:
        raise StoreError("the file has more than one manifest store")
    return found


def remote_among(texts: Iterable[bytes]) -> str | None:
    for match in filter(None, map(_REMOTE.search, texts)):
        return match[1].decode(errors="replace").replace("&amp;", "&")
    return None


def metadata_of(data: Blob, segments: Iterable[Segment]) -> Iterable[bytes]:
    most = limits.METADATA_BYTES.most
    return (data[s.start : min(s.end, s.start + most)] for s in segments if s.role == "metadata")

"""MP4, MOV, M4A, AVIF and HEIC, whose store is in a uuid box (A.5)."""

from collections.abc import Iterator
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.subject import Blob
from aicpm._sources.containers.segments import (
    STORE,
    Container,
    Segment,
    at_most_one,
    metadata_of,
    read_store,
    remote_among,
    without_padding,
)

C2PA_UUID = bytes.fromhex("d8fec3d61b0e483c92975828877ec481")
_VERSION_AND_FLAGS = 4
_MERKLE_POINTER = 8


class Box(NamedTuple):
    kind: str
    start: int
    body: int
    end: int


def read(data: Blob) -> Container:
    boxes = list(boxes_in(data, 0, len(data)))
    # A still image keeps its XMP among the pictures, and a film in its index or a box of its own.
    is_still = any(box.kind == "meta" for box in boxes)
    holders = ("uuid", "moov", "meta", *(["mdat"] if is_still else []))
    described = [
        Segment("", box.start, box.end, "metadata") for box in boxes if box.kind in holders
    ]

    own = [(box, *found) for box in boxes if (found := purpose_of(data, box))]
    segments, stores = [], []
    for purposes in ("manifest", "original"), ("update",):
        spans = [(box, start) for box, purpose, start in own if purpose in purposes]
        segments += [Segment(STORE, box.start, box.end, "store") for box, _ in spans]
        stores += at_most_one(
            without_padding(read_store(data, start + _MERKLE_POINTER, box.end))
            for box, start in spans
        )
    remote = None if stores else remote_among(metadata_of(data, described))
    segments.sort(key=lambda segment: segment.start)
    is_fragment = (
        not stores
        and any(purpose == "merkle" for _, purpose, _ in own)
        and not any(box.kind == "moov" for box in boxes)
    )
    return Container(segments, stores, remote, is_fragment=is_fragment)


def boxes_in(data: Blob, start: int, end: int) -> Iterator[Box]:
    """The last is cut at `end`. They stop at the first whose size is impossible."""
    count = 0
    while start + 8 <= end:
        limits.MEDIA_SEGMENTS.check(count := count + 1)
        header = data[start : start + 16]
        size, body = int.from_bytes(header[:4]) or end - start, start + 8
        if size == 1:
            size, body = int.from_bytes(header[8:]), start + 16
        if start + size < body:
            return
        yield Box(header[4:8].decode("latin-1"), start, min(body, end), min(start + size, end))
        start += size


def children_of(data: Blob, box: Box) -> Iterator[Box]:
    is_full_box = box.kind == "meta" and data[box.body : box.body + 4] == bytes(4)
    return boxes_in(data, box.body + _VERSION_AND_FLAGS * is_full_box, box.end)


def purpose_of(data: Blob, box: Box) -> tuple[str, int] | None:
    """What a C2PA box is for, and where its data begins."""
    lead = data[box.body : min(box.body + 40, box.end)] if box.kind == "uuid" else b""
    if not lead.startswith(C2PA_UUID):
        return None
    skipped = len(C2PA_UUID) + _VERSION_AND_FLAGS
    purpose = lead[skipped:].partition(b"\0")[0]
    return purpose.decode("latin-1"), box.body + skipped + len(purpose) + 1

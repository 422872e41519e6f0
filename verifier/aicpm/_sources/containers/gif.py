"""GIF, whose store is an application extension, cut into sub-blocks (A.3.8)."""

from collections.abc import Iterator
from itertools import chain

from aicpm._core import limits
from aicpm._core.limits import Budget
from aicpm._sources.containers.segments import (
    STORE,
    Container,
    Segment,
    at_most_one,
    collect,
    metadata_of,
    remote_among,
)

_STORE_START = b"\x21\xff\x0bC2PA_GIF"
_METADATA_STARTS = (b"\x21\xfe", b"\x21\xff\x0bXMP Data")
_EXTENSION, _IMAGE, _TRAILER = b"\x21", b"\x2c", b"\x3b"
APPLICATION_HEADER = 14


def read(data: bytes) -> Container:
    budget = Budget(limits.GIF_BLOCKS)
    segments = collect(blocks(data, budget), len(data))

    def joined(segment: Segment) -> bytes:
        return join_sub_blocks(data, segment.start + APPLICATION_HEADER, budget)

    stores = at_most_one(joined(s) for s in segments if s.role == "store")
    # XMP is meant to be written whole, but some writers cut it up like the rest.
    cut_up = (joined(s) for s in segments if s.role == "metadata" and s.name == "21FF")
    remote = remote_among(chain(cut_up, metadata_of(data, segments)))
    return Container(segments, stores, remote, has_boxes=True)


def join_sub_blocks(data: bytes, position: int, budget: Budget) -> bytes:
    return b"".join(data[at + 1 : at + 1 + data[at]] for at in _sub_blocks(data, position, budget))


def blocks(data: bytes, budget: Budget) -> Iterator[Segment]:
    yield Segment("GIF89a", 0, 6)
    start = 13 + _colour_table_size(data[10:11])
    yield Segment("LSD", 6, start)
    while (introducer := data[start : start + 1]) in (_EXTENSION, _IMAGE):
        if introducer == _IMAGE:
            pixels = start + 10 + _colour_table_size(data[start + 9 : start + 10])
            yield Segment("2C", start, pixels)
            segment = Segment("TBID", pixels, _end_of(data, pixels + 1, budget))
        else:
            name = data[start : start + 2].hex().upper()
            segment = Segment(name, start, _end_of(data, start + 2, budget))
            if data.startswith(_STORE_START, start):
                segment = segment._replace(name=STORE, role="store")
            elif data.startswith(_METADATA_STARTS, start):
                segment = segment._replace(role="metadata")
        yield segment
        start = segment.end
    if introducer == _TRAILER:
        yield Segment("3B", start, start + 1)


def _colour_table_size(packed_field: bytes) -> int:
    flags = int.from_bytes(packed_field)
    return 6 << (flags & 7) if flags & 0x80 else 0


def _sub_blocks(data: bytes, position: int, budget: Budget) -> Iterator[int]:
    """Where each begins, up to and including the empty one that ends them."""
    while position < len(data):
        budget.spend(1)
        yield position
        if not data[position]:
            return
        position += 1 + data[position]


def _end_of(data: bytes, position: int, budget: Budget) -> int:
    last = max(_sub_blocks(data, position, budget), default=None)
    return len(data) if last is None or data[last] else last + 1

"""JPEG, whose store is spread over APP11 segments (A.3.1)."""

import re
from collections.abc import Iterator

from aicpm._sources.containers.segments import (
    STORE,
    STORE_UUID,
    Container,
    Role,
    Segment,
    at_most_one,
    collect,
    metadata_of,
    remote_among,
)

_NAMES = {
    **{0xC0 + n: f"SOF{n}" for n in range(16)},
    **{0xD0 + n: f"RST{n}" for n in range(8)},
    **{0xE0 + n: f"APP{n}" for n in range(16)},
    **{0xF0 + n: f"JPG{n}" for n in range(14)},
    0xC4: "DHT", 0xC8: "JPG", 0xCC: "DAC", 0xD8: "SOI", 0xD9: "EOI", 0xDA: "SOS", 0xDB: "DQT",
    0xDC: "DNL", 0xDD: "DRI", 0xDE: "DHP", 0xDF: "EXP", 0xFE: "COM", 0x01: "TEM",
}  # fmt: skip
_WITHOUT_LENGTH = ("SOI", "EOI", "TEM", "RST")
_MARKER = re.compile(rb"\xff[^\x00\xff]")


def read(data: bytes) -> Container:
    segments = collect(segments_from(data, 0), len(data))
    stores = at_most_one(_stores(data, segments))
    return Container(segments, stores, remote_among(metadata_of(data, segments)), has_boxes=True)


def segments_from(data: bytes, position: int) -> Iterator[Segment]:
    """Of one picture. A segment runs to the next marker, so a scan includes its coded data."""
    marker = _MARKER.match(data, position)
    while marker:
        start = marker.start()
        name = _NAMES.get(data[start + 1], "RES")
        has_length = not name.startswith(_WITHOUT_LENGTH)
        end = start + 2 + (int.from_bytes(data[start + 2 : start + 4]) if has_length else 0)
        marker = None if name == "EOI" else _MARKER.search(data, end)
        role: Role = "metadata" if name.startswith(("APP", "COM")) else "content"
        end = marker.start() if marker else end if name == "EOI" else len(data)
        yield Segment(name, start, end, role)


def _stores(data: bytes, segments: list[Segment]) -> list[bytes]:
    """Join the APP11 segments of each store, and rename them in `segments`.

    Each holds "JP", an instance number, a sequence number, and the box's header once more.
    """
    stores: list[list[bytes]] = []
    instance = None
    for index, (name, start, end, *_) in enumerate(segments):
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
        segments[index] = Segment(STORE, start, end, "store")
    return [b"".join(parts) for parts in stores]

"""PNG, whose store is a caBX chunk (A.3.2)."""

from collections.abc import Iterator

from aicpm._core.subject import Blob
from aicpm._sources.containers.segments import (
    STORE,
    Container,
    Segment,
    at_most_one,
    collect,
    metadata_of,
    read_store,
    remote_among,
)

HEADER = "PNGh"
_METADATA = {"eXIf", "iTXt", "tEXt", "zTXt", "tIME", "pHYs"}


def read(data: Blob) -> Container:
    segments = collect(chunks(data), len(data))
    stores = (read_store(data, s.start + 8, s.end - 4) for s in segments if s.role == "store")
    remote = remote_among(metadata_of(data, segments))
    return Container(segments, at_most_one(stores), remote, has_boxes=True)


def chunks(data: Blob) -> Iterator[Segment]:
    yield Segment(HEADER, 0, 8)
    start, name = 8, ""
    while name != "IEND" and len(header := data[start : start + 8]) == 8:
        name, end = header[4:].decode("latin-1"), start + 12 + int.from_bytes(header[:4])
        if name == "caBX":
            yield Segment(STORE, start, end, "store")
        else:
            yield Segment(name, start, end, "metadata" if name in _METADATA else "content")
        start = end

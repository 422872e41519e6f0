"""WebP, WAV and AVI, whose store is a chunk of the first RIFF list (A.3.7)."""

from collections.abc import Iterator

from aicpm._core.subject import Blob
from aicpm._sources.containers.segments import (
    STORE,
    Container,
    Role,
    Segment,
    at_most_one,
    collect,
    metadata_of,
    read_store,
    remote_among,
)

_ROLES: dict[str, Role] = {
    STORE: "store",
    **dict.fromkeys(("EXIF", "XMP ", "_PMX", "INFO", "bext", "iXML", "id3 ", "ID3 "), "metadata"),
}


def read(data: Blob) -> Container:
    segments = collect(chunks(data), len(data))
    stores = (
        read_store(data, s.start + 8, s.end - s.padding) for s in segments if s.role == "store"
    )
    remote = remote_among(metadata_of(data, segments))
    return Container(segments, at_most_one(stores), remote, has_boxes=True)


def chunks(data: Blob) -> Iterator[Segment]:
    """A list is named by its type. A long AVI file has further RIFF lists after the first."""
    start = 0
    while len(header := data[start : start + 12]) >= 8:
        kind, size = header[:4], int.from_bytes(header[4:8], "little")
        name = (header[8:] if kind in (b"RIFF", b"LIST") else kind).decode("latin-1")
        if kind == b"RIFF":
            segment = Segment(name, start, start + 12)
        else:
            padding = size % 2 if start + 8 + size < len(data) else 0
            role = _ROLES.get(name, "content")
            segment = Segment(name, start, start + 8 + size + padding, role, padding)
        yield segment
        start = segment.end

"""MP3 and FLAC, whose store is an encapsulated object in the ID3v2 tag (A.3.4)."""

import re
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

_HEADER = 10
_HAS_EXTENDED_HEADER = 0x40
_STORE_TYPE = rb"application/(?:c2pa|x-c2pa-manifest-store|jumbf)\0"
# The encoding, the media type, and then a file name and a description in that encoding.
_BEFORE_STORE = re.compile(
    rb"[\x00\x03]%s(?:[^\0]*+\0){2}|[\x01\x02]%s(?:(?:[^\0].|\0[^\0])*+\0\0){2}"
    % (_STORE_TYPE, _STORE_TYPE),
    re.DOTALL,
)


def read(data: Blob) -> Container:
    segments = collect(frames(data), len(data))
    stores = (read_store(data, s.start, s.end) for s in segments if s.role == "store")
    return Container(segments, at_most_one(stores), remote_among(metadata_of(data, segments)))


def frames(data: Blob) -> Iterator[Segment]:
    header = data[: _HEADER + 4]
    if len(header) < _HEADER or header[:4] not in (b"ID3\3", b"ID3\4"):
        return
    size_of = seven_bits_a_byte if header[3] == 4 else int.from_bytes
    start, tag_end = _HEADER, min(_HEADER + seven_bits_a_byte(header[6:10]), len(data))
    if header[5] & _HAS_EXTENDED_HEADER:
        start += size_of(header[_HEADER:]) + (4 if header[3] == 3 else 0)
    while start + _HEADER <= tag_end and (frame := data[start : start + _HEADER])[0]:
        body = start + _HEADER
        end = min(body + size_of(frame[4:8]), tag_end)
        lead = frame[:4] == b"GEOB" and _BEFORE_STORE.match(data[body : min(end, body + 1024)])
        if lead:
            yield Segment("GEOB", start, body + lead.end(), "spare")
            yield Segment(STORE, body + lead.end(), end, "store")
        else:
            yield Segment(frame[:4].decode("latin-1"), start, end, "metadata")
        start = end
    if start < tag_end:
        yield Segment("padding", start, tag_end, "spare")


def seven_bits_a_byte(size: bytes) -> int:
    return sum((byte & 0x7F) << 7 * place for place, byte in enumerate(reversed(size)))

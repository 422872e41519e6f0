"""TIFF and DNG, whose store is the value of a tag in one of the main directories (A.3.6)."""

from collections.abc import Iterator
from struct import Struct

from aicpm._core import limits
from aicpm._core.limits import Budget
from aicpm._core.subject import Blob
from aicpm._sources.containers.segments import (
    STORE,
    Container,
    Segment,
    at_most_one,
    metadata_of,
    read_store,
    remote_among,
)

_STORE_TAG = 0xCD41
_METADATA_TAGS = (700, 33723)  # XMP and IPTC
_BIG_TIFF = (b"+\0", b"\0+")


def read(data: Blob) -> Container:
    found = sorted(_tagged(data), key=lambda segment: segment.start)
    stores = at_most_one(read_store(data, s.start, s.end) for s in found if s.role == "store")
    # Tags can point anywhere. Bytes that two of them share count for the first.
    segments: list[Segment] = []
    for segment in found:
        if not segments or segments[-1].end <= segment.start:
            segments.append(segment)
    return Container(segments, stores, remote_among(metadata_of(data, segments)))


def _tagged(data: Blob) -> Iterator[Segment]:
    order = "<" if data[:2] == b"II" else ">"
    count, word = ("Q", "Q") if data[2:4] in _BIG_TIFF else ("H", "I")
    counter, pointer, entry = (Struct(order + form) for form in (count, word, f"HH{word}{word}"))

    def number(form: Struct, position: int) -> int:
        raw = data[position : position + form.size]
        return form.unpack(raw)[0] if len(raw) == form.size else 0

    budget, seen = Budget(limits.MEDIA_SEGMENTS), set()
    directory = number(pointer, pointer.size)
    while 0 < directory < len(data) and directory not in seen:
        seen.add(directory)
        first = directory + counter.size
        entries = min(number(counter, directory), max(len(data) - first, 0) // entry.size)
        budget.spend(entries + 1)
        end = first + entries * entry.size
        for index, (tag, _, length, start) in enumerate(entry.iter_unpack(data[first:end])):
            span = min(start, len(data)), min(start + length, len(data))
            if tag == _STORE_TAG:
                length_at = first + index * entry.size + 4  # it changes with an update
                yield Segment("count", length_at, length_at + pointer.size, "spare")
                yield Segment(STORE, *span, "store")
            elif tag in _METADATA_TAGS and length > pointer.size:
                yield Segment(str(tag), *span, "metadata")
        directory = number(pointer, end)

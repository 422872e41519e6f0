"""TIFF and DNG, whose store is the value of a tag in one of the main directories (A.3.6)."""

from collections.abc import Iterator
from struct import Struct
from typing import NamedTuple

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


class Entry(NamedTuple):
    tag: int
    length: int
    value: int
    """Where the value is, unless it fits in a word."""
    position: int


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
    file = TiffFile(data)
    for tag, length, start, position in file.entries():
        span = min(start, len(data)), min(start + length, len(data))
        if tag == _STORE_TAG:
            # The length changes with an update.
            yield Segment("count", position + 4, position + 4 + file.word_size, "spare")
            yield Segment(STORE, *span, "store")
        elif tag in _METADATA_TAGS and length > file.word_size:
            yield Segment(str(tag), *span, "metadata")


class TiffFile:
    """EXIF data has this form too."""

    def __init__(self, data: Blob) -> None:
        self._data = data
        order = "<" if data[:2] == b"II" else ">"
        count, word = ("Q", "Q") if data[2:4] in _BIG_TIFF else ("H", "I")
        self._counter, self._pointer = Struct(order + count), Struct(order + word)
        self._entry = Struct(f"{order}HH{word}{word}")
        self._budget = Budget(limits.MEDIA_SEGMENTS)
        self.word_size = self._pointer.size

    def entries(self, directory: int | None = None) -> Iterator[Entry]:
        """Of a directory, by default the first, and of those that follow it."""
        data, size, seen = self._data, self._entry.size, set()
        directory = self._number(self._pointer, self.word_size) if directory is None else directory
        while 0 < directory < len(data) and directory not in seen:
            seen.add(directory)
            first = directory + self._counter.size
            count = min(self._number(self._counter, directory), max(len(data) - first, 0) // size)
            self._budget.spend(count + 1)
            end = first + count * size
            for index, (tag, _, length, value) in enumerate(
                self._entry.iter_unpack(data[first:end])
            ):
                yield Entry(tag, length, value, first + index * size)
            directory = self._number(self._pointer, end)

    def _number(self, form: Struct, position: int) -> int:
        raw = self._data[position : position + form.size]
        return form.unpack(raw)[0] if len(raw) == form.size else 0

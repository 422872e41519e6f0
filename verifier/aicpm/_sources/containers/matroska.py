"""WebM and Matroska. C2PA defines no place in them for a store."""

from collections.abc import Iterator
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.subject import Blob

_SEGMENT = 0x18538067


class Element(NamedTuple):
    id: int
    body: int
    end: int
    """As stated, which may be past the end of the file."""


def elements_in(data: Blob, start: int, end: int) -> Iterator[Element]:
    """A segment's children follow it, and a cluster's too where a live recording gives no size."""
    count = 0
    while start < min(end, len(data)):
        limits.MEDIA_SEGMENTS.check(count := count + 1)
        head = data[start : start + 16]
        id_end = _length_of(head)
        size_end = id_end + _length_of(head[id_end:])
        if id_end > 4 or size_end > min(id_end + 8, len(head)):
            yield Element(0, start, len(data) + 1)
            return
        unknown = (1 << 7 * (size_end - id_end)) - 1
        size, body = int.from_bytes(head[id_end:size_end]) & unknown, start + size_end
        element = Element(int.from_bytes(head[:id_end]), body, body + size * (size != unknown))
        yield element
        start = body if element.id == _SEGMENT else element.end


def _length_of(number: bytes) -> int:
    """Its first byte's leading zeros count its further bytes."""
    return 9 - int.from_bytes(number[:1]).bit_length()

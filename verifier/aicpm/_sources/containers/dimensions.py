"""A picture's size, from its header alone."""

from itertools import islice

from aicpm._core import limits, media_types
from aicpm._sources.containers.jpeg import segments_from


def pixels_in(data: bytes) -> int:
    """Of a JPEG, PNG or WebP. Anything else has none."""
    match media_types.by_signature(data[: media_types.HEAD]):
        case media_types.JPEG:
            segments = islice(segments_from(data, 0), limits.MEDIA_SEGMENTS.most)
            starts = (one.start + 5 for one in segments if one.name.startswith("SOF"))
            return max((_product(data[at : at + 4], 2) for at in starts), default=0)
        case media_types.PNG if data[12:16] == b"IHDR":
            return _product(data[16:24], 4)
        case media_types.WEBP:
            return _in_webp(data[12:16], data[20:30])
    return 0


def _product(pair: bytes, size: int) -> int:
    return int.from_bytes(pair[:size]) * int.from_bytes(pair[size:])


def _in_webp(kind: bytes, chunk: bytes) -> int:
    """Each kind of first chunk packs its width and height in its own way."""
    bits = int.from_bytes(chunk, "little")

    def field(start: int, length: int) -> int:
        return bits >> start & (1 << length) - 1

    sizes = {
        b"VP8 ": field(48, 14) * field(64, 14),
        b"VP8L": (field(8, 14) + 1) * (field(22, 14) + 1),
        b"VP8X": (field(32, 24) + 1) * (field(56, 24) + 1),
    }
    return sizes.get(kind, 0)

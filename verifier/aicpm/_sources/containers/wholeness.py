"""Whether a file runs to its end. Metadata may stand anywhere, so a part proves no absence."""

from collections.abc import Callable

from aicpm._core import limits, media_types
from aicpm._core.subject import Blob
from aicpm._sources.containers import bmff, gif, id3, jpeg, matroska, png
from aicpm._sources.containers.segments import collect
from aicpm._sources.containers.tiff import TiffFile

_ID3_HEADER = 10


def is_whole(data: Blob, media_type: str) -> bool:
    return media_type not in _TESTS or _TESTS[media_type](data)


def _jpeg(data: Blob) -> bool:
    content = data[:]
    scan = next((s for s in jpeg.segments_from(content, 0) if s.name == "SOS"), None)
    return scan is not None and content.rfind(b"\xff\xd9") > scan.start


def _png(data: Blob) -> bool:
    return any(chunk.name == "IEND" for chunk in collect(png.chunks(data), len(data)))


def _gif(data: Blob) -> bool:
    blocks = gif.blocks(data[:], limits.Budget(limits.GIF_BLOCKS))
    return any(block.name == "3B" for block in blocks)


def _riff(data: Blob) -> bool:
    """A recorder that writes to a pipe leaves the size at its largest."""
    size = int.from_bytes(data[4:8], "little")
    return len(data) > 20 and (size + 8 <= len(data) + 1 or size >= 0x7FFFFFFF)


def _bmff(data: Blob) -> bool:
    boxes = list(bmff.boxes_in(data, 0, len(data)))
    if not any(box.kind in ("moov", "meta", "moof") for box in boxes):
        return False
    start = boxes[-1].start
    size = int.from_bytes(data[start : start + 4])
    size = int.from_bytes(data[start + 8 : start + 16]) if size == 1 else size
    # Phones append blocks of their own, which read as a box of no known kind.
    return start + size <= len(data) or boxes[-1].kind not in ("mdat", "moov", "meta", "uuid")


def _tiff(data: Blob) -> bool:
    entries = list(TiffFile(data).entries())
    return bool(entries) and all(e.length <= 8 or e.value + e.length <= len(data) for e in entries)


def _matroska(data: Blob) -> bool:
    elements = list(matroska.elements_in(data, 0, len(data)))
    return len(elements) > 2 and all(element.end <= len(data) for element in elements)


def _tagged_sound(data: Blob) -> bool:
    return data[:3] != b"ID3" or _ID3_HEADER + id3.seven_bits_a_byte(data[6:10]) < len(data)


def _flac(data: Blob) -> bool:
    start, is_last = 4, data[:4] != b"fLaC"
    for _ in range(limits.MEDIA_SEGMENTS.most):
        if is_last or len(header := data[start : start + 4]) < 4:
            break
        start, is_last = start + 4 + int.from_bytes(header[1:]), header[0] >= 0x80
    return is_last and start < len(data)


_TESTS: dict[str, Callable[[Blob], bool]] = {
    media_types.JPEG: _jpeg,
    media_types.PNG: _png,
    media_types.GIF: _gif,
    media_types.TIFF: _tiff,
    media_types.WEBM: _matroska,
    media_types.MP3: _tagged_sound,
    media_types.FLAC: _flac,
    **dict.fromkeys((media_types.WEBP, media_types.WAV, media_types.AVI), _riff),
    **dict.fromkeys((media_types.MP4, media_types.M4A, media_types.HEIF), _bmff),
}

"""Cuts each kind of media file into segments, for C2PA (its Annex A) and for unsigned labels."""

from collections.abc import Callable
from typing import Any

from aicpm._core import media_types
from aicpm._core.subject import Blob
from aicpm._sources.containers import bmff, gif, id3, jpeg, pdf, png, riff, svg, tiff
from aicpm._sources.containers import zip as zipped
from aicpm._sources.containers.segments import Container

# Those of `media_types.STREAMED` take any blob. The others search bytes.
_READERS: dict[str, Callable[[Any], Container]] = {
    media_types.JPEG: jpeg.read,
    media_types.PNG: png.read,
    media_types.GIF: gif.read,
    media_types.TIFF: tiff.read,
    media_types.SVG: svg.read,
    media_types.PDF: pdf.read,
    **dict.fromkeys((media_types.WEBP, media_types.WAV, media_types.AVI), riff.read),
    **dict.fromkeys(media_types.ZIPPED, zipped.read),
    **dict.fromkeys((media_types.MP3, media_types.FLAC), id3.read),
    **dict.fromkeys((media_types.MP4, media_types.M4A, media_types.HEIF), bmff.read),
}


def can_read(media_type: str | None) -> bool:
    return media_type in _READERS


def read_container(data: Blob, media_type: str | None) -> Container:
    if media_type is None or media_type not in _READERS:
        return Container([])
    return _READERS[media_type](data if media_type in media_types.STREAMED else data[:])

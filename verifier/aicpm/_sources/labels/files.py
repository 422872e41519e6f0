"""Gathers the metadata of each kind of file."""

from collections.abc import Callable

from aicpm._core import media_types
from aicpm._core.subject import Blob
from aicpm._sources.labels import pictures, recordings
from aicpm._sources.labels.bmff import read_bmff
from aicpm._sources.labels.office import read_office
from aicpm._sources.labels.pdf import read_pdf
from aicpm._sources.labels.scan import Scan

_READERS: dict[str, list[Callable[[Scan, Blob], None]]] = {
    media_types.JPEG: [pictures.read_jpeg, pictures.read_trailer],
    media_types.PNG: [pictures.read_png, pictures.read_trailer],
    media_types.HEIF: [read_bmff, pictures.read_trailer],
    media_types.GIF: [pictures.read_gif],
    media_types.TIFF: [pictures.read_tiff],
    media_types.SVG: [pictures.read_svg],
    media_types.PDF: [read_pdf],
    media_types.DOCX: [read_office],
    media_types.ZIP: [read_office],
    **{
        kind: [recordings.read_riff]
        for kind in (media_types.WEBP, media_types.WAV, media_types.AVI)
    },
    **{kind: [recordings.read_mp3_or_flac] for kind in (media_types.MP3, media_types.FLAC)},
    **{kind: [read_bmff] for kind in (media_types.MP4, media_types.M4A)},
}


def read_file(scan: Scan, data: Blob, media_type: str) -> None:
    for read in _READERS.get(media_type, ()):
        with scan.reading("the file's metadata"):
            read(scan, data)

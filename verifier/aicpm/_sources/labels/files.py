"""Gathers the metadata of each kind of file."""

from collections.abc import Callable

from aicpm._core import media_types
from aicpm._core.sections import Notice
from aicpm._core.subject import Blob
from aicpm._messages import input as say
from aicpm._sources.containers.wholeness import is_whole
from aicpm._sources.labels import pictures, recordings
from aicpm._sources.labels.bmff import read_bmff
from aicpm._sources.labels.matroska import read_matroska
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
    media_types.WEBM: [read_matroska],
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
_UNREAD = (media_types.JPEG_XL, media_types.OGG)
_OLD_ID3 = b"ID3\2"


def read_file(scan: Scan, data: Blob, media_type: str) -> None:
    for read in _READERS.get(media_type, ()):
        with scan.reading("the file's metadata"):
            read(scan, data)


def what_is_unread(scan: Scan, data: Blob, media_type: str) -> list[Notice]:
    """For a file that begins as its kind should."""
    if media_type in _UNREAD or data[:4] == _OLD_ID3:
        return [Notice(code="unread_format", message=say.unread_format(media_type=media_type))]
    with scan.reading("the file's metadata"):
        if not is_whole(data, media_type):
            return [Notice(code="cut_short", message=say.CUT_SHORT)]
    return []

"""The kinds of input, and the first bytes by which the binary ones are known."""

import re
from typing import Literal

HTML = "text/html"
MARKDOWN = "text/markdown"
TEXT = "text/plain"
FEED = "application/rss+xml"
"""Atom too."""
JSON = "application/json"
PDF = "application/pdf"
MAIL = "message/rfc822"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
EPUB = "application/epub+zip"
ZIP = "application/zip"
C2PA = "application/c2pa"
OTHER = "application/octet-stream"

JPEG = "image/jpeg"
PNG = "image/png"
WEBP = "image/webp"
GIF = "image/gif"
SVG = "image/svg+xml"
TIFF = "image/tiff"
"""DNG too."""
HEIF = "image/heif"
"""AVIF and HEIC."""
MP4 = "video/mp4"
"""QuickTime too."""
AVI = "video/x-msvideo"
M4A = "audio/mp4"
WAV = "audio/wav"
MP3 = "audio/mpeg"
FLAC = "audio/flac"
# These are known as media, but no manifest store is read from them.
BMP, ICON, JPEG_XL = "image/bmp", "image/x-icon", "image/jxl"
WEBM, OGG = "video/webm", "audio/ogg"

TEXTUAL = frozenset((HTML, MARKDOWN, TEXT, JSON, MAIL))
ZIPPED = (DOCX, EPUB, ZIP)
STREAMED = frozenset((PNG, WEBP, TIFF, HEIF, MP4, AVI, M4A, WAV, MP3, FLAC, WEBM, OGG))
"""Read a little at a time, so that a file may be of any size."""

Family = Literal["image", "video", "audio", "pdf", "other"]
_FAMILIES: dict[str, Family] = {"image": "image", "video": "video", "audio": "audio", PDF: "pdf"}

HEAD = 4096
"""How many of a file's first bytes tell its kind."""

_SIGNATURES = {
    PDF: rb"%PDF-",
    EPUB: rb"PK\x03\x04.{26}mimetypeapplication/epub\+zip",
    ZIP: rb"PK\x03\x04",
    JPEG: rb"\xff\xd8\xff",
    PNG: rb"\x89PNG\r\n\x1a\n",
    WEBP: rb"RIFF....WEBP",
    WAV: rb"RIFF....WAVE",
    AVI: rb"RIFF....AVI ",
    GIF: rb"GIF8[79]a",
    TIFF: rb"II[*+]\0|MM\0[*+]",
    C2PA: rb"....jumb",
    HEIF: rb"....ftyp(?:avi[fs]|he[iv][cxms]|mif1|msf1)",
    M4A: rb"....ftypM4[ABP] ",
    MP4: rb"....(?:[fs]typ|moov|mdat|wide|moof|sidx)|\0\0..(?:emsg|prft|uuid)",
    MP3: rb"ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]",
    FLAC: rb"fLaC",
    BMP: rb"BM....\0\0\0\0",
    ICON: rb"\0\0\x01\0[^\0]\0",
    JPEG_XL: rb"\xff\x0a|\0\0\0\x0cJXL ",
    WEBM: rb"\x1a\x45\xdf\xa3",
    OGG: rb"OggS\0",
}
_BINARY = rb"[\x00-\x08\x0e-\x1a]"


def by_signature(head: bytes) -> str | None:
    """A text may begin with "GIF89a" too, so most signatures need other bytes that no text has."""
    kind = next((k for k, start in _SIGNATURES.items() if re.match(start, head, re.DOTALL)), None)
    return kind if kind in (PDF, JPEG) or (kind and re.search(_BINARY, head[:HEAD])) else None


def family_of(media_type: str) -> Family:
    return _FAMILIES.get(media_type if media_type == PDF else media_type.partition("/")[0], "other")


def has_label_signs(pdf: bytes) -> bool:
    return b"AIGC" in pdf or b"DigitalSourceType" in pdf


def has_c2pa_signs(pdf: bytes) -> bool:
    return any(sign in pdf for sign in (b"C2PA_Manifest", b"jumdc2pa", b"dcterms:provenance"))

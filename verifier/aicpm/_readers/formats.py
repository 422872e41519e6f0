"""Tells what kind of file an input is."""

import re

from aicpm._core import media_types as types
from aicpm._core.errors import InputError
from aicpm._core.media_types import FEED, HTML, JSON, MARKDOWN, OTHER, SVG, TEXT
from aicpm._readers.charset import decode

EXTENSIONS = {
    extension: media_type
    for media_type, extensions in {
        HTML: "html htm xhtml",
        MARKDOWN: "md markdown",
        TEXT: "txt text",
        FEED: "rss atom",
        JSON: "json",
        types.PDF: "pdf",
        types.MAIL: "eml emlx",
        types.DOCX: "docx",
        types.EPUB: "epub",
        types.C2PA: "c2pa",
        types.JPEG: "jpg jpeg",
        types.PNG: "png",
        types.WEBP: "webp",
        types.GIF: "gif",
        SVG: "svg",
        types.TIFF: "tif tiff dng",
        types.HEIF: "avif heic heif",
        types.MP4: "mp4 m4v mov",
        types.AVI: "avi",
        types.WEBM: "webm mkv",
        types.OGG: "ogg oga ogv opus",
        types.JPEG_XL: "jxl",
        types.M4A: "m4a",
        types.WAV: "wav",
        types.MP3: "mp3",
        types.FLAC: "flac",
    }.items()
    for extension in extensions.split()
}
ANY_PICTURE = "image/*"
"""For what a page shows as a picture, whatever its server calls it."""
_ALIASES = {
    "application/xhtml+xml": HTML,
    "text/x-markdown": MARKDOWN,
    "image/jpg": types.JPEG,
    "application/atom+xml": FEED,
    **dict.fromkeys(("application/x-ndjson", "application/ndjson", "application/jsonl"), TEXT),
    "application/mp4": types.MP4,
}
_BINARY = re.compile("[\x00-\x08\x0e-\x1a]")
_JSON_START = re.compile(r'\s*\{\s*["}]')
_HTML_START = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*+"
    r"<(?:!doctype|html|head|body|meta|title|link|style|article|main|section)\b",
    re.IGNORECASE | re.DOTALL,
)
_PROLOGUE = r"\s*+(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[[^\]]*+\])?\s*+>)\s*+)*+"
_FEED_START = re.compile(rf"{_PROLOGUE}<(?:rss|feed|rdf:RDF)[\s>]", re.DOTALL)
_SVG_START = re.compile(rf"{_PROLOGUE}<svg[\s>]", re.DOTALL)
_MAIL_START = re.compile(
    r"\s*+(?:From .*\n|\d+ *\r?\n)?"
    r"(?=[!-9;-~]+:.*\n[!-9;-~]*[: \t])(?:[!-9;-~]+:.*\n(?:[ \t].*\n)*+)*?"
    r"(?i:received|return-path|delivered-to|message-id|mime-version):"
)
_MAIL_HEAD = 65_536
_WORD_PART = re.compile(rb"PK\x01\x02.{42}word/", re.DOTALL)
_TAG = re.compile(r"</[A-Za-z][A-Za-z0-9]*>|<(?:p|br|div|img)[\s>]")


def essence(media_type: str) -> str:
    return media_type.partition(";")[0].strip(" \t\n\f\r").lower()


def extension_of(name: str) -> str:
    stem, dot, extension = name.replace("\\", "/").rpartition("/")[2].rpartition(".")
    return extension.lower() if dot and stem else ""


def known_type(media_type: str) -> str | None:
    """One of our types for a media type or an extension, if there is one."""
    name = essence(media_type)
    name = _ALIASES.get(name) or EXTENSIONS.get(name) or (JSON if name.endswith("+json") else name)
    return name if name in EXTENSIONS.values() else None


def candidate_types(data: bytes, media_type: str | None = None, name: str = "") -> list[str]:
    """What the input may be, likeliest first. There are several only for unlabelled text."""
    found, by_name = _by_content(data), EXTENSIONS.get(extension_of(name))
    if media_type == ANY_PICTURE:
        return [found or (by_name if types.family_of(by_name or "") == "image" else None) or OTHER]
    if media_type:
        stated = known_type(media_type)
        if not stated and not essence(media_type).startswith(("image/", "video/", "audio/", OTHER)):
            raise InputError(f"the media type {media_type!r} is not one that aicpm reads")
        # Servers that convert pictures often keep the old label, and browsers go by the content.
        is_text = stated in (*types.TEXTUAL, FEED)
        return [stated if stated and is_text else _likelier(found, stated) or OTHER]
    if by_name == TEXT and not found and _is_saved_mail(decode(data[:_MAIL_HEAD]).text):
        return [types.MAIL, TEXT]
    if known := (by_name or found) if found == SVG else _likelier(found, by_name):
        return [known]
    return _unlabelled_types(decode(data[: types.HEAD]).text, data)


def looks_like(data: bytes, media_type: str) -> bool:
    if media_type == SVG:
        return "<svg" in decode(data).text
    return _by_content(data) == media_type


def is_page(data: bytes) -> bool:
    return bool(_HTML_START.match(decode(data[: types.HEAD]).text))


def _is_saved_mail(start: str) -> bool:
    """Gmail saves a message's source as a .txt file."""
    return bool(_MAIL_START.match(start[: types.HEAD])) and "\ncontent-type:" in start.lower()


def _likelier(found: str | None, named: str | None) -> str | None:
    """The content decides, unless it shows only that the file is some ZIP."""
    return named if not found or (found == types.ZIP and named in types.ZIPPED) else found


def _by_content(data: bytes) -> str | None:
    """Markup that merely begins with a drawing is not an SVG file."""
    if found := types.by_signature(data):
        return types.DOCX if found == types.ZIP and _WORD_PART.search(data) else found
    is_drawing = data[-200:].rstrip().endswith(b"</svg>")
    return SVG if is_drawing and _SVG_START.match(decode(data[: types.HEAD]).text) else None


def _unlabelled_types(start: str, data: bytes) -> list[str]:
    if _FEED_START.match(start):
        return [FEED]
    if _HTML_START.match(start):
        return [HTML]
    if _MAIL_START.match(start):
        return [types.MAIL]
    if _BINARY.search(start):
        return [OTHER]
    if _JSON_START.match(start):
        return [JSON]
    if _TAG.search(decode(data).text):
        return [HTML, MARKDOWN, TEXT]
    return [TEXT, MARKDOWN]


def is_picture_name(name: str) -> bool:
    return types.family_of(EXTENSIONS.get(extension_of(name), "")) == "image"

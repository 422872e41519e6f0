"""Tells what kind of file an input is."""

import re

from aicpm._core.errors import InputError
from aicpm._core.media_types import (
    C2PA,
    FEED,
    HTML,
    JPEG,
    JSON,
    MARKDOWN,
    OTHER,
    PDF,
    PNG,
    TEXT,
    WEBP,
)
from aicpm._readers.charset import decode

EXTENSIONS = {
    **dict.fromkeys(("html", "htm", "xhtml"), HTML),
    **dict.fromkeys(("md", "markdown"), MARKDOWN),
    **dict.fromkeys(("txt", "text"), TEXT),
    **dict.fromkeys(("jpg", "jpeg"), JPEG),
    **dict.fromkeys(("rss", "atom"), FEED),
    "json": JSON,
    "pdf": PDF,
    "png": PNG,
    "webp": WEBP,
    "c2pa": C2PA,
}
_ALIASES = {
    "application/xhtml+xml": HTML,
    "text/x-markdown": MARKDOWN,
    "image/jpg": JPEG,
    "application/atom+xml": FEED,
}
_SIGNATURES = {
    PDF: re.compile(rb"%PDF-"),
    JPEG: re.compile(rb"\xff\xd8\xff"),
    PNG: re.compile(rb"\x89PNG\r\n\x1a\n"),
    WEBP: re.compile(rb"RIFF....WEBP", re.DOTALL),
    C2PA: re.compile(rb"....jumb", re.DOTALL),
}
_BINARY = re.compile("[\x00-\x08\x0e-\x1a]")
_JSON_START = re.compile(r'\s*\{\s*["}]')
_HTML_START = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*+"
    r"<(?:!doctype|html|head|body|meta|title|link|style|article|main|section)\b",
    re.IGNORECASE | re.DOTALL,
)
_FEED_START = re.compile(
    r"\s*+(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)\s*+)*+<(?:rss|feed|rdf:RDF)[\s>]", re.DOTALL
)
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
    if media_type:
        if stated := known_type(media_type):
            return [stated]
        if essence(media_type).startswith(("image/", "video/", "audio/", OTHER)):
            return [OTHER]
        raise InputError(f"the media type {media_type!r} is not one that aicpm reads")
    start = decode(data[:4096]).text
    for kind, signature in _SIGNATURES.items():
        if signature.match(data) and (kind != C2PA or _BINARY.search(start)):
            return [kind]
    if by_name := EXTENSIONS.get(extension_of(name)):
        return [by_name]
    return _unlabelled_types(start, data)


def _unlabelled_types(start: str, data: bytes) -> list[str]:
    if _FEED_START.match(start):
        return [FEED]
    if _HTML_START.match(start):
        return [HTML]
    if _BINARY.search(start):
        return [OTHER]
    if _JSON_START.match(start):
        return [JSON]
    if _TAG.search(decode(data).text):
        return [HTML, MARKDOWN, TEXT]
    return [TEXT, MARKDOWN]

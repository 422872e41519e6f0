"""Where JPEG, PNG, GIF, TIFF and SVG files keep their metadata."""

import re
from collections import defaultdict
from itertools import takewhile

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.limits import Budget
from aicpm._core.subject import Blob
from aicpm._sources.containers import gif, jpeg, png
from aicpm._sources.containers.tiff import TiffFile
from aicpm._sources.labels.model import COMMENT
from aicpm._sources.labels.scan import Scan
from aicpm._sources.labels.xmp import read_xmp

_EXIF = b"Exif\0\0"
_XMP = b"http://ns.adobe.com/xap/1.0/\0"
_EXTENDED_XMP = b"http://ns.adobe.com/xmp/extension/\0"
_EXIF_TEXTS = {270: "ImageDescription", 271: "Make", 272: "Model", 305: "Software", 315: "Artist"}
_XMP_TAG, _EXIF_DIRECTORY, _USER_COMMENT = 700, 0x8769, 0x9286
_CHARACTER_CODES = (b"ASCII\0\0\0", b"UNICODE\0", bytes(8))
_SAMSUNG_BLOCKS = (b"PhotoEditor_Re_Edit_Data", b"PEg_Info")
_SAMSUNG_AI = re.compile(rb'genAIType[\\"]{1,9}\s?:\s?[\\"]{0,9}([0-9]{1,9})')


def read_jpeg(scan: Scan, data: Blob) -> None:
    extended = defaultdict[bytes, dict[bytes, bytes]](dict)
    header = takewhile(lambda segment: segment.name != "SOS", jpeg.segments_from(data[:], 0))
    for segment in scan.counted(header):
        if segment.name not in ("APP1", "COM"):
            continue
        body = scan.take(data, segment.start + 4, segment.end)
        if segment.name == "COM":
            scan.add("JPEG", COMMENT, body)
        elif body.startswith(_EXIF):
            read_exif(scan, body)
        elif body.startswith(_XMP):
            read_xmp(scan, body[len(_XMP) :])
        elif body.startswith(_EXTENDED_XMP):
            # The packet's digest and length, and then this part's offset.
            part = body[len(_EXTENDED_XMP) :]
            extended[part[:32]][part[36:40]] = part[40:]
    for parts in extended.values():
        read_xmp(scan, b"".join(part for _, part in sorted(parts.items())))


def read_png(scan: Scan, data: Blob) -> None:
    for name, start, end, *_ in scan.counted(png.chunks(data)):
        if name not in ("eXIf", "tEXt", "zTXt", "iTXt"):
            continue
        with scan.reading(f"a PNG {name} chunk"):
            body = scan.take(data, start + 8, end - 4)
            if name == "eXIf":
                read_exif(scan, body)
            else:
                _read_png_text(scan, name, body)


def _read_png_text(scan: Scan, kind: str, body: bytes) -> None:
    keyword, _, text = body.partition(b"\0")
    if kind == "zTXt":
        text = scan.inflate(text[1:])
    elif kind == "iTXt":  # two flags, a language and a translated keyword come first
        is_packed, text = text.startswith(b"\1"), text[2:].split(b"\0", 2)[-1]
        text = scan.inflate(text) if is_packed else text

    if keyword == b"XML:com.adobe.xmp":
        read_xmp(scan, text)
    elif keyword == b"Raw profile type xmp":
        read_xmp(scan, _raw_profile(text))
    elif keyword in (b"Raw profile type exif", b"Raw profile type APP1"):
        read_exif(scan, _raw_profile(text))
    else:
        scan.add("PNG text", keyword[:79].decode("latin-1"), text)


def _raw_profile(text: bytes) -> bytes:
    """ImageMagick writes a name, which may have spaces, a length, and then the bytes in hex."""
    try:
        return bytes.fromhex(re.split(rb"\s\d+\s", text, maxsplit=1)[1].decode())
    except (IndexError, ValueError):
        raise InputError("not a profile in hex") from None


def read_gif(scan: Scan, blob: Blob) -> None:
    data, budget = blob[:], Budget(limits.GIF_BLOCKS)
    for segment in scan.counted(gif.blocks(data, budget)):
        if segment.role != "metadata":
            continue
        with scan.reading("a GIF extension"):
            body = scan.take(data, segment.start, segment.end)
            if segment.name == "21FE":
                scan.add("GIF", COMMENT, gif.join_sub_blocks(body, 2, budget))
            elif (whole := body[gif.APPLICATION_HEADER :]).startswith((b"<?", b"<x", b"<r")):
                read_xmp(scan, whole)
            else:  # some writers cut XMP up like the rest
                read_xmp(scan, gif.join_sub_blocks(whole, 0, budget))


def read_svg(scan: Scan, data: Blob) -> None:
    if b":RDF" in (source := data[:]):
        read_xmp(scan, source)


def read_exif(scan: Scan, data: bytes) -> None:
    with scan.reading("EXIF"):
        read_tiff(scan, data.removeprefix(_EXIF))


def read_tiff(scan: Scan, data: Blob) -> None:
    file = TiffFile(data)
    entries = list(scan.counted(file.entries()))
    if exif := next((entry for entry in entries if entry.tag == _EXIF_DIRECTORY), None):
        entries += scan.counted(file.entries(exif.value))
    for tag, length, start, _ in entries:
        if length <= file.word_size or tag not in (_XMP_TAG, _USER_COMMENT, *_EXIF_TEXTS):
            continue
        with scan.reading("an EXIF field"):
            value = scan.take(data, start, start + length)
            if tag == _XMP_TAG:
                read_xmp(scan, value)
            elif tag == _USER_COMMENT:
                scan.add(
                    "EXIF", "UserComment", value[8:] if value[:8] in _CHARACTER_CODES else value
                )
            else:
                scan.add("EXIF", _EXIF_TEXTS[tag], value)


def read_trailer(scan: Scan, data: Blob) -> None:
    """Samsung's editor writes named blocks after the picture."""
    tail = data[max(len(data) - limits.LABEL_BYTES.most, 0) :]
    if starts := [start for name in _SAMSUNG_BLOCKS if (start := tail.find(name)) >= 0]:
        for match in _SAMSUNG_AI.finditer(tail, min(starts)):
            scan.add("Trailer", "genAIType", match[1])

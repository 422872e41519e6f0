"""Where RIFF, MP3 and FLAC files keep their metadata. WebP is a RIFF file too."""

import re

from aicpm._core.subject import Blob
from aicpm._sources.containers import id3, riff
from aicpm._sources.labels.model import COMMENT
from aicpm._sources.labels.pictures import read_exif
from aicpm._sources.labels.scan import Scan
from aicpm._sources.labels.xmp import read_xmp

_RIFF_TEXTS = {"AIGC": "AIGC", "ICMT": COMMENT}
_ID3_HEADER = 10
_IS_UNSYNCHRONISED, _HAS_LENGTH = 0b10, 0b01
_WIDE_TEXT = re.compile(rb"((?:[^\0].|\0[^\0])*+)\0\0", re.DOTALL)
_VORBIS_COMMENT, _IS_LAST_BLOCK = 4, 0x80


def read_riff(scan: Scan, data: Blob, *, is_list: bool = False) -> None:
    for chunk in scan.counted(riff.chunks(data)):
        name = chunk.name
        if chunk.role != "metadata" and name not in _RIFF_TEXTS:
            continue
        with scan.reading("a RIFF chunk"):
            body = scan.take(data, chunk.start + 8, chunk.end - chunk.padding)
            if name in _RIFF_TEXTS:
                scan.add("RIFF", _RIFF_TEXTS[name], body)
            elif name == "INFO" and not is_list:
                read_riff(scan, body[4:], is_list=True)
            elif name == "EXIF":
                read_exif(scan, body)
            elif name in ("XMP ", "_PMX"):
                read_xmp(scan, body)
            elif name in ("id3 ", "ID3 "):
                read_id3(scan, body)


def read_id3(scan: Scan, data: Blob) -> None:
    for name, start, end, *_ in scan.counted(id3.frames(data)):
        if name not in ("TXXX", "COMM", "PRIV"):
            continue
        with scan.reading("an ID3 frame"):
            body = scan.take(data, start + _ID3_HEADER, end)
            flags = int.from_bytes(data[start + 9 : start + 10]) if data[3:4] == b"\4" else 0
            body = body.replace(b"\xff\0", b"\xff") if flags & _IS_UNSYNCHRONISED else body
            _read_frame(scan, name, body[4:] if flags & _HAS_LENGTH else body)


def _read_frame(scan: Scan, name: str, body: bytes) -> None:
    if name == "PRIV":
        if body.startswith(b"XMP\0"):
            read_xmp(scan, body[4:])
        return
    # The encoding, a comment's language, and then a description and the text.
    texts = body[4:] if name == "COMM" else body[1:]
    description, _, text = texts.partition(b"\0")
    if body.startswith((b"\1", b"\2")) and (wide := _WIDE_TEXT.match(texts)):
        description, text = wide[1].translate(None, b"\0\xfe\xff"), texts[wide.end() :]
    scan.add("ID3", COMMENT if name == "COMM" else description[:80].decode("latin-1"), text)


def read_mp3_or_flac(scan: Scan, data: Blob) -> None:
    """An ID3 tag may come first, which makes the file look like an MP3."""
    read_id3(scan, data)
    start = _ID3_HEADER + id3.seven_bits_a_byte(data[6:10]) if data[:3] == b"ID3" else 0
    start, is_last = start + 4, data[start : start + 4] != b"fLaC"
    while not is_last and len(header := data[start : start + 4]) == 4:
        scan.items.spend(1)
        end = start + 4 + int.from_bytes(header[1:])
        if header[0] & ~_IS_LAST_BLOCK == _VORBIS_COMMENT:
            _read_comments(scan, scan.take(data, start + 4, end))
        start, is_last = end, bool(header[0] & _IS_LAST_BLOCK)


def _read_comments(scan: Scan, block: bytes) -> None:
    def end_of(start: int) -> int:
        return start + 4 + int.from_bytes(block[start : start + 4], "little")

    start = end_of(0) + 4  # past the encoder's name and the number of comments
    while start < len(block):
        name, _, text = block[start + 4 : end_of(start)].partition(b"=")
        key = name[:80].decode("latin-1").lower()
        scan.add("FLAC", {"aigc": "AIGC", "description": COMMENT}.get(key, key), text)
        start = end_of(start)

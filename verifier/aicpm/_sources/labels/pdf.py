"""A PDF's own metadata: its Info dictionary and its XMP, but not that of its pictures."""

import re

from aicpm._core.errors import InputError
from aicpm._core.subject import Blob
from aicpm._sources.containers.pdf import PdfFile, PdfObject
from aicpm._sources.labels.scan import Scan
from aicpm._sources.labels.xmp import read_xmp

_TOKEN = re.compile(rb"\\([0-7]{1,3})|\\(\r\n|.)|([()])|[^\\()]++", re.DOTALL)
_ESCAPES = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"\n": b"", b"\r": b"", b"\r\n": b""}


def read_pdf(scan: Scan, blob: Blob) -> None:
    data = blob[:]
    file = PdfFile(data)
    catalogue = file.catalogue()
    for stream in file.follow(catalogue, b"Metadata") if catalogue else ():
        with scan.reading("the PDF's XMP"):
            packet = file.content(stream)
            read_xmp(scan, scan.take(packet, 0, len(packet)))

    # The last trailer names it. Its strings are unreadable in an encrypted file.
    pointers = re.findall(rb"/Info\s{1,9}[0-9]{1,10}\s{1,9}[0-9]{1,5}\s{1,9}R", data)
    for info in file.follow(PdfObject(0, pointers[-1]), b"Info") if pointers else ():
        if key := re.search(rb"/AIGC(?=[\s(<])", info.text):
            value = next(
                (apart.text for apart in file.follow(info, b"AIGC")), info.text[key.end() :]
            )
            scan.add("PDF Info", "AIGC", _string(scan, scan.take(value, 0, len(value)).lstrip()))


def _string(scan: Scan, source: bytes) -> bytes:
    """The string with which `source` begins, in hex or in parentheses."""
    if in_hex := re.match(rb"<((?:\s*+[0-9A-Fa-f]\s*+[0-9A-Fa-f])*+)\s*+>", source):
        return bytes.fromhex("".join(in_hex[1].decode().split()))
    parts: list[bytes] = []
    depth = 0
    for token in scan.counted(_TOKEN.finditer(source) if source.startswith(b"(") else ()):
        octal, escaped, bracket = token.groups()
        depth += {b"(": 1, b")": -1}.get(bracket, 0)
        if not depth:
            return b"".join(parts[1:])
        parts.append(
            bytes([int(octal, 8) & 0xFF]) if octal else _ESCAPES.get(escaped, escaped or token[0])
        )
    raise InputError("malformed: its AIGC entry is not a string")

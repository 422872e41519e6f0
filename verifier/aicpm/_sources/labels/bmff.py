"""Where MP4, MOV, M4A, AVIF and HEIC files keep their metadata."""

from collections.abc import Iterator
from io import BytesIO

from aicpm._core import limits
from aicpm._core.offsets import Span
from aicpm._core.subject import Blob
from aicpm._sources.containers.bmff import Box, boxes_in, children_of
from aicpm._sources.labels.model import COMMENT
from aicpm._sources.labels.pictures import read_exif
from aicpm._sources.labels.scan import Scan
from aicpm._sources.labels.xmp import read_xmp

_XMP_UUID = bytes.fromhex("be7acfcb97a942e89c71999491e3afac")
_HOLDERS = {("", "moov"), ("moov", "udta")}
_NAMES = {"©cmt": COMMENT, "AIGC": "AIGC"}
_FULL_HEADER = 4
"""A version and flags."""


def read_bmff(scan: Scan, data: Blob) -> None:
    _read_boxes(scan, data, boxes_in(data, 0, len(data)), "")


def _read_boxes(scan: Scan, data: Blob, boxes: Iterator[Box], parent: str) -> None:
    for box in scan.counted(boxes):
        with scan.reading("an MP4 box"):
            if box.kind == "uuid" and data[box.body : box.body + 16] == _XMP_UUID:
                read_xmp(scan, scan.take(data, box.body + 16, box.end))
            elif box.kind == "XMP_":
                read_xmp(scan, scan.take(data, box.body, box.end))
            elif box.kind in _NAMES:  # QuickTime's own texts begin with a length and a language
                start = box.body + 4 * box.kind.startswith("©")
                scan.add("MP4", _NAMES[box.kind], scan.take(data, start, box.end))
            elif box.kind == "meta":
                parts = {child.kind: child for child in scan.counted(children_of(data, box))}
                _read_list(scan, data, parts)
                _read_items(scan, data, parts)
            elif (parent, box.kind) in _HOLDERS:
                _read_boxes(scan, data, children_of(data, box), box.kind)


def _read_list(scan: Scan, data: Blob, parts: dict[str, Box]) -> None:
    """A value is named by its place in a table of keys, by its own type, or by a box inside it."""
    if "ilst" not in parts:
        return
    table = parts.get("keys")
    keys = boxes_in(data, table.body + _FULL_HEADER + 4, table.end) if table else ()
    names = {n: _short_text(data, key.body, key.end) for n, key in enumerate(scan.counted(keys), 1)}
    for item in scan.counted(children_of(data, parts["ilst"])):
        name = names.get(int.from_bytes(item.kind.encode("latin-1")), _NAMES.get(item.kind))
        for box in scan.counted(children_of(data, item)):
            if box.kind == "name":
                name = _short_text(data, box.body + _FULL_HEADER, box.end)
            elif box.kind == "data" and name:
                scan.add("MP4", name, scan.take(data, box.body + 8, box.end))


def _short_text(data: Blob, start: int, end: int) -> str:
    return data[start : min(end, start + 80)].decode("latin-1")


def _read_items(scan: Scan, data: Blob, parts: dict[str, Box]) -> None:
    """A still picture keeps its EXIF and XMP as items, which a table locates."""
    if "iinf" not in parts or "iloc" not in parts:
        return
    kinds = dict(_item_kinds(scan, data, parts["iinf"]))
    inline = parts["idat"].body if "idat" in parts else 0
    table = scan.take(data, parts["iloc"].body, parts["iloc"].end)
    for item, spans in _locations(scan, table, inline):
        if item not in kinds:
            continue
        limits.LABEL_BYTES.check(sum(end - start for start, end in spans))
        content = b"".join(scan.take(data, *span) for span in spans)
        if kinds[item] == "Exif":  # it begins with the distance to its TIFF header
            read_exif(scan, content[4 + int.from_bytes(content[:4]) :])
        else:
            read_xmp(scan, content)


def _item_kinds(scan: Scan, data: Blob, info: Box) -> Iterator[tuple[int, str]]:
    count_size = 2 if data[info.body : info.body + 1] == b"\0" else 4
    for entry in scan.counted(boxes_in(data, info.body + _FULL_HEADER + count_size, info.end)):
        body = data[entry.body : min(entry.end, entry.body + 256)]
        id_end = _FULL_HEADER + (4 if body.startswith(b"\3") else 2)
        kind = body[id_end + 2 : id_end + 6].decode("latin-1")
        if kind == "Exif" or (kind == "mime" and b"application/rdf+xml" in body):
            yield int.from_bytes(body[_FULL_HEADER:id_end]), kind


def _locations(scan: Scan, table: bytes, inline: int) -> Iterator[tuple[int, list[Span]]]:
    """ISO 14496-12, 8.11.3."""
    stream = BytesIO(table)

    def number(size: int) -> int:
        return int.from_bytes(stream.read(size))

    version, _ = number(1), number(3)
    (offset_size, length_size), (base_size, index_size) = (
        divmod(number(1), 16),
        divmod(number(1), 16),
    )
    id_size = 4 if version == 2 else 2
    for _ in scan.counted(range(min(number(id_size), len(table)))):
        item, is_inline = number(id_size), version > 0 and number(2) & 15 == 1
        _, base = number(2), number(base_size) + inline * is_inline
        spans = []
        for _ in scan.counted(range(number(2))):
            number(index_size if version else 0)
            start = base + number(offset_size)
            spans.append((start, start + number(length_size)))
        yield item, spans

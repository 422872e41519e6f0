"""Where WebM and Matroska files keep their metadata: in tags, each a name and a text."""

from aicpm._core.subject import Blob
from aicpm._sources.containers.matroska import elements_in
from aicpm._sources.labels.scan import Scan

_HOLDERS = (0x1254C367, 0x7373, 0x67C8)  # Tags, Tag and SimpleTag
_NAME, _TEXT = 0x45A3, 0x4487


def read_matroska(scan: Scan, data: Blob) -> None:
    _read(scan, data, (0, len(data)), depth=0)


def _read(scan: Scan, data: Blob, span: tuple[int, int], depth: int) -> None:
    name = ""
    for element in elements_in(data, *span):
        if depth:
            scan.items.spend(1)
        if depth < len(_HOLDERS) and element.id == _HOLDERS[depth]:
            _read(scan, data, (element.body, min(element.end, span[1])), depth + 1)
        elif element.id == _NAME:
            name = data[element.body : min(element.end, element.body + 80)].decode("latin-1")
        elif element.id == _TEXT:  # FFmpeg writes every name in capitals
            with scan.reading("a WebM tag"):
                text = scan.take(data, element.body, element.end)
                scan.add("WebM", "AIGC" if name.upper() == "AIGC" else name.lower(), text)

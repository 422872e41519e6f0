"""The custom properties of a DOCX, and of the other Office formats."""

import re
from html import unescape

from aicpm._core.subject import Blob
from aicpm._sources.labels.scan import Scan, text_of

_PART = "docProps/custom.xml"
_PROPERTY = re.compile(r"""<(?:\w+:)?property\s[^<>]{0,300}?\bname\s*=\s*["']AIGC["'][^<>]*+>""")
_VALUE = re.compile(r"\s*+<[\w:]++[^<>]*+>(?:<!\[CDATA\[(.*?)\]\]>|([^<]*+))", re.DOTALL)


def read_office(scan: Scan, blob: Blob) -> None:
    data = blob[:]
    if _PART.encode() not in data:
        return
    from aicpm._core.archives import Archive

    archive = Archive(data)
    if member := archive.find(_PART):
        packet = archive.read(member)
        source = text_of(scan.take(packet, 0, len(packet)))
        if (named := _PROPERTY.search(source)) and (value := _VALUE.match(source, named.end())):
            scan.add("Office property", "AIGC", value[1] or unescape(value[2] or ""))

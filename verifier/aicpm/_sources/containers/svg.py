"""SVG, whose store is Base64 in a c2pa:manifest element (A.3.3)."""

import re
from binascii import a2b_base64
from itertools import islice

from aicpm._sources.containers.segments import (
    STORE,
    Container,
    Segment,
    StoreError,
    at_most_one,
    remote_among,
)

# Strict, because nothing in an excluded range is signed.
_ELEMENT = re.compile(
    rb"""<c2pa:manifest(?:\s++xmlns:c2pa\s*+=\s*+["'][\w:/.]*+["'])?\s*+>"""
    rb"([\sA-Za-z0-9+/=]*+)(</c2pa:manifest\s*+>)?"
)


def read(data: bytes) -> Container:
    elements = list(islice(_ELEMENT.finditer(data), 2))
    if not (stores := at_most_one(map(_decoded, elements))):
        return Container([], remote=remote_among([data]))
    (element,) = elements
    segments = [
        Segment("start tag", element.start(), element.start(1), "spare"),
        Segment(STORE, *element.span(1), "store"),
        Segment("end tag", *element.span(2), "spare"),
    ]
    return Container(segments, stores)


def _decoded(element: re.Match[bytes]) -> bytes:
    try:
        if element[2]:
            return a2b_base64(b"".join(element[1].split()), strict_mode=True)
    except ValueError:
        pass
    raise StoreError("the manifest store is not Base64")

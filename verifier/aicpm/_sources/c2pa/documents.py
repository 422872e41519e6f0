"""HTML pages (A.7) and structured text (A.9), whose hash is over their stored bytes."""

import re
from binascii import a2b_base64
from functools import partial

from aicpm._core import links
from aicpm._core.codes import C2paCarrier
from aicpm._core.document import Document
from aicpm._core.offsets import Span
from aicpm._core.sections import Notice
from aicpm._core.subject import Subject
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.bindings import (
    DATA_MISMATCH,
    LEAVES_OUT_TOO_MUCH,
    Binding,
    check_data_hash,
)
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.outcomes import FailureError, LooseError, UncheckedError
from aicpm._sources.containers.segments import STORE, Segment

RELATION = "c2pa-manifest"

# These are strict, because nothing in an excluded range is signed.
_SCRIPT = re.compile(
    rb"""<script(?:\s+(?:type|id|nonce)\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))+\s*>"""
    rb"([\sA-Za-z0-9+/=]*+)</script\s*>",
    re.IGNORECASE,
)
_BEGIN, _END = b"-----BEGIN C2PA MANIFEST-----", b"-----END C2PA MANIFEST-----"
_FENCED_CODE = rb"^(?P<fence>```++|~~~++).*?(?:^(?P=fence)|\Z)"
_LINE_START = (
    rb"(?:^|(?<=\A\xef\xbb\xbf))[ \t]*+(?:(?P<comment><!--)|#|//|/\*!?|--(?!-)|[;%])?[ \t]*+"
)
_REFERENCE = rb"\s*+(?P<reference>(?:(?!-----END)[^\s<>])*+)\s*+"
_LINE_END = rb"[ \t]*+(?(comment)-->|(?:\*/)?)[ \t]*+(?:\r?\n|\Z)"
_BLOCK_OR_FENCE = re.compile(
    b"%s|%s%s(?:%s%s%s)?" % (_FENCED_CODE, _LINE_START, _BEGIN, _REFERENCE, _END, _LINE_END),
    re.MULTILINE | re.DOTALL,
)
_DATA_URI = "data:application/c2pa;base64,"


def in_html(subject: Subject) -> Carrier | None:
    stored = subject.served or subject.document
    scripts, addresses = stored.c2pa_scripts, stored.linked(RELATION)
    if len(scripts) + len(addresses) > 1:
        return Carrier("html", problem=FailureError("manifest.html.multipleManifests"))
    if not scripts and not addresses:
        if subject.document.c2pa_scripts or subject.document.linked(RELATION):
            return Carrier("html", problem=UncheckedError(say.ADDED_BY_SCRIPT))
        return None
    if subject.data is None:
        return Carrier("html", problem=UncheckedError(say.NO_SERVED_BYTES))
    if addresses:
        return at_address(subject, "html", addresses[0], partial(check_document, subject, None))

    wanted = "".join(scripts[0].split()).encode(errors="replace")
    elements = (m for m in _SCRIPT.finditer(subject.data) if b"".join(m[1].split()) == wanted)
    span = next((element.span() for element in elements), None)
    return _inline("html", scripts[0], "general.error", subject, span)


def in_structured_text(subject: Subject) -> Carrier | None:
    data = subject.data or b""
    blocks = [match for match in _BLOCK_OR_FENCE.finditer(data) if not match["fence"]]
    if not blocks:
        return None
    block = blocks[0]
    kind: C2paCarrier = "structured_text"
    if len(blocks) > 1 or not block["reference"]:
        lack = "noManifest" if block["reference"] is None else "emptyReference"
        code = "multipleReferences" if len(blocks) > 1 else lack
        return Carrier(kind, problem=FailureError(f"manifest.structuredText.{code}"))

    span, reference = block.span(), block["reference"].decode(errors="replace")
    malformed = "manifest.structuredText.malformedReference"
    if reference.startswith(_DATA_URI):
        return _inline(kind, reference.removeprefix(_DATA_URI), malformed, subject, span)
    if reference.startswith("data:"):
        return Carrier(kind, problem=FailureError(malformed))
    return at_address(subject, kind, reference, partial(check_document, subject, span))


def at_address(
    subject: Subject, kind: C2paCarrier, address: str, check: "partial[None]"
) -> Carrier:
    store = subject.linked_files.get(address, subject.sidecar)
    return Carrier(kind, [] if store is None else [store], check, links.absolute(subject, address))


def check_document(
    subject: Subject, block: Span | None, binding: Binding, carrier: Carrier
) -> None:
    data = subject.data or b""
    segments = []
    if block:
        start, end = block
        # A block at the end of a file takes the line break before it along (A.9.4).
        for excluded_start, _ in binding.exclusions():
            if end == len(data) and data[excluded_start:start] in (b"\n", b"\r\n"):
                start = excluded_start
        segments = [Segment(STORE, start, end, "store")]
    if "content" in check_data_hash(binding, data, segments):
        raise LooseError(DATA_MISMATCH, LEAVES_OUT_TOO_MUCH)
    if subject.served:
        _check_on_screen(subject.served, subject.document, carrier)


def _inline(
    kind: C2paCarrier, encoded: str, failure: str, subject: Subject, span: Span | None
) -> Carrier:
    try:
        store = a2b_base64("".join(encoded.split()), strict_mode=True)
    except ValueError:
        return Carrier(kind, problem=FailureError(failure, "the manifest store is not Base64"))
    return Carrier(kind, [store], partial(check_document, subject, span))


def _check_on_screen(served: Document, shown: Document, carrier: Carrier) -> None:
    """Each block on screen must be a whole block of the signed page, in its order."""
    signed, visible = served.canonical.blocks(), shown.canonical.blocks()
    remaining = iter(signed)
    if not all(block in remaining for block in visible) or (signed and not visible):
        raise UncheckedError(say.TEXT_DIFFERS)
    if len(visible) < len(signed):
        carrier.warnings.append(Notice(code="c2pa_partly_shown", message=say.PARTLY_SHOWN))

"""The first half of reading a file, which CPython and the browser share."""

from dataclasses import replace
from typing import NamedTuple

from aicpm._core import limits, media_types
from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.report import Notice
from aicpm._core.subject import Subject
from aicpm._readers.charset import Decoded, decode
from aicpm._readers.linked import Linked, with_linked
from aicpm._readers.plain import read_json, read_text

_EMPTY = Notice(code="empty_input", message="The input is empty.")


class Opened(NamedTuple):
    subject: Subject
    html: str | None = None
    """Markup that the runtime's HTML parser has yet to turn into the subject's document."""


def open_file(data: bytes, media_type: str, encoding: str | None = None) -> Opened:
    limits.DOCUMENT_BYTES.check(len(data))
    if media_type == media_types.PDF:
        from aicpm._readers.pdf import read_pdf

        return Opened(Subject(media_type, read_pdf(data), data))
    if media_type not in media_types.TEXTUAL:
        return Opened(Subject(media_type, data=data))

    decoded = decode(data, label=encoding, is_html=media_type == media_types.HTML)
    document, html = _read(decoded, media_type)
    subject = Subject(media_type, document, data, decoded.text, decoded.doubt)
    return Opened(subject if decoded.text else replace(subject, warnings=[_EMPTY]), html)


def with_detached(subject: Subject, detached: bytes | None, linked: Linked) -> Subject:
    """Add what lies outside the file. A detached AICPM manifest stands in for linked ones."""
    if detached is None or detached[4:8] == b"jumb":
        document = with_linked(subject.document, linked)
        return replace(subject, document=document, sidecar=detached or subject.sidecar)
    decoded = decode(detached)
    if decoded.doubt:  # a misread provider or model would be taken for a bad signature
        raise InputError("the detached manifest is not in UTF-8 or UTF-16")
    manifests = [*subject.document.manifests, decoded.text]
    return replace(subject, document=replace(subject.document, manifests=manifests))


def _read(decoded: Decoded, media_type: str) -> tuple[Document, str | None]:
    match media_type:
        case media_types.HTML:
            return Document(), decoded.text
        case media_types.MARKDOWN:
            from aicpm._readers.markdown import to_html

            return Document(), to_html(decoded.text)
        case media_types.JSON:
            return read_json(decoded.text), None
        case _:
            return read_text(decoded.text), None

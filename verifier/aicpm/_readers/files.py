"""The first half of reading a file, which CPython and the browser share."""

from typing import NamedTuple

from aicpm._core import limits, media_types
from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.subject import Subject
from aicpm._readers.charset import Decoded, decode
from aicpm._readers.plain import read_json, read_text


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
        raise InputError("it is not a kind of file that aicpm reads")

    decoded = decode(data, label=encoding, is_html=media_type == media_types.HTML)
    document, html = _read(decoded, media_type)
    return Opened(Subject(media_type, document, data, decoded.text, decoded.doubt), html)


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

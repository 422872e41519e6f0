"""The first half of reading a file, which CPython and the browser share."""

from dataclasses import replace
from typing import NamedTuple

from aicpm._core import limits, media_types
from aicpm._core.document import Document
from aicpm._core.errors import InputError, LimitError
from aicpm._core.report import notices
from aicpm._core.sections import Notice
from aicpm._core.subject import Blob, Subject
from aicpm._messages import input as say
from aicpm._readers.charset import Decoded, decode
from aicpm._readers.formats import is_page, looks_like
from aicpm._readers.linked import Linked, with_linked
from aicpm._readers.list_markers import without_outlook_markers
from aicpm._readers.plain import read_json, read_text

_EMPTY = Notice(code="empty_input", message=say.EMPTY)
_SEGMENT = Notice(code="stream_segment", message=say.SEGMENT)
_SEGMENT_STARTS = b"styp", b"sidx", b"moof", b"emsg", b"prft", b"uuid"
_A_PAGE = "it is a web page, such as one for signing in, and not the file that was expected"
_UNKNOWN = "it is not a kind of file that aicpm reads"


class Opened(NamedTuple):
    subject: Subject
    html: str | None = None
    """Markup that the runtime's HTML parser has yet to turn into the subject's document."""


def open_file(
    data: bytes,
    media_type: str,
    encoding: str | None = None,
    *,
    large: Blob | None = None,
    may_skim: bool = False,
) -> Opened:
    """A `large` file's `data` is only its beginning.

    `may_skim` says that nothing from outside the file will be looked for in its text.
    """
    if media_type not in media_types.STREAMED:
        limits.DOCUMENT_BYTES.check(len(large or data))
    if media_type == media_types.PDF:
        return Opened(_open_pdf(data, may_skim=may_skim))
    if media_type in media_types.ZIPPED:
        return Opened(_open_zip(data, media_type))
    if media_type == media_types.MAIL:
        return _open_mail(data, encoding)
    if media_type not in media_types.TEXTUAL:
        return Opened(_open_binary(data, media_type, large))

    decoded = decode(data, label=encoding, is_html=media_type == media_types.HTML)
    document, html = _read(decoded, media_type)
    subject = Subject(media_type, document, data, decoded.text, encoding_doubt=decoded.doubt)
    return Opened(subject if decoded.text else replace(subject, warnings=[_EMPTY]), html)


def with_markup(subject: Subject, read: Document) -> Subject:
    """`read` is what the runtime made of `Opened.html`. An e-mail may have further manifests."""
    manifests = [*read.manifests, *subject.document.manifests]
    if subject.media_type == media_types.MAIL and "mso-list:" in subject.source:
        read = without_outlook_markers(read)
    document = replace(read, manifests=manifests, unreadable=subject.document.unreadable)
    return replace(subject, document=document)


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


def without_text(subject: Subject, reason: str) -> Subject:
    notice = Notice(code="text_not_read", message=say.text_not_read(cause=reason))
    return replace(subject, unread=reason, warnings=[notice])


def _open_pdf(data: bytes, *, may_skim: bool) -> Subject:
    from aicpm._readers.pdf import read_pdf

    subject = Subject(media_types.PDF, data=data, media=data)
    try:
        document = read_pdf(data, may_skim=may_skim)
    except InputError as error:
        if not media_types.has_c2pa_signs(data) and not media_types.has_label_signs(data):
            raise
        return without_text(subject, str(error))
    warnings = notices({"text_not_read": not document.text.strip() and say.NO_TEXT_LAYER})
    return replace(subject, document=document, warnings=warnings)


def _open_zip(data: bytes, media_type: str) -> Subject:
    from aicpm._core.archives import Archive

    subject = Subject(media_type, data=data, media=data)
    if media_type == media_types.ZIP:
        return without_text(subject, _UNKNOWN)
    try:
        archive = Archive(data)
        if media_type == media_types.EPUB:
            return replace(without_text(subject, "an EPUB is checked only for C2PA"), unread=None)
        from aicpm._readers.docx import read_docx

        return replace(subject, document=read_docx(archive))
    except LimitError:
        raise
    except InputError as error:
        if b"content_credential.c2pa" not in data:  # which may yet say that it was changed
            raise InputError(f"the file is {error}") from None
        return without_text(subject, f"the file is {error}")


def _open_mail(data: bytes, encoding: str | None) -> Opened:
    from aicpm._readers.mail import read_mail

    mail = read_mail(data, encoding)
    document, html = _read(mail.body, mail.media_type)
    manifests = [*document.manifests, *mail.manifests]
    document = replace(document, manifests=manifests, unreadable=[(0, 0)] * mail.shows_more)
    warnings = notices({"text_not_read": mail.shows_more and say.MAIL_PARTS})
    subject = Subject(media_types.MAIL, document, data, mail.body.text, warnings=warnings)
    return Opened(replace(subject, encoding_doubt=mail.body.doubt), html)


def _open_binary(data: bytes, media_type: str, large: Blob | None) -> Subject:
    subject = Subject(media_type, data=None if large else data, media=large or data)
    if media_type == media_types.OTHER:
        return replace(subject, unread=_A_PAGE if is_page(data) else _UNKNOWN)
    if not data:
        return replace(subject, warnings=[_EMPTY])
    if media_type == media_types.MP4 and data[4:8] in _SEGMENT_STARTS:
        return replace(subject, warnings=[_SEGMENT])
    if looks_like(data, media_type):
        return subject
    message = say.unexpected_format(media_type=media_type)
    return replace(subject, warnings=[Notice(code="unexpected_format", message=message)])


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

"""Finds every manifest store that an input carries or points to (15.5)."""

from collections.abc import Iterator
from functools import partial

from aicpm._core import limits, links, media_types
from aicpm._core.codes import C2paCarrier
from aicpm._core.sections import Notice
from aicpm._core.subject import Blob, Subject
from aicpm._messages import c2pa as say
from aicpm._messages import input as say_of_input
from aicpm._sources.c2pa import documents, wrappers
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.media import check_media, container_of
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.containers import can_read
from aicpm._sources.containers.segments import STORE_UUID
from aicpm._sources.containers.zip import STORE_NAME

_STORE_MARKS = (
    b"jumd" + STORE_UUID,
    STORE_NAME.encode(),
    "c2pa:manifest".encode("utf-16-le"),
)


def find_carriers(subject: Subject) -> Iterator[Carrier]:
    if subject.media_type == media_types.C2PA:
        yield Carrier("sidecar", [subject.data or b""])
        return
    if subject.media_type == media_types.TEXT and wrappers.has_wrapper(subject.source):
        yield wrappers.in_text_file(subject.source, subject.document)
        return
    whole = _in_text(subject) if subject.media is None else _in_media(subject, subject.media)
    if whole:
        yield whole
    yield from wrappers.in_page(subject.document)


def _in_text(subject: Subject) -> Carrier | None:
    embedded = None
    if subject.media_type == media_types.HTML:
        embedded = documents.in_html(subject)
    elif subject.media_type in (media_types.MARKDOWN, media_types.TEXT):
        embedded = documents.in_structured_text(subject)
    check = partial(documents.check_document, subject, None)
    if carrier := embedded or _outside(subject, "sidecar", check):
        return carrier
    if "<c2pa:manifest" in subject.source and "<svg" in subject.source[:2_000]:
        return Carrier("other", problem=UncheckedError(say.SVG_IN_TEXT))
    return None


def _in_media(subject: Subject, data: Blob) -> Carrier | None:
    kind = media_types.family_of(subject.media_type)
    try:
        container = container_of(data, subject.media_type)
    except FailureError as failure:
        return Carrier(kind, problem=failure)
    check = partial(check_media, data, container, segments=subject.segments)
    if container.stores:
        return Carrier(kind, container.stores, check)
    outside = _outside(
        subject, "sidecar" if kind in ("pdf", "other") else kind, check, container.remote
    )
    if not outside and container.is_fragment:
        advice = Notice(code="stream_segment", message=say_of_input.SEGMENT)
        return Carrier(kind, problem=UncheckedError(say.SEGMENT), warnings=[advice])
    return outside or _out_of_reach(subject.media_type, data)


def _outside(
    subject: Subject, kind: C2paCarrier, check: "partial[None]", named: str | None = None
) -> Carrier | None:
    if addresses := [*links.in_header(subject, documents.RELATION), *filter(None, [named])]:
        return documents.at_address(subject, kind, addresses[0], check)
    return None if subject.sidecar is None else Carrier(kind, [subject.sidecar], check)


def _out_of_reach(media_type: str, data: Blob) -> Carrier | None:
    """Signs of a store in a format that we do not read, or elsewhere than in its place."""
    if media_type in media_types.ZIPPED and STORE_NAME.encode() not in data[:]:
        return None  # the store of a picture in it is not the document's
    marks = (b"C2PA_Manifest",) if media_type == media_types.PDF else _STORE_MARKS
    end, overlap = min(len(data), limits.DOCUMENT_BYTES.most), max(map(len, marks))
    pieces = (data[at : min(at + limits.MIB + overlap, end)] for at in range(0, end, limits.MIB))
    if not any(mark in piece for piece in pieces for mark in marks):
        return None
    what = say.OUT_OF_PLACE if can_read(media_type) else say.OTHER_FORMAT
    return Carrier("other", problem=UncheckedError(what))

"""Finds every manifest store that an input carries or points to (15.5)."""

from collections.abc import Iterator
from functools import partial

from aicpm._core import links, media_types
from aicpm._core.report import Notice
from aicpm._core.subject import Subject
from aicpm._sources.c2pa import documents, wording, wrappers
from aicpm._sources.c2pa.bindings import Binding, check_bytes
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.images import Segment, read_image
from aicpm._sources.c2pa.jumbf import STORE_UUID
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError

_SIGNS_OF_A_STORE = (b"jumd" + STORE_UUID, b"C2PA_Manifest", b"META-INF/content_credential.c2pa")


def find_carriers(subject: Subject) -> Iterator[Carrier]:
    if subject.media_type == media_types.C2PA:
        yield Carrier("sidecar", subject.data)
        return
    if subject.media_type in media_types.IMAGES:
        yield from _in_image(subject)
        return
    if subject.media_type == media_types.TEXT and wrappers.has_wrapper(subject.source):
        yield wrappers.in_text_file(subject.source, subject.document)
        return
    whole = _embedded(subject) or _outside(
        subject, "sidecar", partial(documents.check_document, subject, None)
    )
    if whole := whole or _out_of_reach(subject):
        yield whole
    yield from wrappers.in_page(subject.document)


def _embedded(subject: Subject) -> Carrier | None:
    if subject.media_type == media_types.HTML:
        return documents.in_html(subject)
    if subject.media_type in (media_types.MARKDOWN, media_types.TEXT):
        return documents.in_structured_text(subject)
    return None


def _outside(
    subject: Subject, kind: str, check: "partial[None]", named: str | None = None
) -> Carrier | None:
    if addresses := [*links.in_header(subject, documents.RELATION), *filter(None, [named])]:
        return documents.at_address(subject, kind, addresses[0], check)
    return None if subject.sidecar is None else Carrier(kind, subject.sidecar, check)


def _out_of_reach(subject: Subject) -> Carrier | None:
    is_binary = subject.media_type not in media_types.TEXTUAL
    is_svg = "<c2pa:manifest" in subject.source and "<svg" in subject.source[:2_000]
    if is_svg or (is_binary and any(sign in (subject.data or b"") for sign in _SIGNS_OF_A_STORE)):
        return Carrier("other", problem=UncheckedError(wording.OTHER_FORMAT))
    return None


def _in_image(subject: Subject) -> Iterator[Carrier]:
    data = subject.data or b""
    try:
        image = read_image(data, subject.media_type)
    except FailureError as failure:
        yield Carrier("image", problem=failure)
        return
    check = partial(_check_image, data, image.segments)
    if image.store is not None:
        yield Carrier("image", image.store, check)
    elif carrier := _outside(subject, "image", check, image.remote):
        yield carrier


def _check_image(data: bytes, segments: list[Segment], binding: Binding, carrier: Carrier) -> None:
    if check_bytes(binding, data, segments):
        carrier.warnings.append(
            Notice(code="c2pa_metadata_excluded", message=wording.METADATA_EXCLUDED)
        )

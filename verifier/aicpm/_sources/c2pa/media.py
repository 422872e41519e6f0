"""Checks a media file against its hard binding, or else part by part (15.12 and 15.12.4)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final

from aicpm._core import media_types
from aicpm._core.offsets import Span
from aicpm._core.sections import Notice
from aicpm._core.subject import Blob, StreamSegment
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.bindings import Binding, check_data_hash
from aicpm._sources.c2pa.bmff_hash import Tree, check_bmff_hash
from aicpm._sources.c2pa.box_hash import check_box_hash
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.collection_hash import check_collection_hash
from aicpm._sources.c2pa.fragments import check_stream, is_stream, refuse_segments
from aicpm._sources.c2pa.manifests import Assertion, Map, maps_in
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.containers import read_container
from aicpm._sources.containers.segments import Container, Role, StoreError

CONTENT_EXCLUDED: Final = "c2pa_content_excluded"

_MULTI = "assertion.multiAssetHash"
_PASSES = 3  # the whole file, its parts, and a second reading of a Merkle tree


@dataclass(frozen=True)
class _Part:
    data: Blob
    start: int
    end: int

    def __len__(self) -> int:
        return self.end - self.start

    def __getitem__(self, span: slice, /) -> bytes:
        start, end, _ = span.indices(len(self))
        return self.data[self.start + start : self.start + end]


def container_of(data: Blob, media_type: str | None) -> Container:
    try:
        return read_container(data, media_type)
    except StoreError as error:
        raise FailureError("general.error", str(error)) from None


def check_media(
    data: Blob,
    container: Container,
    binding: Binding,
    carrier: Carrier,
    segments: Iterable[StreamSegment] = (),
) -> None:
    binding.work.allow(_PASSES * len(data))
    if is_stream(binding):
        left_out = check_stream(binding, data, segments, carrier)
    else:
        left_out = _check_file(binding, data, container, carrier)
        refuse_segments(binding, segments)
    if "metadata" in left_out:
        notice = Notice(code="c2pa_metadata_excluded", message=say.METADATA_EXCLUDED)
        carrier.warnings.append(notice)
    if "content" in left_out:
        carrier.warnings.append(Notice(code=CONTENT_EXCLUDED, message=say.CONTENT_EXCLUDED))


def _check_file(binding: Binding, data: Blob, container: Container, carrier: Carrier) -> set[Role]:
    try:
        return _check_whole(binding, data, container)
    except FailureError as failure:
        multi = binding.manifest.named("c2pa.hash.multi-asset")
        if not multi or not failure.code.endswith((".mismatch", ".unknownBox")):
            raise
    left_out = _check_parts(binding, multi, data)
    carrier.warnings.append(Notice(code="c2pa_parts_removed", message=say.PARTS_REMOVED))
    return left_out


def _check_whole(binding: Binding, data: Blob, container: Container) -> set[Role]:
    if binding.kind == "bmff":
        return check_bmff_hash(binding, data)
    if binding.kind == "collection" and data[:2] == b"PK":
        return check_collection_hash(binding, data[:])
    if binding.kind == "boxes" and container.has_boxes:
        return check_box_hash(binding, data, container.segments)
    return check_data_hash(binding, data, container.segments)


def _check_parts(binding: Binding, multi: list[Assertion], data: Blob) -> set[Role]:
    """An optional part, such as a photo's moving picture, may be gone. Nothing may be added."""
    entries = multi[0].fields.get("parts")
    if (
        len(multi) > 1
        or not isinstance(entries, list)
        or not 0 < len(entries) == len(maps_in(entries))
    ):
        raise FailureError(f"{_MULTI}.malformed")
    present: list[tuple[Span, _Part, Binding]] = []
    for entry in entries:
        own, (span, part) = _binding_of(entry, binding), _locate(entry, data, binding)
        if span[0] < len(data):
            present.append((span, part, own))
        elif entry.get("optional") is not True:
            raise FailureError(f"{_MULTI}.missingPart")

    spans = sorted(span for span, *_ in present)
    if spans and spans[-1][1] > len(data):
        raise FailureError(f"{_MULTI}.mismatch", "a part is cut short")
    if [start for start, _ in spans] + [len(data)] != [0] + [end for _, end in spans]:
        raise FailureError(f"{_MULTI}.malformed", "the parts overlap, or do not cover the file")
    return {role for _, part, own in present for role in _check_part(own, part)}


def _binding_of(entry: Map, whole: Binding) -> Binding:
    (reference, *_) = (*maps_in(entry.get("hashAssertion")), {})
    assertion = whole.manifest.assertions.get(whole.manifest.path_of(reference.get("url")) or ())
    if assertion is None or not assertion.name.startswith("c2pa.hash."):
        raise FailureError(f"{_MULTI}.malformed", "a part has no hash")
    return whole._replace(assertion=assertion)


def _locate(entry: Map, data: Blob, binding: Binding) -> tuple[Span, _Part]:
    """The bytes that the part accounts for, and those that are hashed: a box's header is not."""
    match entry.get("location"):
        case {"byteOffset": int(start), "length": int(length)} if start >= 0 and length >= 0:
            return (start, start + length), _Part(data, start, start + length)
        case {"bmffBox": str(path)}:
            binding.work.charge(len(data) // 4)
            for *_, box in Tree(data).find(path):
                return (box.start, box.end), _Part(data, box.body, box.end)
            if entry.get("optional") is True:
                return (len(data), len(data)), _Part(data, 0, 0)
    raise FailureError(f"{_MULTI}.malformed", "a part cannot be located")


def _check_part(binding: Binding, part: _Part) -> set[Role]:
    try:
        container = container_of(part, media_types.by_signature(part[: media_types.HEAD]))
        return _check_whole(binding, part, container)
    except FailureError as failure:
        raise type(failure)(f"{_MULTI}.mismatch", failure.detail) from None

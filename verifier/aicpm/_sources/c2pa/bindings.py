"""Hard bindings: whether the content is the content that was signed (15.12)."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from aicpm._core.offsets import Span
from aicpm._sources.c2pa.images import STORE, Segment
from aicpm._sources.c2pa.manifests import Assertion, Map, maps_in
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.work import Work

DATA_MISMATCH = "assertion.dataHash.mismatch"
BOXES_MISMATCH = "assertion.boxesHash.mismatch"
_BOXES_MALFORMED = "assertion.boxesHash.malformed"


class Binding(NamedTuple):
    assertion: Assertion
    algorithm: object
    """The claim's, for where the assertion names none."""
    was_updated: bool
    work: Work

    def matches(self, pieces: Sequence[bytes | memoryview], entry: Map | None = None) -> bool:
        fields = self.assertion.fields
        entry = fields if entry is None else entry
        algorithm = entry.get("alg", fields.get("alg", self.algorithm))
        return self.work.digest(algorithm, pieces) == entry.get("hash")

    def exclusions(self) -> list[Span]:
        """Those of a data hash, which is the only binding that text can have."""
        if self.assertion.name != "c2pa.hash.data":
            raise UncheckedError(f"the hard binding {self.assertion.box.label[:80]}")
        return _ranges(self.assertion.fields.get("exclusions"), "assertion.dataHash.malformed")


def check_bytes(binding: Binding, data: bytes, segments: Sequence[Segment]) -> bool:
    """Raises unless the bytes match. Returns whether metadata was left out of the hash."""
    if binding.assertion.name == "c2pa.hash.boxes" and segments:
        return _check_boxes(binding, data, segments)
    exclusions = binding.exclusions()
    store = [segment for segment in segments if segment.name == STORE]
    if binding.was_updated and store:
        exclusions = _widened(exclusions, store)
    if not binding.matches(list(_without(data, (0, len(data)), exclusions, DATA_MISMATCH))):
        raise FailureError(DATA_MISMATCH)
    return _check_exclusions(exclusions, segments, DATA_MISMATCH)


def _ranges(value: object, failure: str, origins: Sequence[int] = (0,)) -> list[Span]:
    if not isinstance(value, list | None):
        raise FailureError(failure)
    ranges: list[Span] = []
    for item in value or ():
        match item:
            case {"start": int(start), "length": int(length)} if start >= 0 and length >= 0:
                index = item.get("boxIndex", 0)
            case _:
                raise FailureError(failure, "an exclusion is not a range")
        if not isinstance(index, int) or not 0 <= index < len(origins):
            raise FailureError(failure, "an exclusion is in no box")
        start += origins[index]
        if ranges and start < ranges[-1][1]:
            raise FailureError(failure, "exclusions overlap or are out of order")
        ranges.append((start, start + length))
    return ranges


def _widened(exclusions: list[Span], store: Sequence[Segment]) -> list[Span]:
    """An update manifest makes the store longer, and moves all that follows it."""
    store_start, last = store[0].start, store[-1]
    growth = next((last.end - end for start, end in exclusions if start == store_start), 0)
    if growth % 2:  # the first store's padding was hashed, so the present one's stands in for it
        growth -= last.padding
    return [
        (start + growth * (start > store_start), end + growth * (start >= store_start))
        for start, end in exclusions
    ]


def _without(data: bytes, span: Span, exclusions: list[Span], failure: str) -> Iterator[memoryview]:
    view, (position, last) = memoryview(data), span
    for start, end in exclusions:
        if end > last:
            raise FailureError(failure, "an exclusion runs past the end of the content")
        yield view[position:start]
        position = end
    yield view[position:last]


def _check_exclusions(exclusions: list[Span], segments: Sequence[Segment], failure: str) -> bool:
    """Only the whole store and metadata may go unhashed. Anything else could be swapped."""
    has_metadata = False
    index = 0
    for start, end in exclusions:
        while index < len(segments) and segments[index].end <= start:
            index += 1
        position, cursor = start, index
        while position < end and cursor < len(segments):
            segment = segments[cursor]
            is_whole = position == segment.start and segment.end - segment.padding <= end
            if not (segment.is_metadata or (segment.name == STORE and is_whole)):
                break
            has_metadata |= segment.is_metadata
            position, cursor = segment.end, cursor + 1
        if position < end:
            raise FailureError(failure, "the hash leaves out more than the manifest and metadata")
    return has_metadata


def _check_boxes(binding: Binding, data: bytes, segments: Sequence[Segment]) -> bool:
    entries = maps_in(binding.assertion.fields.get("boxes"))
    name_lists = [entry.get("names") for entry in entries]
    if not entries or not all(isinstance(names, list) and names for names in name_lists):
        raise FailureError(_BOXES_MALFORMED)
    names = [name for entry in entries for name in entry["names"]]
    boxes = _as_boxes(segments, split_scans=any(str(name).startswith("RST") for name in names))
    if not any(box.name == STORE for box in boxes):  # the store lies beside the file
        entries = [entry for entry in entries if entry["names"] != [STORE]]
        names = [name for entry in entries for name in entry["names"]]
    if [box.name for box in boxes] != names:
        is_extra = len(boxes) > len(names) or not {box.name for box in boxes} <= set(
            map(str, names)
        )
        raise FailureError("assertion.boxesHash.unknownBox" if is_extra else BOXES_MISMATCH)

    unhashed: list[Span] = []
    first = 0
    for entry in entries:
        group, first = boxes[first : first + len(entry["names"])], first + len(entry["names"])
        span = group[0].start, group[-1].end
        if entry["names"] == [STORE] or entry.get("excluded") is True:
            unhashed.append(span)
            continue
        exclusions = _ranges(
            entry.get("exclusions"), _BOXES_MALFORMED, [box.start for box in group]
        )
        if not binding.matches(list(_without(data, span, exclusions, BOXES_MISMATCH)), entry):
            raise FailureError(BOXES_MISMATCH)
        unhashed += exclusions
    return _check_exclusions(unhashed, segments, BOXES_MISMATCH)


def _as_boxes(segments: Sequence[Segment], *, split_scans: bool) -> list[Segment]:
    """A store's segments are one box. Writers differ on whether restart markers begin boxes."""
    boxes: list[Segment] = []
    for is_store, group in groupby(segments, lambda segment: segment.name == STORE):
        for position, segment in enumerate(group):
            continues = (
                position > 0 if is_store else segment.name.startswith("RST") and not split_scans
            )
            if continues and boxes:
                boxes[-1] = boxes[-1]._replace(end=segment.end)
            else:
                boxes.append(segment)
    return boxes

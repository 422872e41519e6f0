"""The general box hash, of JPEG, PNG, GIF and RIFF files (15.12.3)."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby, islice

from aicpm._core.offsets import Span
from aicpm._core.subject import Blob
from aicpm._sources.c2pa.bindings import (
    LEAVES_OUT_TOO_MUCH,
    Binding,
    pieces_of,
    ranges_in,
    roles_within,
)
from aicpm._sources.c2pa.manifests import Map, maps_in
from aicpm._sources.c2pa.outcomes import ChangedError, FailureError, LooseError
from aicpm._sources.containers import jpeg, png
from aicpm._sources.containers.segments import AFTER, STORE, Role, Segment, collect

_MISMATCH = "assertion.boxesHash.mismatch"
_MALFORMED = "assertion.boxesHash.malformed"


def check_box_hash(binding: Binding, data: Blob, segments: list[Segment]) -> set[Role]:
    entries = maps_in(binding.assertion.fields.get("boxes"))
    name_lists = [entry.get("names") for entry in entries]
    if not entries or not all(isinstance(names, list) and names for names in name_lists):
        raise FailureError(_MALFORMED)
    if not any(segment.role == "store" for segment in segments):  # the store lies beside the file
        entries = [entry for entry in entries if entry["names"] != [STORE]]
    names = [str(name) for entry in entries for name in entry["names"]]
    boxes = _as_boxes(data, segments, names)
    if (found := [box.name for box in boxes]) != names:
        if len(found) > len(names) or not set(found) <= set(names):
            raise FailureError(
                "assertion.boxesHash.unknownBox", "the file has parts that were not signed"
            )
        raise FailureError(_MISMATCH, "signed parts of the file are missing or out of order")

    try:
        unhashed = _check_groups(binding, data, entries, boxes)
    except ChangedError:
        if (overlapping := _with_whole_scans(boxes)) == boxes:
            raise
        unhashed = _check_groups(binding, data, entries, overlapping)
    left_out = roles_within(unhashed, segments, _MISMATCH)
    if "content" in left_out:
        raise LooseError(_MISMATCH, LEAVES_OUT_TOO_MUCH)
    return left_out


def _check_groups(
    binding: Binding, data: Blob, entries: list[Map], boxes: list[Segment]
) -> list[Span]:
    remaining = iter(boxes)
    groups = [list(islice(remaining, len(entry["names"]))) for entry in entries]
    pairs = zip(entries, groups, strict=True)
    return [span for entry, group in pairs for span in _check_group(binding, data, entry, group)]


def _with_whole_scans(boxes: list[Segment]) -> list[Segment]:
    """As c2pa-rs hashes them: a scan to its very end, and each restart marker's two bytes again."""
    result: list[Segment] = []
    scan = None
    for box in boxes:
        if scan is not None and box.name.startswith("RST"):
            result[scan] = result[scan]._replace(end=box.end)
            box = box._replace(end=box.start + 2)
        else:
            scan = len(result) if box.name == "SOS" else None
        result.append(box)
    return result


def _check_group(binding: Binding, data: Blob, entry: Map, group: list[Segment]) -> list[Span]:
    """Returns what it left out."""
    span = group[0].start, max(box.end for box in group)
    if entry["names"] == [STORE] or entry.get("excluded") is True:
        return [span]
    starts = [box.start for box in group]
    exclusions = ranges_in(entry.get("exclusions"), _MALFORMED, starts)
    binding.require(pieces_of(data, span, exclusions), _MISMATCH, entry)
    if any(end > group[bisect_right(starts, start) - 1].end for start, end in exclusions):
        raise FailureError(_MISMATCH, "an exclusion runs past the end of its box")
    return exclusions


def _as_boxes(data: Blob, segments: list[Segment], names: Sequence[str]) -> list[Segment]:
    """A store's segments are one box. Where writers have a choice, the names show which it was."""
    if names.count("SOI") > 1 and segments and segments[-1].name == AFTER:
        segments = collect(_with_further_pictures(data[:], segments[:-1]), len(data))
    if segments and segments[0].name == png.HEADER and png.HEADER not in names:
        segments = segments[1:]
    splits_scans = any(name.startswith("RST") for name in names)

    boxes: list[Segment] = []
    for is_store, group in groupby(segments, lambda segment: segment.role == "store"):
        for position, segment in enumerate(group):
            is_restart = segment.name.startswith("RST") and not splits_scans
            if boxes and (position > 0 if is_store else is_restart):
                boxes[-1] = boxes[-1]._replace(end=segment.end)
            elif segment.name == STORE and not is_store:  # it only bears the store's name
                boxes.append(segment._replace(name=""))
            else:
                boxes.append(segment)
    return boxes


def _with_further_pictures(data: bytes, first: list[Segment]) -> Iterator[Segment]:
    """Those of the Multi-Picture Format, which follow one another without a gap."""
    yield from first
    end = first[-1].end if first else 0
    while data.startswith(b"\xff\xd8", end):
        for segment in jpeg.segments_from(data, end):
            yield segment
            end = segment.end

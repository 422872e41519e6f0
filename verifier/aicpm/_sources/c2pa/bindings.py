"""Hard bindings, and the data hash: whether the content is what was signed (15.12.1)."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from aicpm._core.offsets import Span
from aicpm._core.subject import Blob
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.manifests import Assertion, Manifest, Map
from aicpm._sources.c2pa.outcomes import ChangedError, FailureError, LooseError, UncheckedError
from aicpm._sources.c2pa.work import Bytes, Work
from aicpm._sources.containers.segments import Role, Segment

DATA_MISMATCH = "assertion.dataHash.mismatch"
LEAVES_OUT_TOO_MUCH = "the hash matches, but leaves out more than it may"

_PIECE = 1 << 20


class Binding(NamedTuple):
    assertion: Assertion
    manifest: Manifest
    was_updated: bool
    work: Work

    @property
    def kind(self) -> str:
        """Such as "data" or "bmff", for the whole content and for a part of it alike."""
        return self.assertion.name.removeprefix("c2pa.hash.").partition(".")[0]

    def algorithm(self, entry: Map) -> object:
        return (
            entry.get("alg") or self.assertion.fields.get("alg") or self.manifest.claim.get("alg")
        )

    def digest(self, pieces: Iterable[Bytes], entry: Map | None = None) -> bytes:
        return self.work.digest(self.algorithm(entry or {}), pieces)

    def matches(self, pieces: Iterable[Bytes]) -> bool:
        return self.digest(pieces) == self.assertion.fields.get("hash")

    def require(self, pieces: Iterable[Bytes], failure: str, entry: Map | None = None) -> None:
        entry = self.assertion.fields if entry is None else entry
        digest = self.digest(pieces, entry)
        if not isinstance(entry.get("hash"), bytes):
            raise FailureError(failure, "it holds no hash")
        if digest != entry["hash"]:
            raise ChangedError(failure)

    def exclusions(self) -> list[Span]:
        """Those of a data hash, which is the only binding that text can have."""
        if self.kind != "data":
            raise self.unchecked()
        return ranges_in(self.assertion.fields.get("exclusions"), "assertion.dataHash.malformed")

    def unchecked(self) -> UncheckedError:
        return UncheckedError(say.binding(name=self.assertion.box.label[:80]))


def check_data_hash(binding: Binding, data: Blob, segments: Sequence[Segment]) -> set[Role]:
    """Raises unless the bytes match. Returns what kinds of bytes were left out of the hash."""
    exclusions = binding.exclusions()
    store = [segment for segment in segments if segment.role == "store"]
    if binding.was_updated and store:
        exclusions = _widened(exclusions, store[0].start, store[-1].end)
    binding.require(pieces_of(data, (0, len(data)), exclusions), DATA_MISMATCH)
    if exclusions and exclusions[-1][1] > len(data):
        raise FailureError(DATA_MISMATCH, "an exclusion runs past the end of the content")
    left_out = roles_within(exclusions, segments, DATA_MISMATCH)
    # Where the store has been moved out, anything could have been put in its place.
    if "content" in left_out and "store" not in left_out:
        raise LooseError(DATA_MISMATCH, LEAVES_OUT_TOO_MUCH)
    return left_out


def ranges_in(value: object, failure: str, origins: Sequence[int] = (0,)) -> list[Span]:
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


def pieces_of(data: Blob, span: Span, exclusions: Iterable[Span] = ()) -> Iterator[bytes]:
    """A span without its exclusions, which are in order, a little at a time."""
    position, last = span
    for start, end in (*exclusions, (last, last)):
        stop = min(start, last)
        for offset in range(position, stop, _PIECE):
            yield data[offset : min(offset + _PIECE, stop)]
        position = max(position, end)


def roles_within(
    exclusions: Iterable[Span], segments: Sequence[Segment], failure: str
) -> set[Role]:
    """The store must be left out whole, and with nothing else in its range."""
    found: set[Role] = set()
    index = 0
    for start, end in exclusions:
        while index < len(segments) and segments[index].end <= start:
            index += 1
        roles: set[Role] = set()
        position, cursor = start, index
        while position < end and cursor < len(segments) and segments[cursor].start < end:
            segment = segments[cursor]
            is_whole = start <= segment.start and segment.end - segment.padding <= end
            roles.add(segment.role)
            if position < segment.start or (segment.role == "store" and not is_whole):
                roles.add("content")
            position, cursor = segment.end, cursor + 1
        if position < end:
            roles.add("content")
        if "store" in roles and roles - {"store", "spare"}:
            raise LooseError(failure, LEAVES_OUT_TOO_MUCH)
        found |= roles
    return found


def _widened(exclusions: list[Span], store_start: int, store_end: int) -> list[Span]:
    """An update manifest makes the store longer, and moves all that follows it."""
    growth = next((store_end - end for start, end in exclusions if start == store_start), 0)
    return [
        (start + growth * (start > store_start), end + growth * (start >= store_start))
        for start, end in exclusions
    ]

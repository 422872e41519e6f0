"""Fragmented MP4, in one file or as an initialisation segment and its segments (15.12.2, A.5.4).

Each track has a signed Merkle tree, whose leaves are its fragments. A fragment carries the proof
that leads from its own hash to the tree, so any of them can be checked without the others.
"""

from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import pairwise

from aicpm._core import limits
from aicpm._core.codes import SegmentResult
from aicpm._core.offsets import Span
from aicpm._core.sections import C2paSegment, C2paStream
from aicpm._core.subject import Blob, StreamSegment
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.bindings import Binding
from aicpm._sources.c2pa.bmff_hash import HashedFile
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.manifests import Map, maps_in
from aicpm._sources.c2pa.merkle import MALFORMED, MISMATCH, is_leaf, key_of, leaves_of
from aicpm._sources.c2pa.outcomes import ChangedError, FailureError, LooseError, UncheckedError
from aicpm._sources.containers.bmff import Box, boxes_in, purpose_of
from aicpm._sources.containers.segments import Role

_Digest = Callable[[str], bytes]
"""Of some bytes, by the algorithm's name."""

_ITEMS_IN_A_PROOF = 64


def is_stream(binding: Binding) -> bool:
    trees = maps_in(binding.assertion.fields.get("merkle"))
    return binding.kind == "bmff" and any(tree.get("initHash") for tree in trees)


def check_stream(
    binding: Binding, data: Blob, segments: Iterable[StreamSegment], carrier: Carrier
) -> set[Role]:
    """Raises unless all that was given matches. Returns what kinds of bytes the hashes omit."""
    if _is_live(binding):
        raise UncheckedError(say.SESSION_KEYS)
    stream = _Stream(binding)
    stream.add_first_file(data)
    for segment in segments:
        stream.add_segment(segment)
    carrier.stream = found = stream.outcome()
    if any(segment.result != "verified" for segment in found.segments):
        raise ChangedError(MISMATCH)
    if not found.segments:
        raise UncheckedError(say.NO_SEGMENTS)
    return stream.left_out


def refuse_segments(binding: Binding, segments: Iterable[StreamSegment]) -> None:
    """For a binding that covers only its own file. Live video signs its segments in other ways."""
    for _, data in segments:
        purposes = (purpose_of(data, box) for box in boxes_in(data, 0, len(data)))
        if _is_live(binding) or any(found and found[0] == "manifest" for found in purposes):
            raise UncheckedError(say.LIVE_SEGMENTS)
        raise LooseError(MISMATCH, "the hash covers no segments")


def _is_live(binding: Binding) -> bool:
    return bool(binding.manifest.named("c2pa.session-keys"))


@dataclass
class _Track:
    number: int
    tree: Map
    algorithm: str
    count: int
    has_start: bool = False
    """Its initialisation segment was given."""
    last: int = -1
    seen: set[int] = field(default_factory=set)

    def play(self, location: int) -> SegmentResult:
        """A gap is allowed, since a player may seek."""
        previous, self.last = self.last, location
        return "verified" if location > previous else "out_of_order"


class _Stream:
    """Takes one file at a time, and keeps only what became of each fragment."""

    def __init__(self, binding: Binding) -> None:
        self._binding = binding
        trees = maps_in(binding.assertion.fields.get("merkle"))
        limits.STREAM_TRACKS.check(len(trees))
        self._tracks = {
            key_of(tree): _Track(number, tree, str(binding.algorithm(tree)), leaves_of(tree))
            for number, tree in enumerate(trees, 1)
        }
        if len(self._tracks) < len(trees) or not all(tree.get("initHash") for tree in trees):
            raise FailureError(MALFORMED, "the Merkle trees of its tracks are malformed")
        self._found: list[tuple[str | None, _Track | None, int | None, SegmentResult]] = []
        self._files = limits.Budget(limits.STREAM_SEGMENTS)
        self.left_out: set[Role] = set()

    def add_first_file(self, data: Blob) -> None:
        """Any fragments in it run from one `moof` to the next, each after its proof."""
        file = self._open(data)
        if self._binding.assertion.fields.get("hash") is not None:
            self._binding.require(file.pieces(), MISMATCH)
        edges = [*(box.start for box in file.roots if box.kind == "moof"), len(data)]
        if not self._starts_a_track(self._digest(file, (0, edges[0]))):
            raise ChangedError(MISMATCH, "the initialisation segment differs")
        proofs: list[list[Box]] = [[] for _ in edges]
        for box in file.proof_boxes():
            proofs[bisect(edges, box.start)].append(box)
        for span, boxes in zip(pairwise(edges), proofs, strict=False):
            self._add_fragment(None, self._proofs(data, boxes), self._digest(file, span))

    def add_segment(self, segment: StreamSegment) -> None:
        """It is one fragment, or the initialisation segment of a further track."""
        name, data = segment
        self._files.spend(1)
        self._binding.work.allow(2 * len(data))
        file = self._open(data)
        digest, boxes = self._digest(file), file.proof_boxes()
        if boxes or not self._starts_a_track(digest):
            # Or else the offsets could be written out in a file, and pass for one box.
            is_fragment = any(box.kind == "moof" for box in file.roots)
            bare = self._digest(file, offsets=False) if is_fragment else None
            self._add_fragment(name, self._proofs(data, boxes), digest, bare)

    def outcome(self) -> C2paStream:
        tracks = self._tracks.values()
        segments = [
            C2paSegment(
                file=name,
                track=track.number if track else None,
                number=None if location is None else location + 1,
                result="other_track"
                if result == "verified" and track and not track.has_start
                else result,
            )
            for name, track, location, result in self._found
        ]
        return C2paStream(
            tracks=len(tracks),
            signed=sum(track.count for track in tracks),
            missing=sum(track.count - len(track.seen) for track in tracks),
            segments=segments,
        )

    def _open(self, data: Blob) -> HashedFile:
        file = HashedFile(self._binding, data)
        self.left_out |= file.left_out({})
        return file

    def _digest(
        self, file: HashedFile, span: Span | None = None, *, offsets: bool = True
    ) -> _Digest:
        work = self._binding.work
        return cache(lambda algorithm: work.digest(algorithm, file.pieces(span, offsets=offsets)))

    def _starts_a_track(self, digest: _Digest) -> bool:
        started = [t for t in self._tracks.values() if digest(t.algorithm) == t.tree["initHash"]]
        for track in started:
            track.has_start = True
        return bool(started)

    def _proofs(self, data: Blob, boxes: Sequence[Box]) -> Iterator[Map]:
        """A fragment that holds several tracks has one for each. One that is spoiled is empty."""
        for box in boxes:
            _, start = purpose_of(data, box) or ("", box.end)
            encoded = data[start : min(box.end, start + limits.PROOF_BYTES.most)]
            self._binding.work.allow(0, items=_ITEMS_IN_A_PROOF)
            try:
                proof = self._binding.work.cbor(encoded, MALFORMED)
            except FailureError:
                proof = None
            yield proof if isinstance(proof, dict) else {}
        if not boxes:
            yield {}

    def _add_fragment(
        self, name: str | None, proofs: Iterable[Map], digest: _Digest, bare: _Digest | None = None
    ) -> None:
        """`bare` is without the boxes' offsets, as encypher-c2pa hashes a segment."""
        for proof in proofs:
            limits.STREAM_SEGMENTS.check(len(self._found) + 1)
            track, location = self._tracks.get(key_of(proof)), proof.get("location")
            if not track or type(location) is not int or not 0 <= location < track.count:
                self._found.append((name, None, None, "unsigned"))
                continue
            track.seen.add(location)
            holds = partial(is_leaf, self._binding, track.tree, location, proof.get("hashes"))
            if holds(digest(track.algorithm)):
                result = track.play(location)
            elif bare and holds(bare(track.algorithm)):
                # Without offsets, a box that is left out can be moved to where the index points.
                self.left_out.add("content")
                result = track.play(location)
            else:
                result = "changed"
            self._found.append((name, track, location, result))

"""The BMFF hash, in its three versions (15.12.2 and 18.6)."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from operator import attrgetter

from aicpm._core import limits
from aicpm._core.limits import Budget
from aicpm._core.offsets import Span
from aicpm._core.subject import Blob
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.bindings import Binding, pieces_of
from aicpm._sources.c2pa.manifests import Map, maps_in
from aicpm._sources.c2pa.merkle import MALFORMED, MISMATCH, check_trees
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.containers.bmff import Box, boxes_in, children_of, purpose_of
from aicpm._sources.containers.segments import Role

_STEP = re.compile(r"([^/\[]{4})(?:\[([1-9][0-9]{0,8})\])?")
_VERSIONED = re.compile(r"c2pa\.hash\.bmff\.v[2-9]")
_SPARE = {"ftyp", "mfra", "free", "skip"}
_METADATA = {"uuid", "udta", "pssh", "emsg"}


class Tree:
    """The boxes of a file, read as far down as they are asked for."""

    def __init__(self, data: Blob) -> None:
        self.roots = list(boxes_in(data, 0, len(data)))
        self._children = cache(lambda box: list(children_of(data, box)))
        self._steps = Budget(limits.BOX_SEARCH)

    def find(self, xpath: object) -> list[list[Box]]:
        """Each box at a path such as "/moov/trak[2]", after those that hold it."""
        steps = [_STEP.fullmatch(step) for step in str(xpath).split("/")[1:]]
        if not str(xpath).startswith("/") or None in steps:
            raise FailureError(MALFORMED, "a box's path is malformed")
        trails: list[list[Box]] = [[]]
        for kind, number in (step.groups() for step in steps if step):
            chosen = slice(int(number) - 1, int(number)) if number else slice(None)
            trails = [[*t, box] for t in trails for box in self._named(t, kind)[chosen]]
        return trails

    def _named(self, trail: list[Box], kind: str) -> list[Box]:
        boxes = self._children(trail[-1]) if trail else self.roots
        self._steps.spend(len(boxes) + len(trail))
        return [box for box in boxes if box.kind == kind]


class HashedFile:
    """A file without what a binding excludes."""

    def __init__(self, binding: Binding, data: Blob) -> None:
        rules, tree = binding.assertion.fields.get("exclusions"), Tree(data)
        if not isinstance(rules, list) or not 0 < len(rules) == len(maps_in(rules)):
            raise FailureError(MALFORMED, "it lists no exclusions")
        self.roots, self._data = tree.roots, data
        self._has_offsets = bool(_VERSIONED.match(binding.assertion.box.label))
        self._excluded: dict[Box, list[Span]] = defaultdict(list)
        self._trails: list[tuple[list[Box], int]] = []
        for rule in rules:
            subsets = _subsets(rule)
            for trail in tree.find(rule.get("xpath")):
                binding.work.charge(256 * (len(subsets) + len(maps_in(rule.get("data")))))
                if _applies(rule, box := trail[-1], data) and (spans := _within(box, subsets)):
                    self._excluded[trail[0]] += spans
                    self._trails.append((trail, spans[0][0]))

    def pieces(self, span: Span | None = None, *, offsets: bool = True) -> Iterator[bytes]:
        """Of the whole file, or of the root boxes in a span."""
        start, end = span or (0, len(self._data))
        first, last = (bisect_left(self.roots, at, key=attrgetter("start")) for at in (start, end))
        for box in self.roots[first:last]:
            spans = sorted(self._excluded.get(box, ()))
            if (box.start, box.end) not in spans:
                yield box.start.to_bytes(8) if offsets and self._has_offsets else b""
                yield from pieces_of(self._data, (box.start, box.end), spans)
            start = box.end
        yield from pieces_of(self._data, (start, end))

    def left_out(self, covered_from: Mapping[Box, int]) -> set[Role]:
        """`covered_from` is where Merkle trees begin to cover a box instead."""
        roles = {
            _role(self._data, trail)
            for trail, start in self._trails
            if start < covered_from.get(trail[0], len(self._data))
        }
        # Without offsets, a box that is left out can be moved to where the index points.
        return roles if self._has_offsets else {*roles, "content"}

    def proof_boxes(self) -> list[Box]:
        purposes = ((box, purpose_of(self._data, box)) for box in self.roots)
        return [box for box, found in purposes if found and found[0] == "merkle"]


def check_bmff_hash(binding: Binding, data: Blob) -> set[Role]:
    fields, file = binding.assertion.fields, HashedFile(binding, data)
    trees, kinds = maps_in(fields.get("merkle")), {box.kind for box in file.roots}
    for tree in trees:
        has_blocks = tree.get("fixedBlockSize") or tree.get("variableBlockSizes")
        if tree.get("initHash") or ("moof" in kinds and not has_blocks):
            raise UncheckedError(say.FRAGMENTED)

    is_hashed = fields.get("hash") is not None
    if is_hashed or not trees:
        binding.require(file.pieces(), MISMATCH)
    left_out = file.left_out(check_trees(binding, data, file.roots, trees))
    # An initialisation segment that was signed like any file says nothing of its segments.
    awaits_segments = "mdat" not in kinds and Tree(data).find("/moov/mvex")
    return left_out if is_hashed and not awaits_segments else {*left_out, "content"}


def _subsets(rule: Map) -> list[Span]:
    """Relative to the box. A length of zero means the rest of it."""
    spans: list[Span] = []
    for subset in maps_in(rule.get("subset")) or [{"offset": 0, "length": 0}]:
        match subset:
            case {"offset": int(start), "length": int(length)} if length >= 0 and start >= (
                spans[-1][1] if spans else 0
            ):
                spans.append((start, start + (length or 1 << 64)))
            case _:
                raise FailureError(MALFORMED, "its subsets overlap or are out of order")
    return spans


def _within(box: Box, subsets: list[Span]) -> list[Span]:
    spans = ((box.start + start, min(box.start + end, box.end)) for start, end in subsets)
    return [(start, end) for start, end in spans if start < end]


def _applies(rule: Map, box: Box, data: Blob) -> bool:
    def holds(offset: object, value: object) -> bool:
        if not isinstance(offset, int) or not isinstance(value, bytes) or offset < 0:
            raise FailureError(MALFORMED, "an exclusion's data is malformed")
        start = box.start + offset
        return start + len(value) <= box.end and data[start : start + len(value)] == value

    header = data[box.body : box.body + 4].ljust(4, b"\0")
    flags = int.from_bytes(header[1:])
    wanted = int.from_bytes(rule["flags"]) if isinstance(rule.get("flags"), bytes) else flags
    return (
        rule.get("length") in (None, box.end - box.start)
        and rule.get("version") in (None, header[0])
        and wanted == (flags & wanted if rule.get("exact") is False else flags)
        and all(holds(item.get("offset"), item.get("value")) for item in maps_in(rule.get("data")))
    )


def _role(data: Blob, trail: list[Box]) -> Role:
    kinds = {box.kind for box in trail}
    if kinds & _SPARE or purpose_of(data, trail[0]):
        return "spare"
    return "metadata" if kinds & _METADATA else "content"

"""The Merkle trees that cover a BMFF file block by block, or a stream's fragments (15.12.2)."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from aicpm._core import limits
from aicpm._core.subject import Blob
from aicpm._sources.c2pa.bindings import Binding, pieces_of
from aicpm._sources.c2pa.manifests import Map, maps_in
from aicpm._sources.c2pa.outcomes import ChangedError, FailureError
from aicpm._sources.containers.bmff import Box, purpose_of
from aicpm._sources.containers.segments import read_store

MISMATCH = "assertion.bmffHash.mismatch"
MALFORMED = "assertion.bmffHash.malformed"

_LONGEST_HEADER = 16


def check_trees(binding: Binding, data: Blob, roots: list[Box], trees: list[Map]) -> dict[Box, int]:
    """Returns where the trees begin to cover each box of media data."""
    media = [box for box in roots if box.kind == "mdat"]
    if len(trees) > len(media):
        raise FailureError(MISMATCH, "signed media data is missing")
    proofs = _proofs(binding, data, roots) if trees else {}
    return {
        box: _check_tree(binding, data, box, tree, proofs)
        for box, tree in zip(media, trees, strict=False)
    }


def leaves_of(tree: Map) -> int:
    signed, count = tree.get("hashes"), tree.get("count")
    if not isinstance(signed, list) or not isinstance(count, int) or not 0 < len(signed) <= count:
        raise FailureError(MALFORMED, "a Merkle tree is malformed")
    limits.MERKLE_LEAVES.check(count)
    return count


def is_leaf(binding: Binding, tree: Map, index: int, proof: object, node: bytes) -> bool:
    """Climbs to the signed row. The last node of an odd row has no neighbour, and moves up."""
    neighbours: Iterator[object] = iter(proof if isinstance(proof, list) else ())
    width, signed = leaves_of(tree), tree["hashes"]
    while width > len(signed):
        if index ^ 1 < width:
            if not isinstance(other := next(neighbours, None), bytes):
                return False
            node = binding.digest((other, node) if index % 2 else (node, other), tree)
        index, width = index // 2, (width + 1) // 2
    if width != len(signed):
        raise FailureError(MALFORMED, "a Merkle tree's hashes are not one of its rows")
    return bool(signed[index] == node)


def key_of(tree: Map, location: object = None) -> str:
    """What a proof and its tree have in common."""
    return repr((tree.get("uniqueId"), tree.get("localId"), location))


def _check_tree(
    binding: Binding, data: Blob, box: Box, tree: Map, proofs: dict[str, object]
) -> int:
    count, signed = leaves_of(tree), tree["hashes"]
    # c2pa-rs begins where the mandatory exclusion does, and the specification after the header.
    for start in dict.fromkeys((min(box.start + _LONGEST_HEADER, box.end), box.body)):
        edges = _edges(tree, count, start, box.end)
        rows = [[binding.digest(pieces_of(data, span), tree) for span in pairwise(edges)]]
        while len(row := rows[-1]) > len(signed):
            pairs = (row[index : index + 2] for index in range(0, len(row), 2))
            rows.append([binding.digest(pair, tree) if pair[1:] else pair[0] for pair in pairs])
        if rows[-1] == signed:
            _check_proofs(tree, rows[:-1], proofs)
            return start
    if not edges:
        raise FailureError(MALFORMED, "the blocks of a Merkle tree do not add up to the media data")
    raise ChangedError(MISMATCH)


def _edges(tree: Map, count: int, start: int, end: int) -> list[int]:
    """Empty where the blocks do not fit."""
    match tree.get("fixedBlockSize"), tree.get("variableBlockSizes"):
        case None, None:
            edges = [start, end]
        case int(size), None if size > 0:
            edges = [*range(start, end, size)[: count + 1], end]
        case None, list(sizes) if all(isinstance(size, int) and size >= 0 for size in sizes):
            edges = list(accumulate(sizes, initial=start))
        case _:
            raise FailureError(MALFORMED, "a Merkle tree's block sizes are malformed")
    return edges if (len(edges), edges[-1]) == (count + 1, end) else []


def _proofs(binding: Binding, data: Blob, roots: list[Box]) -> dict[str, object]:
    proofs = {}
    for box in roots:
        purpose, start = purpose_of(data, box) or ("", 0)
        if purpose == "merkle":
            for proof in maps_in(binding.work.cbor(read_store(data, start, box.end), MALFORMED)):
                proofs[key_of(proof, proof.get("location"))] = proof.get("hashes") or []
    return proofs


def _check_proofs(tree: Map, rows: list[list[bytes]], proofs: dict[str, object]) -> None:
    """A player checks each block with these, so they must be right too."""
    for leaf in range(len(rows[0]) if rows else 0):
        if (proof := proofs.get(key_of(tree, leaf))) is None:
            raise FailureError(MALFORMED, "a block has no Merkle proof")
        neighbours = ((row, leaf >> depth ^ 1) for depth, row in enumerate(rows))
        if proof != [row[index] for row, index in neighbours if index < len(row)]:
            raise FailureError(MISMATCH, "a block's Merkle proof is wrong")

"""Reads proofs with otskit, within a limit on their work, and finds what one is about."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from otskit import proof as ots

from aicpm._core import limits, strict_json
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.subject import Blob, Subject

_DIGEST_BYTES = {ots.OP_SHA1: 20, ots.OP_RIPEMD160: 20, ots.OP_SHA256: 32, ots.OP_KECCAK256: 32}
_FAST_HASHES = {ots.OP_SHA256: "sha256", ots.OP_SHA1: "sha1"}
_SLOW = 100  # the other two may be computed in Python
_BLOCK_BYTES = 128
_FORK, _ATTESTATION = 0xFF, 0x00
_PIECE = 4 * limits.MIB


class Covered(NamedTuple):
    kind: Literal["file", "manifest"]
    manifest: Json | None = None


def read_proof(data: bytes) -> ots.Detached:
    """Raises `ProofError` or `LimitError`."""
    limits.PROOF_BYTES.check(len(data))
    start = len(ots.MAGIC) + 2
    if data.startswith(ots.MAGIC):
        if data[start - 2 : start - 1] != bytes([ots.VERSION]):
            raise ots.ProofError(f"it is not of version {ots.VERSION}")
        length = _DIGEST_BYTES.get(int.from_bytes(data[start - 1 : start]), len(data))
        check_work(data[start + length :], length)
    return ots.parse(data)


def check_work(tree: bytes, message_length: int) -> None:
    """otskit computes each step while it parses, so their cost is added up beforehand."""
    budget, lengths, stream = limits.Budget(limits.PROOF_WORK), [message_length], iter(tree)
    with suppress(StopIteration):  # otskit then says what is malformed
        while lengths:
            length, tag = lengths.pop(), next(stream)
            if tag == _FORK:
                lengths.append(length)
                tag = next(stream)
            is_slow = tag in _DIGEST_BYTES and tag not in _FAST_HASHES
            budget.spend((length + _BLOCK_BYTES) * (_SLOW if is_slow else 1))
            if tag == _ATTESTATION:
                _skip(stream, 8)
                _skip(stream, _number(stream))
            elif tag in (ots.OP_APPEND, ots.OP_PREPEND):
                lengths.append(length + _skip(stream, _number(stream)))
            else:
                lengths.append(
                    2 * length if tag == ots.OP_HEXLIFY else _DIGEST_BYTES.get(tag, length)
                )


def covered_by(proof: ots.Detached, subject: Subject) -> Covered | None:
    content = subject.data if subject.media is None else subject.media
    if content is not None and digest_of(content, proof.hash_op) == proof.digest:
        return Covered("file")
    for manifest in manifests_in(subject.document.manifests):
        if digest_of(strict_json.canonical(manifest), proof.hash_op) == proof.digest:
            return Covered("manifest", manifest)
    return None


def manifests_in(sources: Sequence[str]) -> Iterator[Json]:
    for source in list(dict.fromkeys(sources))[: limits.MANIFEST_BLOCKS.most]:
        with suppress(InputError):
            yield strict_json.parse_block(source)


def digest_of(content: Blob, operation: int = ots.OP_SHA256) -> bytes:
    if operation not in _FAST_HASHES:
        limits.PROOF_WORK.check(_SLOW * len(content))
        return ots.file_digest(content[:], operation)
    hasher = hashlib.new(_FAST_HASHES[operation])
    for start in range(0, len(content), _PIECE):
        hasher.update(content[start : start + _PIECE])
    return hasher.digest()


def uses_sha1(proof: ots.Detached) -> bool:
    pending, operations = [proof.stamp], {proof.hash_op}
    for stamp in pending:
        operations.update(operation for (operation, _), _ in stamp.branches)
        pending += (below for _, below in stamp.branches)
    return ots.OP_SHA1 in operations


def _number(stream: Iterator[int]) -> int:
    value = shift = 0
    while (byte := next(stream)) & 0x80 and shift < 64:
        value, shift = value | (byte & 0x7F) << shift, shift + 7
    return value | byte << shift


def _skip(stream: Iterator[int], count: int) -> int:
    for _ in range(count):
        next(stream)
    return count

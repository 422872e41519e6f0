"""Step 1: read the manifest, from all of its blocks."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from aicpm._core import b64, limits, strict_json
from aicpm._core.codes import Rejection
from aicpm._core.copies import MANIFEST_VERSION
from aicpm._core.errors import InputError
from aicpm._core.report import some
from aicpm._core.strict_json import MAX_SAFE_INTEGER, Json
from aicpm._core.times import parse_time
from aicpm._sources.aicpm.keys import ManifestKeys
from aicpm._sources.aicpm.model import Chunk, Claim, Locator, Signatures, Spelling
from aicpm._sources.aicpm.spelling import read_spelling

LOCATOR_LENGTH = 32

_TOP_TYPES = {"aicpm_version": str, "created_at": str, "providers": list, "chunks": list}
_CHUNK_TEXTS = (
    "id", "provider_id", "model_id", "session_id", "timestamp", "chunk_hash_b64u", "key_id"
)  # fmt: skip
SIGNED_FIELDS = (*_CHUNK_TEXTS, "text_len")

_KNOWN_TOP = {*_TOP_TYPES, "document_id", "extensions"}
_KNOWN_IN_CHUNK = {
    *SIGNED_FIELDS, "sig_b64u", "hash_alg", "signed_payload", "offset_hint", "extensions", "text"
}  # fmt: skip


class RejectedError(InputError):
    def __init__(self, reason: Rejection, detail: str) -> None:
        super().__init__(detail)
        self.reason = reason


class Block(NamedTuple):
    fields: Json
    keys: ManifestKeys


class Manifest(NamedTuple):
    blocks: list[Block]
    chunks: list[Chunk]
    unknown_fields: list[str]
    signatures: Signatures


def read_manifest(sources: Sequence[str]) -> Manifest:
    """Merge a document's blocks, which must agree on each chunk that they share."""
    try:
        blocks = _read_blocks(sources)
    except RejectedError:
        raise
    except InputError as error:
        raise RejectedError("malformed_manifest", str(error)) from None

    chunks: list[Chunk] = []
    earlier: dict[str | None, Chunk] = {}
    for number, block in enumerate(blocks):
        own = _chunks_of(block, number)
        for chunk in own:
            if chunk.id in earlier:
                _merge(earlier[chunk.id], chunk, blocks)
            else:
                chunks.append(chunk)
        earlier.update((c.id, c) for c in own if c.id is not None and c.id not in earlier)

    unknown = set[str]().union(*(chunk.fields for chunk in chunks)) - _KNOWN_IN_CHUNK
    for fields, keys in blocks:
        unknown |= fields.keys() - _KNOWN_TOP | keys.unknown_fields
    return Manifest(blocks, chunks, sorted(unknown), Signatures())


def read_chunk(entry: Any) -> Chunk:
    if not isinstance(entry, dict):
        return Chunk({}, None, reason="malformed_chunk", detail="it is not an object")
    chunk_id = entry.get("id")
    chunk = Chunk(entry, chunk_id if isinstance(chunk_id, str) else None)
    try:
        chunk.claim = _claim(entry, _spelling(chunk))
    except InputError as error:
        chunk.fail("malformed_chunk", str(error))
    return chunk


def contents_of(chunk: Chunk, blocks: list[Block]) -> tuple[bytes, bytes | None]:
    """What two copies of a chunk must agree on: their fields apart from hints, and their key."""
    probe = Chunk(chunk.fields, chunk.id, chunk.claim)
    blocks[chunk.block].keys.assign(probe)
    return strict_json.canonical(chunk.fields | {"extensions": None}), probe.key


def _read_blocks(sources: Sequence[str]) -> list[Block]:
    limits.MANIFEST_BYTES.check(sum(len(source.encode(errors="replace")) for source in sources))
    limits.MANIFEST_BLOCKS.check(len(set(sources)))
    parsed = [strict_json.parse_block(source) for source in dict.fromkeys(sources)]
    if len(parsed) > 1:
        parsed = list({strict_json.canonical(fields): fields for fields in parsed}.values())
    for fields in parsed:
        _check_top_level(fields)
    limits.CHUNKS.check(sum(len(fields["chunks"]) for fields in parsed))
    budget = limits.Budget(limits.KEYS)
    return [Block(fields, ManifestKeys(fields["providers"], budget)) for fields in parsed]


def _chunks_of(block: Block, number: int) -> list[Chunk]:
    chunks = [read_chunk(entry) for entry in block.fields["chunks"]]
    uses = Counter(chunk.id for chunk in chunks)
    for chunk in chunks:
        chunk.block = number
        if uses[chunk.id] > 1:
            chunk.fail("duplicate_id")
    return chunks


def _merge(kept: Chunk, repeated: Chunk, blocks: list[Block]) -> None:
    """Hints are not contents, so a second copy of a chunk may bring more of them."""
    if contents_of(kept, blocks) != contents_of(repeated, blocks):
        raise RejectedError(
            "conflicting_manifests", f"they differ on the chunk {some([kept.id or ''])}"
        )
    hints = [chunk.fields.get("extensions") for chunk in (repeated, kept)]
    merged = {name: hint for own in hints if isinstance(own, dict) for name, hint in own.items()}
    if merged and merged != hints[1]:
        richer = read_chunk(kept.fields | {"extensions": merged})
        kept.fields, kept.claim, kept.warnings = richer.fields, richer.claim, richer.warnings


def _check_top_level(fields: Json) -> None:
    for name, expected in _TOP_TYPES.items():
        if not isinstance(fields.get(name), expected):
            raise InputError(f"{name} is missing or not {'text' if expected is str else 'a list'}")
    if (version := fields["aicpm_version"]) != MANIFEST_VERSION:
        raise RejectedError(
            "unsupported_version", f"version {version[:20]!r} is not {MANIFEST_VERSION}"
        )


def _claim(entry: Json, spelling: Spelling | None) -> Claim:
    for name in _CHUNK_TEXTS:
        value = entry.get(name)
        if not value or not isinstance(value, str):
            raise InputError(f"{name} is missing or not text")
    if not isinstance(entry.get("sig_b64u"), str):
        raise InputError("sig_b64u is missing or not text")
    if not isinstance(entry.get("signed_payload", entry), dict):
        raise InputError("signed_payload is not an object")

    length: Any = entry.get("text_len")
    if type(length) not in (int, float) or length % 1 or not 0 <= length <= MAX_SAFE_INTEGER:
        raise InputError("text_len is missing or not a whole number")
    digest = b64.decode_url(entry["chunk_hash_b64u"])
    if digest is None or len(digest) != 32:
        raise InputError("chunk_hash_b64u is not 32 bytes in base64url")
    time = parse_time(entry["timestamp"])
    if time is None:
        raise InputError("timestamp is not an RFC 3339 time")
    return Claim(digest, int(length), time, spelling)


def _spelling(chunk: Chunk) -> Spelling | None:
    if (hint := chunk.hint("spelling")) is None:
        return None
    if (spelling := read_spelling(hint)) is None:
        chunk.warn("malformed_hint")
    return spelling


def read_locator(hint: Any) -> Locator | None:
    """A locator is an unsigned hint, so a bad one is simply not used."""
    try:
        prefix, suffix = hint["prefix"], hint["suffix"]
    except (KeyError, TypeError):
        return None
    for part in prefix, suffix:
        if not isinstance(part, str) or not 0 < len(part) <= LOCATOR_LENGTH:
            return None
    return Locator(prefix, suffix)

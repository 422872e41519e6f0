"""Chunk records, which a provider hands to a publisher, and the manifest made from them."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from copy import copy, deepcopy
from datetime import UTC, datetime
from hashlib import sha256
from typing import Any

from aicpm._core import b64, limits, strict_json
from aicpm._core.copies import MANIFEST_VERSION, RECORD_VERSION
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.times import format_time
from aicpm._messages.passage import REASON
from aicpm._native.driver import run
from aicpm._native.files import naming
from aicpm._readers.charset import decode_surely
from aicpm._readers.html import MANIFEST_TYPE
from aicpm._sources.aicpm.keys import NESTED_SPELLINGS, ManifestKeys, declared_keys
from aicpm._sources.aicpm.manifest import SIGNED_FIELDS, read_chunk
from aicpm._sources.aicpm.records import hints_for
from aicpm._sources.aicpm.signature import check_alone

# What AICPM's schema asks beyond what a verifier needs.
_SHORTEST = {"id": 8, "provider_id": 3, "model_id": 1, "session_id": 8, "key_id": 1}
_OPTIONAL_FIELDS = ("signed_payload", "extensions")

# With no "<" left, no string can close the script element or open a comment in it. Escaping
# all but ASCII keeps the block intact in a page of any encoding.
_HTML_SAFE = str.maketrans({"<": "\\u003c", ">": "\\u003e", "&": "\\u0026"})
_VALUE_START = re.compile(r"[^\s\ufeff]")
_TEMPLATE_TAG = re.compile(r"\{(?=[{%#])")  # in a string, where Liquid and Jinja would read it


class ChunkRecord:
    """A signed chunk with its provider's public key. It holds no secret.

    `to_dict()` is the stored form, and the constructor reads it back and checks the signature.
    """

    def __init__(self, stored: Mapping[str, Any]) -> None:
        if stored.get("record_version") != RECORD_VERSION:
            raise InputError(f"not a chunk record of version {RECORD_VERSION}")
        chunk = read_chunk(stored.get("chunk"))
        ManifestKeys([stored.get("provider")]).assign(chunk)
        if chunk.reason is None:
            run(check_alone(chunk))
        if chunk.reason or not chunk.key:
            problem = chunk.detail or REASON.get(chunk.reason)
            raise InputError(f"the record is not usable ({chunk.reason}): {problem}")
        if not isinstance(stored.get("text", ""), str):
            raise InputError("the record's text is not text")
        _check_schema(chunk.fields)

        names = (*SIGNED_FIELDS, "sig_b64u", *_OPTIONAL_FIELDS)
        self._chunk = deepcopy({name: chunk.fields[name] for name in names if name in chunk.fields})
        self._provider = {
            "provider_id": chunk.fields["provider_id"],
            "key_id": chunk.fields["key_id"],
            "alg": "ed25519",
            "public_key_b64u": b64.encode_url(chunk.key),
        }
        self._text: str = stored.get("text", "")

    @property
    def id(self) -> str:
        """The value for the `data-aicpm-chunk` attribute."""
        return str(self._chunk["id"])

    @property
    def text(self) -> str:
        """The canonical text that was signed. It goes into a manifest only on request."""
        return self._text

    def to_dict(self) -> dict[str, Any]:
        """As JSON data, which `ChunkRecord(...)` reads back."""
        return {
            "record_version": RECORD_VERSION,
            "provider": dict(self._provider),
            "chunk": deepcopy(self._chunk),
            "text": self._text,
        }

    def __repr__(self) -> str:
        return f"<ChunkRecord {self.id}>"


def signed_text(record: ChunkRecord) -> str | None:
    """The record's text, unless it was left out or changed since."""
    digest = b64.encode_url(sha256(record.text.encode(errors="replace")).digest())
    return record.text if digest == record._chunk["chunk_hash_b64u"] else None


def with_original(record: ChunkRecord) -> ChunkRecord:
    """A copy that puts its text into the manifest, for readers to compare an edit with."""
    if (text := signed_text(record)) is None:
        raise InputError(
            f"the record {record.id!r} lacks its signed text, so no change can be shown"
        )
    return with_hints(record, original=text)


def with_hints(record: ChunkRecord, **hints: object) -> ChunkRecord:
    hinted = copy(record)
    hinted._chunk = record._chunk | {"extensions": record._chunk.get("extensions", {}) | hints}
    return hinted


def manifest_entry(record: ChunkRecord) -> Json:
    """The record's chunk, with the hints that an earlier signer did not write."""
    entry: Json = record.to_dict()["chunk"]
    extensions = entry.get("extensions", {})
    if not extensions.keys() >= {"locator", "spelling"} and (text := signed_text(record)):
        entry["extensions"] = hints_for(text) | extensions
    return entry


def write_records(records: Iterable[ChunkRecord]) -> bytes:
    """JSON Lines, so that files of records can simply be joined."""
    return "".join(f"{json.dumps(record.to_dict())}\n" for record in records).encode()


def read_records(data: bytes) -> list[ChunkRecord]:
    """JSON Lines as `sign` writes them, or the same objects indented or in an array."""
    text = re.sub("\r\n?", "\n", decode_surely(data))
    records = []
    for line, source in _json_values(text):
        try:
            value = strict_json.parse(source)
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
        for number, item in enumerate(value if isinstance(value, list) else [value], 1):
            with naming(f"record {number}" if isinstance(value, list) else f"line {line}"):
                records.append(ChunkRecord(item if isinstance(item, dict) else {}))
    if not records:
        raise InputError("it holds no chunk records")
    return records


def _json_values(text: str) -> Iterator[tuple[int, str]]:
    """Each with the line that it begins on. What is not JSON is given whole, to be refused."""
    line, start = 1, 0
    while (found := _VALUE_START.search(text, start)) is not None:
        line += text.count("\n", start, found.start())
        try:
            start = json.JSONDecoder().raw_decode(text, found.start())[1]
        except (ValueError, RecursionError):
            start = len(text)
        yield line, text[found.start() : start]
        line += text.count("\n", found.start(), start)


def manifest_block(records: Iterable[ChunkRecord], *, created_at: datetime | None = None) -> str:
    """The `<script>` element that carries the records in an HTML page."""
    return script_element(build_manifest(records, created_at=created_at))


def build_manifest(
    records: Iterable[ChunkRecord], *, base: Json | None = None, created_at: datetime | None = None
) -> Json:
    """A manifest of the records, merged into `base` if there is one."""
    manifest: Json = deepcopy(base or {}) or {
        "aicpm_version": MANIFEST_VERSION,
        "created_at": format_time(created_at or datetime.now(UTC)),
        "providers": [],
        "chunks": [],
    }
    declared = ManifestKeys(manifest["providers"])
    chunks = {read_chunk(entry).id: entry for entry in manifest["chunks"]}
    added_keys: dict[tuple[str, str], Json] = {}
    for record in records:
        provider, entry = dict(record._provider), manifest_entry(record)
        name = provider["provider_id"], provider["key_id"]
        probe = read_chunk(entry)
        declared.assign(probe)
        if probe.reason in ("unknown_provider", "unknown_key"):
            agrees = added_keys.setdefault(name, provider) == provider
        else:
            agrees = probe.key == b64.decode_url(provider["public_key_b64u"])
        if not agrees:
            raise InputError(f"two different keys are both named {name[1]!r} of {name[0]!r}")
        if record.id not in chunks:
            chunks[record.id] = entry
            manifest["chunks"].append(entry)
        elif chunks[record.id].get("sig_b64u") != entry["sig_b64u"]:
            raise InputError(f"two different chunks have the id {record.id!r}")
        elif "extensions" in entry:
            known = chunks[record.id].get("extensions")
            older = known if isinstance(known, dict) else {}
            chunks[record.id]["extensions"] = older | entry["extensions"]
    kept = [flat for provider in manifest["providers"] for flat in _flattened(provider)]
    manifest["providers"] = [*kept, *added_keys.values()]
    if not manifest["chunks"] and base is None:
        raise InputError("a manifest needs at least one record")
    return manifest


def script_element(manifest: Json) -> str:
    body = json.dumps(manifest, separators=(",", ":")).translate(_HTML_SAFE)
    body = _TEMPLATE_TAG.sub(r"\\u007b", body)
    return f'<script type="{MANIFEST_TYPE}">{body}</script>'


def _flattened(provider: Any) -> list[Any]:
    """A provider in the schema's spelling. One with a key that we cannot read stays as it is."""
    if not isinstance(provider, dict) or provider.keys().isdisjoint(NESTED_SPELLINGS):
        return [provider]
    keys = list(declared_keys(provider))
    shared = {name: value for name, value in provider.items() if name not in NESTED_SPELLINGS}
    flat = [
        shared | {"key_id": key_id, "alg": "ed25519", "public_key_b64u": b64.encode_url(material)}
        for key_id, (material, _) in keys
        if material
    ]
    return flat if flat and len(flat) == len(keys) else [provider]


def _check_schema(fields: Json) -> None:
    for name, shortest in _SHORTEST.items():
        if not shortest <= len(fields[name]) <= limits.NAME_LENGTH.most:
            raise InputError(f"{name} must have {shortest} to {limits.NAME_LENGTH.most} characters")
    if fields["text_len"] > limits.CHUNK_LENGTH.most:
        raise InputError(f"a chunk can have at most {limits.CHUNK_LENGTH.most:,} characters")
    if "=" in fields["chunk_hash_b64u"] + fields["sig_b64u"]:
        raise InputError("the hash and the signature must be base64url without padding")
    if not isinstance(fields.get("extensions", {}), dict):
        raise InputError("extensions must be an object")

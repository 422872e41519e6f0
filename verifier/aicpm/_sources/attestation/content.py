"""Hashes the user's content in each way that the attested bytes may have been spelled."""

import json
from collections.abc import Iterator
from hashlib import sha256
from typing import get_args

from aicpm._core import strict_json
from aicpm._core.codes import AttestedField
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._messages import attestation as say
from aicpm._sources.attestation.evidence import Evidence

HASH_FIELDS: tuple[AttestedField, ...] = get_args(AttestedField)

_PAYLOAD_ORDER = {
    "type": (),
    "payload": ("input", "output"),
    "context": ("model_provider", "model_name", "model_version"),
    "subject": ("user_id", "session_id"),
    "trace_id": (),
}


def compare_content(content: bytes | None, hashes: Json, evidence: Evidence) -> None:
    if content is None:
        return
    evidence.content = "mismatch"
    for note, spelling in spellings_of(content):
        digest = sha256(spelling).hexdigest()
        if name := next((n for n in HASH_FIELDS if str(hashes.get(n)).lower() == digest), None):
            evidence.content, evidence.matched_field, evidence.content_note = "match", name, note
            return


def payload_spellings(payload: Json) -> list[bytes]:
    """The ingest request in the server's field order: non-ASCII as UTF-8, then escaped."""
    if unknown := payload.keys() - _PAYLOAD_ORDER:
        raise InputError(f"a payload has no field {sorted(unknown)[0][:80]!r}")
    ordered = {
        name: _ordered(payload[name], first)
        for name, first in _PAYLOAD_ORDER.items()
        if name in payload
    }
    spellings = (json.dumps(ordered, separators=(",", ":"), ensure_ascii=e) for e in (False, True))
    return [text.encode() for text in dict.fromkeys(spellings)]


def _ordered(value: object, first: tuple[str, ...] = ()) -> object:
    if isinstance(value, list):
        return [_ordered(item) for item in value]
    if not isinstance(value, dict):
        return value
    names = [name for name in first if name in value] + sorted(value.keys() - set(first))
    return {name: _ordered(value[name]) for name in names}


def spellings_of(content: bytes) -> Iterator[tuple[str | None, bytes]]:
    """An editor may have added a byte-order mark, CRLF or a last line break to a saved text."""
    yield None, content
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        return
    for lines in dict.fromkeys((text, text.replace("\r\n", "\n"))):
        for spelling in lines, lines.removesuffix("\n").removesuffix("\r"):
            yield say.ANY_ENCODING, spelling.encode()
    try:
        payloads = payload_spellings(strict_json.parse_object(text))
    except InputError:
        return
    for payload in payloads:
        yield say.AS_PAYLOAD, payload

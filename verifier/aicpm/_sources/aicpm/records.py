"""Records that travel with their text: out of a verified page, and back in from copied HTML."""

import json
from collections.abc import Iterable
from dataclasses import replace

from aicpm._core import limits, strict_json
from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.passages import is_shown_as_signed, sentences_on
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult
from aicpm._core.strict_json import Json
from aicpm._messages import passage as say
from aicpm._messages import series
from aicpm._sources.aicpm.manifest import LOCATOR_LENGTH, SIGNED_FIELDS, VERSION
from aicpm._sources.aicpm.model import Chunk
from aicpm._sources.aicpm.spelling import write_spelling

RECORD_VERSION = 1

_KEPT_FIELDS = (*SIGNED_FIELDS, "sig_b64u", "signed_payload")


def with_copied(document: Document, copied: Iterable[str]) -> tuple[Document, dict[str, str]]:
    """Copied records become one more manifest. Those that cannot be read are named."""
    sources = list(dict.fromkeys(copied))
    limits.CHUNKS.check(len(sources))
    limits.MANIFEST_BYTES.check(sum(map(len, sources)))
    records, unread = [], dict[str, str]()
    for number, source in enumerate(sources, 1):
        try:
            records.append(_read_copied(source))
        except InputError as error:
            unread[f"Record {number}"] = say.unread_record(cause=str(error))
    if not records:
        return document, unread
    manifest = {
        "aicpm_version": VERSION,
        "created_at": "",
        "providers": list({repr(r.get("provider")): r.get("provider") for r in records}.values()),
        "chunks": [record.get("chunk") for record in records],
    }
    return replace(document, manifests=[*document.manifests, json.dumps(manifest)]), unread


def refuse_if_rejected(report: Report) -> None:
    if report.aicpm.manifest == "rejected":
        raise InputError(report.developer_explanation)


def objection_to(chunk: ChunkResult) -> str | None:
    """Why a passage's record is not passed on."""
    if not is_shown_as_signed(chunk):
        return series(sentences_on(chunk))
    if chunk.key_trust in ("revoked", "mismatch"):
        return say.KEY[chunk.key_trust]
    return None


def record_of(chunk: ChunkResult, declared: Chunk, text: str | None = None) -> Json:
    """Without `text` it holds none of the passage's words, which an author may yet take out."""
    fields = {name: declared.fields[name] for name in _KEPT_FIELDS if name in declared.fields}
    provider = {"provider_id": chunk.provider_id, "key_id": chunk.key_id}
    record = {
        "record_version": RECORD_VERSION,
        "provider": provider | {"public_key_b64u": chunk.key},
        "chunk": fields,
    }
    if text is not None:
        fields["extensions"] = hints_for(text)
        return record | {"text": text}
    if declared.claim and declared.claim.spelling is not None:
        hint = declared.hint("spelling")
        fields["extensions"] = {"spelling": {"plain": hint["plain"], "edits": hint["edits"]}}
    return record


def hints_for(text: str) -> Json:
    """What helps a verifier to find this canonical text."""
    hints: Json = {"locator": {"prefix": text[:LOCATOR_LENGTH], "suffix": text[-LOCATOR_LENGTH:]}}
    return hints | ({"spelling": spelling} if (spelling := write_spelling(text)) else {})


def _read_copied(source: str) -> Json:
    record = strict_json.parse(source)
    if not isinstance(record, dict) or record.get("record_version") != RECORD_VERSION:
        raise InputError(f"not a chunk record of version {RECORD_VERSION}")
    return record

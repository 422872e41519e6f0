"""The records of a verified page's passages, to travel with their text."""

from aicpm._core.copies import RECORD_VERSION
from aicpm._core.errors import InputError
from aicpm._core.passages import is_shown_as_signed, sentences_on
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult
from aicpm._core.strict_json import Json
from aicpm._messages import passage as say
from aicpm._messages import series
from aicpm._sources.aicpm.manifest import LOCATOR_LENGTH, SIGNED_FIELDS
from aicpm._sources.aicpm.model import Chunk
from aicpm._sources.aicpm.spelling import write_spelling

_KEPT_FIELDS = (*SIGNED_FIELDS, "sig_b64u", "signed_payload")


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

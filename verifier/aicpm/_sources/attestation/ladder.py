"""The five levels. Each fills in the evidence, or raises `ServiceError`."""

from collections.abc import Iterable
from hashlib import sha256

from aicpm._core import strict_json
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.tasks import Task
from aicpm._sources.attestation.content import (
    HASH_FIELDS,
    compare_content,
    payload_spellings,
    spellings_of,
)
from aicpm._sources.attestation.evidence import Evidence, Level
from aicpm._sources.attestation.records import (
    check_record,
    check_unsigned,
    domain_of,
    is_record,
    statement_of,
)
from aicpm._sources.attestation.service import Service, ServiceError, malformed


def climb(level: Level, evidence: Evidence, content: bytes | None, service: Service) -> Task[None]:
    """Try one level. A sealed record cannot be read, but its public proof still works."""
    steps = {
        "hash": _by_hash,
        "payload": _by_payload,
        "raw": _by_raw,
        "signature": _by_signature,
        "public": _by_proof,
    }
    try:
        yield from steps[level](str(evidence.attestation_id), content, evidence, service)
        evidence.level = level
    except ServiceError as error:
        if error.code == "retention_expired" and level != "public":
            evidence.sealed = True
            yield from climb("public", evidence, content, service)
        else:
            note_error(error, evidence, service)


def note_error(error: ServiceError, evidence: Evidence, service: Service) -> None:
    if error.code == "not_asked":
        evidence.hosts = [service.host]
    else:
        evidence.error, evidence.error_code = str(error), error.code


def compare_with_registry(evidence: Evidence, service: Service) -> Task[None]:
    """For a key that the user has not pinned, ask which key Invoance lists for the domain."""
    if (
        evidence.key_trust != "self_asserted"
        or evidence.signature != "valid"
        or not evidence.domain
    ):
        return
    try:
        key, _ = yield from service.registered_key(evidence.domain)
        evidence.key_trust = "registered" if key == evidence.key else "mismatch"
    except ServiceError as error:
        note_error(error, evidence, service)


def _by_hash(id: str, content: bytes | None, evidence: Evidence, service: Service) -> Task[None]:
    yield from _ask_to_compare(id, spellings_of(_required(content)), evidence, service)


def _by_payload(id: str, content: bytes | None, evidence: Evidence, service: Service) -> Task[None]:
    spellings = payload_spellings(strict_json.parse_object(_required(content)))
    yield from _ask_to_compare(id, ((None, text) for text in spellings), evidence, service)


def _by_raw(id: str, content: bytes | None, evidence: Evidence, service: Service) -> Task[None]:
    record = _about(id, (yield from service.record(id)))
    raw = yield from service.raw(id)
    check_unsigned(record, evidence, service.policy)
    if sha256(raw).hexdigest() != evidence.statement.get("payload_hash", "").lower():
        evidence.mismatches = ["raw bytes"]
        return
    # The texts inside the raw bytes are anchored with them, so hash those, not the record's word.
    try:
        texts = strict_json.parse_object(raw)["payload"]
        hashes = {
            f"{n}_hash": sha256(texts[n].encode()).hexdigest()
            for n in ("input", "output")
            if n in texts
        }
    except (InputError, KeyError, TypeError, AttributeError):
        raise malformed() from None
    evidence.mismatches = [
        n for n, digest in hashes.items() if evidence.statement.get(n, digest).lower() != digest
    ]
    compare_content(content, hashes | {"payload_hash": sha256(raw).hexdigest()}, evidence)


def _by_signature(
    id: str, content: bytes | None, evidence: Evidence, service: Service
) -> Task[None]:
    record = _about(id, (yield from service.record(id)))
    yield from check_record(record, content, evidence, service.policy)
    yield from compare_with_registry(evidence, service)


def _by_proof(id: str, content: bytes | None, evidence: Evidence, service: Service) -> Task[None]:
    reply = yield from service.proof(id)
    # The reply's exact shape is not published, so its fields may be one level down.
    nested = (reply.get(name) for name in ("attestation", "proof", "record"))
    proof = _about(id, next((reply | part for part in nested if isinstance(part, dict)), reply))
    if is_record(proof):
        yield from check_record(proof, content, evidence, service.policy, is_excerpt=True)
        if evidence.key_trust == "self_asserted" and evidence.domain == domain_of(proof):
            evidence.key_trust = "registered"  # a proof's key comes from the registry
        return
    check_unsigned(proof, evidence, service.policy)
    compare_content(content, evidence.statement, evidence)
    # Asking about a hash that the proof itself lists tells the server nothing new.
    field = evidence.matched_field or next(
        (n for n in HASH_FIELDS if n in evidence.statement), None
    )
    if field is None:
        raise malformed()
    verdict = _about(
        id, {"attestation_id": id} | (yield from service.proof(id, evidence.statement[field]))
    )
    if not isinstance(verdict.get("signature_valid"), bool):
        raise malformed()
    evidence.server_signature_valid = verdict["signature_valid"]


def _ask_to_compare(
    id: str, spellings: Iterable[tuple[str | None, bytes]], evidence: Evidence, service: Service
) -> Task[None]:
    notes: dict[str, str | None] = {}
    for note, spelling in spellings:
        notes.setdefault(sha256(spelling).hexdigest(), note)
    for digest, note in notes.items():
        reply = _about(id, (yield from service.verify(id, digest)))
        is_match = reply.get("match_result")
        echoes = (reply.get("submitted_hash"), *([reply.get("anchored_hash")] if is_match else []))
        if not isinstance(is_match, bool) or any(str(echo).lower() != digest for echo in echoes):
            raise malformed()
        evidence.name_issuer(domain_of(reply))
        evidence.statement = statement_of(
            {"attestation_id": id, "created_at": reply.get("anchored_at")}
        )
        evidence.content = "match" if is_match else "mismatch"
        if is_match:
            named = reply.get("matched_field")
            evidence.matched_field = named if named in HASH_FIELDS else "payload_hash"
            evidence.content_note = note
            return


def _about(id: str, reply: Json) -> Json:
    """A sound reply about another attestation is a replay."""
    if str(reply.get("attestation_id")).lower() != id.lower():
        raise malformed()
    return reply


def _required(content: bytes | None) -> bytes:
    if content is None:
        raise InputError("this level needs the content to compare")
    return content

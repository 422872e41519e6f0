"""Checks a record against its own signature, with no network."""

from typing import Any

from aicpm._core import b64, strict_json
from aicpm._core.errors import InputError
from aicpm._core.signatures import ED25519, KEY_BYTES, check_signatures
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import SignatureCheck, Task
from aicpm._core.times import parse_iso_time
from aicpm._core.trust import KeyTrust
from aicpm._sources.attestation.content import compare_content
from aicpm._sources.attestation.evidence import DISTRUSTED, Evidence

SIGNED_FIELDS = (
    "attestation_id", "tenant_id", "attestation_type", "input_hash", "output_hash", "payload_hash",
    "model_provider", "model_name", "model_version", "created_at",
)  # fmt: skip


def is_record(value: Any) -> bool:
    return isinstance(value, dict) and value.keys() >= {"attestation_id", "signed_payload"}


def statement_of(record: Json) -> Json:
    """A record calls `payload_hash` its `attestation_hash`."""
    fields = {"payload_hash": record.get("attestation_hash"), **record}
    return {name: fields[name] for name in SIGNED_FIELDS if isinstance(fields.get(name), str)}


def domain_of(record: Json) -> str | None:
    organization = record.get("organization")
    domain = organization.get("primary_domain") if isinstance(organization, dict) else None
    return domain.lower() if domain and isinstance(domain, str) else None


def check_record(
    record: Json,
    content: bytes | None,
    evidence: Evidence,
    policy: Policy,
    *,
    is_excerpt: bool = False,
) -> Task[None]:
    """An excerpt, such as a public proof, may leave signed fields out. A record may not."""
    evidence.statement = statement_of(record)
    evidence.name_issuer(domain_of(record))
    if str(record.get("signature_alg") or ED25519).lower() != ED25519.lower():
        evidence.error, evidence.error_code = (
            "its signature is not Ed25519",
            "unsupported_algorithm",
        )
        return
    key, message, signature = (
        _unhex(record.get(n)) for n in ("public_key", "signed_payload", "signature")
    )
    (holds,) = yield from check_signatures([SignatureCheck(ED25519, key, message, signature)])
    signed = _signed_fields(message) if holds else None
    evidence.key = key if len(key) == KEY_BYTES else None
    evidence.signature = "invalid" if signed is None else "valid"
    if signed is not None:
        evidence.statement = statement_of(signed)
        evidence.mismatches = _mismatches(record, signed, is_excerpt=is_excerpt)
        compare_content(content, signed, evidence)
    if evidence.key:
        evidence.key_trust = _trust_in(evidence.key, evidence, policy)


def check_unsigned(record: Json, evidence: Evidence, policy: Policy) -> None:
    """Without a signature a key confirms nothing, but it can be one that the user distrusts."""
    evidence.statement = statement_of(record)
    evidence.name_issuer(domain_of(record))
    named = record.get("public_key")
    key = _unhex(named) or b64.decode_either(str(named)) or b""
    trust = _trust_in(key, evidence, policy) if len(key) == KEY_BYTES else None
    if trust in DISTRUSTED:
        evidence.key, evidence.key_trust = key, trust


def _trust_in(key: bytes, evidence: Evidence, policy: Policy) -> KeyTrust:
    issuers = policy.trust.attestation_issuers
    owner = issuers.owner_of(key)
    moment = parse_iso_time(evidence.statement.get("created_at")) or policy.now
    evidence.domain = evidence.domain or owner
    # Giving a revoked key another issuer's name must not clear it.
    if owner and issuers.trust_in(owner, key, moment) == "revoked":
        return "revoked"
    return issuers.trust_in(evidence.domain or "", key, moment)


def _unhex(value: Any) -> bytes:
    try:
        return bytes.fromhex(value)
    except (TypeError, ValueError):
        return b""


def _signed_fields(message: bytes) -> Json | None:
    """The same key signs other kinds of record, so the payload must be an attestation's."""
    try:
        signed = strict_json.parse_object(message)
    except InputError:
        return None
    is_attestation = all(isinstance(signed.get(n), str) for n in ("attestation_id", "payload_hash"))
    return signed if is_attestation else None


def _mismatches(record: Json, signed: Json, *, is_excerpt: bool) -> list[str]:
    pairs = {name: name for name in SIGNED_FIELDS} | {"attestation_hash": "payload_hash"}
    return [
        name
        for name, signed_name in pairs.items()
        if (name in record or not (is_excerpt or name == "payload_hash"))
        and not _agree(name, record.get(name), signed.get(signed_name))
    ]


def _agree(name: str, stated: Any, signed: Any) -> bool:
    if name == "created_at" and (moment := parse_iso_time(signed)):
        return moment == parse_iso_time(stated)
    if name.endswith("_hash") and isinstance(stated, str) and isinstance(signed, str):
        return stated.lower() == signed.lower()
    return strict_json.same(stated, signed)

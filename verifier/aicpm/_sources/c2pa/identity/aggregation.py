"""`cawg.identity_claims_aggregation`: a service signs for someone whose accounts it checked."""

from aicpm._core.tasks import Task
from aicpm._core.times import parse_time
from aicpm._sources.c2pa.cose import ClaimSignature, Sign1, read_sign1
from aicpm._sources.c2pa.identity import dids
from aicpm._sources.c2pa.identity.assertion import IdentityAssertion
from aicpm._sources.c2pa.identity.credentials import Credential, read_credential
from aicpm._sources.c2pa.identity.issuers import Issuers
from aicpm._sources.c2pa.identity.record import Record, RejectedError
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.signer import Context
from aicpm._sources.c2pa.timestamps import Timestamp, read_timestamp

_CONTENT_TYPE = 3
_NAMING = ("cawg.document_verification", "cawg.social_media", "cawg.web_site")


def check_aggregated(
    assertion: IdentityAssertion,
    claim_stamp: Timestamp | None,
    record: Record,
    context: Context,
    issuers: Issuers,
) -> Task[None]:
    envelope, signature = _read_envelope(assertion.signature, context)
    content_type = envelope.signed.get(_CONTENT_TYPE)
    record.note("cawg.ica.invalid_content_type", when=content_type != "application/vc")
    credential = read_credential(envelope.payload)

    yield from _check_issuer(credential, signature, envelope.payload, record, context, issuers)

    stamps = [claim_stamp]
    if "sigTst2" in signature.headers:
        stamps.append((yield from _timestamp(signature, context)))
        record.note(
            "cawg.ica.time_stamp.validated" if stamps[-1] else "cawg.ica.time_stamp.invalid"
        )
    _check_dates(credential, stamps, record, context)
    record.note("cawg.ica.revocation.unsupported", when=credential.has_status)

    record.note("cawg.ica.signer_payload.mismatch", when=not credential.is_about(assertion))
    claims = credential.claims()
    record.note("cawg.ica.verified_identities.missing", when=not claims)
    record.note("cawg.ica.verified_identities.invalid", when=not all(claims))
    record.claims = list(filter(None, claims))
    record.name = next((c.value for kind in _NAMING for c in record.claims if c.type == kind), None)
    record.note("cawg.ica.credential_valid", when=record.is_sound)


def _read_envelope(data: bytes, context: Context) -> tuple[Sign1, ClaimSignature]:
    try:
        envelope = read_sign1(data, context.work)
        return envelope, envelope.as_signature(also_understood=[_CONTENT_TYPE])
    except FailureError as failure:
        if failure.code == "algorithm.unsupported":
            raise RejectedError("cawg.ica.invalid_alg") from None
        raise RejectedError("cawg.ica.invalid_cose_sign1") from None


def _check_issuer(
    credential: Credential,
    signature: ClaimSignature,
    payload: bytes,
    record: Record,
    context: Context,
    issuers: Issuers,
) -> Task[None]:
    did = credential.issuer
    if not isinstance(did, str) or not dids.is_did(did):
        record.note("cawg.ica.invalid_issuer")
        return
    record.issuer = did
    record.listed_in = "own" if did in context.policy.trust.identity_issuers else None
    record.note("cawg.ica.untrusted_issuer", when=not record.listed_in)

    keys, failure, record.host_to_ask = yield from issuers.resolve(did)
    record.note("cawg.identity.network_traffic_blocked", when=record.host_to_ask)
    for jwk in keys:
        if (yield from signature.is_by(dids.public_key(jwk), payload, context.work)):
            return
    record.note("cawg.ica.signature_mismatch" if keys else failure)


def _timestamp(signature: ClaimSignature, context: Context) -> Task[Timestamp | None]:
    for token, subjects in signature.timestamps(None):
        return (yield from read_timestamp(token, subjects, context.timestamp_anchors, context.work))
    return None


def _check_dates(
    credential: Credential, stamps: list[Timestamp | None], record: Record, context: Context
) -> None:
    """A timestamp can only count against a credential, so its authority need not be trusted."""
    moments = [context.policy.now, *(stamp.time for stamp in stamps if stamp)]
    start, end = parse_time(credential.valid_from), parse_time(credential.valid_until)
    if credential.valid_from is None:
        record.note("cawg.ica.valid_from.missing")
    elif start is None or start.replace(microsecond=0) > min(moments):  # stamps are in seconds
        record.note("cawg.ica.valid_from.invalid")
    if credential.valid_until is not None:
        record.note("cawg.ica.valid_until.invalid", when=end is None or end < max(moments))

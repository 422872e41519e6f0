"""`cawg.x509.cose`: the named party signs with its own certificate, as a claim is signed."""

from collections.abc import Sequence
from datetime import UTC, datetime
from itertools import pairwise

import cbor2

from aicpm._core.codes import SignerList
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.anchors import read_anchors
from aicpm._sources.c2pa.certificates import CLAIM_SIGNING, Certificate
from aicpm._sources.c2pa.cose import ClaimSignature, certified_signature
from aicpm._sources.c2pa.identity.assertion import IdentityAssertion
from aicpm._sources.c2pa.identity.record import Record, RejectedError
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.paths import issuers_above, path_to_anchor, read_chain
from aicpm._sources.c2pa.public_keys import MalformedError
from aicpm._sources.c2pa.revocation import (
    Question,
    Revocation,
    ask_responder,
    stapled_status,
    status_from,
)
from aicpm._sources.c2pa.signer import Context
from aicpm._sources.c2pa.timestamps import Timestamp, read_timestamp

_DOCUMENT_SIGNING, _EMAIL = "1.3.6.1.5.5.7.3.36", "1.3.6.1.5.5.7.3.4"
_VETTED = frozenset(f"2.23.140.1.5.{holder}.{kind}" for holder in (2, 3, 4) for kind in (2, 3))
"""The S/MIME policies under which a CA checks the holder's name, and not only a mailbox."""
_END_OF_INTERIM = datetime(2027, 4, 1, tzinfo=UTC)


def check_certified(
    assertion: IdentityAssertion, claim_stamp: Timestamp | None, record: Record, context: Context
) -> Task[None]:
    signature, leaf, pool = yield from _check_signature(assertion, record, context)

    stamps = [claim_stamp]
    for token, subjects in signature.timestamps(None):
        own = yield from read_timestamp(token, subjects, context.timestamp_anchors, context.work)
        stamps.insert(0, own)
    attested = next((stamp.time for stamp in stamps if stamp and stamp.trusted), None)
    moment = attested or context.policy.now

    path, record.listed_in = yield from _trusted_path(leaf, pool, moment, context)
    is_current = all(link.is_valid_at(moment) for link in path or [leaf])
    record.note("cawg.x509.signature.outside_validity", when=not is_current)
    record.note("cawg.x509.credential.trusted" if path else "cawg.x509.credential.untrusted")

    if path is None or len(path) == 1:
        path = yield from issuers_above(leaf, pool, context.work)
    questions = [Question(*pair, context.policy.now, attested) for pair in pairwise(path)]
    yield from _check_revocation(questions, signature.stapled_responses(), record, context)


def _check_signature(
    assertion: IdentityAssertion, record: Record, context: Context
) -> Task[tuple[ClaimSignature, Certificate, list[Certificate]]]:
    try:
        # Deterministic CBOR is the rule. Older files of c2pa-rs sign the order that they store.
        payloads = {cbor2.dumps(assertion.payload, canonical=rule) for rule in (True, False)}
        signature = certified_signature(assertion.signature, payloads, context.work)
        leaf, *pool = read_chain(signature.chain, context.work)
    except FailureError as failure:
        if failure.code == "algorithm.unsupported":
            raise RejectedError("cawg.x509.algorithm.unsupported") from None
        raise RejectedError("cawg.x509.signature.mismatch") from None
    except (MalformedError, cbor2.CBOREncodeError):
        raise RejectedError("cawg.x509.signature.mismatch") from None

    record.name, record.organization = leaf.common_name, leaf.organization
    record.issuer = leaf.issuer_name
    for payload in payloads if leaf.key else ():
        if (yield from signature.is_by(leaf.key, payload, context.work)):
            record.note("cawg.x509.signature.validated")
            return signature, leaf, pool
    raise RejectedError("cawg.x509.signature.mismatch")


def _trusted_path(
    leaf: Certificate, pool: Sequence[Certificate], moment: datetime, context: Context
) -> Task[tuple[list[Certificate] | None, SignerList | None]]:
    """An authority that is trusted for C2PA vouches for products, and so for no identity."""
    trust = context.policy.trust
    if leaf.unfit_for(CLAIM_SIGNING):
        return None, None
    lists = {a.listed_in for a in trust.c2pa_anchors if (a.purpose, a.der) == ("signer", leaf.der)}
    is_vetted = _EMAIL in leaf.purposes and not _VETTED.isdisjoint(leaf.policies.asserted)
    if "iptc" in lists and is_vetted and moment < _END_OF_INTERIM:
        return [leaf], "iptc"
    if "own" in lists or leaf.der in trust.identity_anchors:
        return [leaf], "own"
    if not is_vetted and _DOCUMENT_SIGNING not in leaf.purposes:
        return None, None
    anchors = read_anchors(trust.identity_anchors)
    path = yield from path_to_anchor(leaf, pool, anchors, moment, context.work)
    return path, "own" if path else None


def _check_revocation(
    questions: list[Question], responses: list[object], record: Record, context: Context
) -> Task[None]:
    status: Revocation = "unknown"
    if questions:
        status = yield from stapled_status(responses, questions[0], context.work)
    if questions and status == "unknown" and record.listed_in:
        status, _ = yield from ask_responder(questions[0], context.policy, context.work)
    for question in questions[1:]:
        if (yield from status_from(responses, question, context.work)) == "revoked":
            status = "revoked"
    record.note("cawg.x509.ocsp.not_revoked", when=status == "good")
    record.note("cawg.identity.credential_revoked", when=status == "revoked")
    is_needed = context.policy.require_revocation
    record.note("cawg.x509.ocsp.inaccessible", when=is_needed and status == "unknown")

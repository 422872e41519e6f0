"""Who signed a claim, when, and whether they could (15.7 to 15.9)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from itertools import pairwise
from typing import get_args

from aicpm._core.codes import SignerList
from aicpm._core.subject import Policy
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.certificates import CLAIM_SIGNING, Certificate
from aicpm._sources.c2pa.cose import ClaimSignature, read_signature
from aicpm._sources.c2pa.manifests import Manifest
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.paths import issuers_above, path_to_anchor, read_chain
from aicpm._sources.c2pa.public_keys import MalformedError
from aicpm._sources.c2pa.revocation import (
    Question,
    Revocation,
    ask_responder,
    responders_in,
    stapled_status,
    status_from,
)
from aicpm._sources.c2pa.timestamps import Timestamp, read_timestamp
from aicpm._sources.c2pa.work import Work

UNTRUSTED = "signingCredential.untrusted"
EXPIRED = "signingCredential.expired"
REVOKED = "signingCredential.ocsp.revoked"
_LISTS: tuple[SignerList, ...] = get_args(SignerList)


@dataclass
class Context:
    policy: Policy
    signing_anchors: Sequence[Certificate]
    timestamp_anchors: Sequence[Certificate]
    work: Work = field(default_factory=Work)

    @cached_property
    def ranks(self) -> dict[bytes, int]:
        """For each signing anchor, the place in `_LISTS` of the best list that has it."""
        signers = [a for a in self.policy.trust.c2pa_anchors if a.purpose == "signer"]
        return {
            anchor.der: rank
            for rank, code in reversed(list(enumerate(_LISTS)))
            for anchor in signers
            if anchor.listed_in == code
        }


@dataclass
class Evidence:
    """What later manifests in a store add about the signatures of earlier ones."""

    timestamps: dict[str, list[object]] = field(default_factory=dict)
    ocsp_responses: list[object] = field(default_factory=list)


@dataclass
class Signer:
    certificate: Certificate
    algorithm: str
    timestamp: Timestamp | None
    lacks_anchors: bool = False
    """It would be within its dates, if only its timestamp's authority were known."""
    listed_in: SignerList | None = None
    """The list that confirms it. None if its signature or its certificate fails."""
    revocation: Revocation = "unknown"
    revocation_note: str = "its issuer's certificate is not at hand"


def check_signer(
    manifest: Manifest, evidence: Evidence, context: Context, *, is_active: bool
) -> Task[Signer | None]:
    work = context.work
    try:
        signature = read_signature(manifest, work)
        leaf, *pool = read_chain(signature.chain, work)
    except FailureError as failure:
        manifest.fail(failure.code, failure.detail)
        return None
    except UncheckedError as error:
        manifest.unchecked = error.part
        return None
    except MalformedError as error:
        manifest.fail("signingCredential.invalid", f"a certificate is malformed: {error}")
        return None

    if problem := leaf.unfit_for(CLAIM_SIGNING):
        manifest.fail("signingCredential.invalid", f"the certificate may not sign: {problem}")
    manifest.is_signed = yield from signature.is_by(leaf.key, manifest.claim_bytes, work)
    if leaf.key and not manifest.is_signed:
        manifest.fail("claimSignature.mismatch")

    timestamp = yield from _timestamp(manifest, signature, evidence, context)
    attested = timestamp.time if timestamp and timestamp.trusted else None
    moment = attested or context.policy.now
    path, listed_in = yield from _best_path(leaf, pool, moment, context)
    if path is None:
        manifest.fail(UNTRUSTED)
        # Version 1 claims predate the list of timestamp authorities. An unknown signer chose
        # its own dates anyway, so here an unknown authority's word gains it nothing.
        moment = timestamp.time if timestamp and manifest.version == 1 else moment
    if not all(link.is_valid_at(moment) for link in path or [leaf]):
        manifest.fail(EXPIRED)

    signer = Signer(leaf, signature.algorithm_name, timestamp)
    signer.lacks_anchors = bool(path is None and timestamp and leaf.is_valid_at(timestamp.time))
    responses = [*signature.stapled_responses(), *evidence.ocsp_responses]
    if path is None or len(path) == 1:  # an unknown or a pinned signer can be revoked too
        known = [*pool, *context.signing_anchors, *responders_in(responses, work)]
        path = yield from issuers_above(leaf, known, work)
    questions = [Question(*pair, context.policy.now, attested) for pair in pairwise(path)]
    yield from _check_revocation(manifest, signer, questions, responses, context, ask=is_active)
    if manifest.is_signed and not any(
        c.startswith("signingCredential.") for c in manifest.failures
    ):
        signer.listed_in = listed_in
    return signer


def _best_path(
    leaf: Certificate, pool: Sequence[Certificate], moment: datetime, context: Context
) -> Task[tuple[list[Certificate] | None, SignerList | None]]:
    """With the list that has its anchor. A signer may be on one list, and its root on another."""
    anchors, ranks = context.signing_anchors, context.ranks
    path = yield from path_to_anchor(leaf, pool, anchors, moment, context.work)
    if path is None:
        return None, None
    while better := [a for a in anchors if ranks[a.der] < ranks[path[-1].der]]:
        other = yield from path_to_anchor(leaf, pool, better, moment, context.work)
        if other is None or not all(link.is_valid_at(moment) for link in other):
            break
        path = other
    return path, _LISTS[ranks[path[-1].der]]


def _timestamp(
    manifest: Manifest, signature: ClaimSignature, evidence: Evidence, context: Context
) -> Task[Timestamp | None]:
    """The first trusted timestamp, or else the first sound one."""
    tokens = signature.timestamps(manifest.claim_bytes)
    for token in evidence.timestamps.get(manifest.box.label, ()):
        tokens.append((token, signature.stamped_later()))
    sound = None
    for token, subjects in tokens:
        found = yield from read_timestamp(token, subjects, context.timestamp_anchors, context.work)
        if found and found.trusted:
            return found
        sound = sound or found
    return sound


def _check_revocation(
    manifest: Manifest,
    signer: Signer,
    questions: list[Question],
    responses: list[object],
    context: Context,
    *,
    ask: bool,
) -> Task[None]:
    if not questions:
        return
    own, *of_issuers = questions
    signer.revocation = yield from stapled_status(responses, own, context.work)
    if ask and signer.revocation == "unknown":
        fresh = yield from ask_responder(own, context.policy, context.work)
        signer.revocation, signer.revocation_note = fresh
    if signer.revocation == "revoked":
        manifest.fail(REVOKED)
    for question in of_issuers:
        if (yield from status_from(responses, question, context.work)) == "revoked":
            manifest.fail(UNTRUSTED, "a certificate authority in the chain is revoked")

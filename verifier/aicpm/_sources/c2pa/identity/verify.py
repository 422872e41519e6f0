"""The steps that validate an identity. None of them can change its manifest's own result."""

from contextlib import suppress
from dataclasses import replace

from aicpm._core import limits
from aicpm._core.errors import LimitError
from aicpm._core.sections import C2paIdentity
from aicpm._core.signatures import SchemeUnavailableError
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.assertions import IDENTITY
from aicpm._sources.c2pa.finding import Validation
from aicpm._sources.c2pa.identity.aggregation import check_aggregated
from aicpm._sources.c2pa.identity.assertion import check_references, read_identity
from aicpm._sources.c2pa.identity.issuers import Issuers
from aicpm._sources.c2pa.identity.record import Record, RejectedError
from aicpm._sources.c2pa.identity.x509 import check_certified
from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.lineage import Lineage
from aicpm._sources.c2pa.manifests import Manifest
from aicpm._sources.c2pa.outcomes import UncheckedError
from aicpm._sources.c2pa.signer import Context
from aicpm._sources.c2pa.work import Work


def add_identities(validations: list[Validation], context: Context) -> Task[None]:
    # With a budget of their own, identities cannot use up that of the manifests.
    context, issuers = replace(context, work=Work()), Issuers(context.policy)
    for validation in validations:
        validation.identities = yield from _identities(validation, context, issuers)


def _identities(
    validation: Validation, context: Context, issuers: Issuers
) -> Task[list[C2paIdentity]]:
    """Those that are about this content, and not about an earlier version of it."""
    if (lineage := validation.lineage) is None:
        return []
    holders = filter(None, dict.fromkeys((lineage.active, lineage.bound_manifest())))
    found = [(holder, assertion.box) for holder in holders for assertion in holder.named(IDENTITY)]
    records = []
    for holder, box in found[: limits.IDENTITIES.most]:
        records.append(record := Record(box.label[:80]))
        if not validation.is_unchanged:  # its signature could hold, but for other content
            continue
        try:
            with suppress(LimitError, UncheckedError, SchemeUnavailableError):
                yield from _check(box, holder, lineage, record, context, issuers)
        except RejectedError as rejection:
            record.note(rejection.code)
    return [record.reported() for record in records]


def _check(
    box: SuperBox,
    holder: Manifest,
    lineage: Lineage,
    record: Record,
    context: Context,
    issuers: Issuers,
) -> Task[None]:
    # Read what was signed, and tie it to this content.
    assertion = read_identity(box, context.work)
    record.roles = [role[:80] for role in assertion.roles]
    check_references(assertion.references, holder, lineage, record, context.work)
    if not record.is_sound:
        return

    # Validate the signature, and find who vouches for the name.
    signer = lineage.signers[holder]
    stamp = signer.timestamp if signer else None
    match assertion.sig_type:
        case "cawg.x509.cose":
            record.kind = "x509"
            yield from check_certified(assertion, stamp, record, context)
        case "cawg.identity_claims_aggregation":
            record.kind = "aggregation"
            yield from check_aggregated(assertion, stamp, record, context, issuers)
        case _:
            raise RejectedError("cawg.identity.sig_type.unknown")
    if record.is_sound:
        record.note("cawg.identity.trusted" if record.listed_in else "cawg.identity.well-formed")

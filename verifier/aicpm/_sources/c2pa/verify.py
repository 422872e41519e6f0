"""The C2PA validation steps."""

from aicpm._core import limits
from aicpm._core.addresses import host_of
from aicpm._core.http import describe as describe_reply
from aicpm._core.http import fetch
from aicpm._core.presentation import Presentation
from aicpm._core.report import Finding
from aicpm._core.signatures import SchemeUnavailableError
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import NOT_ASKED, HttpFailure, HttpRequest, Task
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.anchors import anchors_in
from aicpm._sources.c2pa.assertions import HARD_BINDINGS
from aicpm._sources.c2pa.assessment import assess
from aicpm._sources.c2pa.bindings import Binding
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.exhibit import describe
from aicpm._sources.c2pa.finding import Validation, to_finding
from aicpm._sources.c2pa.history import history_of
from aicpm._sources.c2pa.lineage import Lineage, validate_store
from aicpm._sources.c2pa.locate import find_carriers
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.signer import Context
from aicpm._sources.c2pa.stores import open_store
from aicpm._sources.c2pa.thumbnails import Thumbnails

__all__ = ["assess", "context_for", "describe", "validate", "verify"]


def verify(subject: Subject, policy: Policy) -> Task[Finding | None]:
    carriers = list(find_carriers(subject))
    if not carriers:
        return None
    context = context_for(policy)
    presentation = Presentation(subject.document)
    validations = []
    for carrier in carriers:
        validations.append(validation := (yield from validate(carrier, context)))
        if validation.lineage:
            validation.history = history_of(
                validation.lineage,
                Thumbnails(subject.thumbnails, context.work),
                is_unchanged=validation.is_unchanged,
                with_place=policy.shows_place,
            )
        notice = (
            presentation.judge([carrier.ranges]) if carrier.ranges else presentation.judge_page()
        )
        carrier.warnings += [notice] if notice else []
        carrier.is_part = bool(carrier.ranges) and not subject.document.is_mostly(carrier.ranges)
    if any(validation.has_unlisted_identities for validation in validations):
        from aicpm._sources.c2pa.identity.verify import add_identities

        yield from add_identities(validations, context)
    return to_finding(validations, policy)


def context_for(policy: Policy) -> Context:
    return Context(
        policy, anchors_in(policy.trust, "signer"), anchors_in(policy.trust, "timestamp")
    )


def validate(carrier: Carrier, context: Context) -> Task[Validation]:
    validation = Validation(carrier)
    try:
        # Locate the manifest store (15.5).
        if carrier.problem:
            raise carrier.problem
        stores = carrier.stores or [(yield from _download(validation, context.policy))]
        store = yield from open_store(stores, context.work)

        # Validate the claims, signatures, assertions and ingredients (15.6 to 15.11).
        validation.lineage = yield from validate_store(store, context)

        # Validate the content (15.12).
        _check_content(validation.lineage, carrier, context)
        validation.is_bound = True
    except FailureError as failure:
        validation.failure = failure
    except UncheckedError as error:
        validation.unchecked = error.part
    except SchemeUnavailableError:
        validation.unchecked = say.NO_WEB_CRYPTO
    return validation


def _download(validation: Validation, policy: Policy) -> Task[bytes]:
    address = validation.carrier.address or ""
    reply = yield from fetch(HttpRequest(address, limit=limits.DOCUMENT_BYTES), policy)
    if isinstance(reply, HttpFailure) or reply.status != 200:
        validation.host_to_ask = host_of(address) if reply == NOT_ASKED else None
        raise UncheckedError(
            say.remote_manifest(address=address[:200], cause=describe_reply(reply))
        )
    return reply.body


def _check_content(lineage: Lineage, carrier: Carrier, context: Context) -> None:
    manifest = lineage.bound_manifest()
    assertions = manifest.named(*HARD_BINDINGS) if manifest else []
    if manifest is None or not assertions:
        if (
            any(ingredient.unchecked for ingredient in lineage.ingredients)
            and lineage.active.is_update
        ):
            raise UncheckedError(say.INHERITED_BINDING)
        raise FailureError("claim.hardBindings.missing")
    if len(assertions) > 1:
        raise FailureError("assertion.multipleHardBindings")
    if carrier.check is None:
        raise UncheckedError(say.NO_CONTENT)
    carrier.check(Binding(assertions[0], manifest, lineage.active.is_update, context.work), carrier)

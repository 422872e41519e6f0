"""Turns validations into the report's `c2pa` section and its sentences."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from aicpm._core.codes import C2paState, C2paVerdict
from aicpm._core.conditions import all_that_apply, first_that_applies
from aicpm._core.origin import origin_of
from aicpm._core.report import Account, Finding
from aicpm._core.sections import (
    C2paContents,
    C2paIdentity,
    C2paSection,
    C2paStep,
    C2paStore,
    Evidence,
    Notice,
    Origin,
)
from aicpm._core.status import precedence_of
from aicpm._core.subject import Policy
from aicpm._core.views import fields_of
from aicpm._messages import answer, series, unfinished
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.assertions import IDENTITY
from aicpm._sources.c2pa.assessment import ISSUES, assess
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.contents import contents_of, optional_parts
from aicpm._sources.c2pa.declarations import declaration_in
from aicpm._sources.c2pa.history import OTHER_THAN_SIGNED
from aicpm._sources.c2pa.lineage import Lineage
from aicpm._sources.c2pa.media import CONTENT_EXCLUDED
from aicpm._sources.c2pa.outcomes import ChangedError, FailureError, LooseError
from aicpm._sources.c2pa.signer import EXPIRED, REVOKED, UNTRUSTED

_UNFIT, _UNSUPPORTED = "signingCredential.invalid", "algorithm.unsupported"


@dataclass
class Validation:
    carrier: Carrier
    lineage: Lineage | None = None
    is_bound: bool = False
    """The content was checked against the hard binding, and matches."""
    failure: FailureError | None = None
    unchecked: str | None = None
    host_to_ask: str | None = None
    history: Sequence[C2paStep] = ()
    identities: list[C2paIdentity] = field(default_factory=list)

    @property
    def has_unlisted_identities(self) -> bool:
        manifests = self.lineage.manifests.values() if self.lineage else ()
        return sum(len(manifest.named(IDENTITY)) for manifest in manifests) > len(self.identities)

    @property
    def hosts(self) -> list[str]:
        hosts = self.host_to_ask, *(identity.host_to_ask for identity in self.identities)
        return list(dict.fromkeys(filter(None, hosts)))

    @property
    def failures(self) -> dict[str, str]:
        found = dict(self.lineage.active.failures) if self.lineage else {}
        # A binding that is missing only because its hash failed is not a second failure.
        is_echo = (
            self.failure
            and self.failure.code == "claim.hardBindings.missing"
            and not found.keys().isdisjoint(("assertion.hashedURI.mismatch", _UNSUPPORTED))
        )
        if self.failure and not is_echo:
            found.setdefault(self.failure.code, self.failure.detail)
        return found

    @property
    def skipped(self) -> list[str]:
        """The steps of validation that could not be taken."""
        steps = [self.unchecked]
        if lineage := self.lineage:
            steps += (ingredient.unchecked for ingredient in lineage.ingredients)
            steps += (manifest.unchecked for manifest in lineage.manifests.values())
            if any(manifest.named("c2pa.session-keys") for manifest in lineage.manifests.values()):
                steps.append(say.SESSION_KEYS)
        return list(dict.fromkeys(filter(None, steps)))

    @property
    def ingredient_failures(self) -> set[str]:
        """Those that no signer saw and recorded when it used the ingredient."""
        ingredients = self.lineage.ingredients if self.lineage else []
        return {code for i in ingredients for code in i.new_failures}

    @property
    def is_unchanged(self) -> bool:
        """The signature holds over this very content, whoever made it and by whatever rules."""
        is_signed = self.lineage is not None and self.lineage.active.is_signed
        is_whole = all(warning.code != CONTENT_EXCLUDED for warning in self.carrier.warnings)
        is_as_signed = self.failures.keys().isdisjoint(OTHER_THAN_SIGNED)
        return self.is_bound and is_signed and is_whole and is_as_signed

    @property
    def lacks_segments(self) -> bool:
        return bool(self.carrier.stream and self.carrier.stream.missing)

    @property
    def expired_for_want_of_anchors(self) -> bool:
        """Certificates last for weeks, so without anchors most sound files have expired."""
        signers = self.lineage.signers.items() if self.lineage else ()
        lapsed = [signer for manifest, signer in signers if EXPIRED in manifest.failures]
        others = (self.failures.keys() | self.ingredient_failures) - {UNTRUSTED}
        return others == {EXPIRED} and all(signer and signer.lacks_anchors for signer in lapsed)


def to_finding(validations: Sequence[Validation], policy: Policy) -> Finding:
    """The section describes the worst result. Any others are listed in it."""
    entries = [entry_of(validation, policy) for validation in validations]
    entries.sort(key=lambda entry: precedence_of(entry.status))
    worst, *others = entries
    section = C2paSection(**fields_of(worst), others=others)
    phrases = [say.badge(result=ISSUES[entry.verdict].badge) for entry in entries]
    return Finding(
        "c2pa",
        section,
        assess(section),
        [*phrases, *(answer.AI_DECLARED for entry in entries if entry.ai_declared)],
        f"C2PA state: {worst.validation_state}; failures: {', '.join(worst.failures) or 'none'}.",
        Account(
            worst.explanation,
            [line for line in worst.proves if all(line in e.proves for e in others)],
            [line for entry in entries for line in entry.does_not_prove],
        ),
        list({w.message: w for entry in entries for w in entry.warnings}.values()),
    )


def entry_of(validation: Validation, policy: Policy) -> C2paStore:
    carrier, failures, lineage = validation.carrier, validation.failures, validation.lineage
    contents = contents_of(lineage)
    verdict = _verdict(validation, contents, policy)
    state = _state(validation)
    lists_missing = verdict in ("untrusted", "no_lists") and policy.trust.lacks_lists
    unchecked = validation.skipped + (optional_parts(lineage, policy) if lineage else [])
    if any(identity.verdict == "unchecked" for identity in validation.identities):
        unchecked.append(say.UNCHECKED_IDENTITY)
    if validation.has_unlisted_identities:
        unchecked.append(say.FURTHER_IDENTITIES)
    is_sound = state in ("Valid", "Trusted") or verdict in ("expired", "no_lists")
    is_partial = any(warning.code == CONTENT_EXCLUDED for warning in carrier.warnings)
    is_whole = not is_partial and not validation.lacks_segments
    sentence = (is_partial and say.PARTIAL_EXPLANATION.get(verdict)) or say.EXPLANATION[verdict]
    return C2paStore(
        status=ISSUES[verdict].status or "partial_provenance",
        verdict=verdict,
        validation_state=state,
        failures=sorted(failures),
        explanation=series(
            (
                _explanation(sentence, verdict, failures, contents),
                say.GET_LISTS if lists_missing else None,
            )
        ),
        carrier=carrier.kind,
        ranges=[list(span) for span in carrier.ranges],
        remote_manifest=carrier.address,
        lists_missing=lists_missing,
        **fields_of(contents),
        origin=_origin(validation, verdict),
        unchanged=validation.is_unchanged,
        history=list(validation.history),
        unchecked=unchecked,
        stream=carrier.stream,
        proves=_proves(state, contents) if is_sound and is_whole else [],
        hosts=validation.hosts,
        identities=validation.identities,
        does_not_prove=_does_not_prove(state, contents, carrier),
        warnings=carrier.warnings + _warnings(validation, unchecked, verdict),
    )


def _origin(validation: Validation, verdict: C2paVerdict) -> Origin:
    declared = validation.lineage and declaration_in(validation.lineage)
    if not declared:
        return origin_of(None, "unsigned", None)
    evidence: Evidence = "signed"
    is_intact = validation.is_unchanged or verdict == "partly"
    if not is_intact or not declared.manifest.is_signed or verdict in ("revoked", "altered"):
        evidence = "unsigned"
    # A trusted signer who used a stranger's file does not vouch for what that file declares.
    elif verdict == "trusted" and not declared.manifest.failures:
        evidence = "confirmed"
    return origin_of(
        "edited" if validation.carrier.is_part else declared.ai, evidence, declared.tool
    )


def _state(validation: Validation) -> C2paState | None:
    codes = validation.failures.keys() | validation.ingredient_failures
    if codes - {UNTRUSTED}:
        return "Invalid"
    if not validation.is_bound or validation.skipped:
        return None
    return "Valid" if codes else "Trusted"


def _verdict(validation: Validation, contents: C2paContents, policy: Policy) -> C2paVerdict:
    """The first that applies. Altered content outranks any trouble with a certificate."""
    codes, inherited = validation.failures.keys(), validation.ingredient_failures
    changes = {validation.failure.code} if isinstance(validation.failure, ChangedError) else set()
    explained = {UNTRUSTED, EXPIRED, REVOKED, _UNFIT, _UNSUPPORTED, *changes}
    warned = {warning.code for warning in validation.carrier.warnings}
    conditions: dict[C2paVerdict, object] = {
        "invalid": codes - explained,
        "changed": changes,
        "unfit": _UNFIT in codes,
        "revoked": REVOKED in codes,
        "no_lists": validation.is_bound
        and policy.trust.lacks_lists
        and validation.expired_for_want_of_anchors,
        "expired": EXPIRED in codes and validation.is_bound,
        "ingredient": inherited - {UNTRUSTED},
        "unchecked": not validation.is_bound or _UNSUPPORTED in codes or validation.skipped,
        "no_revocation": policy.require_revocation and contents.revocation != "good",
        "untrusted": codes or inherited,
        "partly": CONTENT_EXCLUDED in warned,
        "incomplete": validation.lacks_segments,
        "altered": "altered_presentation" in warned,
        "not_shown": "not_shown" in warned,
        "not_judged": "not_judged" in warned,
    }
    return first_that_applies(conditions) or "trusted"


def _explanation(
    sentence: str, verdict: C2paVerdict, failures: dict[str, str], contents: C2paContents
) -> str:
    if cause := next(filter(None, failures.values()), None):
        sentence = answer.with_aside(sentence=unfinished(sentence), cause=cause)
    on_ai = say.AI_DECLARED if verdict == "trusted" else say.AI_DECLARED_UNCONFIRMED
    further = {
        say.LEGACY: contents.legacy_anchor,
        say.NEWS_PUBLISHER: contents.signer_list == "iptc",
        on_ai: contents.ai_declared,
    }
    return series((sentence, *all_that_apply(further)))


def _proves(state: C2paState | None, contents: C2paContents) -> list[str]:
    claims: dict[str, bool] = {
        say.PROVES_INTACT: True,
        say.PROVES_TRUSTED: state == "Trusted",
        say.PROVES_TIME: contents.time_trusted,
        say.PROVES_NOT_REVOKED: state == "Trusted" and contents.revocation == "good",
    }
    return all_that_apply(claims)


def _does_not_prove(state: C2paState | None, contents: C2paContents, carrier: Carrier) -> list[str]:
    caveats: dict[str, bool] = {
        say.NOT_SIGNER: state != "Trusted",
        say.NOT_TIME: not contents.time_trusted,
        say.NOT_UNREVOKED: contents.revocation == "unknown",
        say.NOT_HUMAN: not contents.ai_declared,
        say.NOT_RESOURCES: carrier.kind == "html",
        say.NOT_OTHER_SEGMENTS: bool(carrier.stream and carrier.stream.missing),
        say.NOT_ACCURATE: True,
    }
    return all_that_apply(caveats)


def _warnings(validation: Validation, unchecked: list[str], verdict: C2paVerdict) -> list[Notice]:
    notices = [Notice(code="c2pa_unchecked", message=say.skipped(part=part)) for part in unchecked]
    if (stream := validation.carrier.stream) and stream.missing:
        message = say.segments_missing(count=stream.missing, signed=stream.signed)
        notices.append(Notice(code="c2pa_segments_missing", message=message))
    if isinstance(validation.failure, LooseError):
        notices.append(Notice(code=CONTENT_EXCLUDED, message=say.CONTENT_EXCLUDED))
    if lineage := validation.lineage:
        if any(fault.code != UNTRUSTED for i in lineage.ingredients for fault in i.accepted):
            notices.append(Notice(code="c2pa_ingredient_failure", message=say.RECORDED_FAILURE))
        if any(UNTRUSTED in i.failures - i.new_failures for i in lineage.ingredients):
            notices.append(Notice(code="c2pa_ingredient_unlisted", message=say.RECORDED_SIGNER))
        if verdict == "no_revocation" and (signer := lineage.signers[lineage.active]):
            message = say.revocation_unknown(cause=str(signer.revocation_note))
            notices.append(Notice(code="c2pa_revocation_unknown", message=message))
    return notices

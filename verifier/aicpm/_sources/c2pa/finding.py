"""Turns validations into the report's `c2pa` section, status and sentences."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast, get_args

from aicpm._core.codes import C2paState, C2paVerdict
from aicpm._core.conditions import all_that_apply, first_that_applies
from aicpm._core.origin import origin_of
from aicpm._core.report import Finding, Notice
from aicpm._core.sections import C2paContents, C2paSection, C2paStore, Caveat, Evidence, Origin
from aicpm._core.status import Status
from aicpm._core.subject import Policy
from aicpm._core.views import fields_of, json_of
from aicpm._sources.c2pa import wording
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.contents import contents_of, optional_parts
from aicpm._sources.c2pa.declarations import declaration_in
from aicpm._sources.c2pa.lineage import Lineage
from aicpm._sources.c2pa.media import CONTENT_EXCLUDED
from aicpm._sources.c2pa.outcomes import ChangedError, FailureError
from aicpm._sources.c2pa.signer import EXPIRED, REVOKED, UNTRUSTED

_UNFIT, _UNSUPPORTED = "signingCredential.invalid", "algorithm.unsupported"
_OTHER_THAN_SIGNED = ("assertion.hashedURI.mismatch", "assertion.missing", "assertion.undeclared")
_STATUSES: dict[C2paVerdict, Status] = {
    "invalid": "manifest_tampered",
    "changed": "manifest_tampered",
    "unfit": "manifest_tampered",
    "revoked": "revoked",
    "no_lists": "trust_list_miss",
    "expired": "expired",
    "ingredient": "ingredient_chain_broken",
    "unchecked": "partial_provenance",
    "no_revocation": "ocsp_unavailable",
    "untrusted": "trust_list_miss",
    "partly": "partial_provenance",
    "altered": "partial_provenance",
    "not_shown": "partial_provenance",
    "not_judged": "partial_provenance",
    "trusted": "verified_manifest_intact",
}


@dataclass
class Validation:
    carrier: Carrier
    lineage: Lineage | None = None
    is_bound: bool = False
    """The content was checked against the hard binding, and matches."""
    failure: FailureError | None = None
    unchecked: str | None = None
    host_to_ask: str | None = None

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
                steps.append(wording.SESSION_KEYS)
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
        is_whole = all(warning["code"] != CONTENT_EXCLUDED for warning in self.carrier.warnings)
        is_as_signed = self.failures.keys().isdisjoint(_OTHER_THAN_SIGNED)
        return self.is_bound and is_signed and is_whole and is_as_signed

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
    entries.sort(key=lambda entry: get_args(Status).index(entry.status))
    worst, *others = entries
    phrases = [f"C2PA: {wording.VERDICTS[entry.verdict][0]}" for entry in entries]
    failures = ", ".join(worst.failures) or "none"
    return Finding(
        "c2pa",
        C2paSection(**fields_of(worst), others=others),
        worst.status,
        badge=[*phrases, *([wording.AI_BADGE] if any(e.ai_declared for e in entries) else [])],
        user_explanation=worst.explanation,
        developer_explanation=f"C2PA state: {worst.validation_state}; failures: {failures}.",
        proves=[line for line in worst.proves if all(line in e.proves for e in others)],
        does_not_prove=[line for entry in entries for line in entry.does_not_prove],
        warnings=list(
            {w.message: cast(Notice, json_of(w)) for e in entries for w in e.warnings}.values()
        ),
    )


def entry_of(validation: Validation, policy: Policy) -> C2paStore:
    carrier, failures, lineage = validation.carrier, validation.failures, validation.lineage
    contents = contents_of(lineage)
    verdict = _verdict(validation, contents, policy)
    state = _state(validation)
    lists_missing = verdict in ("untrusted", "no_lists") and not policy.trust.c2pa_anchors
    unchecked = validation.skipped + (optional_parts(lineage, policy) if lineage else [])
    is_sound = state in ("Valid", "Trusted") or verdict in ("expired", "no_lists")
    is_intact = is_sound and all(w["code"] != CONTENT_EXCLUDED for w in carrier.warnings)
    return C2paStore(
        status=_STATUSES[verdict],
        verdict=verdict,
        validation_state=state,
        failures=sorted(failures),
        explanation=_explanation(verdict, failures, contents)
        + (f" {wording.GET_LISTS}" if lists_missing else ""),
        carrier=carrier.kind,
        ranges=[list(span) for span in carrier.ranges],
        remote_manifest=carrier.address,
        lists_missing=lists_missing,
        **fields_of(contents),
        origin=_origin(validation, verdict),
        unchanged=validation.is_unchanged,
        unchecked=unchecked,
        hosts=[validation.host_to_ask] if validation.host_to_ask else [],
        proves=_proves(state, contents) if is_intact else [],
        does_not_prove=_does_not_prove(state, contents, carrier),
        warnings=list(
            map(Caveat.over, carrier.warnings + _warnings(validation, unchecked, verdict))
        ),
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
    warned = {warning["code"] for warning in validation.carrier.warnings}
    conditions: dict[C2paVerdict, object] = {
        "invalid": codes - explained,
        "changed": changes,
        "unfit": _UNFIT in codes,
        "revoked": REVOKED in codes,
        "no_lists": validation.is_bound
        and not policy.trust.c2pa_anchors
        and validation.expired_for_want_of_anchors,
        "expired": EXPIRED in codes and validation.is_bound,
        "ingredient": inherited - {UNTRUSTED},
        "unchecked": not validation.is_bound or _UNSUPPORTED in codes or validation.skipped,
        "no_revocation": policy.require_revocation and contents.revocation != "good",
        "untrusted": codes or inherited,
        "partly": CONTENT_EXCLUDED in warned,
        "altered": "altered_presentation" in warned,
        "not_shown": "not_shown" in warned,
        "not_judged": "not_judged" in warned,
    }
    return first_that_applies(conditions) or "trusted"


def _explanation(verdict: C2paVerdict, failures: dict[str, str], contents: C2paContents) -> str:
    sentence = wording.VERDICTS[verdict][1]
    if detail := next(filter(None, failures.values()), None):
        sentence = f"{sentence.removesuffix('.')} ({detail})."
    if contents.legacy_anchor:
        sentence += f" {wording.LEGACY}"
    if contents.ai_declared:
        sentence += (
            f" {wording.AI_DECLARED if verdict == 'trusted' else wording.AI_DECLARED_UNCONFIRMED}"
        )
    return sentence


def _proves(state: C2paState | None, contents: C2paContents) -> list[str]:
    claims = {
        wording.PROVES_INTACT: True,
        wording.PROVES_TRUSTED: state == "Trusted",
        wording.PROVES_TIME: contents.time_trusted,
        wording.PROVES_NOT_REVOKED: state == "Trusted" and contents.revocation == "good",
    }
    return all_that_apply(claims)


def _does_not_prove(state: C2paState | None, contents: C2paContents, carrier: Carrier) -> list[str]:
    caveats = {
        wording.NOT_SIGNER: state != "Trusted",
        wording.NOT_TIME: not contents.time_trusted,
        wording.NOT_UNREVOKED: contents.revocation == "unknown",
        wording.NOT_HUMAN: not contents.ai_declared,
        wording.NOT_RESOURCES: carrier.kind == "html",
        wording.NOT_ACCURATE: True,
    }
    return all_that_apply(caveats)


def _warnings(validation: Validation, unchecked: list[str], verdict: C2paVerdict) -> list[Notice]:
    notices = [Notice(code="c2pa_unchecked", message=f"Not checked: {part}.") for part in unchecked]
    if lineage := validation.lineage:
        if any(fault.code != UNTRUSTED for i in lineage.ingredients for fault in i.accepted):
            notices.append(Notice(code="c2pa_ingredient_failure", message=wording.RECORDED_FAILURE))
        if any(UNTRUSTED in i.failures - i.new_failures for i in lineage.ingredients):
            notices.append(Notice(code="c2pa_ingredient_unlisted", message=wording.RECORDED_SIGNER))
        if verdict == "no_revocation" and (signer := lineage.signers[lineage.active]):
            message = f"Revocation is unknown: {signer.revocation_note}."
            notices.append(Notice(code="c2pa_revocation_unknown", message=message))
    return notices

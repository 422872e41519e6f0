"""An ingredient: the link to its manifest, and the failures that its users accepted (15.11.3)."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.manifests import Assertion, Fault, Manifest, Map, claim_in, maps_in
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.signer import EXPIRED, REVOKED
from aicpm._sources.c2pa.work import Work

_SYNONYMS = {"claimSignature.outsideValidity": EXPIRED, "signingCredential.revoked": REVOKED}


@dataclass(eq=False)
class Ingredient:
    assertion: Assertion
    holder: Manifest
    depth: int
    box: SuperBox | None = None
    manifest: Manifest | None = None
    link_failure: str | None = None
    """Set if the manifest is missing, or is not the one that the holder names."""
    is_pinned: bool = False
    """The holder hashed this very claim, and not merely its signature."""
    unchecked: str | None = None
    accepted: set[Fault] = field(default_factory=set)
    """What was recorded by those who used it, directly or inside another ingredient."""

    @property
    def fields(self) -> Map:
        return self.assertion.fields

    @property
    def reference(self) -> Map | None:
        found = maps_in(self.fields.get("activeManifest", self.fields.get("c2pa_manifest")))
        return found[0] if found else None

    @property
    def label(self) -> str:
        path = self.holder.path_of((self.reference or {}).get("url"))
        return path[0] if path else ""

    @property
    def failures(self) -> set[str]:
        own = {self.link_failure} if self.link_failure else set()
        return own | set(self.manifest.failures if self.manifest else ())

    @property
    def new_failures(self) -> set[str]:
        """A record excuses only the same code in the same place."""
        manifest, codes = self.manifest, set()
        if self.link_failure and self.accepted.isdisjoint(
            Fault(self.link_failure, place) for place in ((self.label,), self.assertion.path)
        ):
            codes.add(self.link_failure)
        if manifest:
            # A claim that neither its signature nor the link holds can be rewritten at will.
            excused = self.accepted if manifest.is_signed or self.is_pinned else set()
            codes |= {fault.code for fault in manifest.faults.keys() - excused}
        return codes

    def recorded(self) -> set[Fault]:
        """What the holder's signer saw in this ingredient and in those below it."""
        return {
            self._fault(status["code"], status.get("url"))
            for status in _failure_entries(self.fields)
            if isinstance(status.get("code"), str)
        }

    def _fault(self, code: str, uri: object) -> Fault:
        path = (self.manifest or self.holder).path_of(uri)
        if path is None:  # writers also name a manifest by its bare label, or not at all
            path = (str(uri),) if self.holder.store.child(str(uri)) else (self.label,)
        return Fault.at(_SYNONYMS.get(code, code), path)


def check_link(ingredient: Ingredient, work: Work) -> None:
    """The holder must name this very manifest, by its hash or else by its signature's."""
    holder, box, reference = ingredient.holder, ingredient.box, ingredient.reference
    if box is None or reference is None or ingredient.link_failure:
        return
    try:
        # Early writers hashed the claim instead of the whole manifest.
        hashed = filter(None, (box.payload, claim_in(box)))
        ingredient.is_pinned = any(holder.hash_matches(reference, data, work) for data in hashed)
        if not ingredient.is_pinned:
            _check_signature_link(ingredient, work)
    except FailureError as failure:
        ingredient.link_failure = failure.code


def _check_signature_link(ingredient: Ingredient, work: Work) -> None:
    holder, manifest = ingredient.holder, ingredient.manifest
    references = maps_in(ingredient.fields.get("claimSignature"))
    if manifest is None or not references:
        raise FailureError("ingredient.manifest.mismatch")
    signature = manifest.resolve(manifest.claim.get("signature"))
    if signature is None or holder.resolve(references[0].get("url")) is not signature:
        raise FailureError("ingredient.claimSignature.missing")
    if not holder.hash_matches(references[0], signature.payload, work):
        raise FailureError("ingredient.claimSignature.mismatch")


def _failure_entries(fields: Map) -> Iterator[Map]:
    # The older list mixes failures with successes, and only these words tell them apart.
    passed = (".match", ".validated", ".trusted", ".accessible", ".insideValidity", ".notRevoked")
    for status in maps_in(fields.get("validationStatus")):
        if not str(status.get("code")).endswith((*passed, ".skipped", ".unknownProvenance")):
            yield status
    for results in maps_in(fields.get("validationResults")):
        deltas = [d.get("validationDeltas") for d in maps_in(results.get("ingredientDeltas"))]
        for group in maps_in([results.get("activeManifest"), *deltas]):
            yield from maps_in(group.get("failure"))

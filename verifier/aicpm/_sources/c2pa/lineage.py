"""Validates the active manifest and every manifest that it descends from (15.11)."""

from dataclasses import dataclass, field

from aicpm._core import limits
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.actions import check_actions
from aicpm._sources.c2pa.assertions import check_assertions, read_assertions
from aicpm._sources.c2pa.cose import ocsp_values
from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.manifests import MANIFEST_KINDS, Manifest, Map, maps_in, read_manifest
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.signer import Context, Evidence, Signer, check_signer

_UNSIGNED = {"claimSignature.mismatch", "signingCredential.invalid"}


@dataclass(eq=False)
class Ingredient:
    fields: Map
    holder: Manifest
    depth: int
    manifest: Manifest | None = None
    link_failure: str | None = None
    """Set if the manifest is missing, or is not the one that the holder names."""
    unchecked: str | None = None

    @property
    def reference(self) -> Map | None:
        found = maps_in(self.fields.get("activeManifest", self.fields.get("c2pa_manifest")))
        return found[0] if found else None

    @property
    def failures(self) -> set[str]:
        own = {self.link_failure} if self.link_failure else set()
        return own | set(self.manifest.failures if self.manifest else ())

    @property
    def recorded_failures(self) -> set[str]:
        """What the holder's signer saw in the ingredient, and signed for all the same."""
        statuses = maps_in(self.fields.get("validationStatus"))
        for results in maps_in(self.fields.get("validationResults")):
            deltas = [d.get("validationDeltas") for d in maps_in(results.get("ingredientDeltas"))]
            for group in maps_in([results.get("activeManifest"), *deltas]):
                statuses += maps_in(group.get("failure"))
        return {status["code"] for status in statuses if isinstance(status.get("code"), str)}


@dataclass
class Lineage:
    active: Manifest
    manifests: dict[SuperBox, Manifest] = field(default_factory=dict)
    ingredients: list[Ingredient] = field(default_factory=list)
    signers: dict[Manifest, Signer | None] = field(default_factory=dict)
    redacted: set[tuple[str, ...]] = field(default_factory=set)

    def bound_manifest(self) -> Manifest | None:
        """The manifest with the hard binding: an update manifest uses its parent's (15.12)."""
        manifest: Manifest | None = self.active
        while manifest and manifest.is_update:
            parents = (i for i in self.ingredients if i.holder is manifest and not i.link_failure)
            manifest = next((parent.manifest for parent in parents), None)
            # The link may rest on the parent's signature alone, so that has to hold.
            if manifest and not (
                self.signers[manifest] and _UNSIGNED.isdisjoint(manifest.failures)
            ):
                return None
        return manifest


def validate_store(store: SuperBox, context: Context) -> Task[Lineage]:
    boxes = [box for box in store.children if box.kind in MANIFEST_KINDS]
    if not boxes:
        raise FailureError("claim.missing", "the store holds no manifest")
    work = context.work
    lineage = Lineage(read_manifest(store, boxes[-1], work))

    _Walk(lineage, context).visit(lineage.active, ())
    redacted_from = {path[0] for path in lineage.redacted}
    for manifest in lineage.manifests.values():
        # Redactions are known only once the walk is over, so those manifests are read again.
        if manifest.box.label in redacted_from and manifest is not lineage.active:
            manifest.assertions.clear()
            manifest.failures.clear()
            read_assertions(manifest, lineage.redacted, work)
        if any(map(manifest.is_own, _redactions(manifest))):
            manifest.fail("assertion.selfRedacted")
        check_assertions(manifest, lineage.redacted, work)
        check_actions(manifest, lineage.redacted, work)
    for ingredient in lineage.ingredients:
        _check_link(ingredient, context)

    evidence = _evidence(lineage)
    for manifest in lineage.manifests.values():
        is_active = manifest is lineage.active
        lineage.signers[manifest] = yield from check_signer(
            manifest, evidence, context, is_active=is_active
        )
    return lineage


class _Walk:
    def __init__(self, lineage: Lineage, context: Context) -> None:
        self._lineage = lineage
        self._work = context.work

    def visit(self, manifest: Manifest, ancestors: tuple[SuperBox, ...]) -> None:
        limits.INGREDIENT_DEPTH.check(len(ancestors))
        self._lineage.manifests[manifest.box] = manifest
        read_assertions(manifest, (), self._work)
        foreign = (uri for uri in _redactions(manifest) if not manifest.is_own(uri))
        self._lineage.redacted.update(filter(None, map(manifest.path_of, foreign)))

        for assertion in manifest.named("c2pa.ingredient"):
            ingredient = Ingredient(assertion.fields, manifest, len(ancestors) + 1)
            self._lineage.ingredients.append(ingredient)
            limits.INGREDIENTS.check(len(self._lineage.ingredients))
            if ingredient.reference is not None:
                self._follow(ingredient, ingredient.reference, (*ancestors, manifest.box))

    def _follow(
        self, ingredient: Ingredient, reference: Map, ancestors: tuple[SuperBox, ...]
    ) -> None:
        store = ingredient.holder.store
        path = ingredient.holder.path_of(reference.get("url"))
        box = store.child(path[0]) if path else None
        try:
            if box is None or box.kind not in MANIFEST_KINDS:
                raise FailureError("ingredient.manifest.missing")
            if box in ancestors:
                raise FailureError("assertion.ingredient.malformed")  # it descends from itself
            if box not in self._lineage.manifests:
                self.visit(read_manifest(store, box, self._work), ancestors)
            ingredient.manifest = self._lineage.manifests[box]
        except FailureError as failure:
            ingredient.link_failure = failure.code
        except UncheckedError as error:
            ingredient.unchecked = f"{error} of an ingredient"


def _redactions(manifest: Manifest) -> list[object]:
    uris = manifest.claim.get("redacted_assertions")
    return uris if isinstance(uris, list) else []


def _check_link(ingredient: Ingredient, context: Context) -> None:
    """The holder must name this very manifest, by its hash or else by its signature's."""
    holder, manifest, reference = ingredient.holder, ingredient.manifest, ingredient.reference
    if manifest is None or reference is None:
        return
    work = context.work
    try:
        # Early writers hashed the claim instead of the whole manifest.
        if any(
            holder.hash_matches(reference, d, work)
            for d in (manifest.box.payload, manifest.claim_bytes)
        ):
            return
        signatures = maps_in(ingredient.fields.get("claimSignature"))
        own = manifest.resolve(manifest.claim.get("signature"))
        if not signatures:
            ingredient.link_failure = "ingredient.manifest.mismatch"
        elif own is None or holder.resolve(signatures[0].get("url")) is not own:
            ingredient.link_failure = "ingredient.claimSignature.missing"
        elif not holder.hash_matches(signatures[0], own.payload, work):
            ingredient.link_failure = "ingredient.claimSignature.mismatch"
    except FailureError as failure:
        ingredient.link_failure = failure.code


def _evidence(lineage: Lineage) -> Evidence:
    evidence = Evidence()
    for manifest in lineage.manifests.values():
        for assertion in manifest.named("c2pa.time-stamp"):
            for label, token in assertion.fields.items():
                evidence.timestamps.setdefault(label, []).append(token)
        for assertion in manifest.named("c2pa.certificate-status"):
            evidence.ocsp_responses += ocsp_values(assertion.fields)
    return evidence

"""Validates the active manifest and every manifest that it descends from (15.11)."""

from dataclasses import dataclass, field

from aicpm._core import limits
from aicpm._core.tasks import Task
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.actions import check_actions
from aicpm._sources.c2pa.assertions import check_assertions, read_assertions
from aicpm._sources.c2pa.cose import ocsp_values
from aicpm._sources.c2pa.ingredients import Ingredient, check_link
from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.manifests import MANIFEST_KINDS, Fault, Manifest, Path, read_manifest
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.signer import Context, Evidence, Signer, check_signer
from aicpm._sources.c2pa.work import Work


@dataclass
class Lineage:
    active: Manifest
    manifests: dict[SuperBox, Manifest] = field(default_factory=dict)
    ingredients: list[Ingredient] = field(default_factory=list)
    """Depth first, so that each is followed by its own."""
    signers: dict[Manifest, Signer | None] = field(default_factory=dict)
    redacted: set[Path] = field(default_factory=set)

    def bound_manifest(self) -> Manifest | None:
        """The manifest with the hard binding: an update manifest uses its parent's (15.12)."""
        manifest: Manifest | None = self.active
        while manifest and manifest.is_update:
            parents = (i for i in self.ingredients if i.holder is manifest and not i.link_failure)
            manifest = next((parent.manifest for parent in parents), None)
            # The link may rest on the parent's signature alone, so that has to hold.
            if manifest and not manifest.is_signed:
                return None
        return manifest


def validate_store(store: SuperBox, context: Context) -> Task[Lineage]:
    boxes = [box for box in store.children if box.kind in MANIFEST_KINDS]
    if not boxes:
        raise FailureError("claim.missing", "the store holds no manifest")
    work = context.work
    lineage = Lineage(read_manifest(store, boxes[-1], work))

    _Walk(lineage, work).visit(lineage.active, ())
    redacted_from = {path[0] for path in lineage.redacted}
    for manifest in lineage.manifests.values():
        # Redactions are known only once the walk is over, so those manifests are read again.
        if manifest.box.label in redacted_from and manifest is not lineage.active:
            read_assertions(manifest, lineage.redacted, work)
    for manifest in lineage.manifests.values():
        if any(map(manifest.is_own, manifest.redactions)):
            manifest.fail("assertion.selfRedacted")
        check_assertions(manifest, lineage.redacted, work)
        check_actions(manifest, list(lineage.manifests.values()), lineage.redacted, work)
    for ingredient in lineage.ingredients:
        check_link(ingredient, work)
    _hand_down_records(lineage.ingredients)

    evidence = _evidence(lineage)
    for manifest in lineage.manifests.values():
        is_active = manifest is lineage.active
        lineage.signers[manifest] = yield from check_signer(
            manifest, evidence, context, is_active=is_active
        )
    return lineage


class _Walk:
    def __init__(self, lineage: Lineage, work: Work) -> None:
        self._lineage = lineage
        self._work = work

    def visit(self, manifest: Manifest, ancestors: tuple[SuperBox, ...]) -> None:
        limits.INGREDIENT_DEPTH.check(len(ancestors))
        self._lineage.manifests[manifest.box] = manifest
        read_assertions(manifest, (), self._work)
        foreign = (uri for uri in manifest.redactions if not manifest.is_own(uri))
        self._lineage.redacted.update(filter(None, map(manifest.path_of, foreign)))

        for assertion in manifest.named("c2pa.ingredient"):
            ingredient = Ingredient(assertion, manifest, len(ancestors) + 1)
            self._lineage.ingredients.append(ingredient)
            limits.INGREDIENTS.check(len(self._lineage.ingredients))
            if ingredient.reference is not None:
                self._follow(ingredient, (*ancestors, manifest.box))

    def _follow(self, ingredient: Ingredient, ancestors: tuple[SuperBox, ...]) -> None:
        store = ingredient.holder.store
        box = ingredient.box = store.child(ingredient.label)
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
            ingredient.unchecked = say.of_ingredient(part=error.part)


def _hand_down_records(ingredients: list[Ingredient]) -> None:
    """A record covers all that lies below its ingredient. No manifest can excuse itself."""
    held: dict[Manifest | None, list[Ingredient]] = {}
    for ingredient in ingredients:
        held.setdefault(ingredient.holder, []).append(ingredient)
    for top in ingredients:
        by_manifest: dict[str, set[Fault]] = {}
        for fault in top.recorded():
            by_manifest.setdefault(fault.place[0], set()).add(fault)
        pending, seen = [top] if by_manifest else [], set()
        while pending:
            below = pending.pop()
            for label in below.label, below.holder.box.label:
                below.accepted |= by_manifest.get(label, set())
            if below.manifest not in seen:
                seen.add(below.manifest)
                pending += held.get(below.manifest, [])


def _evidence(lineage: Lineage) -> Evidence:
    evidence = Evidence()
    for manifest in lineage.manifests.values():
        for assertion in manifest.named("c2pa.time-stamp"):
            for label, token in assertion.fields.items():
                evidence.timestamps.setdefault(label, []).append(token)
        for assertion in manifest.named("c2pa.certificate-status"):
            evidence.ocsp_responses += ocsp_values(assertion.fields)
    return evidence

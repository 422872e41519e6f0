"""What a manifest and its ingredients declare about AI."""

from collections.abc import Iterator
from typing import NamedTuple

from aicpm._core.origin import AI_SOURCE_TYPES
from aicpm._core.sections import Ai, C2paDisclosure
from aicpm._sources.c2pa.actions import INCEPTIONS, actions_of
from aicpm._sources.c2pa.lineage import Lineage
from aicpm._sources.c2pa.manifests import Manifest, Map, maps_in, text_of
from aicpm._sources.c2pa.products import product_of

_DISCLOSURE, _INGREDIENT = "c2pa.ai-disclosure", "c2pa.ingredient"
_EARLY_FIREFLY = "com.adobe.generative-ai"
_GENERATED_BY_DESCRIPTION = "AI Generated Image"  # all that Bing's older files say


class Declaration(NamedTuple):
    ai: Ai
    tool: str | None
    manifest: Manifest


def declaration_in(lineage: Lineage) -> Declaration | None:
    """Only the content's own beginning can make it generated. AI anywhere else made a part."""
    versions = _versions(lineage)
    found = [
        Declaration(
            ai if manifest in versions else "edited", tool_of(lineage, manifest, by), manifest
        )
        for manifest in lineage.manifests.values()
        for ai, by in _declared_by(manifest)
    ]
    return min(found, key=lambda declared: declared.ai != "generated", default=None)


def declares_ai(manifest: Manifest) -> bool:
    return any(_declared_by(manifest))


def source_types_of(manifest: Manifest) -> set[str]:
    assertions = (assertion.fields for assertion in manifest.assertions.values())
    return {name for fields in (*actions_of(manifest), *assertions) for name in types_in(fields)}


def types_in(fields: Map) -> Iterator[str]:
    """The last part of each IPTC or C2PA source type."""
    for name in "digitalSourceType", "Iptc4xmpExt:DigitalSourceType":
        if value := text_of(fields.get(name)):
            yield value.rpartition("/")[2]


def disclosures_of(manifest: Manifest) -> Iterator[C2paDisclosure]:
    for fields in (assertion.fields for assertion in manifest.named(_DISCLOSURE)):
        (profile, *_) = (*maps_in(fields.get("contentProfile")), {})
        yield C2paDisclosure(
            model_type=text_of(fields.get("modelType")),
            model_name=text_of(fields.get("modelName")),
            model_identifier=text_of(fields.get("modelIdentifier")),
            human_oversight=text_of(profile.get("humanOversightLevel")),
        )


def _versions(lineage: Lineage) -> set[Manifest]:
    """The active manifest, its parent, that one's parent, and so on."""
    versions = {lineage.active}
    for ingredient in lineage.ingredients:
        is_parent = ingredient.fields.get("relationship") == "parentOf"
        holder, manifest = ingredient.holder, ingredient.manifest
        if manifest and holder in versions and (is_parent or _only_wraps(holder)):
            versions.add(manifest)
    return versions


def _only_wraps(manifest: Manifest) -> bool:
    """ChatGPT signs a picture again with no action, and calls the first one a component."""
    return not actions_of(manifest) and len(manifest.named(_INGREDIENT)) == 1


def _declared_by(manifest: Manifest) -> list[tuple[Ai, object]]:
    """Each declaration, with the software or model that it names."""
    actions, ingredients = actions_of(manifest), manifest.named(_INGREDIENT)
    has_parent = any(i.fields.get("relationship") == "parentOf" for i in ingredients)
    has_beginning = has_parent or any(action.get("action") in INCEPTIONS for action in actions)
    found: list[tuple[Ai, object]] = []
    for action in actions:
        is_whole = action.get("action") in INCEPTIONS or not has_beginning
        found += ((ai if is_whole else "edited", action.get("softwareAgent")) for ai in _ai(action))
    for assertion in manifest.assertions.values():
        is_part = (
            assertion.name == _INGREDIENT and assertion.fields.get("relationship") != "parentOf"
        )
        found += (("edited" if is_part else ai, None) for ai in _ai(assertion.fields))
    if not found and manifest.named(_EARLY_FIREFLY):
        found.append(("edited" if ingredients else "generated", "Firefly"))
    if disclosures := manifest.named(_DISCLOSURE):
        # It names the model, and leaves how much that made to the actions.
        model = disclosures[0].fields.get("modelName")
        by_itself: Ai = "edited" if has_parent or source_types_of(manifest) else "generated"
        return [(ai, agent or model) for ai, agent in found] or [(by_itself, model)]
    return found


def _ai(fields: Map) -> Iterator[Ai]:
    yield from (AI_SOURCE_TYPES[name] for name in types_in(fields) if name in AI_SOURCE_TYPES)
    if "action" in fields and fields.get("description") == _GENERATED_BY_DESCRIPTION:
        yield "generated"


def tool_of(lineage: Lineage, manifest: Manifest, agent: object = None) -> str | None:
    signer = lineage.signers.get(manifest)
    generator = manifest.claim.get("claim_generator_info") or manifest.claim.get("claim_generator")
    names = (signer.certificate.common_name, signer.certificate.organization) if signer else ()
    return product_of(_name(agent), _name(generator), *names)


def _name(agent: object) -> str | None:
    return next((text_of(info.get("name")) for info in maps_in(agent)), text_of(agent))

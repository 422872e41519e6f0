"""The rules for actions (15.10.3.2.3)."""

from aicpm._sources.c2pa.assertions import Redactions, check_reference
from aicpm._sources.c2pa.manifests import Manifest, Map, maps_in
from aicpm._sources.c2pa.work import Work

_INCEPTIONS = ("c2pa.created", "c2pa.opened")
_IN_UPDATES = ("c2pa.edited.metadata", "c2pa.opened", "c2pa.published", "c2pa.redacted")
_NEEDS_INGREDIENT = {"c2pa.opened": "parentOf", "c2pa.placed": "componentOf"}
_MAY_NAME_PARENT = ("c2pa.transcoded", "c2pa.repackaged")
_WATERMARKS = ("c2pa.watermarked", "c2pa.watermarked.bound")


def actions_of(manifest: Manifest) -> list[Map]:
    """Every action, with what its template adds."""
    actions = []
    for assertion in manifest.named("c2pa.actions"):
        templates = {str(t.get("action")): t for t in maps_in(assertion.fields.get("templates"))}
        for action in maps_in(assertion.fields.get("actions")):
            defaults = templates.get("*", {}), templates.get(str(action.get("action")), {})
            inherited = {
                k: t[k] for t in defaults for k in ("digitalSourceType", "softwareAgent") if k in t
            }
            actions.append(inherited | action)
    return actions


def check_actions(manifest: Manifest, redacted: Redactions, work: Work) -> None:
    actions = actions_of(manifest)
    names = [action.get("action") for action in actions]
    lists = [assertion.fields.get("actions") for assertion in manifest.named("c2pa.actions")]
    if not all(isinstance(item, list) for item in lists) or not all(
        isinstance(n, str) for n in names
    ):
        manifest.fail("assertion.action.malformed")
        return
    if manifest.is_update and any(name not in _IN_UPDATES for name in names):
        manifest.fail("manifest.update.invalid")
    if manifest.version == 1:  # such claims predate the rules below, and honest ones break them
        return

    lacks_inception = names and names[0] not in _INCEPTIONS and not manifest.is_update
    if lacks_inception or any(name in _INCEPTIONS for name in names[1:]):
        manifest.fail("assertion.action.malformed", "only the first action creates or opens")
    if any(name in _WATERMARKS for name in names) and not manifest.named("c2pa.soft-binding"):
        manifest.fail("assertion.action.softBindingMissing")
    relationships = {i.box: i.fields.get("relationship") for i in manifest.named("c2pa.ingredient")}
    for action in actions:
        (parameters, *_) = (*maps_in(action.get("parameters")), {})
        references = maps_in(parameters.get("ingredients", parameters.get("ingredient")))
        found = [
            relationships.get(box) for r in references if (box := manifest.resolve(r.get("url")))
        ]
        if not _names_its_ingredients(action["action"], len(references), found):
            manifest.fail("assertion.action.ingredientMismatch", f"in {action['action'][:80]}")
        if (
            action["action"] == "c2pa.redacted"
            and manifest.path_of(parameters.get("redacted")) not in redacted
        ):
            manifest.fail("assertion.action.redactionMismatch")
        icons = [agent.get("icon") for agent in maps_in(action.get("softwareAgent"))]
        for reference in maps_in(parameters.get("relatedAssertions")) + maps_in(icons):
            check_reference(manifest, reference, redacted, work)


def _names_its_ingredients(action: str, named: int, relationships: list[object]) -> bool:
    if action in _NEEDS_INGREDIENT:
        is_enough = named == 1 if action == "c2pa.opened" else named > 0
        return is_enough and relationships == [_NEEDS_INGREDIENT[action]] * named
    if action in _MAY_NAME_PARENT:
        return relationships == ["parentOf"] * named
    return action != "c2pa.removed" or len(relationships) == named > 0

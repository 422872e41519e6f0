"""The rules for actions (15.10.1 and 15.10.3.2.3)."""

from collections.abc import Iterator, Sequence

from aicpm._sources.c2pa.assertions import Redactions, check_reference
from aicpm._sources.c2pa.manifests import Assertion, Manifest, Map, base_name, maps_in
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.work import Work

_ACTIONS, _INGREDIENT = "c2pa.actions", "c2pa.ingredient"
_MALFORMED = "assertion.action.malformed"
INCEPTIONS = ("c2pa.created", "c2pa.opened")
_INHERITED = ("description", "digitalSourceType", "softwareAgent")
_IN_UPDATES = ("c2pa.edited.metadata", "c2pa.opened", "c2pa.published", "c2pa.redacted")
_WATERMARKS = ("c2pa.watermarked", "c2pa.watermarked.bound")
_MAY_NAME_PARENT = ("c2pa.transcoded", "c2pa.repackaged")
_RELATIONSHIPS = {
    **dict.fromkeys(("c2pa.opened", *_MAY_NAME_PARENT), "parentOf"),
    **dict.fromkeys(("c2pa.placed", "c2pa.removed"), "componentOf"),
}


def actions_of(manifest: Manifest) -> list[Map]:
    """Every action, with what its template adds and its software agent looked up."""
    actions = []
    for assertion in manifest.named(_ACTIONS):
        templates = {str(t.get("action")): t for t in maps_in(assertion.fields.get("templates"))}
        agents = dict(enumerate(maps_in(assertion.fields.get("softwareAgents"))))
        for action in maps_in(assertion.fields.get("actions")):
            defaults = templates.get("*", {}), templates.get(str(action.get("action")), {})
            inherited = {k: t[k] for t in defaults for k in _INHERITED if k in t}
            if isinstance(index := action.get("softwareAgentIndex"), int) and index in agents:
                inherited["softwareAgent"] = agents[index]
            actions.append(inherited | action)
    return actions


def check_actions(
    manifest: Manifest, lineage: Sequence[Manifest], redacted: Redactions, work: Work
) -> None:
    assertions = manifest.named(_ACTIONS)
    if broken := [assertion for assertion in assertions if not _lists_actions(assertion)]:
        manifest.fail(_MALFORMED, place=broken[0].path)
        return
    if manifest.is_update and any(a["action"] not in _IN_UPDATES for a in actions_of(manifest)):
        manifest.fail("manifest.update.invalid")
    if manifest.version == 1:  # such claims predate the rules below, and honest ones break them
        return

    _check_inception(manifest, assertions)
    rules = _Rules(manifest, lineage, redacted, work)
    for assertion in assertions:
        for icon in _icons(assertion.fields):
            check_reference(manifest, icon, redacted, work)
        for action in assertion.fields["actions"]:
            try:
                rules.check(action["action"], (*maps_in(action.get("parameters")), {})[0])
            except FailureError as failure:
                manifest.fail(failure.code, f"in {action['action'][:80]}", assertion.path)


def _lists_actions(assertion: Assertion) -> bool:
    actions = assertion.fields.get("actions")
    return isinstance(actions, list) and all(
        isinstance(action, dict) and isinstance(action.get("action"), str) for action in actions
    )


def _check_inception(manifest: Manifest, assertions: list[Assertion]) -> None:
    """Exactly one action creates or opens, at the head of the created or the gathered ones."""
    leading = {assertion.listed_in: assertion for assertion in reversed(assertions)}
    inceptions = [
        (assertion, index)
        for assertion in assertions
        for index, action in enumerate(assertion.fields["actions"])
        if action["action"] in INCEPTIONS
    ]
    for number, (assertion, index) in enumerate(inceptions):
        if number or index or leading[assertion.listed_in] is not assertion:
            manifest.fail(_MALFORMED, "only the first action may create or open", assertion.path)
    if not inceptions and not manifest.is_update and not manifest.lost(_ACTIONS):
        place = assertions[0].path if assertions else None
        manifest.fail(_MALFORMED, "no action creates or opens the content", place)


def _icons(fields: Map) -> Iterator[Map]:
    templates = maps_in(fields.get("templates"))
    agents = [entry.get("softwareAgent") for entry in (*fields["actions"], *templates)]
    for owner in (*maps_in(agents), *maps_in(fields.get("softwareAgents")), *templates):
        yield from maps_in(owner.get("icon"))


class _Rules:
    """What one action's parameters must refer to."""

    def __init__(
        self, manifest: Manifest, lineage: Sequence[Manifest], redacted: Redactions, work: Work
    ) -> None:
        self._manifest = manifest
        self._lineage = {other.box.label: other for other in lineage}
        self._redacted = redacted
        self._work = work

    def check(self, action: str, parameters: Map) -> None:
        manifest = self._manifest
        if action in _RELATIONSHIPS and not self._names_its_ingredients(action, parameters):
            raise FailureError("assertion.action.ingredientMismatch")
        if action == "c2pa.redacted" and not self._was_redacted(parameters.get("redacted")):
            raise FailureError("assertion.action.redactionMismatch")
        if "relatedAssertions" in parameters:
            self._check_related(parameters["relatedAssertions"])
        binding = "c2pa.soft-binding"
        if action in _WATERMARKS and not (manifest.named(binding) or manifest.lost(binding)):
            raise FailureError("assertion.action.softBindingMissing")

    def _names_its_ingredients(self, action: str, parameters: Map) -> bool:
        if "ingredients" in parameters:
            references = parameters["ingredients"]
        elif "ingredient" in parameters:
            references = [parameters["ingredient"]]
        else:
            return action in _MAY_NAME_PARENT
        if not isinstance(references, list) or not (references or action in _MAY_NAME_PARENT):
            return False
        is_too_many = action == "c2pa.opened" and len(references) > 1
        return not is_too_many and all(self._is_ingredient(action, r) for r in references)

    def _is_ingredient(self, action: str, reference: object) -> bool:
        if not isinstance(reference, dict):
            return False
        path = self._manifest.path_of(reference.get("url"))
        owner = self._lineage.get(path[0]) if path else None
        # What is removed was placed by an earlier manifest. All else is this one's own.
        if not path or not owner or (owner is self._manifest) == (action == "c2pa.removed"):
            return False
        if path in owner.unread:  # redacted, or reported as changed already
            return base_name(path[-1]) == _INGREDIENT
        found = owner.assertions.get(path)
        return (
            found is not None
            and (found.name, found.fields.get("relationship"))
            == (_INGREDIENT, _RELATIONSHIPS[action])
            and self._manifest.hash_matches(reference, found.box.payload, self._work)
        )

    def _was_redacted(self, uri: object) -> bool:
        path = self._manifest.path_of(uri)
        if path is None or path not in self._redacted:
            return False
        return path[0] in self._lineage and path in self._lineage[path[0]].unread

    def _check_related(self, references: object) -> None:
        manifest = self._manifest
        if not isinstance(references, list) or not 0 < len(references) == len(maps_in(references)):
            raise FailureError(_MALFORMED)
        for reference in references:
            check_reference(manifest, reference, self._redacted, self._work)
            path = manifest.path_of(reference.get("url")) or ("",)
            is_own = path in manifest.assertions or path in manifest.unread
            if not is_own or base_name(path[-1]) in (_ACTIONS, _INGREDIENT):
                raise FailureError(_MALFORMED)

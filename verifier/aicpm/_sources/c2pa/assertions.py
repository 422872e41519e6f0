"""Checks that a manifest's assertions are the ones that its claim lists (15.10)."""

from collections.abc import Container

from aicpm._core import strict_json
from aicpm._core.errors import InputError, LimitError
from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.manifests import Assertion, Manifest, Map, base_name, maps_in
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.work import Work

HARD_BINDINGS = ("c2pa.hash.data", "c2pa.hash.boxes", "c2pa.hash.bmff", "c2pa.hash.collection.data")
_NEVER_REMOTE = {
    *HARD_BINDINGS, "c2pa.hash.multi-asset", "c2pa.actions", "c2pa.ingredient", "c2pa.cloud-data"
}  # fmt: skip
_RELATIONSHIPS = ("parentOf", "componentOf", "inputTo")

Redactions = Container[tuple[str, ...]]


def read_assertions(manifest: Manifest, redacted: Redactions, work: Work) -> None:
    """Fill in `manifest.assertions` with those that pass. Nothing else is ever read."""
    lists = (
        ("assertions",) if manifest.version == 1 else ("created_assertions", "gathered_assertions")
    )
    declared: set[SuperBox] = set()
    for reference in (item for name in lists for item in manifest.claim.get(name, [])):
        try:
            if not isinstance(reference, dict):
                raise FailureError("claim.malformed")
            box = manifest.resolve(reference.get("url"))
            is_repeat = box in declared
            declared.update([box] if box else [])
            if (path := manifest.path_of(reference.get("url"))) and path in redacted:
                _check_redaction(path[-1], box)
                continue
            box = _matching_box(manifest, reference, box, work)
            if not is_repeat:
                manifest.assertions.append(Assertion(box, base_name(box.label), _fields(box, work)))
        except FailureError as failure:
            manifest.fail(failure.code, failure.detail)

    stores = (child for child in manifest.box.children if child.kind == b"c2as")
    for box in (box for store in stores for box in store.children):
        if box not in declared:
            manifest.fail("assertion.undeclared", f"{box.label[:80]} is not in the claim")


def check_assertions(manifest: Manifest, redacted: Redactions, work: Work) -> None:
    """The rules for particular assertions, and for each type of manifest."""
    ingredients = manifest.named("c2pa.ingredient")
    parents = [i for i in ingredients if i.fields.get("relationship") == "parentOf"]
    if manifest.is_update:
        if len(parents) != 1 or len(ingredients) != 1:
            manifest.fail("manifest.update.wrongParents")
        forbidden = ("c2pa.hash.", "c2pa.thumbnail.claim")
        if any(assertion.name.startswith(forbidden) for assertion in manifest.assertions):
            manifest.fail("manifest.update.invalid")
    elif len(parents) > 1:
        manifest.fail("manifest.multipleParents")
    if len(manifest.named(*HARD_BINDINGS)) > 1:
        manifest.fail("assertion.multipleHardBindings")

    icons = [info.get("icon") for info in maps_in(manifest.claim.get("claim_generator_info"))]
    for assertion in manifest.assertions:
        if code := _own_failure(assertion):
            manifest.fail(code, f"in {assertion.box.label[:80]}")
        if assertion.name == "c2pa.ingredient":
            icons += assertion.fields.get("thumbnail"), assertion.fields.get("data")
    for reference in maps_in(icons):
        check_reference(manifest, reference, redacted, work)


def check_reference(manifest: Manifest, reference: Map, redacted: Redactions, work: Work) -> None:
    """A hashed URI inside an assertion (15.10.3.3). One that leads outside is not followed."""
    path = manifest.path_of(reference.get("url"))
    # Claims of version 1 predate this rule, and honest ones break it.
    if manifest.version == 1 or path is None or path in redacted:
        return
    try:
        if (box := manifest.resolve(reference["url"])) is None:
            manifest.fail("hashedURI.missing")
        elif not manifest.hash_matches(reference, box.payload, work):
            manifest.fail("hashedURI.mismatch")
    except FailureError as failure:
        manifest.fail(failure.code, failure.detail)


def _matching_box(manifest: Manifest, reference: Map, box: SuperBox | None, work: Work) -> SuperBox:
    if not manifest.is_own(reference.get("url")):
        raise FailureError("assertion.outsideManifest")
    if box is None:
        raise FailureError("assertion.missing")
    if not manifest.hash_matches(reference, box.payload, work):
        raise FailureError("assertion.hashedURI.mismatch", f"{box.label[:80]} was changed")
    return box


def _check_redaction(label: str, box: SuperBox | None) -> None:
    if base_name(label) == "c2pa.actions":
        raise FailureError("assertion.action.redacted")
    if base_name(label) in HARD_BINDINGS:
        raise FailureError("assertion.hardBinding.redacted")
    # What is left is a UUID box whose 16-byte type is followed by zeros.
    contents = (
        (data[16:] if kind == b"uuid" else data for kind, data in box.contents) if box else ()
    )
    if any(bytes(data).strip(b"\0") for data in contents):
        raise FailureError("assertion.notRedacted")


def _fields(box: SuperBox, work: Work) -> Map:
    """Only standard assertions must parse, and only they are read."""
    if not box.label.startswith(("c2pa.", "stds.")):
        return {}
    value = None
    if (content := box.content(b"cbor")) is not None:
        value = work.cbor(content, "assertion.cbor.invalid")
    elif (content := box.content(b"json")) is not None:
        try:
            value = strict_json.parse(bytes(content))
        except LimitError:
            raise
        except InputError as error:
            raise FailureError("assertion.json.invalid", str(error)) from None
    return value if isinstance(value, dict) else {}


def _own_failure(assertion: Assertion) -> str | None:
    fields = assertion.fields
    label = base_name(fields["label"]) if isinstance(fields.get("label"), str) else None
    match assertion.name:
        case "c2pa.ingredient" if not _is_sound_ingredient(fields):
            return "assertion.ingredient.malformed"
        case "c2pa.cloud-data" if label in _NEVER_REMOTE:
            return "assertion.cloud-data.hardBinding"
        case "c2pa.cloud-data" if not fields.keys() >= {"label", "size", "location"}:
            return "assertion.cloud-data.malformed"
        case "c2pa.external-reference" if label in _NEVER_REMOTE or not _is_located(fields):
            return "assertion.external-reference.malformed"
        case "c2pa.time-stamp" if not fields:
            return "assertion.timestamp.malformed"
    return None


def _is_sound_ingredient(fields: Map) -> bool:
    if "activeManifest" in fields and (
        "digitalSourceType" in fields or "validationResults" not in fields
    ):
        return False
    return fields.get("relationship") in _RELATIONSHIPS


def _is_located(fields: Map) -> bool:
    location = fields.get("location")
    return (
        isinstance(location, dict)
        and "url" in location
        and ("alg" in location) == ("hash" in location)
    )

"""Checks that a manifest's assertions are the ones that its claim lists (15.10)."""

from collections.abc import Container

from aicpm._core import strict_json
from aicpm._core.errors import InputError, LimitError
from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.manifests import Assertion, Manifest, Map, Path, base_name, maps_in
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.work import Work

HARD_BINDINGS = ("c2pa.hash.data", "c2pa.hash.boxes", "c2pa.hash.bmff", "c2pa.hash.collection.data")
IDENTITY = "cawg.identity"
_NEVER_REMOTE = {
    *HARD_BINDINGS, "c2pa.hash.multi-asset", "c2pa.actions", "c2pa.ingredient", "c2pa.cloud-data"
}  # fmt: skip
_RELATIONSHIPS = ("parentOf", "componentOf", "inputTo")
_REPRESENTATION = "c2pa.alternative-content-representation"
_BAD_REPRESENTATION = "assertion.alternativeContentRepresentation"

Redactions = Container[Path]


def read_assertions(manifest: Manifest, redacted: Redactions, work: Work) -> None:
    """Fill in `manifest.assertions` with those that pass. Nothing else is ever read."""
    manifest.assertions, manifest.unread, manifest.faults = {}, set(), {}
    lists = (
        ("assertions",) if manifest.version == 1 else ("created_assertions", "gathered_assertions")
    )
    declared: set[SuperBox | None] = set()
    for name, reference in ((n, item) for n in lists for item in manifest.claim.get(n, [])):
        if not isinstance(reference, dict):
            manifest.fail("claim.malformed")
            continue
        path = manifest.path_of(reference.get("url")) or (manifest.box.label,)
        declared.add(box := manifest.resolve(reference.get("url")))
        try:
            if path in redacted and path[0] == manifest.box.label:
                manifest.unread.add(path)
                _check_redaction(path[-1], box)
                continue
            box = _matching_box(manifest, reference, box, work)
            if path not in manifest.assertions:
                fields = _fields(box, work)
                manifest.assertions[path] = Assertion(box, path, base_name(box.label), fields, name)
        except FailureError as failure:
            manifest.unread.add(path)
            manifest.fail(failure.code, failure.detail, path)

    for store in (child for child in manifest.box.children if child.kind == b"c2as"):
        for box in (box for box in store.children if box not in declared):
            path = manifest.box.label, store.label, box.label
            manifest.fail("assertion.undeclared", f"{box.label[:80]} is not in the claim", path)


def check_assertions(manifest: Manifest, redacted: Redactions, work: Work) -> None:
    """The rules for particular assertions, and for each type of manifest."""
    _check_kind(manifest)
    references = [info.get("icon") for info in maps_in(manifest.claim.get("claim_generator_info"))]
    for assertion in manifest.assertions.values():
        if code := _own_failure(assertion, manifest):
            manifest.fail(code, f"in {assertion.box.label[:80]}", assertion.path)
        if assertion.name == "c2pa.ingredient":
            references += assertion.fields.get("thumbnail"), assertion.fields.get("data")
        elif assertion.name == "c2pa.hash.multi-asset":
            references += (p.get("hashAssertion") for p in maps_in(assertion.fields.get("parts")))
    for reference in maps_in(references):
        check_reference(manifest, reference, redacted, work)
    _check_preserved_images(manifest, redacted, work)


def check_reference(
    manifest: Manifest,
    reference: Map,
    redacted: Redactions,
    work: Work,
    mismatch: str = "hashedURI.mismatch",
) -> None:
    """A hashed URI inside an assertion (15.10.3.3). One that leads outside is not followed."""
    uri = reference.get("url")
    path = manifest.path_of(uri)
    is_external = path is None and isinstance(uri, str)
    # Claims of version 1 predate this rule, and honest ones break it.
    if manifest.version == 1 or is_external or path in redacted:
        return
    try:
        if (box := manifest.resolve(uri)) is None:
            raise FailureError("hashedURI.missing")
        if not manifest.hash_matches(reference, box.payload, work):
            raise FailureError(mismatch)
    except FailureError as failure:
        manifest.fail(failure.code, failure.detail, path)


def _check_kind(manifest: Manifest) -> None:
    ingredients = manifest.named("c2pa.ingredient")
    parents = [i for i in ingredients if i.fields.get("relationship") == "parentOf"]
    if manifest.is_update:
        if len(parents) != 1 or len(ingredients) != 1:
            manifest.fail("manifest.update.wrongParents")
        forbidden = ("c2pa.hash.", "c2pa.thumbnail.claim")
        if any(assertion.name.startswith(forbidden) for assertion in manifest.assertions.values()):
            manifest.fail("manifest.update.invalid")
    elif len(parents) > 1:
        manifest.fail("manifest.multipleParents")
    if len(manifest.named(*HARD_BINDINGS)) > 1:
        manifest.fail("assertion.multipleHardBindings")


def _check_preserved_images(manifest: Manifest, redacted: Redactions, work: Work) -> None:
    """The one kind of alternative representation that has rules (15.10.3.2.7)."""
    kind = "exif.originalPreservationImage"
    found = [a for a in manifest.named(_REPRESENTATION) if a.fields.get("type") == kind]
    multi = manifest.named("c2pa.hash.multi-asset")
    parts = range(len(maps_in(multi[0].fields.get("parts"))) if multi else 0)
    for assertion in found:
        (parameters, *_) = (*maps_in(assertion.fields.get("parameters")), {})
        index = parameters.get("multiAssetPartIndex")
        image = parameters.get("embeddedOriginalPreservationImage")
        is_embedded = index is None and isinstance(image, dict) and "hash" in image
        if len(found) > 1 or not (is_embedded or (image is None and index in parts)):
            manifest.fail(f"{_BAD_REPRESENTATION}.malformed", place=assertion.path)
        for reference in maps_in(image) if is_embedded else ():
            check_reference(
                manifest, reference, redacted, work, f"{_BAD_REPRESENTATION}.hashMismatch"
            )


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
    if (box and box.children) or any(bytes(data).strip(b"\0") for data in contents):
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


def _own_failure(assertion: Assertion, manifest: Manifest) -> str | None:
    fields = assertion.fields
    label = base_name(fields["label"]) if isinstance(fields.get("label"), str) else None
    match assertion.name:
        case "c2pa.ingredient" if not _is_sound_ingredient(fields):
            return "assertion.ingredient.malformed"
        case "c2pa.cloud-data" if label == "c2pa.actions" and manifest.is_update:
            return "assertion.cloud-data.actions"
        case "c2pa.cloud-data" if label in _NEVER_REMOTE:
            return "assertion.cloud-data.hardBinding"
        case "c2pa.cloud-data" if not fields.keys() >= {"label", "size", "location"}:
            return "assertion.cloud-data.malformed"
        case "c2pa.external-reference" if label in (*_NEVER_REMOTE, assertion.name):
            return "assertion.external-reference.malformed"
        case "c2pa.external-reference" if not _is_located(fields):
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

"""Manifests, their claims, and the URIs between them (15.6)."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.work import HASHES, Work

Map = dict[Any, Any]
Path = tuple[str, ...]
"""The labels from the store down to a box, beginning with a manifest's."""

MANIFEST_KINDS = (b"c2ma", b"c2md", b"c2um", b"c2cm")
_CLAIM_VERSIONS = {"c2pa.claim": 1, "c2pa.claim.v2": 2}
_SUFFIXES = re.compile(r"(?:\.v\d{1,4})?(?:__\d{1,6})?$")
_URI_PREFIX = "self#jumbf="


class Assertion(NamedTuple):
    """One whose hash matched the claim's."""

    box: SuperBox
    path: Path
    name: str
    """Its label, without a version or an instance number."""
    fields: Map
    listed_in: str


class Fault(NamedTuple):
    code: str
    place: Path
    """An assertion, or else the whole manifest."""

    @classmethod
    def at(cls, code: str, path: Path) -> "Fault":
        """Writers differ on whether they blame the claim, its signature or the manifest."""
        return cls(code, path if len(path) > 2 else path[:1])


@dataclass(eq=False)
class Manifest:
    store: SuperBox
    box: SuperBox
    version: int
    claim_bytes: bytes
    claim: Map
    assertions: dict[Path, Assertion] = field(default_factory=dict)
    unread: set[Path] = field(default_factory=set)
    """The assertions that the claim lists, but which are redacted, missing or changed."""
    faults: dict[Fault, str] = field(default_factory=dict)
    """Each with the first detail that was given for it."""
    unchecked: str | None = None
    """Why its signature could not be checked."""
    is_signed: bool = False

    @property
    def is_update(self) -> bool:
        return self.box.kind == b"c2um"

    @property
    def redactions(self) -> list[object]:
        uris = self.claim.get("redacted_assertions")
        return uris if isinstance(uris, list) else []

    @property
    def failures(self) -> dict[str, str]:
        details: dict[str, str] = {}
        for fault, detail in self.faults.items():
            details.setdefault(fault.code, detail)
        return details

    def fail(self, code: str, detail: str = "", place: Path | None = None) -> None:
        self.faults.setdefault(Fault.at(code, place or (self.box.label,)), detail)

    def named(self, *names: str) -> list[Assertion]:
        return [assertion for assertion in self.assertions.values() if assertion.name in names]

    def lost(self, *names: str) -> bool:
        return any(base_name(path[-1]) in names for path in self.unread)

    def path_of(self, uri: object) -> Path | None:
        if not isinstance(uri, str) or not uri.startswith(_URI_PREFIX):
            return None
        labels = uri.removeprefix(_URI_PREFIX).split("/")
        for root in ["", self.store.label], [self.store.label]:  # early writers left out the slash
            if labels[: len(root)] == root:
                return tuple(labels[len(root) :]) or None
        return (self.box.label, *labels)

    def resolve(self, uri: object) -> SuperBox | None:
        if (path := self.path_of(uri)) is None:
            return None
        box = self.box if path[0] == self.box.label else self.store.child(path[0])
        for label in path[1:]:
            box = box and box.child(label)
        return box

    def is_own(self, uri: object) -> bool:
        path = self.path_of(uri)
        return path is not None and path[0] == self.box.label

    def hash_matches(self, reference: Map, data: bytes | memoryview, work: Work) -> bool:
        algorithm = reference.get("alg", self.claim.get("alg"))
        return work.digest(algorithm, [data]) == reference.get("hash")


def base_name(label: str) -> str:
    return _SUFFIXES.sub("", label, count=1)


def read_manifest(store: SuperBox, box: SuperBox, work: Work) -> Manifest:
    if box.kind == b"c2cm":  # any that was sound has been expanded
        raise FailureError("manifest.compressed.invalid")
    claims = [child for child in box.children if child.kind == b"c2cl"]
    if len(claims) > 1:
        raise FailureError("claim.multiple")
    if (content := claim_in(box)) is None or claims[0].label not in _CLAIM_VERSIONS:
        raise FailureError("claim.missing")
    claim = work.cbor(content, "claim.cbor.invalid")
    version = _CLAIM_VERSIONS[claims[0].label]
    if not isinstance(claim, dict) or not _is_complete(claim, version):
        raise FailureError("claim.malformed")
    manifest = Manifest(store, box, version, bytes(content), claim)
    if version == 1 and _is_prerelease(manifest, work):
        raise UncheckedError(say.PRERELEASE)
    return manifest


def claim_in(box: SuperBox) -> memoryview | None:
    return next((child.content(b"cbor") for child in box.children if child.kind == b"c2cl"), None)


def maps_in(value: object) -> list[Map]:
    """The maps in what should be a list of them, or one on its own."""
    items = value if isinstance(value, list) else [value]
    return [item for item in items if isinstance(item, dict)]


def text_of(value: object) -> str | None:
    return value[:500] if isinstance(value, str) else None


def _is_complete(claim: Map, version: int) -> bool:
    if version == 1:
        return isinstance(claim.get("assertions"), list)
    return (
        "instanceID" in claim
        and "signature" in claim
        and isinstance(claim.get("created_assertions"), list)
        and isinstance(claim.get("gathered_assertions", []), list)
        and any("name" in info for info in maps_in(claim.get("claim_generator_info")))
    )


def _is_prerelease(manifest: Manifest, work: Work) -> bool:
    """Before version 1.0, an assertion's hash covered its content and not its whole box."""
    for reference in maps_in(manifest.claim["assertions"])[:1]:
        box = manifest.resolve(reference.get("url"))
        if box and box.contents and reference.get("alg", manifest.claim.get("alg")) in HASHES:
            return manifest.hash_matches(reference, box.contents[-1][1], work)
    return False

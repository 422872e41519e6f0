"""Manifests, their claims, and the URIs between them (15.6)."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.work import Work

Map = dict[Any, Any]

MANIFEST_KINDS = (b"c2ma", b"c2md", b"c2um", b"c2cm")
_CLAIM_VERSIONS = {"c2pa.claim": 1, "c2pa.claim.v2": 2}
_SUFFIXES = re.compile(r"(?:\.v\d{1,4})?(?:__\d{1,6})?$")
_URI_PREFIX = "self#jumbf="


class Assertion(NamedTuple):
    """One whose hash matched the claim's."""

    box: SuperBox
    name: str
    """Its label, without a version or an instance number."""
    fields: Map


@dataclass(eq=False)
class Manifest:
    store: SuperBox
    box: SuperBox
    version: int
    claim_bytes: bytes
    claim: Map
    assertions: list[Assertion] = field(default_factory=list)
    failures: dict[str, str] = field(default_factory=dict)
    """Each failure code, with the first detail that was given for it."""

    @property
    def is_update(self) -> bool:
        return self.box.kind == b"c2um"

    def fail(self, code: str, detail: str = "") -> None:
        self.failures.setdefault(code, detail)

    def named(self, *names: str) -> list[Assertion]:
        return [assertion for assertion in self.assertions if assertion.name in names]

    def path_of(self, uri: object) -> tuple[str, ...] | None:
        """The labels from the store down to a box, beginning with a manifest's."""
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
    if box.kind == b"c2cm":
        raise UncheckedError("a compressed manifest")
    claims = [child for child in box.children if child.kind == b"c2cl"]
    if len(claims) > 1:
        raise FailureError("claim.multiple")
    content = claims[0].content(b"cbor") if claims else None
    if content is None or claims[0].label not in _CLAIM_VERSIONS:
        raise FailureError("claim.missing")
    claim = work.cbor(content, "claim.cbor.invalid")
    version = _CLAIM_VERSIONS[claims[0].label]
    if not isinstance(claim, dict) or not _is_complete(claim, version):
        raise FailureError("claim.malformed")
    return Manifest(store, box, version, bytes(content), claim)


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

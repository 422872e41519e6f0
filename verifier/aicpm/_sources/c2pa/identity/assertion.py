"""The part that both kinds of identity share: what was signed, and how it ties to the content."""

from typing import NamedTuple

from aicpm._core import limits
from aicpm._sources.c2pa.assertions import HARD_BINDINGS
from aicpm._sources.c2pa.identity.record import Record, RejectedError
from aicpm._sources.c2pa.jumbf import SuperBox
from aicpm._sources.c2pa.lineage import Lineage
from aicpm._sources.c2pa.manifests import Manifest, Map, base_name
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.work import Work

_HASH_BY_LENGTH = {32: "sha256", 48: "sha384", 64: "sha512"}


class Reference(NamedTuple):
    url: str
    digest: bytes


class IdentityAssertion(NamedTuple):
    payload: Map
    """The `signer_payload`, of which the next three are parts."""
    sig_type: str
    references: list[Reference]
    roles: list[str]
    signature: bytes


def read_identity(box: SuperBox, work: Work) -> IdentityAssertion:
    try:
        fields = work.cbor(box.content(b"cbor") or b"", "")
    except FailureError:
        fields = None
    match fields:
        case {
            "signer_payload": {
                "sig_type": str(kind),
                "referenced_assertions": [*listed],
            } as payload,
            "signature": bytes(signature),
            "pad1": bytes(pad1),
        } if isinstance(pad2 := fields.get("pad2", b""), bytes):
            limits.IDENTITY_REFERENCES.check(len(listed))
            references, roles = list(map(_reference, listed)), _roles(payload.get("role", []))
            if (pad1 + pad2).strip(b"\0"):
                raise RejectedError("cawg.identity.pad.invalid")
            return IdentityAssertion(dict(payload), kind, references, roles, signature)
    raise RejectedError("cawg.identity.cbor.invalid")


def check_references(
    references: list[Reference], holder: Manifest, lineage: Lineage, record: Record, work: Work
) -> None:
    """Each is hashed anew. A claim's own word would let it list one label with two hashes."""
    present = {path: a for m in lineage.manifests.values() for path, a in m.assertions.items()}
    paths = [holder.path_of(reference.url) for reference in references]
    record.note("cawg.identity.assertion.duplicate", when=len(set(paths)) < len(paths))
    for path, (_, digest) in zip(paths, references, strict=True):
        if path in present and (algorithm := _HASH_BY_LENGTH.get(len(digest))):
            holds = work.digest(algorithm, [present[path].box.payload]) == digest
        else:
            holds = path in lineage.redacted and path not in present
        record.note("cawg.identity.assertion.mismatch", when=not holds)

    labels = [path[-1] for path in paths if path]
    record.covers = [label[:80] for label in labels]
    bound = lineage.bound_manifest()
    if not any(base_name(label) in HARD_BINDINGS for label in labels):
        record.note("cawg.identity.hard_binding_missing")
    elif not (bound and any(binding.path in paths for binding in bound.named(*HARD_BINDINGS))):
        record.note("cawg.identity.hard_binding_incorrect")


def _reference(value: object) -> Reference:
    match value:
        case {"url": str(url), "hash": bytes(digest)}:
            return Reference(url, digest)
    raise RejectedError("cawg.identity.cbor.invalid")


def _roles(value: object) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(role, str) for role in value):
        raise RejectedError("cawg.identity.cbor.invalid")
    limits.IDENTITY_CLAIMS.check(len(value))
    return value

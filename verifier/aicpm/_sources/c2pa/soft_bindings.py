"""The watermarks and fingerprints that a manifest declares. Other sources check them."""

from itertools import islice

from aicpm._core import limits
from aicpm._core.sections import SoftBinding
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.assertions import read_assertions
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.manifests import MANIFEST_KINDS, Manifest, maps_in, read_manifest, text_of
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.stores import open_store
from aicpm._sources.c2pa.work import Work

ASSERTION = "c2pa.soft-binding"

_FINGERPRINT_NAMES = (
    "fingerprint", ".iscc.", ".icn.", "text-structure", "text-minhash", "com.evixar.efp.",
    "com.joinmonolith.sha256",
)  # fmt: skip


def is_watermark(algorithm: str) -> bool:
    """Nearly all that C2PA lists are, so an unknown one is taken for one."""
    return not any(name in algorithm for name in _FINGERPRINT_NAMES)


def soft_bindings_of(manifest: Manifest) -> list[SoftBinding]:
    bindings = []
    for assertion in manifest.named(ASSERTION)[: limits.SOFT_BINDINGS.most]:
        fields = assertion.fields
        values = filter(
            None, (_bytes_of(block.get("value")) for block in maps_in(fields.get("blocks")))
        )
        bindings.append(
            SoftBinding(
                alg=text_of(fields.get("alg", manifest.claim.get("alg_soft"))) or "unnamed",
                values=[value.hex() for value in islice(values, limits.SOFT_BINDINGS.most)],
            )
        )
    return bindings


def read_unvalidated(carrier: Carrier) -> Task[list[SoftBinding]]:
    """Those of the active manifest, whoever signed it."""
    work = Work()
    try:
        store = yield from open_store(carrier.stores, work)
        boxes = [box for box in store.children if box.kind in MANIFEST_KINDS]
        manifest = read_manifest(store, boxes[-1], work) if boxes else None
    except (FailureError, UncheckedError):
        return []
    if manifest is None:
        return []
    read_assertions(manifest, (), work)
    return soft_bindings_of(manifest)


def _bytes_of(value: object) -> bytes | None:
    if isinstance(value, str):
        value = value.encode(errors="replace")
    elif isinstance(value, list) and all(type(n) is int and 0 <= n < 256 for n in value):
        value = bytes(value)
    most = limits.SOFT_BINDING_BYTES.most
    return value if isinstance(value, bytes) and len(value) <= most else None

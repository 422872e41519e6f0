"""Step 2: find the key that each chunk names."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from aicpm._core import b64, limits
from aicpm._core.codes import Reason
from aicpm._core.signatures import KEY_BYTES, is_weak_point
from aicpm._core.strict_json import Json
from aicpm._sources.aicpm.model import Chunk

NESTED_SPELLINGS = {"public_keys": "key", "keys": "public_key_b64"}
_KNOWN_IN_PROVIDER = {
    "provider_id", "key_id", "alg", "public_key_b64u", "display_name", "url", "extensions",
    *NESTED_SPELLINGS,
}  # fmt: skip


class _Key(NamedTuple):
    material: bytes | None
    problem: Reason | None


class ManifestKeys:
    """The keys of a manifest's providers, in any of the three published spellings."""

    def __init__(self, providers: list[Any], budget: limits.Budget | None = None) -> None:
        self._providers: dict[str, dict[str, _Key]] = {}
        self.unknown_fields: set[str] = set()
        budget = budget or limits.Budget(limits.KEYS)
        for provider in providers:
            if not isinstance(provider, dict) or not isinstance(provider.get("provider_id"), str):
                continue
            self.unknown_fields |= provider.keys() - _KNOWN_IN_PROVIDER
            keys = self._providers.setdefault(provider["provider_id"], {})
            for key_id, key in declared_keys(provider):
                budget.spend(1)
                if keys.setdefault(key_id, key) != key:
                    keys[key_id] = _Key(None, "ambiguous_key")

    def assign(self, chunk: Chunk) -> None:
        """Give the chunk its key, or the reason why it has no usable one."""
        if chunk.claim is None:
            return
        keys = self._providers.get(chunk.fields["provider_id"])
        if keys is None:
            chunk.fail("unknown_provider")
            return
        chunk.key, problem = keys.get(chunk.fields["key_id"]) or (None, "unknown_key")
        hash_is_known = _names(chunk.fields.get("hash_alg", "sha256"), "sha256")
        if not hash_is_known and problem not in ("unknown_key", "ambiguous_key"):
            problem = "unsupported_algorithm"
        if problem:
            chunk.fail(problem)


def declared_keys(provider: Json) -> Iterator[tuple[str, _Key]]:
    entries = [(provider, "public_key_b64u")]
    for list_name, key_field in NESTED_SPELLINGS.items():
        if isinstance(nested := provider.get(list_name), list):
            entries += ((entry, key_field) for entry in nested if isinstance(entry, dict))
    for entry, key_field in entries:
        # A provider may name its active key beside a nested list, without repeating the key.
        only_named = entry is provider and key_field not in entry and len(entries) > 1
        if isinstance(entry.get("key_id"), str) and not only_named:
            yield entry["key_id"], _read_key(entry.get("alg", "ed25519"), entry.get(key_field))


def _read_key(algorithm: Any, encoded: Any) -> _Key:
    if not _names(algorithm, "ed25519"):
        return _Key(None, "unsupported_algorithm")
    material = b64.decode_either(encoded) if isinstance(encoded, str) else None
    if material is None or len(material) != KEY_BYTES:
        return _Key(None, "malformed_key")
    return _Key(material, "weak_key" if is_weak_point(material) else None)


def _names(value: Any, algorithm: str) -> bool:
    return isinstance(value, str) and value.lower() == algorithm

"""Changes to a trust store, shared by the CLI and the extension.

They work on the store's JSON, so that fields from a later release are kept.
"""

import json
from collections.abc import Callable, Iterator
from copy import deepcopy
from typing import TypedDict

from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.names import as_host
from aicpm._core.signatures import KEY_BYTES, fingerprint, is_weak_point, short_fingerprint
from aicpm._core.strict_json import Json
from aicpm._core.trust import (
    ANCHOR_PURPOSES,
    ANCHORS,
    AUTHORITIES,
    IDENTITY_ANCHORS,
    IDENTITY_ISSUERS,
    KEY_SECTIONS,
    TEXT_WATERMARK,
    WATERMARK_KEYS,
    TrustStore,
    decode_store,
    download_of,
    source_of,
)

ANCHOR_KINDS = {f"c2pa-{purpose}": purpose for purpose in ANCHOR_PURPOSES}
AUTHORITY = "authority"
WATERMARK = "watermark"
IDENTITY_ANCHOR, IDENTITY_ISSUER = "identity-anchor", "identity-issuer"
KINDS = (*KEY_SECTIONS, *ANCHOR_KINDS, AUTHORITY, WATERMARK, IDENTITY_ANCHOR, IDENTITY_ISSUER)

_BOUNDS = ("not_before", "not_after")


class TrustEntry(TypedDict):
    """One thing that a store trusts. `kind`, `name` and `id` select it."""

    kind: str
    name: str
    id: str
    label: str
    fingerprint: str
    not_before: str | None
    not_after: str | None
    revoked: bool | None
    """Null for what can only be removed."""
    source: str | None
    """The address of the provider's list that has this key."""
    fetched_at: str | None


def parse_store(source: str | bytes) -> Json:
    store = decode_store(source)
    TrustStore(store)
    return store


def apply(store: Json, edit: Json) -> Json:
    """A changed copy of the store. `edit` has an `action` and that function's arguments."""
    changed = deepcopy(store)
    arguments = dict(edit)
    _ACTIONS[arguments.pop("action")](changed, **arguments)
    TrustStore(changed)
    return changed


def listing(store: Json) -> list[TrustEntry]:
    rows = [
        _key_row(kind, owner[name_field], owner, entry)
        for kind, (section, name_field) in KEY_SECTIONS.items()
        for owner in store.get(section, [])
        for entry in owner["keys"]
    ]
    others = (row_of(e) for section, row_of in _LISTS.items() for e in store.get(section, []))
    return rows + list({(row["kind"], row["name"], row["id"]): row for row in others}.values())


def _row(kind: str, name: str, selector: str, material: bytes | None, label: str) -> TrustEntry:
    return {
        "kind": kind,
        "name": name,
        "id": selector,
        "label": label,
        "fingerprint": fingerprint(material) if material else "",
        "not_before": None,
        "not_after": None,
        "revoked": None,
        "source": None,
        "fetched_at": None,
    }


def _key_row(kind: str, name: str, owner: Json, entry: Json) -> TrustEntry:
    key, source = entry["key"], source_of(owner) if entry.get("listed") is True else None
    row = _row(kind, name, key, _key_bytes(key), str(entry.get("key_id") or ""))
    row["not_before"], row["not_after"] = map(entry.get, _BOUNDS)
    row["revoked"] = entry.get("revoked", False)
    if source:
        row["source"], row["fetched_at"] = source.url, source.fetched_at
    return row


def _anchor_row(entry: Json, kind: str | None = None) -> TrustEntry:
    der = b64.decode_either(entry["certificate"]) or b""
    short, name = short_fingerprint(der), str(entry.get("name", "unnamed"))
    return _row(kind or f"c2pa-{entry['purpose']}", name, short, der, short)


def _identity_issuer_row(entry: Json) -> TrustEntry:
    keys = entry.get("keys")
    material = json.dumps(keys, sort_keys=True).encode() if keys else None
    row = _row(
        IDENTITY_ISSUER, entry["did"], entry["did"], material, "" if keys else "no usable key"
    )
    if source := source_of(entry):
        row["source"], row["fetched_at"] = source
    return row


def _authority_row(entry: Json) -> TrustEntry:
    return _row(AUTHORITY, entry["domain"], entry["jwksUrl"], None, entry["jwksUrl"])


def _watermark_row(entry: Json) -> TrustEntry:
    """The key is a secret, so only its fingerprint is shown."""
    key = b64.decode_either(str(entry.get("key"))) or b""
    return _row(
        WATERMARK, str(entry.get("name")), short_fingerprint(key), key, short_fingerprint(key)
    )


def _add_watermark_key(store: Json, *, name: str, key: str) -> None:
    """`key` is in hex, as the watermark's own tools write it, or in base64url."""
    try:
        material = bytes.fromhex(key)
    except ValueError:
        material = b64.decode_either(key) or b""
    if not material:
        raise InputError("a watermark's key must be in hex or base64url")
    entry = {"name": name, "alg": TEXT_WATERMARK, "key": b64.encode_url(material)}
    if entry not in store.setdefault(WATERMARK_KEYS, []):
        store[WATERMARK_KEYS].append(entry)


def _allow(store: Json, *, name: str, jwks_url: str) -> None:
    others = [e for e in store.get(AUTHORITIES, []) if e["domain"].lower() != name.lower()]
    store[AUTHORITIES] = [*others, {"domain": name.lower(), "jwksUrl": jwks_url}]


def _add_anchors(store: Json, *, entries: list[Json]) -> None:
    """A download replaces the last one, so that an anchor which left the list leaves the store."""
    replaced = set(map(download_of, entries)) - {None}
    kept = [entry for entry in store.get(ANCHORS, []) if download_of(entry) not in replaced]
    # Each list keeps its own entry for a certificate, since it may outlast the others.
    unique = {(download_of(e), e["purpose"], e["certificate"]): e for e in (*entries, *kept)}
    store[ANCHORS] = list(unique.values())


def _add_identity_anchors(store: Json, *, entries: list[Json]) -> None:
    unique = {e["certificate"]: e for e in (*store.get(IDENTITY_ANCHORS, []), *entries)}
    store[IDENTITY_ANCHORS] = list(unique.values())


def _add_identity_issuer(store: Json, *, entry: Json) -> None:
    others = [e for e in store.get(IDENTITY_ISSUERS, []) if e["did"] != entry["did"]]
    store[IDENTITY_ISSUERS] = [*others, entry]


def _pin(store: Json, *, kind: str, name: str, key: str, key_id: str, **window: str) -> None:
    if kind not in KEY_SECTIONS:
        raise InputError(f"a {kind} is not added as a key")
    material = _key_bytes(key)
    if is_weak_point(material):
        raise InputError("that key is one for which anyone can make a signature")
    if any(entry.get("revoked") for entry in _with_key(store, kind, name, key)):
        raise InputError("that key is revoked; remove it first if it is to be trusted again")
    entry = {"key_id": key_id, "key": b64.encode_url(material), **window}
    for existing in _with_key(store, kind, name, key):
        existing.update(window)
        existing.pop("listed", None)  # it now rests on the user's own word
    _add_key(store, kind, {KEY_SECTIONS[kind].name_field: name}, entry)


def _take_listed(store: Json, *, name: str, keys: list[Json], source: Json) -> None:
    """Follow a provider's own list. It can revoke any key, but cannot undo what the user did."""
    _owner(store, "provider", {"provider_id": name})["listed_at"] = source
    listed = {_key_bytes(entry["key"]) for entry in keys}
    if any(map(is_weak_point, listed)):
        raise InputError(f"{name} lists a key for which anyone can make a signature")
    for owner in store["providers"]:
        if _same(owner["provider_id"], name):
            # Those that it listed before are replaced, so one that has left the list is gone.
            owner["keys"] = [k for k in owner["keys"] if k.get("revoked") or not k.get("listed")]
    for entry in keys:
        for own in _with_key(store, "provider", name, entry["key"]):
            own |= {bound: own.get(bound) or entry[bound] for bound in _BOUNDS if entry.get(bound)}
        _add_key(store, "provider", {"provider_id": name}, entry | {"listed": True})


def _revoke(store: Json, *, kind: str, name: str, id: str | None = None) -> None:
    if kind not in KEY_SECTIONS:
        raise InputError(f"a {kind} cannot be revoked, only removed")
    for entry in _required(store, kind, name, id):
        entry["revoked"] = True


def _remove(store: Json, *, kind: str, name: str, id: str | None = None) -> None:
    if kind not in KEY_SECTIONS:
        _remove_listed(store, kind, name, id)
        return
    section, name_field = KEY_SECTIONS[kind]
    doomed = _required(store, kind, name, id)
    for owner in store[section]:
        if _same(owner[name_field], name):
            owner["keys"] = [entry for entry in owner["keys"] if entry not in doomed]
    # An owner with no keys left would turn each of its pages into a mismatch.
    store[section] = [o for o in store[section] if o["keys"] or not _same(o[name_field], name)]


def _remove_listed(store: Json, kind: str, name: str, selector: str | None) -> None:
    def is_selected(row: TrustEntry) -> bool:
        return (row["kind"], row["name"]) == (kind, name) and selector in (None, row["id"])

    section = _SECTIONS.get(kind, ANCHORS)
    entries = store.get(section, [])
    store[section] = [entry for entry in entries if not is_selected(_LISTS[section](entry))]
    if len(store[section]) == len(entries):
        raise InputError(f"the trust store has no {kind} named {name!r}")


def _merge(store: Json, *, source: str | bytes) -> None:
    """Add another store's entries. A revocation on either side holds."""
    other = parse_store(source)
    for kind, (section, _) in KEY_SECTIONS.items():
        for owner in other.pop(section, []):
            _owner(store, kind, owner)
            for entry in owner["keys"]:
                _add_key(store, kind, owner, entry)
    for entry in other.pop(AUTHORITIES, []):
        _allow(store, name=entry["domain"], jwks_url=entry["jwksUrl"])
    for entry in other.pop(IDENTITY_ISSUERS, []):
        _add_identity_issuer(store, entry=entry)
    for section, content in other.items():
        kept = store.setdefault(section, content)
        if isinstance(kept, list) and isinstance(content, list):
            kept += [item for item in content if item not in kept]


def _owner(store: Json, kind: str, fields: Json) -> Json:
    section, name_field = KEY_SECTIONS[kind]
    owners: list[Json] = store.setdefault(section, [])
    for owner in owners:
        if _same(owner[name_field], fields[name_field]):
            return owner
    owners.append({**fields, "keys": []})
    return owners[-1]


def _add_key(store: Json, kind: str, owner_fields: Json, entry: Json) -> None:
    name = owner_fields[KEY_SECTIONS[kind].name_field]
    if not (existing := _with_key(store, kind, name, entry["key"])):
        _owner(store, kind, owner_fields)["keys"].append(entry)
    elif entry.get("revoked"):
        existing[0]["revoked"] = True


def _keys(store: Json, kind: str) -> Iterator[tuple[str, Json]]:
    section, name_field = KEY_SECTIONS[kind]
    for owner in store.get(section, []):
        for entry in owner["keys"]:
            yield owner[name_field], entry


def _selected(store: Json, kind: str, name: str, selector: str | None) -> list[Json]:
    """An owner's keys: all, or those with this key id or key."""
    material = b64.decode_either(selector or "")
    return [
        entry
        for owner, entry in _keys(store, kind)
        if _same(owner, name)
        and (selector in (None, entry.get("key_id")) or material == _key_bytes(entry["key"]))
    ]


def _with_key(store: Json, kind: str, name: str, key: str) -> list[Json]:
    """Never by id: a list could give one key another's bytes as its id."""
    found = _selected(store, kind, name, None)
    return [entry for entry in found if _key_bytes(entry["key"]) == _key_bytes(key)]


def _required(store: Json, kind: str, name: str, selector: str | None) -> list[Json]:
    if not (entries := _selected(store, kind, name, selector)):
        which = f"key {selector!r}" if selector else "key"
        raise InputError(f"the trust store has no {which} of the {kind} {name!r}")
    return entries


def _same(name: str, other: str) -> bool:
    return as_host(name) == as_host(other)


def _key_bytes(key: str) -> bytes:
    material = b64.decode_either(key)
    if material is None or len(material) != KEY_BYTES:
        raise InputError("a key must be 32 bytes in base64url")
    return material


_SECTIONS = {
    AUTHORITY: AUTHORITIES,
    WATERMARK: WATERMARK_KEYS,
    IDENTITY_ANCHOR: IDENTITY_ANCHORS,
    IDENTITY_ISSUER: IDENTITY_ISSUERS,
}
_LISTS: dict[str, Callable[[Json], TrustEntry]] = {
    ANCHORS: _anchor_row,
    AUTHORITIES: _authority_row,
    WATERMARK_KEYS: _watermark_row,
    IDENTITY_ANCHORS: lambda entry: _anchor_row(entry, IDENTITY_ANCHOR),
    IDENTITY_ISSUERS: _identity_issuer_row,
}
_ACTIONS: dict[str, Callable[..., None]] = {
    "list": lambda store: None,
    "pin": _pin,
    "listed": _take_listed,
    "revoke": _revoke,
    "remove": _remove,
    "merge": _merge,
    "allow": _allow,
    "watermark": _add_watermark_key,
    "anchors": _add_anchors,
    "identity_anchors": _add_identity_anchors,
    "identity_issuer": _add_identity_issuer,
}

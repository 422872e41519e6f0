"""The user's trust store: whose keys they have pinned."""

import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any, Literal, NamedTuple

from aicpm._core import b64, strict_json
from aicpm._core.codes import SignerList
from aicpm._core.errors import InputError
from aicpm._core.names import as_host, looks_like
from aicpm._core.signatures import KEY_BYTES
from aicpm._core.strict_json import Json
from aicpm._core.times import parse_time

KeyTrust = Literal["pinned", "self_asserted", "mismatch", "revoked", "expired"]

EMPTY_STORE: Mapping[str, Any] = {"version": 1, "providers": []}


class KeySection(NamedTuple):
    section: str
    name_field: str


KEY_SECTIONS = {
    "provider": KeySection("providers", "provider_id"),
    "issuer": KeySection("attestation_issuers", "domain"),
}
AUTHORITIES = "trstd_authorities"
ANCHORS = "c2pa_anchors"
ANCHOR_PURPOSES = ("signer", "timestamp")
OFFICIAL_LISTS, LEGACY_ANCHORS, LEGACY_SIGNERS, IPTC = (
    "official",
    "legacy",
    "legacy_signers",
    "iptc",
)
IDENTITY_ANCHORS, IDENTITY_ISSUERS = "identity_anchors", "identity_issuers"
WATERMARK_KEYS = "watermark_keys"
TEXT_WATERMARK = "com.writerslogic.zwc-watermark.2"

_AROUND_HOST = re.compile(r"^\w+://(?:[^/@]*@)?|(?::[0-9]+)?(?:[/?#].*)?$")
_HOST_AND_PORT = re.compile(r"[A-Za-z0-9.-]+(?::[0-9]{1,5})?")


class PinnedKey(NamedTuple):
    key: bytes
    not_before: datetime | None
    not_after: datetime | None
    revoked: bool
    is_listed: bool
    """It is pinned because the provider's own list has it."""

    def covers(self, moment: datetime) -> bool:
        return (self.not_before or moment) <= moment <= (self.not_after or moment)


class Anchor(NamedTuple):
    purpose: str
    der: bytes
    listed_in: SignerList


class WatermarkKey(NamedTuple):
    name: str
    key: bytes


class KeySource(NamedTuple):
    url: str
    fetched_at: str

    @property
    def host(self) -> str:
        """Without `urllib`, which a browser would have to fetch before each first verdict."""
        return _AROUND_HOST.sub("", self.url).lower()


class KeyRing:
    """Ed25519 keys by the name of their owner."""

    def __init__(self, store: Mapping[str, Any], section: str, name_field: str) -> None:
        self._owners: dict[str, dict[bytes, list[PinnedKey]]] = {}
        self.sources: dict[str, KeySource] = {}
        for where, owner in entries(store, section):
            name = text_field(owner, name_field, where)
            keys = self._owners.setdefault(as_host(name), {})
            if source := source_of(owner):
                self.sources[as_host(name)] = source
            if "keys" not in owner:
                raise store_error(f"{where}.keys", "is missing")
            for key_where, entry in entries(owner, "keys", f"{where}."):
                pinned = _pinned_key(entry, key_where)
                keys.setdefault(pinned.key, []).append(pinned)

    def __len__(self) -> int:
        return len(self._owners)

    def owner_of(self, key: bytes) -> str | None:
        return next((owner for owner, keys in self._owners.items() if key in keys), None)

    def is_listed(self, owner: str, key: bytes) -> bool:
        return all(pin.is_listed for pin in self._owners[as_host(owner)][key])

    def end_of(self, owner: str, key: bytes) -> datetime | None:
        ends = [pin.not_after for pin in self._owners.get(as_host(owner), {}).get(key, [])]
        return max(filter(None, ends), default=None) if all(ends) else None

    def imitated_by(self, name: str) -> str | None:
        """The pinned name that this one looks like, but is not spelled as."""
        if name in self._owners:
            return None
        return next((owner for owner in self._owners if looks_like(name, owner)), None)

    def trust_in(self, owner: str, key: bytes, moment: datetime) -> KeyTrust:
        if (keys := self._owners.get(as_host(owner))) is None:
            return "self_asserted"
        pins = keys.get(key)
        if not pins:
            return "mismatch"
        trust: KeyTrust = "expired"
        for pin in pins:
            if pin.revoked:
                return "revoked"
            if pin.covers(moment):
                trust = "pinned"
        return trust


class TrustStore:
    """A checked trust store. A store with any bad entry is refused whole."""

    def __init__(self, store: object = EMPTY_STORE) -> None:
        if not isinstance(store, Mapping):
            raise InputError("the trust store is not a JSON object")
        version = store.get("version")
        if version != 1 or version is True:
            stated = "missing" if version is None else repr(version)
            raise store_error("version", f"is {stated}, and this release reads version 1")
        self.providers = KeyRing(store, *KEY_SECTIONS["provider"])
        self.attestation_issuers = KeyRing(store, *KEY_SECTIONS["issuer"])
        self.trstd_authorities = dict(
            _authority(e, where) for where, e in entries(store, AUTHORITIES)
        )
        self.c2pa_anchors = [_anchor(entry, where) for where, entry in entries(store, ANCHORS)]
        self.identity_anchors = [
            _certificate(entry, where) for where, entry in entries(store, IDENTITY_ANCHORS)
        ]
        self.identity_issuers = dict(
            _identity_issuer(entry, where) for where, entry in entries(store, IDENTITY_ISSUERS)
        )
        """By DID, its keys as JWKs."""
        self.watermark_keys = [
            _watermark_key(entry, where)
            for where, entry in entries(store, WATERMARK_KEYS)
            if entry.get("alg", TEXT_WATERMARK) == TEXT_WATERMARK
        ]

    @property
    def lacks_lists(self) -> bool:
        """It has neither C2PA's official lists nor any anchor of the user's choosing."""
        return not any(anchor.listed_in in ("official", "own") for anchor in self.c2pa_anchors)


def download_of(anchor: Mapping[str, Any]) -> str | None:
    """The published list that an anchor came with. Early releases did not write `list`."""
    if not anchor.get("official"):
        return None
    return str(anchor.get("list") or (LEGACY_ANCHORS if anchor.get("legacy") else OFFICIAL_LISTS))


def with_lists(store: Json, lists: Json) -> Json:
    """`lists` holds packed copies. Each serves until the store has a download of that list."""
    copies = _copies_in_use(store, lists)
    return store | {ANCHORS: [*store.get(ANCHORS, []), *copies]} if copies else store


def packed_lists_date(store: Json, lists: Json) -> str | None:
    """The date of the copies that came with the package, if any is in use."""
    return lists.get("copied_on") if _copies_in_use(store, lists) else None


def _copies_in_use(store: Json, lists: Json) -> list[Json]:
    downloaded = {download_of(entry) for _, entry in entries(store, ANCHORS)} - {None}
    return [entry for entry in lists.get(ANCHORS, []) if download_of(entry) not in downloaded]


def decode_store(source: str | bytes) -> Json:
    """Its entries are not checked yet. `TrustStore` does that."""
    try:
        return strict_json.parse_object(source)
    except InputError as error:
        raise InputError(f"the trust store is {error}") from None


def entries(
    parent: Mapping[str, Any], name: str, prefix: str = ""
) -> Iterator[tuple[str, Mapping[str, Any]]]:
    """The objects of an optional list, each with its place for error messages."""
    items = parent.get(name, [])
    if not isinstance(items, list):
        raise store_error(prefix + name, "is not a list")
    for index, item in enumerate(items):
        where = f"{prefix}{name}[{index}]"
        if not isinstance(item, Mapping):
            raise store_error(where, "is not an object")
        yield where, item


def source_of(owner: Mapping[str, Any]) -> KeySource | None:
    """An older store may have a field of this name with another meaning, which is passed over."""
    match owner.get("listed_at"):
        case {"url": str(url), "fetched_at": str(fetched_at)}:
            return KeySource(url, fetched_at)
    return None


def text_field(entry: Mapping[str, Any], name: str, where: str) -> str:
    value = entry.get(name)
    if not isinstance(value, str) or not value:
        raise store_error(f"{where}.{name}", "is missing or not text")
    return value


def store_error(where: str, problem: str) -> InputError:
    return InputError(f"the trust store's {where} {problem}")


def _authority(entry: Mapping[str, Any], where: str) -> tuple[str, str]:
    domain, jwks_url = text_field(entry, "domain", where), text_field(entry, "jwksUrl", where)
    if not _HOST_AND_PORT.fullmatch(domain):
        raise store_error(f"{where}.domain", "is not a host name")
    if not jwks_url.startswith("https://"):
        raise store_error(f"{where}.jwksUrl", "does not use HTTPS")
    return domain.lower(), jwks_url


def _anchor(entry: Mapping[str, Any], where: str) -> Anchor:
    if entry.get("purpose") not in ANCHOR_PURPOSES:
        raise store_error(f"{where}.purpose", "is not signer or timestamp")
    return Anchor(entry["purpose"], _certificate(entry, where), _listed_in(entry))


def _certificate(entry: Mapping[str, Any], where: str) -> bytes:
    der = b64.decode_either(text_field(entry, "certificate", where))
    if der is None:
        raise store_error(f"{where}.certificate", "is not Base64")
    return der


def _identity_issuer(entry: Mapping[str, Any], where: str) -> tuple[str, list[Json]]:
    keys = [dict(key) for _, key in entries(entry, "keys", f"{where}.")]
    return text_field(entry, "did", where), keys


def _listed_in(anchor: Mapping[str, Any]) -> SignerList:
    if anchor.get("legacy") is True:
        return "legacy"
    download = download_of(anchor)
    return "official" if download == OFFICIAL_LISTS else "iptc" if download == IPTC else "own"


def _watermark_key(entry: Mapping[str, Any], where: str) -> WatermarkKey:
    if not (key := b64.decode_either(text_field(entry, "key", where))):
        raise store_error(f"{where}.key", "is not base64url")
    return WatermarkKey(text_field(entry, "name", where), key)


def _pinned_key(entry: Mapping[str, Any], where: str) -> PinnedKey:
    key = b64.decode_either(text_field(entry, "key", where))
    if key is None or len(key) != KEY_BYTES:
        raise store_error(f"{where}.key", "is not 32 bytes in base64url")
    revoked = entry.get("revoked", False)
    if not isinstance(revoked, bool):
        raise store_error(f"{where}.revoked", "is not true or false")
    start, end = _bound(entry, "not_before", where), _bound(entry, "not_after", where)
    return PinnedKey(key, start, end, revoked, is_listed=entry.get("listed") is True)


def _bound(entry: Mapping[str, Any], name: str, where: str) -> datetime | None:
    moment = parse_time(entry.get(name))
    if moment is None and entry.get(name) is not None:
        raise store_error(f"{where}.{name}", "is not an RFC 3339 time like 2026-01-31T00:00:00Z")
    return moment

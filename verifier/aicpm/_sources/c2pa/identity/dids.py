"""An issuer's decentralized identifier, `did:jwk` or `did:web`, and the keys that it signs with."""

import re

from asn1crypto import keys

from aicpm._core import b64, limits, strict_json
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.tasks import HttpRequest
from aicpm._sources.c2pa.manifests import maps_in
from aicpm._sources.c2pa.public_keys import MalformedError, PublicKey, read_public_key, reading_der

JWK, WEB = "did:jwk:", "did:web:"

_DID = re.compile(r"did:[a-z0-9]+:[\w.:%-]+", re.ASCII)
_WEB = re.compile(r"did:web:([a-z0-9.-]+)(?:%3A([0-9]{1,5}))?((?::[\w-][\w.-]*)*)", re.A | re.I)
_KEY_TYPES = ("JsonWebKey", "JsonWebKey2020")
_PUBLIC_PARTS = ("kty", "crv", "x", "y", "n", "e")
_COORDINATE_BYTES = {"P-256": 32, "P-384": 48, "P-521": 66}


def is_did(text: str) -> bool:
    return len(text) <= limits.DID_LENGTH.most and _DID.fullmatch(text) is not None


def address_of(did: str) -> str | None:
    """`did:web:a.example:b` is described at `https://a.example/b/did.json`."""
    if not (parts := _WEB.fullmatch(did)):
        return None
    host, port, path = parts.groups()
    folder = path.replace(":", "/") or "/.well-known"
    return f"https://{host}{f':{port}' if port else ''}{folder}/did.json"


def keys_in_name(did: str) -> list[Json]:
    """A `did:jwk` spells out its one key."""
    try:
        jwk = strict_json.parse_object(b64.decode_url(did.removeprefix(JWK)) or b"")
    except InputError:
        return []
    return _usable([jwk]) if jwk.get("use", "sig") == "sig" else []


def request_for(address: str) -> HttpRequest:
    """A redirect could lead to a host that nobody agreed to ask, and that cannot speak for it."""
    return HttpRequest(address, limit=limits.DID_BYTES, follow_redirects=False)


def keys_in_reply(did: str, body: bytes) -> list[Json]:
    document = strict_json.parse_object(body)
    if document.get("id") != did:
        raise InputError("it is not the document of that issuer")
    return keys_in_document(document)


def keys_in_document(document: Json) -> list[Json]:
    """Those of `assertionMethod`, which holds each key or names one of `verificationMethod`."""
    listed = document.get("assertionMethod")
    listed = listed if isinstance(listed, list) else []
    limits.DID_KEYS.check(len(listed))

    def relative(name: object) -> str:
        return str(name).removeprefix(str(document.get("id")))

    named = {relative(entry) for entry in listed if isinstance(entry, str)}
    defined = maps_in(document.get("verificationMethod"))
    methods = maps_in(listed) + [
        method for method in defined if relative(method.get("id")) in named
    ]
    limits.DID_KEYS.check(len(methods))
    return _usable(maps_in([m.get("publicKeyJwk") for m in methods if m.get("type") in _KEY_TYPES]))


def public_key(jwk: Json) -> PublicKey | None:
    x, y, n, e = (b64.decode_url(str(jwk.get(part, ""))) or b"" for part in "xyne")
    match jwk:
        case {"kty": "OKP", "crv": "Ed25519"} if len(x) == 32:
            return PublicKey("ed25519", x)
        case {"kty": "EC", "crv": str(curve)} if len(x) == len(y) == _COORDINATE_BYTES.get(curve):
            return PublicKey("ec", b"\4" + x + y, curve, len(x))
        case {"kty": "RSA"}:
            numbers = {"modulus": int.from_bytes(n), "public_exponent": int.from_bytes(e)}
            try:
                with reading_der():
                    return read_public_key(
                        keys.PublicKeyInfo.wrap(keys.RSAPublicKey(numbers), "rsa")
                    )
            except MalformedError:
                return None
    return None


def _usable(jwks: list[Json]) -> list[Json]:
    public = ({p: jwk[p] for p in _PUBLIC_PARTS if isinstance(jwk.get(p), str)} for jwk in jwks)
    return list(filter(public_key, public))

"""CAWG identities of both kinds, made by hand, and the public vectors."""

import json
from base64 import b64encode
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import cbor2
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, padding, utils

import aicpm
from aicpm._core.b64 import encode_url
from aicpm._trust_store.edits import apply
from aicpm._trust_store.imports import import_edit
from tests.support import credentials
from tests.support.paths import third_party
from tests.support.pki import DER, day, issue, timestamp_token

CONTENT = b"Signed words."
BINDING = credentials.pointer_to("c2pa.hash.data", *credentials.data_hash(CONTENT).values())
DOCUMENTS = [x509.ObjectIdentifier("1.3.6.1.5.5.7.3.36")]
NAMES_ROOT = issue("Names Root", ca=True)
AUTHOR = issue("Ada Author", NAMES_ROOT, purposes=DOCUMENTS)
ISSUER_KEY = ed25519.Ed25519PrivateKey.generate()
ACCOUNT = {
    "type": "cawg.social_media",
    "name": "The President",
    "username": "ada",
    "provider": {"id": "https://social.example", "name": "Social"},
    "verifiedAt": "2026-01-01T00:00:00Z",
}


def jwk_of(key):
    public = key.public_key()
    if isinstance(key, ed25519.Ed25519PrivateKey):
        return {"kty": "OKP", "crv": "Ed25519", "x": encode_url(public.public_bytes_raw())}
    numbers = public.public_numbers()
    if isinstance(key, ec.EllipticCurvePrivateKey):
        x, y = (encode_url(number.to_bytes(32)) for number in (numbers.x, numbers.y))
        return {"kty": "EC", "crv": "P-256", "x": x, "y": y}
    return {"kty": "RSA", "n": encode_url(numbers.n.to_bytes(256)), "e": "AQAB"}


def did_of(key):
    return f"did:jwk:{encode_url(json.dumps(jwk_of(key)).encode())}"


def did_document(did, key=ISSUER_KEY):
    method = {
        "id": f"{did}#a",
        "type": "JsonWebKey",
        "controller": did,
        "publicKeyJwk": jwk_of(key),
    }
    return {"id": did, "verificationMethod": [method], "assertionMethod": ["#a"]}


ISSUER = did_of(ISSUER_KEY)
TRUSTED_IDENTITIES = {
    "identity_anchors": [{"certificate": b64encode(NAMES_ROOT.der).decode()}],
    "identity_issuers": [{"did": ISSUER, "keys": [jwk_of(ISSUER_KEY)]}],
}


def _sign1(key, headers, payload, *, embeds, stamp=None, staples=()):
    algorithm = {"OKP": -8, "EC": -7, "RSA": -37}[jwk_of(key)["kty"]]
    protected = cbor2.dumps({1: algorithm, **headers})
    message = cbor2.dumps(["Signature1", protected, b"", payload])
    if algorithm == -7:
        pair = utils.decode_dss_signature(key.sign(message, ec.ECDSA(hashes.SHA256())))
        signature = b"".join(number.to_bytes(32) for number in pair)
    elif algorithm == -37:
        pss = padding.PSS(padding.MGF1(hashes.SHA256()), 32)
        signature = key.sign(message, pss, hashes.SHA256())
    else:
        signature = key.sign(message)
    unprotected = {"rVals": {"ocspVals": list(staples)}} if staples else {}
    if stamp:
        countersigned = cbor2.dumps(["CounterSignature", protected, b"", cbor2.dumps(signature)])
        unprotected["sigTst2"] = {"tstTokens": [{"val": timestamp_token(countersigned, stamp)}]}
    parts = [protected, unprotected, payload if embeds else None, signature]
    return cbor2.dumps(cbor2.CBORTag(18, parts))


def certified(party=AUTHOR, *, references=(BINDING,), canonical=True, key=None, **headers):
    payload = {
        "referenced_assertions": list(references),
        "sig_type": "cawg.x509.cose",
        "role": ["cawg.creator"],
    }
    chain = {33: [certificate.public_bytes(DER) for certificate in party.chain]}
    encoded = cbor2.dumps(payload, canonical=canonical)
    signature = _sign1(key or party.key, chain, encoded, embeds=False, **headers)
    return {"signer_payload": payload, "signature": signature, "pad1": b"\0"}


def credential(references=(BINDING,), *, verified=(ACCOUNT,), **fields):
    listed = [r | {"hash": b64encode(r["hash"]).decode()} for r in references]
    asset = {"referenced_assertions": listed, "sig_type": "cawg.identity_claims_aggregation"}
    usual = {
        "@context": [
            "https://www.w3.org/ns/credentials/v2",
            "https://cawg.io/identity/1.1/ica/context/",
        ],
        "type": ["VerifiableCredential", "IdentityClaimsAggregationCredential"],
        "issuer": ISSUER,
        "validFrom": day(-5).isoformat(),
        "credentialSubject": {"verifiedIdentities": list(verified), "c2paAsset": asset},
    }
    return json.dumps(usual | fields).encode()


def aggregated(body=None, *, references=(BINDING,), key=ISSUER_KEY, headers=(), stamp=None):
    payload = {
        "referenced_assertions": list(references),
        "sig_type": "cawg.identity_claims_aggregation",
    }
    body = credential(references) if body is None else body
    signature = _sign1(key, {3: "application/vc", **dict(headers)}, body, embeds=True, stamp=stamp)
    return {"signer_payload": payload, "signature": signature, "pad1": b""}


def labelled(identities):
    return {f"cawg.identity{f'__{n}' if n else ''}": one for n, one in enumerate(identities)}


def sidecar(*identities, **options):
    return credentials.sidecar_for(CONTENT, labelled(identities), **options)


def jpeg(*makers):
    """Each maker is given the `references` that tie an identity to this picture."""

    def further(length):
        (binding,) = credentials.data_hash(credentials.picture(), (2, length)).values()
        references = [credentials.pointer_to("c2pa.hash.data", binding)]
        return labelled(make(references=references) for make in makers)

    return credentials.signed_jpeg(further=further)


class Vector(NamedTuple):
    path: Path
    now: datetime
    trust: dict
    codes: list

    def identity(self):
        report = aicpm.verify(self.path.read_bytes(), trust=self.trust, now=self.now)
        (identity,) = report.to_dict()["c2pa"]["identities"]
        return identity


def public_vectors():
    folder = third_party("cawg")
    kinds = {
        "cawg_allowed_list": "identity-anchor",
        "claim_allowed_list": "c2pa-signer",
        "tsa_trust_list": "c2pa-timestamp",
        "did_documents": "identity-issuer",
    }
    for case in json.loads((folder / "expected.json").read_text()):
        store = {"version": 1}
        for use, names in case["trust"].items():
            for name in names if isinstance(names, list) else [names]:
                store = apply(store, import_edit((folder / name).read_bytes(), kinds[use]))
        yield Vector(
            folder / case["file"], datetime.fromisoformat(case["now"]), store, case["codes"]
        )

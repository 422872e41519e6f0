"""The COSE_Sign1 structure that signs a claim (13.2)."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import cbor2

from aicpm._core.tasks import Task
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.manifests import Manifest, Map, maps_in
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError
from aicpm._sources.c2pa.public_keys import Algorithm, PublicKey
from aicpm._sources.c2pa.work import Bytes, Work

_ALGORITHM, _CRITICAL, _X5CHAIN = 1, 2, 33
_ALGORITHMS = {
    -7: ("ES256", Algorithm("ecdsa", "sha256")),
    -35: ("ES384", Algorithm("ecdsa", "sha384")),
    -36: ("ES512", Algorithm("ecdsa", "sha512")),
    -9: ("ESP256", Algorithm("ecdsa", "sha256", curve="P-256")),
    -51: ("ESP384", Algorithm("ecdsa", "sha384", curve="P-384")),
    -52: ("ESP512", Algorithm("ecdsa", "sha512", curve="P-521")),
    -37: ("PS256", Algorithm("rsassa_pss", "sha256", 32)),
    -38: ("PS384", Algorithm("rsassa_pss", "sha384", 48)),
    -39: ("PS512", Algorithm("rsassa_pss", "sha512", 64)),
    -8: ("Ed25519", Algorithm("ed25519")),
}
_ML_DSA = (-48, -49, -50)
_ML_DSA_IN_DER = re.compile(rb"\x06\x09\x60\x86\x48\x01\x65\x03\x04\x03[\x11-\x13]")
_UNDERSTOOD = (_ALGORITHM, _X5CHAIN, "x5chain", "sigTst", "sigTst2", "rVals", "iat")
_NOT_SIGN1 = "the signature is not a COSE_Sign1 structure"


class ClaimSignature(NamedTuple):
    algorithm_name: str
    algorithm: Algorithm
    protected: bytes
    headers: Map
    chain: list[Any]
    signature: bytes

    def message(self, payload: bytes, context: str = "Signature1") -> bytes:
        return cbor2.dumps([context, self.protected, b"", payload])

    def is_by(self, key: PublicKey | None, payload: bytes, work: Work) -> Task[bool]:
        return work.holds(key and key.check(self.algorithm, self.message(payload), self.signature))

    def timestamps(self, claim: bytes | None) -> list[tuple[object, list[bytes]]]:
        """Each token, with the bytes that it must be about (10.3.2.5). Version 1 needs `claim`."""
        found = []
        for header, payload in ("sigTst2", cbor2.dumps(self.signature)), ("sigTst", claim):
            for container in maps_in(self.headers.get(header)):
                if payload and len(tokens := maps_in(container.get("tstTokens"))) == 1:
                    found.append(
                        (tokens[0].get("val"), [self.message(payload, "CounterSignature")])
                    )
        return found[:1]

    def stamped_later(self) -> list[bytes]:
        """What a time-stamp assertion is about: by the specification, and as c2pa-rs writes it."""
        return [self.message(cbor2.dumps(self.signature), "CounterSignature"), self.signature]

    def stapled_responses(self) -> list[object]:
        return ocsp_values(self.headers.get("rVals"))


class Sign1(NamedTuple):
    protected: bytes
    signed: Map
    unprotected: Map
    payload: Any
    signature: bytes

    def as_signature(self, also_understood: Sequence[int] = ()) -> ClaimSignature:
        """Without a chain."""
        identifier, critical = self.signed.get(_ALGORITHM), self.signed.get(_CRITICAL, [])
        if identifier in _ML_DSA:
            raise UncheckedError(say.ML_DSA)
        if type(identifier) is not int or identifier not in _ALGORITHMS:
            raise FailureError("algorithm.unsupported", "the signature's algorithm is not allowed")
        understood = (*_UNDERSTOOD, *also_understood)
        if not isinstance(critical, list) or any(label not in understood for label in critical):
            raise FailureError("claimSignature.mismatch", "a critical header is not understood")
        headers = self.unprotected | self.signed
        return ClaimSignature(*_ALGORITHMS[identifier], self.protected, headers, [], self.signature)


def ocsp_values(container: object) -> list[object]:
    values = container.get("ocspVals") if isinstance(container, dict) else None
    return values if isinstance(values, list) else []


def read_signature(manifest: Manifest, work: Work) -> ClaimSignature:
    uri = manifest.claim.get("signature")
    box = manifest.resolve(uri) if manifest.is_own(uri) else None
    content = box.content(b"cbor") if box else None
    if content is None:
        raise FailureError("claimSignature.missing")
    return certified_signature(content, [manifest.claim_bytes], work)


def certified_signature(content: Bytes, payloads: Iterable[bytes], work: Work) -> ClaimSignature:
    """One with a chain, whose payload is detached or among `payloads`."""
    envelope = read_sign1(content, work)
    if envelope.payload not in (None, *payloads):
        raise FailureError("claimSignature.mismatch", _NOT_SIGN1)
    signature, chain = envelope.as_signature(), _chain(envelope.signed, envelope.unprotected)
    if any(isinstance(der, bytes) and _ML_DSA_IN_DER.search(der) for der in chain):
        raise UncheckedError(say.ML_DSA)
    return signature._replace(chain=chain)


def read_sign1(content: Bytes, work: Work) -> Sign1:
    match work.cbor(content, "claimSignature.mismatch"):
        case [bytes(protected), dict(unprotected), payload, bytes(signature)]:
            signed = work.cbor(protected, "claimSignature.mismatch") if protected else {}
            if isinstance(signed, dict):
                return Sign1(protected, signed, unprotected, payload, signature)
    raise FailureError("claimSignature.mismatch", _NOT_SIGN1)


def _chain(signed: Map, unprotected: Map) -> list[Any]:
    for label in _X5CHAIN, "x5chain":
        found = [bucket[label] for bucket in (signed, unprotected) if label in bucket]
        if len(found) > 1:
            raise FailureError("signingCredential.invalid", "there are two certificate chains")
        if found and found[0]:
            return found[0] if isinstance(found[0], list) else found
    raise FailureError("signingCredential.invalid", "there is no certificate")

"""Turns a certificate's key and an algorithm into a check that every backend reads alike."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from asn1crypto import algos, keys

from aicpm._core import limits
from aicpm._core.errors import LimitError
from aicpm._core.signatures import ED25519
from aicpm._core.tasks import SignatureCheck

_HASHES = {"sha256": "SHA-256", "sha384": "SHA-384", "sha512": "SHA-512"}
_CURVES = {"secp256r1": ("P-256", 32), "secp384r1": ("P-384", 48), "secp521r1": ("P-521", 66)}
_FAMILIES = {"ed25519": "ed25519", "ecdsa": "ec", "rsassa_pss": "rsa", "rsassa_pkcs1v15": "rsa"}
_LEAST_RSA_BITS = 2048
_LARGEST_EXPONENT = 2**32  # WebCrypto takes no larger one


class MalformedError(Exception):
    pass


@contextmanager
def reading_der() -> Iterator[None]:
    """asn1crypto parses on first use, and reports bad input with many kinds of error."""
    try:
        yield
    except LimitError:
        raise
    except (
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        OverflowError,
        RecursionError,
    ) as error:
        raise MalformedError(str(error).partition("\n")[0][:200]) from None


class Algorithm(NamedTuple):
    name: str
    """One of asn1crypto's: ed25519, ecdsa, rsassa_pss or rsassa_pkcs1v15."""
    hash: str = ""
    salt: int = 0
    curve: str = ""
    """Where the algorithm itself fixes one."""


class PublicKey(NamedTuple):
    family: str
    material: bytes
    curve: str = ""
    size: int = 0
    """In bytes: of a signature for RSA, and of half of one for ECDSA."""

    def check(
        self, algorithm: Algorithm | None, message: bytes, signature: bytes
    ) -> SignatureCheck | None:
        """None if it cannot hold. An ECDSA signature is r and s side by side, as in COSE."""
        if algorithm is None or _FAMILIES[algorithm.name] != self.family:
            return None
        if algorithm.curve not in ("", self.curve):
            return None
        if self.family == "ed25519":
            return SignatureCheck(ED25519, self.material, message, signature)
        if len(signature) != self.size * (2 if self.family == "ec" else 1):
            return None
        scheme = {
            "ecdsa": f"ECDSA {_HASHES[algorithm.hash]} {self.curve}",
            "rsassa_pss": f"RSA-PSS {_HASHES[algorithm.hash]} {algorithm.salt}",
            "rsassa_pkcs1v15": f"RSASSA-PKCS1-v1_5 {_HASHES[algorithm.hash]}",
        }[algorithm.name]
        return SignatureCheck(scheme, self.material, message, signature)

    def check_der(
        self, algorithm: Algorithm | None, message: bytes, signature: bytes
    ) -> SignatureCheck | None:
        """The same for X.509, CMS and OCSP, where an ECDSA signature is a DER sequence."""
        if self.family == "ec":
            try:
                with reading_der():
                    pair = algos.DSASignature.load(signature, strict=True)
                    signature = b"".join(pair[name].native.to_bytes(self.size) for name in "rs")
            except MalformedError:
                return None
        return self.check(algorithm, message, signature)


def read_public_key(info: Any) -> PublicKey | None:
    """None for a key that the certificate profile does not allow (14.5.1.1)."""
    kind = info["algorithm"]["algorithm"].native
    if kind == "ed25519":
        return PublicKey("ed25519", info["public_key"].native)
    if kind == "ec" and info.curve[0] == "named" and info.curve[1] in _CURVES:
        return PublicKey("ec", info["public_key"].native, *_CURVES[info.curve[1]])
    if kind not in ("rsa", "rsassa_pss"):
        return None
    numbers = info["public_key"].parsed
    bits, exponent = numbers["modulus"].native.bit_length(), numbers["public_exponent"].native
    limits.RSA_BITS.check(bits)
    if bits < _LEAST_RSA_BITS or not 1 < exponent < _LARGEST_EXPONENT:
        return None
    # WebCrypto refuses a key with the PSS identifier, and takes the same numbers as plain RSA.
    return PublicKey("rsa", keys.PublicKeyInfo.wrap(numbers, "rsa").dump(), size=(bits + 7) // 8)


def read_algorithm(identifier: Any, default_hash: str = "") -> Algorithm | None:
    """None for an algorithm that the specification does not allow, such as one with SHA-1."""
    name = identifier["algorithm"].native
    if name == "ed25519":
        return Algorithm(name)
    if name == "rsassa_pss":
        parameters = identifier["parameters"].native
        hash_name, mask = (
            parameters["hash_algorithm"]["algorithm"],
            parameters["mask_gen_algorithm"],
        )
        is_sound = mask["algorithm"] == "mgf1" and mask["parameters"]["algorithm"] == hash_name
        is_sound = is_sound and hash_name in _HASHES and 0 <= parameters["salt_length"] <= 1024
        return Algorithm(name, hash_name, parameters["salt_length"]) if is_sound else None
    # CMS may name only the key's type here, and the hash beside it.
    hash_name, _, family = (f"{default_hash}_rsa" if name == "rsassa_pkcs1v15" else name).partition(
        "_"
    )
    known = {"rsa": "rsassa_pkcs1v15", "ecdsa": "ecdsa"}.get(family)
    return Algorithm(known, hash_name) if known and hash_name in _HASHES else None

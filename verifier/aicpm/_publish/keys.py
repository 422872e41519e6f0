"""Ed25519 signing keys, held in memory or elsewhere."""

from collections.abc import Callable

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from aicpm._core.errors import InputError
from aicpm._core.signatures import KEY_BYTES, is_weak_point


class SigningKey:
    """A raw Ed25519 public key, and a function that signs bytes with its private half.

    Call the constructor for a key that stays in a KMS or an HSM.
    """

    def __init__(self, public_key: bytes, sign: Callable[[bytes], bytes]) -> None:
        if len(public_key) != KEY_BYTES or is_weak_point(public_key):
            raise InputError("the public key is not the 32 bytes of a sound Ed25519 key")
        self.public_key = bytes(public_key)
        self.sign = sign

    @classmethod
    def generate(cls) -> "SigningKey":
        """A key that lasts as long as the process. `aicpm keygen` makes one to keep."""
        return cls._of(Ed25519PrivateKey.generate())

    @classmethod
    def from_pem(cls, pem: bytes | str, passphrase: bytes | str | None = None) -> "SigningKey":
        """Read a PKCS#8 PEM key, as `aicpm keygen` and OpenSSL write it."""
        secret = passphrase.encode() if isinstance(passphrase, str) else passphrase
        data = _ascii(pem)
        if is_encrypted(data) and not secret:
            raise InputError("the key is encrypted, and no passphrase was given")
        try:
            key = serialization.load_pem_private_key(data, secret if is_encrypted(data) else None)
        except (ValueError, TypeError, UnsupportedAlgorithm):
            problem = "the passphrase is wrong" if is_encrypted(data) else "not a PEM private key"
            raise InputError(problem) from None
        if not isinstance(key, Ed25519PrivateKey):
            raise InputError("not an Ed25519 key, which is the only kind that AICPM uses")
        return cls._of(key)

    @classmethod
    def _of(cls, key: Ed25519PrivateKey) -> "SigningKey":
        return cls(key.public_key().public_bytes_raw(), key.sign)


def new_pem(passphrase: str | None) -> bytes:
    encryption = (
        serialization.BestAvailableEncryption(passphrase.encode())
        if passphrase
        else serialization.NoEncryption()
    )
    return Ed25519PrivateKey.generate().private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption
    )


def public_key_from_pem(pem: bytes) -> bytes:
    try:
        key = serialization.load_pem_public_key(_ascii(pem))
    except (ValueError, UnsupportedAlgorithm):
        raise InputError("not a PEM public key") from None
    if not isinstance(key, Ed25519PublicKey):
        raise InputError("not an Ed25519 key")
    return key.public_bytes_raw()


def is_encrypted(pem: bytes) -> bool:
    return b"ENCRYPTED PRIVATE KEY" in _ascii(pem)


def _ascii(pem: bytes | str) -> bytes:
    """PEM is ASCII, so this undoes a byte-order mark and UTF-16 alike."""
    data = pem.encode() if isinstance(pem, str) else pem
    return bytes(byte for byte in data if 0 < byte < 0x80)

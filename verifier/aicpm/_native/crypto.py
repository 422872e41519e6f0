"""Answers signature checks with libsodium."""

from nacl.bindings import crypto_sign_open
from nacl.exceptions import CryptoError

from aicpm._core.tasks import SignatureCheck


def holds(check: SignatureCheck) -> bool:
    try:
        crypto_sign_open(check.signature + check.message, check.key)
    except CryptoError:
        return False
    return True

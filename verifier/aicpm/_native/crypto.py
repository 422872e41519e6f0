"""Answers signature checks: Ed25519 with libsodium, the rest with OpenSSL."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from nacl.bindings import crypto_sign_open
from nacl.exceptions import CryptoError

from aicpm._core.signatures import ED25519
from aicpm._core.tasks import SignatureCheck

_LEAST_PER_THREAD = 64


def all_checked(checks: Sequence[SignatureCheck], threads: int) -> list[bool]:
    """libsodium releases the interpreter's lock, so a long batch is shared out."""
    threads = min(threads, len(checks) // _LEAST_PER_THREAD)
    if threads < 2:
        return list(map(holds, checks))
    size = -(-len(checks) // threads)
    own, *others = (checks[start : start + size] for start in range(0, len(checks), size))
    with ThreadPoolExecutor(len(others)) as pool:
        later = [pool.submit(all_checked, share, 1) for share in others]
        return all_checked(own, 1) + [result for share in later for result in share.result()]


def holds(check: SignatureCheck) -> bool:
    scheme, key, message, signature = check
    if scheme != ED25519:
        return _holds_by_openssl(check)
    try:
        crypto_sign_open(signature + message, key)
    except CryptoError:
        return False
    return True


def _holds_by_openssl(check: SignatureCheck) -> bool:
    from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
    from cryptography.hazmat.primitives import hashes
    from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa, utils
    from cryptography.hazmat.primitives.serialization import load_der_public_key

    family, hash_name, *parameter = check.scheme.split()
    digest = {"SHA-256": hashes.SHA256(), "SHA-384": hashes.SHA384(), "SHA-512": hashes.SHA512()}[
        hash_name
    ]
    try:
        if family == "ECDSA":
            curve = {"P-256": ec.SECP256R1(), "P-384": ec.SECP384R1(), "P-521": ec.SECP521R1()}
            point = ec.EllipticCurvePublicKey.from_encoded_point(curve[parameter[0]], check.key)
            half = len(check.signature) // 2
            r, s = int.from_bytes(check.signature[:half]), int.from_bytes(check.signature[half:])
            point.verify(utils.encode_dss_signature(r, s), check.message, ec.ECDSA(digest))
            return True
        key = load_der_public_key(check.key)
        if not isinstance(key, rsa.RSAPublicKey):
            return False
        is_pss = family == "RSA-PSS"
        scheme = (
            padding.PSS(padding.MGF1(digest), int(parameter[0])) if is_pss else padding.PKCS1v15()
        )
        key.verify(check.signature, check.message, scheme, digest)
    except (InvalidSignature, UnsupportedAlgorithm, ValueError):
        return False
    return True

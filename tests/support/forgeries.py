"""Ed25519 inputs that lax verifiers accept. Every runtime must give the state listed here."""

import base64
import hashlib

import rfc8785
from nacl import bindings

from tests.support.pages import PROVIDER, RIVER, b64, mark, page

ORDER = 2**252 + 27742317777372353535851937790883648493
IDENTITY = (1).to_bytes(32, "little")
ORDER_8 = bytes.fromhex("26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05")
_CHUNK = PROVIDER.chunk(RIVER)


def _number(data):
    return int.from_bytes(data, "little")


def _signed_with(commitment, nonce):
    """A signature by the true key holder, who picks R."""
    secret = _number(bindings.crypto_sign_ed25519_sk_to_curve25519(PROVIDER.key._signing_key))
    message = rfc8785.dumps({k: v for k, v in _CHUNK.items() if k != "sig_b64u"})
    challenge = _number(
        hashlib.sha512(commitment + bytes(PROVIDER.key.verify_key) + message).digest()
    )
    return commitment + ((nonce + challenge * secret) % ORDER).to_bytes(32, "little")


def _page(signature, key=None):
    provider = PROVIDER.entry | ({"public_key_b64u": b64(key)} if key else {})
    return page(mark(RIVER), _CHUNK | {"sig_b64u": b64(signature)}, providers=[provider])


def _cases():
    good = base64.urlsafe_b64decode(_CHUNK["sig_b64u"] + "==")
    seven = bindings.crypto_scalarmult_ed25519_base_noclamp((7).to_bytes(32, "little"))
    universal = seven + (7).to_bytes(32, "little")
    weak, bad = "unverifiable:weak_key", "invalid:bad_signature"
    return {
        "chosen nonce": (_page(_signed_with(seven, 7)), "verified"),
        "identity key": (_page(universal, IDENTITY), weak),
        "identity key, sign bit": (_page(universal, IDENTITY[:31] + b"\x80"), weak),
        "non-canonical key": (_page(universal, (2**255 - 18).to_bytes(32, "little")), weak),
        "order 8 key": (_page(universal, ORDER_8), weak),
        "key off the curve": (_page(good, (2).to_bytes(32, "little")), bad),
        "small-order R": (_page(_signed_with(IDENTITY, 0)), bad),
        "mixed-order R": (
            _page(_signed_with(bindings.crypto_core_ed25519_add(seven, ORDER_8), 7)),
            bad,
        ),
        "S plus L": (_page(good[:32] + (_number(good[32:]) + ORDER).to_bytes(32, "little")), bad),
        "short": (_page(good[:63]), bad),
    }


FORGERIES = _cases()

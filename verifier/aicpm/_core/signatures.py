"""Signature checks that give the same answer in every runtime.

WebCrypto accepts the identity point as an Ed25519 key, and with it one signature that fits
every message. So libsodium's refusals are made here, before any backend is asked.
"""

from collections.abc import Sequence
from hashlib import sha256
from typing import NamedTuple

from aicpm._core.errors import InputError
from aicpm._core.tasks import BatchResults, SignatureBatch, SignatureCheck, Task

ED25519 = "Ed25519"
KEY_BYTES = 32
SIGNATURE_BYTES = 64

_FIELD_PRIME = 2**255 - 19
_GROUP_ORDER = 2**252 + 27742317777372353535851937790883648493
_ORDER_8_Y = 2707385501144840649318225287225658788936804267575313519463743609750303402022
_SMALL_ORDER_Y = frozenset((0, 1, _FIELD_PRIME - 1, _ORDER_8_Y, _FIELD_PRIME - _ORDER_8_Y))
_Y_BITS = 2**255 - 1


class SchemeUnavailableError(InputError):
    """The runtime cannot check this kind of signature, as on a plain http: page."""


class Begun(NamedTuple):
    admitted: list[bool]
    ticket: object


def check_signatures(checks: Sequence[SignatureCheck]) -> Task[list[bool]]:
    """Whether each signature holds."""
    return (yield from results_of((yield from begin_checks(checks))))


def begin_checks(checks: Sequence[SignatureCheck]) -> Task[Begun]:
    keys = {check.key for check in checks}
    sound = {key for key in keys if len(key) == KEY_BYTES and not is_weak_point(key)}
    admitted = [
        scheme != ED25519 or (key in sound and _is_strict(signature))
        for scheme, key, _, signature in checks
    ]
    batch = [check for check, admit in zip(checks, admitted, strict=True) if admit]
    return Begun(admitted, (yield SignatureBatch(batch)) if batch else None)


def results_of(begun: Begun) -> Task[list[bool]]:
    results = (yield BatchResults(begun.ticket)) if any(begun.admitted) else ()
    if None in results:
        raise SchemeUnavailableError("checking this signature needs WebCrypto")
    answers = iter(results)
    return [admit and next(answers) is True for admit in begun.admitted]


def is_weak_point(point: bytes) -> bool:
    """Whether an encoded Ed25519 point has a small order or a non-canonical encoding."""
    y = int.from_bytes(point, "little") & _Y_BITS
    return y >= _FIELD_PRIME or y in _SMALL_ORDER_Y


def fingerprint(key: bytes) -> str:
    """The first 128 bits of the key's SHA-256, grouped for comparing by eye."""
    return sha256(key).digest()[:16].hex(" ", 2)


def short_fingerprint(key: bytes) -> str:
    """Enough of the fingerprint to name a key or a certificate."""
    return fingerprint(key).replace(" ", "")[:12]


def _is_strict(signature: bytes) -> bool:
    return (
        len(signature) == SIGNATURE_BYTES
        and not is_weak_point(signature[:32])
        and int.from_bytes(signature[32:], "little") < _GROUP_ORDER
    )

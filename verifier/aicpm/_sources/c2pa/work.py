"""The costly operations, each drawn from a budget that one document's manifests share."""

import hashlib
from collections.abc import Iterable
from io import BytesIO
from typing import Any

from cbor2._decoder import CBORDecoder
from cbor2._types import CBORDecodeError

from aicpm._core import limits
from aicpm._core.limits import Budget
from aicpm._core.signatures import check_signatures
from aicpm._core.tasks import Decompression, SignatureCheck, Task
from aicpm._messages import c2pa as say
from aicpm._sources.c2pa.certificates import Certificate
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError

Bytes = bytes | memoryview

HASHES = ("sha256", "sha384", "sha512")
_TAG = 6
_ARGUMENT_BYTES = {24: 1, 25: 2, 26: 4, 27: 8}


class Work:
    def __init__(self) -> None:
        self._items = Budget(limits.CBOR_ITEMS)
        self._hashed = Budget(limits.C2PA_HASHING)
        self._signatures = Budget(limits.C2PA_SIGNATURES)
        self._objects = Budget(limits.DER_OBJECTS)
        self._unpacked = 0
        self.certificates: dict[bytes, Certificate] = {}
        """Those that were read. The manifests of one store often share them."""
        self.boxes = Budget(limits.JUMBF_BOXES)

    def cbor(self, data: Bytes, failure: str) -> Any:
        try:
            return _PlainDecoder(BytesIO(data), self._items).decode()
        except (CBORDecodeError, TypeError, UnicodeDecodeError, OverflowError) as error:
            raise FailureError(failure, f"its CBOR is malformed: {error}") from None

    def digest(self, algorithm: object, pieces: Iterable[Bytes]) -> bytes:
        name = str(algorithm).lower()  # Microsoft Designer writes "SHA256"
        if name not in HASHES:
            raise FailureError("algorithm.unsupported", "a hash algorithm is missing or unknown")
        hasher = hashlib.new(name)
        for piece in pieces:
            self._hashed.spend(len(piece))
            hasher.update(piece)
        return hasher.digest()

    def charge(self, amount: int) -> None:
        """Count other work as if that many bytes had been hashed."""
        self._hashed.spend(amount)

    def allow(self, amount: int, *, items: int = 0) -> None:
        """Hashing a media file takes what it takes, and so does reading each fragment's proof."""
        self._items.spend(-items)
        self._hashed.spend(-amount)

    def unpack(self, data: bytes) -> Task[bytes]:
        """Empty if it is not Brotli."""
        limit = limits.UNPACKED_BYTES
        plain: bytes | None = yield Decompression(data, limit.most - self._unpacked + 1)
        if plain is None:
            raise UncheckedError(say.NO_BROTLI)
        self._unpacked += max(len(plain), limit.most // 1_000)
        limit.check(self._unpacked)
        return plain

    def admit_der(self, data: object) -> bytes:
        if not isinstance(data, bytes):
            raise ValueError("not a byte string")
        self._objects.spend(1)
        limits.DER_BYTES.check(len(data))
        return data

    def holds(self, check: SignatureCheck | None) -> Task[bool]:
        if check is None:
            return False
        self._signatures.spend(1)
        self._hashed.spend(len(check.message))
        return (yield from check_signatures([check]))[0]


class _PlainDecoder(CBORDecoder):
    """cbor2's pure decoder, which both runtimes have, with every tag left uninterpreted.

    Tags would let a manifest build cycles, compile patterns and do arithmetic on huge numbers.
    """

    def __init__(self, stream: BytesIO, items: Budget) -> None:
        super().__init__(stream)
        self._items = items
        self._depth = 0

    def decode(self, immutable: bool = False, unshared: bool = False) -> Any:
        while True:
            self._items.spend(1)
            (initial,) = self.read(1)
            if initial >> 5 != _TAG:
                break
            self.read(_ARGUMENT_BYTES.get(initial & 31, 0))
        self.fp.seek(-1, 1)
        self._depth += 1
        limits.CBOR_DEPTH.check(self._depth)
        value = super().decode(immutable, unshared)
        self._depth -= 1
        return value

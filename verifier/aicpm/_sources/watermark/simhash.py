"""`com.writerslogic.text-fingerprint.1`, which that watermark's own writers sign beside it."""

from collections import Counter
from hashlib import blake2b

from aicpm._sources.watermark.letters import surface

ALGORITHM = "com.writerslogic.text-fingerprint.1"

_GRAM = 4


def simhash(text: str) -> bytes:
    letters = surface(text)
    grams = Counter(letters[at : at + _GRAM] for at in range(len(letters) - _GRAM + 1))
    # Weights are added up by byte first, which is 8 times less work than by bit.
    weights = [Counter[int]() for _ in range(32)]
    for gram, weight in grams.items():
        for by_value, byte in zip(weights, blake2b(gram.encode()).digest(), strict=False):
            by_value[byte] += weight
    votes = (
        sum(weight if byte >> bit & 1 else -weight for byte, weight in by_value.items())
        for by_value in weights
        for bit in reversed(range(8))
    )
    return int("".join("01"[vote > 0] for vote in votes), 2).to_bytes(32)

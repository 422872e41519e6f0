"""Reads `com.writerslogic.zwc-watermark.2` from exactly the passage that was marked.

A pointer of 16 bytes and a tag of 8 are spread, with as much redundancy again, over 48 words.
Each is followed by one byte, in four invisible characters. The key and the text choose the words.
"""

import hmac
import re
from hashlib import sha256

from aicpm._sources.watermark.letters import surface, visible

SHARDS, NEEDED = 48, 24

_POINTER_BYTES = 16
_DIGITS = dict(zip("\u200b\u200c\u200d\u2060", "0123", strict=True))
_WORD = re.compile(r"(?:\S|[\x1c-\x1f])+")  # only Python counts those four as spaces
_64_BITS = 2**64 - 1

_POWERS = [1]
while len(_POWERS) < 255:
    _POWERS.append(_POWERS[-1] << 1 ^ (0x11D if _POWERS[-1] & 0x80 else 0))
_LOGARITHMS = {power: exponent for exponent, power in enumerate(_POWERS)}


def decode(passage: str, key: bytes) -> bytes | None:
    """The pointer, if its tag fits this text under this key."""
    runs = _runs_after_words(passage)
    if len(runs) < SHARDS:
        return None
    text_hash = sha256(surface(passage).encode(errors="replace")).digest()
    order = _shuffled(
        len(runs), hmac.digest(key, b"zwc-watermark-v2-placement" + text_hash, sha256)
    )
    shards = {
        n: int(runs[word], 4) for n, word in enumerate(order[:SHARDS]) if len(runs[word]) == 4
    }
    if len(shards) < NEEDED:
        return None
    known = dict(list(shards.items())[:NEEDED])
    payload = bytes(known[n] if n in known else _interpolated(known, n) for n in range(NEEDED))
    pointer, tag = payload[:_POINTER_BYTES], payload[_POINTER_BYTES:]
    return pointer if hmac.digest(key, text_hash + pointer, sha256).startswith(tag) else None


def _runs_after_words(passage: str) -> list[str]:
    runs: list[str] = []
    for word in _WORD.findall(passage):
        digits = "" if word.isascii() else "".join(_DIGITS.get(c, "") for c in word)
        if word.isascii() or visible(word):
            runs.append(digits)
        elif runs:
            runs[-1] += digits
    return runs


def _shuffled(count: int, seed: bytes) -> list[int]:
    """Fisher and Yates's shuffle, driven by xorshift64*."""
    order, state = list(range(count)), int.from_bytes(seed[:8], "little")
    for last in range(count - 1, 0, -1):
        state ^= state >> 12
        state ^= state << 25 & _64_BITS
        state ^= state >> 27
        other = (state * 0x2545F4914F6CDD1D & _64_BITS) % (last + 1)
        order[last], order[other] = order[other], order[last]
    return order


def _interpolated(known: dict[int, int], position: int) -> int:
    """The shards are the values of one polynomial over GF(256), so any 24 give the others."""
    result = 0
    for point, value in known.items():
        if value:
            others = (other for other in known if other != point)
            weight = sum(_LOGARITHMS[position ^ o] - _LOGARITHMS[point ^ o] for o in others)
            result ^= _POWERS[(_LOGARITHMS[value] + weight) % 255]
    return result

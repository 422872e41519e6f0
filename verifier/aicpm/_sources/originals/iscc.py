"""The Text-Code and Image-Code of ISCC (ISO 24138), at 256 bits."""

import math
import unicodedata
from base64 import b32encode
from collections.abc import Iterator, Sequence
from itertools import pairwise, repeat
from operator import add, sub, truediv

from aicpm._core.subject import Clue
from aicpm._sources.originals.minhash import minhash

ALGORITHM = "io.iscc.v0"
SIDE = 32
EARLIER_OFFSET = 1
"""Between an Image-Code's tiles before iscc-core 1.5.0, under the same algorithm's name."""
RADIUS = {"image": 20, "text": 32}
"""The most bits in which a copy differs from its original. Unrelated content is past 70."""

_HEADERS = {"text": b"\x20\x07", "image": b"\x21\x07"}
_GRAM = 13
_LAST_UNIT_TYPE = 4


def text_code(text: str) -> Clue:
    return Clue("text", minhash(gram.encode(errors="replace") for gram in grams_of(text)))


def grams_of(text: str) -> set[str]:
    lowered = unicodedata.normalize("NFD", text).lower()
    kept = (c for c in lowered if not c.isspace() and unicodedata.category(c)[0] not in "CMP")
    collapsed = unicodedata.normalize("NFKC", "".join(kept))
    return {collapsed[at : at + _GRAM] for at in range(max(len(collapsed) - _GRAM, 0) + 1)}


def image_code(pixels: Sequence[int], offset: int = 8) -> Clue:
    """`pixels` is 32 rows of 32 grey levels, and `offset` lies between the four tiles."""
    across = _dct([pixels[x::SIDE] for x in range(SIDE)])[: offset + 8]
    rows = _dct(list(zip(*across, strict=True)))
    bits = ""
    for top, left in (0, 0), (0, offset), (offset, 0), (offset, offset):
        tile = [rows[top + y][left + x] for y in range(8) for x in range(8)]
        median = sum(sorted(tile)[31:33]) / 2
        bits += "".join("01"[value > median] for value in tile)
    return Clue("image", int(bits, 2).to_bytes(32))


def distance(one: Clue, other: Clue) -> int:
    return (int.from_bytes(one.value) ^ int.from_bytes(other.value)).bit_count()


def unit_of(code: Clue) -> bytes:
    return _HEADERS[code.kind] + code.value


def name_of(code: Clue) -> str:
    return f"ISCC:{b32encode(unit_of(code)).decode().rstrip('=')}"


def codes_in(value: bytes) -> Iterator[Clue]:
    """The units of a soft binding's value that can be compared."""
    for unit in units_in(value):
        yield from (Clue(kind, unit[2:]) for kind, start in _HEADERS.items() if unit[:2] == start)


def units_in(value: bytes) -> list[bytes]:
    """None at all, unless the whole value is units end to end."""
    units = []
    while value:
        header = int.from_bytes(value[:2])
        length = 2 + 4 * (header % 16 + 1)
        if header & 0x8888 or header >> 12 > _LAST_UNIT_TYPE or len(value) < length:
            return []
        units.append(value[:length])
        value = value[length:]
    return units


def _dct(vectors: Sequence[Sequence[float]]) -> Sequence[Sequence[float]]:
    """Lee's recursion, on many lines at once. Another order would break the median's ties anew."""
    size = len(vectors)
    if size == 1:
        return vectors
    pairs = list(zip(vectors[: size // 2], reversed(vectors), strict=False))
    cosines = (repeat(2 * math.cos((n + 0.5) * math.pi / size)) for n in range(size))
    even = _dct([list(map(add, a, b)) for a, b in pairs])
    odd = _dct([list(map(truediv, map(sub, a, b), next(cosines))) for a, b in pairs])
    sums = [*(list(map(add, a, b)) for a, b in pairwise(odd)), odd[-1]]
    return [vector for pair in zip(even, sums, strict=True) for vector in pair]

"""Providers' names, which are compared as host names, and can be imitated."""

from functools import lru_cache
from unicodedata import category, normalize

_LONGEST = 253
_DOTS = str.maketrans("\u3002\uff0e\uff61", "...")
_ASCII_DOUBLES = str.maketrans("01i|_", "olll-")
_MOST_STRANGE_LETTERS = 2


@lru_cache(maxsize=256)
def as_host(name: str) -> str:
    """`Writer.Example.` is `writer.example`, and `xn--bcher-kva.example` is `bücher.example`."""
    if len(name) > _LONGEST:
        return name
    labels = normalize("NFKC", name).translate(_DOTS).lower().removesuffix(".").split(".")
    return ".".join(map(_decoded, labels))


def looks_like(name: str, pinned: str) -> bool:
    """A reader could take one for the other."""
    if len(name) > _LONGEST:
        return False
    one, other = _skeleton(name), _skeleton(pinned)
    if len(one) != len(other):
        return False
    # No table has every double, so a letter or two from any other script may be one.
    differing = [(a, b) for a, b in zip(one, other, strict=True) if a != b]
    return len(differing) <= min(_MOST_STRANGE_LETTERS, len(one) // 4) and all(
        a.isascii() != b.isascii() for a, b in differing
    )


def _decoded(label: str) -> str:
    if not label.startswith("xn--"):
        return label
    from encodings.punycode import punycode_decode  # few pages need it, so few download it

    try:
        decoded: str = punycode_decode(label[4:].encode("ascii"), "strict")
    except (UnicodeError, ValueError):
        return label
    return label if decoded.isascii() else decoded


@lru_cache(maxsize=4096)
def _skeleton(name: str) -> str:
    shapes = "".join(c for c in normalize("NFKD", as_host(name)) if category(c)[0] not in "MCZ")
    if not shapes.isascii():
        from aicpm._core.confusables import prototype

        shapes = "".join(c if c.isascii() else prototype(c) for c in shapes)
    return shapes.translate(_ASCII_DOUBLES).replace("rn", "m").replace("vv", "w")

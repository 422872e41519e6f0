"""Providers' names, which are compared as host names, and can be imitated."""

import re
from encodings.punycode import punycode_decode
from functools import lru_cache
from unicodedata import category, normalize

_LONGEST = 253
_DOTS = str.maketrans("\u3002\uff0e\uff61", "...")
_LOOKS_LIKE = str.maketrans(
    # Cyrillic, Greek, Armenian and rarer Latin letters, then ASCII's own doubles.
    "\u0430\u0432\u0441\u0501\u0435\u04bb\u043d\u0456\u0458\u043a\u04cf\u043c\u043f\u043e\u0440"
    "\u051b\u0433\u0455\u0442\u051d\u0445\u0443"
    "\u03b1\u03b5\u03b9\u03ba\u03bd\u03bf\u03c1\u03c4\u03c5\u03c7"
    "\u0585\u057d\u0578\u0131\u0261\u0251"
    "01i|_",
    "abcdehhljklmnopqrstwxy" "aelkvoptux" "ounlga" "olll-",
)  # fmt: skip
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
    # No short table has every double, so a letter or two from any other script may be one.
    differing = [(a, b) for a, b in zip(one, other, strict=True) if a != b]
    return len(differing) <= min(_MOST_STRANGE_LETTERS, len(one) // 4) and all(
        a.isascii() != b.isascii() for a, b in differing
    )


def _decoded(label: str) -> str:
    if not label.startswith("xn--"):
        return label
    try:
        decoded: str = punycode_decode(label[4:].encode("ascii"), "strict")
    except (UnicodeError, ValueError):
        return label
    return label if decoded.isascii() else decoded


@lru_cache(maxsize=4096)
def _skeleton(name: str) -> str:
    visible = (c for c in normalize("NFKD", as_host(name)) if category(c)[0] not in "MCZ")
    shapes = re.sub("[\u2010-\u2015\u2212]", "-", "".join(visible)).translate(_LOOKS_LIKE)
    return shapes.replace("rn", "m").replace("vv", "w")

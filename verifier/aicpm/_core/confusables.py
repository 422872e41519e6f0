"""Unicode's confusable characters (UTS 39). The data is large, so import this only when needed."""

import json
from functools import cache, lru_cache
from pkgutil import get_data
from unicodedata import name

import confusable_homoglyphs

_SMALL_CAPITAL = "LATIN LETTER SMALL CAPITAL "
_UNLISTED = {"\N{CYRILLIC SMALL LETTER PE}": "n", "\N{EM DASH}": "-"}
"""With their doubles, these pass for ASCII in a name, though UTS 39 does not say so."""


@lru_cache(maxsize=16_384)  # more than the table has
def prototype(letter: str) -> str:
    """One spelling for all that look like it, in ASCII where there is one.

    A small letter may also pass for its capital's double, as Cyrillic `т` does for `t`.
    """
    doubles = _doubles(letter)
    return _in_ascii(doubles) or _in_ascii(_doubles(letter.upper())) or min(doubles)


def _in_ascii(doubles: set[str]) -> str | None:
    # UTS 39 leaves most small capitals apart from the letters that they are read as.
    spelt = (_small_capital(double) or _UNLISTED.get(double, double) for double in doubles)
    return min((text.lower() for text in spelt if text.isascii()), key=_letters_first, default=None)


def _letters_first(text: str) -> tuple[bool, int, str]:
    return not text.isalpha(), len(text), text


def _small_capital(text: str) -> str | None:
    letter = name(text, "").removeprefix(_SMALL_CAPITAL) if len(text) == 1 else ""
    return letter if len(letter) == 1 else None


def _doubles(letter: str) -> set[str]:
    """The table pairs each character with its prototype, so the others are two steps away."""
    near = {letter, *_table().get(letter, ())}
    return near.union(*(_table().get(double, ()) for double in near))


@cache
def _table() -> dict[str, list[str]]:
    # The package's own reader cannot open a file inside a ZIP, where a browser keeps it.
    pairs = json.loads(get_data(confusable_homoglyphs.__name__, "confusables.json") or b"")
    return {text: [double["c"] for double in doubles] for text, doubles in pairs.items()}

"""The order of JavaScript's `localeCompare`, by which the TypeScript SDK sorts keys.

It is ICU's default order for ASCII and for Latin letters with accents. Other scripts follow in
the order of their code points, which is nearly always ICU's too.
"""

from unicodedata import combining, normalize

_BEFORE_LETTERS = "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$"
_ACCENTS = "\u0301\u0300\u0306\u0302\u030c\u030a\u0308\u030b\u0303\u0307\u0338\u0327\u0328\u0304"
_STROKED = str.maketrans({a: f"{b}\u0338" for a, b in zip("øØłŁđĐ", "oOlLdD", strict=True)})
_JOINED = str.maketrans(
    {"ß": "s\u036fs", "æ": "a\u036fe", "Æ": "A\u036fE", "œ": "o\u036fe", "Œ": "O\u036fE"}
)


def locale_order(name: str) -> tuple[list[int], list[int], list[bool]]:
    """By letters, then by accents, and then with small letters first."""
    characters = normalize("NFKD", name).translate(_STROKED).translate(_JOINED)
    letters = [character for character in characters if not combining(character)]
    return (
        [_rank(letter.lower()[0], _BEFORE_LETTERS) for letter in letters],
        [_rank(character, _ACCENTS) if combining(character) else -1 for character in characters],
        [letter.isupper() for letter in letters],
    )


def _rank(character: str, first: str) -> int:
    return first.index(character) if character in first else len(first) + ord(character)

"""Which characters can change what a sentence says. Icons, bullets and quotation marks cannot."""

import re
from unicodedata import bidirectional, category

_SIGNS = frozenset("%\u2030\xb0!?*/^~.,:")
_ARROWS_AND_BARS = re.compile("[|\u2190-\u21ff\u2219\u22c5\u25a0-\u25ff\u27f0-\u27ff\u2900-\u297f]")
_MAY_RUN_LEFTWARDS = re.compile(
    "[\u0590-\u08ff\u200f\u202b\u2067\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
)


def has_words(text: str) -> bool:
    return any(character.isalpha() and character != "\u2139" for character in text)


def has_numbers(text: str) -> bool:
    return any(map(str.isnumeric, text))


def has_symbols(text: str) -> bool:
    return any(
        character in _SIGNS
        or category(character) in ("Sm", "Sc", "Pd")
        or "\u0334" <= character <= "\u0338"  # a stroke through the sign before it
        for character in _ARROWS_AND_BARS.sub("", text)
    )


def says_something(text: str) -> bool:
    return has_words(text) or has_numbers(text) or has_symbols(text)


def drawn_length(text: str) -> int:
    return sum(category(character)[0] not in "CMZ" for character in text)


def may_run_leftwards(text: str) -> bool:
    return not text.isascii() and _MAY_RUN_LEFTWARDS.search(text) is not None


def direction_of(text: str) -> int:
    """1 or -1 if all of its letters run to the right or to the left, and otherwise 0."""
    kinds = {bidirectional(character) for character in text}
    rightwards, leftwards = "L" in kinds, not kinds.isdisjoint(("R", "AL"))
    return rightwards - leftwards

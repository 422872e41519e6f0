"""Equal plain forms are not enough: a typesetter works in one direction, and leaves code alone."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from aicpm._core.limits import Budget
from aicpm._core.offsets import Span
from aicpm._core.plain_form import CJK, is_unspaced, respellings

_KEYBOARD = {
    **dict.fromkeys("\u2010\u2011\u2212", "-"),
    **dict.fromkeys("\u2012\u2013\u2014\u2015", "-{1,3}"),
}
_LONG_DASHES = "\u2014\u2015"
_OPENING, _CLOSING = (
    "\u2018\u201a\u201b\u201c\u201e\u201f\xab\u2039\u300c\u300e",
    "\u2019\u201d\xbb\u203a\u300d\u300f",
)
_ANGLES = "\xab\xbb\u2039\u203a"

_LETTER = rf"(?:(?![{CJK}\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff])[^\W_])"  # of a spaced script
_JOINT = "[-'\u2010\u2011\u2019]"
# Each pair of what stands before an edge and what stands after it.
_INSIDE = [
    (re.compile(f"(?:{before})\\Z"), re.compile(after))
    for before, after in (
        (f"{_LETTER}{_JOINT}?", _LETTER),
        (_LETTER, f"{_JOINT}{_LETTER}"),
        (r"\d[.,:/]|(?<!\w)\.|[-+\u2013\u2212]", r"\d"),
        (r"\d", r"[.,:/]\d|%"),
        (r"\S", "[\u0300-\u036f]"),
    )
]


class Difference(NamedTuple):
    signed: str
    shown: str
    before: str
    after: str
    """The characters on either side, in the plain form."""
    span: Span
    """In the plain form."""


def differences(signed: str, shown: str, plain: str, budget: Budget | None) -> Iterator[Difference]:
    """Between two texts that have this plain form."""
    one, other = _spellings(signed, budget), _spellings(shown, budget)
    for start, end in one.keys() | other.keys():
        was, now = (own.get((start, end), plain[start:end]) for own in (one, other))
        if was != now:
            yield Difference(was, now, plain[start - 1 : start], plain[end : end + 1], (start, end))


def is_typographic(difference: Difference) -> bool:
    """`--` may become a dash or the reverse, but neither `-` nor a minus sign."""
    signed, shown, before, after, _ = difference
    if not signed.strip() and not shown.strip():
        is_between_scripts = is_unspaced(before) != is_unspaced(after) and "/" not in before + after
        return bool(signed) or after in "!?;:" or is_between_scripts
    if signed.isascii() and shown.isascii():
        return signed == "[X]"  # a ticked box is read as [x]
    if re.match("[-\u2010-\u2015\u2212]", signed):
        is_a_sign = after.isdigit() and not before.isdigit() and "-" in (signed, shown)
        could_be_a_minus = is_a_sign and any(dash in signed + shown for dash in _LONG_DASHES)
        return not could_be_a_minus and (_is_typed_as(signed, shown) or _is_typed_as(shown, signed))
    return signed.isascii() or shown.isascii() or _keeps_its_side(difference)


def is_inside_a_word(text: str, edge: int) -> bool:
    """Or inside a number, such as after "4." in "4.5" or before "15" in "-15"."""
    before, after = text[max(edge - 3, 0) : edge], text[edge : edge + 2]
    return any(left.search(before) and right.match(after) for left, right in _INSIDE)


def _spellings(text: str, budget: Budget | None) -> dict[Span, str]:
    spelled, shift = {}, 0
    for start, end, plain in respellings(text, budget):
        spelled[start + shift, start + shift + len(plain)] = text[start:end]
        shift += len(plain) - (end - start)
    return spelled


def _is_typed_as(dashes: str, typed: str) -> bool:
    pattern = "".join(f"(?:{dash}|{_KEYBOARD.get(dash, dash)})" for dash in dashes)
    return len(dashes) <= 8 and re.fullmatch(pattern, typed) is not None


def _keeps_its_side(difference: Difference) -> bool:
    """German closes with the mark that English opens with, so the words around it decide too."""
    marks = {difference.signed.strip()[0], difference.shown.strip()[0]}
    if marks <= set(_OPENING) or marks <= set(_CLOSING):
        return True
    is_beside_one_word = difference.before.isalnum() != difference.after.isalnum()
    is_at_an_edge = (difference.before in " ([") != (difference.after in " )].,;:!?")
    return (is_beside_one_word or is_at_an_edge) and not marks <= set(_ANGLES)

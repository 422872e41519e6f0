"""A text's plain form, in which all that a typesetter may change has one spelling.

Stored hints count offsets in this form, so a change to the table needs a new `VERSION` beside it.
"""

import re
from collections.abc import Iterator

from aicpm._core.limits import Budget
from aicpm._core.offsets import Edit, Rewrite

VERSION = 1

CJK = (
    "\u3001-\u300b\u3010-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
    "\uff01\uff08\uff09\uff0c\uff1a\uff1b\uff1f"
)
"""Han, kana and their punctuation. Not Hangul or wide digits, where a space parts words."""

_CJK = re.compile(f"[{CJK}]")
_SINGLE = "'\u2018\u2019\u201a\u201b\u2032\u2039\u203a\u300e\u300f"
_DOUBLE = '"\u201c\u201d\u201e\u201f\u2033\xab\xbb\u300c\u300d'
_DASHES = "\\-\u2010-\u2015\u2212"
_FRACTIONS = {
    "\xbd": "1/2", "\u2153": "1/3", "\u2154": "2/3", "\xbc": "1/4", "\xbe": "3/4",
    "\u215b": "1/8", "\u215c": "3/8", "\u215d": "5/8", "\u215e": "7/8",
}  # fmt: skip

_TABLE = (
    # A guillemet that opens or closes as in French takes its inner space along.
    (f"(?<![^ (\\[{_SINGLE}{_DASHES}])\xab | \xbb(?!\\w)", '"'),
    (f"[{_DOUBLE}]|[{_SINGLE}]{{2}}", '"'),
    (f"[{_SINGLE}]", "'"),
    (f"[{_DASHES}]+", "-"),
    ("\u2026|\\. \\. \\.", "..."),
    ("(?<=[0-9])\xd7(?=[0-9])", "x"),
    ("\u2122|\\(TM\\)", "(tm)"),
    ("\xa9|\\(C\\)", "(c)"),
    ("\xae|\\(R\\)", "(r)"),
    ("(?<![^ ])\\[X\\](?= )", "[x]"),
    # Only a fraction that stands alone, or 1½ would be 11/2.
    *(
        (f"(?<![\\w/])(?<!\\d[.,]){sign}(?![\\w/]|[.,]\\d)", spelled)
        for sign, spelled in _FRACTIONS.items()
    ),
    (f" (?=[!?;:]+(?:[ ){_SINGLE}{_DOUBLE}]|\\Z))", ""),
    (f"(?<=[{CJK}]) | (?=[{CJK}])", ""),
)
# Most characters begin no row, and this spares trying each row on them.
_MAY_BEGIN = "(?=[^\\w ]|[\xbc-\xbe\u2153-\u215e]| [^A-Za-z]|(?<![!-~]) )"
_ANY_ROW = re.compile(f"{_MAY_BEGIN}(?:{'|'.join(f'({pattern})' for pattern, _ in _TABLE)})")


def is_unspaced(character: str) -> bool:
    return _CJK.match(character) is not None


def plain_form(text: str, budget: Budget | None = None) -> Rewrite:
    """The plain form of canonical text: `It’s – 3×4` gives `It's - 3x4`."""  # noqa: RUF002
    return Rewrite(text, respellings(text, budget))


def respellings(text: str, budget: Budget | None = None) -> Iterator[Edit]:
    if budget:
        budget.spend(len(text) // 8)
    for match in _ANY_ROW.finditer(text):
        if budget:
            budget.spend(1)
        plain = _TABLE[(match.lastindex or 1) - 1][1]
        if match[0] != plain:
            yield match.start(), match.end(), plain

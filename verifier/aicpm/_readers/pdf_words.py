"""A PDF page's words and lines, put right by where their letters stand."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import groupby, pairwise
from typing import NamedTuple

from pypdfium2 import PdfPage, PdfTextPage
from pypdfium2.raw import FPDFText_GetUnicode

_WORD = re.compile("([^ \r\n\x02]+\x02?|\x02)( *)")
"""PDFium puts U+0002, and no line break, for a hyphen that ends a line."""
_RIGHT_TO_LEFT = re.compile("[\u05d0-\u05ea\u0621-\u064a\u0671-\u06d3]")
_LEFT_TO_RIGHT = re.compile(r"[\dA-Za-z]")

_SAME_PLACE = 4  # points
_FEWEST_SPACED_LETTERS = 3
# In heights of a line:
_WORD_GAP = 0.12
_LEAST_TRACKING = 0.04
_MOST_TRACKING = 0.6


class Line(NamedTuple):
    """Or one word of it."""

    text: str
    left: float
    bottom: float
    right: float
    top: float
    tracking: float = 0
    """The room between a word's letters."""

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def near_its_end(self) -> tuple[float, float]:
        return self.right - self.height / 2, self.bottom + self.height / 2

    @property
    def pattern(self) -> tuple[str, int]:
        """What stays the same from page to page."""
        return re.sub(r"\d+", "0", self.text), round(self.bottom / _SAME_PLACE)

    def gap_to(self, other: "Line") -> float:
        return max(self.bottom - other.top, other.bottom - self.top)


def words_on(page: PdfPage) -> Iterator[Line]:
    with closing(page), closing(page.get_textpage()) as layer:
        codes = (FPDFText_GetUnicode(layer.raw, at) for at in range(layer.count_chars()))
        for word in _WORD.finditer("".join(chr(min(code, 0x10FFFF)) for code in codes)):
            places = range(*word.span(1))
            ends = sorted({*places[:2], *places[-2:]})
            boxes = {at: layer.get_charbox(at, loose=True) for at in ends}
            lefts, bottoms, rights, tops = zip(boxes[ends[0]], boxes[ends[-1]], strict=True)
            gaps = (boxes[b][0] - boxes[a][2] for a, b in pairwise(ends) if b == a + 1)
            text = _in_reading_order(word[1], places, layer) + word[2]
            yield Line(text, min(lefts), min(bottoms), max(rights), max(tops), max([0, *gaps]))


def _in_reading_order(word: str, places: range, layer: PdfTextPage) -> str:
    """PDFium gives some Arabic words from the left, such as those that Chromium prints."""
    if not _RIGHT_TO_LEFT.search(word) or _LEFT_TO_RIGHT.search(word):
        return word
    middles = [sum(layer.get_charbox(at, loose=True)[::2]) for at in places]
    placed = list(zip(middles, word, strict=True))
    letters = [middle for middle, character in placed if _RIGHT_TO_LEFT.match(character)]
    if letters == sorted(letters, reverse=True):
        return word
    return "".join(character for _, character in sorted(placed, key=lambda one: -one[0]))


def lines_of(words: Iterable[Line]) -> Iterator[Line]:
    """PDFium's own line breaks are wrong where it takes a narrow column for vertical writing."""
    row: list[Line] = []
    for word in words:
        if row and word.gap_to(row[-1]) > -min(word.height, row[-1].height) / 2:
            yield _line_of(row)
            row = []
        row.append(word)
    if row:
        yield _line_of(row)


def _line_of(row: Sequence[Line]) -> Line:
    """PDFium takes the room between spaced letters for spaces: "r i ver"."""
    gaps = [after.left - before.right for before, after in pairwise(row)]
    trackings, pieces = _trackings(row, gaps), [row[0].text]
    for word, gap, around in zip(row[1:], gaps, pairwise(trackings), strict=True):
        tracking, height = min(around), word.height
        if tracking > _LEAST_TRACKING * height and 0 <= gap < tracking + _WORD_GAP * height:
            pieces[-1] = pieces[-1].rstrip(" ")
        elif abs(gap) > _WORD_GAP * height:
            pieces.append(" ")
        pieces.append(word.text)
    return row[0]._replace(text="".join(pieces), right=row[-1].right)


def _trackings(row: Sequence[Line], gaps: Sequence[float]) -> list[float]:
    """A lone letter has that of the words beside it, or that of a run of lone letters."""
    trackings = [word.tracking for word in row]
    for is_lone, group in groupby(range(len(row)), lambda at: len(row[at].text.strip()) == 1):
        if not is_lone:
            continue
        run = list(group)
        first, last, height = max(run[0] - 1, 0), run[-1] + 1, row[run[0]].height
        tracking = max(word.tracking for word in row[first : last + 1])
        if sum(row[at].text[0].isalpha() for at in run) >= _FEWEST_SPACED_LETTERS:
            # In "a b c" all gaps are alike. Around spaced letters, those between words are wider.
            least, most = min(gaps[first:last]), max(gaps[first:last])
            if least < _MOST_TRACKING * height and most > least + _WORD_GAP * height:
                tracking = max(tracking, least)
        trackings[run[0] : last] = [tracking] * len(run)
    return trackings

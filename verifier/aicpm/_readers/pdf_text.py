"""A PDF's lines as PDFium reads them, with running headers and footers taken out of the flow."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import pairwise, takewhile
from statistics import median_low
from threading import Lock
from typing import NamedTuple

from pypdfium2 import PdfDocument, PdfPage
from pypdfium2.raw import FPDFText_GetUnicode

from aicpm._readers.pdf_links import PdfLinks

_WORD = re.compile("([^ \r\n\x02]+\x02?|\x02)( *)")
"""PDFium puts U+0002, and no line break, for a hyphen that ends a line."""

_MARGIN = 0.15  # of the page's height
_SAME_PLACE = 4  # points
_MOST_RUNNING = 8  # lines of a header or footer
# In heights of a line:
_WORD_GAP = 0.12
_EXTRA_GAP = 0.5  # beyond the usual gap between lines
_WIDEST_SPACING = 1.5  # between the lines of a paragraph
_SMALLER = 0.85

_pdfium = Lock()  # it is not safe in threads


class _Line(NamedTuple):
    text: str
    left: float
    bottom: float
    right: float
    top: float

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

    def gap_to(self, other: "_Line") -> float:
        return max(self.bottom - other.top, other.bottom - self.top)


class _Page(NamedTuple):
    lines: list[_Line]
    foot: float
    head: float

    def is_in_margin(self, line: _Line) -> bool:
        margin = _MARGIN * (self.head - self.foot)
        return line.top < self.foot + margin or line.bottom > self.head - margin


def text_of(data: bytes, soft_endings: Sequence[Container[str]], links: PdfLinks) -> str:
    """`soft_endings` has each page's letters before a soft hyphen. PDFium cannot tell one."""
    with _pdfium, closing(PdfDocument(data)) as document:
        pages = [
            _read(page, number, endings, links)
            for number, (page, endings) in enumerate(zip(document, soft_endings, strict=True))
        ]
    repeats = Counter(p for page in pages for p in {line.pattern for line in page.lines})
    flow, running = [], []
    for number, page in enumerate(pages, 1):
        recurring = {
            line
            for line in filter(page.is_in_margin, page.lines)
            if repeats[line.pattern] > 1 or line.text == str(number)
        }
        apart = {
            *_outermost(page.lines, lambda line: -line.top, recurring),
            *_outermost(page.lines, lambda line: line.bottom, recurring),
        }
        flow += [line.text for line in page.lines if line not in apart]
        running += [line.text for line in page.lines if line in apart]
    return "\n\n".join(["\n".join(flow), *running])


def _read(page: PdfPage, number: int, soft_endings: Container[str], links: PdfLinks) -> _Page:
    _, foot, _, head = page.get_bbox()
    lines = []
    words = (
        word._replace(text=links.marked(word.text, number, *word.near_its_end))
        for word in _words_on(page)
    )
    for line in _lines_of(words):
        text = line.text.strip()
        if text.endswith("\x02") and text[-3:-1] in soft_endings:
            text = f"{text[:-1]}\xad"
        lines += [line._replace(text=text.replace("\x02", "-"))] if text else []
    return _Page(lines, foot, head)


def _words_on(page: PdfPage) -> Iterator[_Line]:
    with closing(page), closing(page.get_textpage()) as layer:
        codes = (FPDFText_GetUnicode(layer.raw, at) for at in range(layer.count_chars()))
        for word in _WORD.finditer("".join(chr(min(code, 0x10FFFF)) for code in codes)):
            boxes = (layer.get_charbox(at, loose=True) for at in (word.start(), word.end(1) - 1))
            lefts, bottoms, rights, tops = zip(*boxes, strict=True)
            yield _Line(word[0], min(lefts), min(bottoms), max(rights), max(tops))


def _lines_of(words: Iterable[_Line]) -> Iterator[_Line]:
    """PDFium's own line breaks are wrong where it takes a narrow column for vertical writing."""
    row: list[_Line] = []
    for word in words:
        if row and word.gap_to(row[-1]) > -min(word.height, row[-1].height) / 2:
            yield _line_of(row)
            row = []
        row.append(word)
    if row:
        yield _line_of(row)


def _line_of(row: Sequence[_Line]) -> _Line:
    rest = (" " * (abs(b.left - a.right) > _WORD_GAP * b.height) + b.text for a, b in pairwise(row))
    return row[0]._replace(text=row[0].text + "".join(rest), right=row[-1].right)


def _outermost(
    lines: Sequence[_Line], depth: Callable[[_Line], float], recurring: Container[_Line]
) -> Sequence[_Line]:
    """The recurring lines at one edge, if no reader would take them for a part of the text."""
    inwards = sorted(lines, key=depth)
    candidates = list(takewhile(recurring.__contains__, inwards[:-1][:_MOST_RUNNING]))
    for count in range(len(candidates), 0, -1):
        if _stands_apart(inwards[count - 1], inwards[count:]):
            return candidates[:count]
    return []


def _stands_apart(line: _Line, body: Sequence[_Line]) -> bool:
    gap, height = line.gap_to(body[0]), body[0].height
    usual = median_low([a.gap_to(b) for a, b in pairwise(body)] or [0])
    usual = usual if usual < _WIDEST_SPACING * height else 0
    return gap > usual + _EXTRA_GAP * height or (gap > 0 and line.height < _SMALLER * height)

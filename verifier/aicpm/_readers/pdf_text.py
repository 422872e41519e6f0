"""A PDF's lines as PDFium reads them, with running headers and footers taken out of the flow."""

from collections import Counter
from collections.abc import Callable, Container, Sequence
from contextlib import closing
from itertools import pairwise, takewhile
from statistics import median_low
from threading import Lock
from typing import NamedTuple

from pypdfium2 import PdfDocument, PdfPage

from aicpm._readers.pdf_links import PdfLinks
from aicpm._readers.pdf_words import Line, lines_of, words_on

_MARGIN = 0.15  # of the page's height
_MOST_RUNNING = 8  # lines of a header or footer
# In heights of a line:
_EXTRA_GAP = 0.5  # beyond the usual gap between lines
_WIDEST_SPACING = 1.5  # between the lines of a paragraph
_SMALLER = 0.85

_pdfium = Lock()  # it is not safe in threads


class _Page(NamedTuple):
    lines: list[Line]
    foot: float
    head: float

    def is_in_margin(self, line: Line) -> bool:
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


def skimmed_text_of(data: bytes, page_count: int) -> str:
    """The same letters in PDFium's own order and spacing, in a twentieth of the time."""
    with _pdfium, closing(PdfDocument(data)) as document:
        texts = [_skim(page) for page, _ in zip(document, range(page_count), strict=True)]
    return "\n".join(texts).replace("\r\n", "\n").replace("\ufffe", "-\n")


def _skim(page: PdfPage) -> str:
    """PDFium puts U+FFFE here, and no line break, for a hyphen that ends a line."""
    with closing(page), closing(page.get_textpage()) as layer:
        return str(layer.get_text_range(errors="replace"))


def _read(page: PdfPage, number: int, soft_endings: Container[str], links: PdfLinks) -> _Page:
    _, foot, _, head = page.get_bbox()
    lines = []
    words = (
        word._replace(text=links.marked(word.text, number, *word.near_its_end))
        for word in words_on(page)
    )
    for line in lines_of(words):
        text = line.text.strip()
        if text.endswith("\x02") and text[-3:-1] in soft_endings:
            text = f"{text[:-1]}\xad"
        lines += [line._replace(text=text.replace("\x02", "-"))] if text else []
    return _Page(lines, foot, head)


def _outermost(
    lines: Sequence[Line], depth: Callable[[Line], float], recurring: Container[Line]
) -> Sequence[Line]:
    """The recurring lines at one edge, if no reader would take them for a part of the text."""
    inwards = sorted(lines, key=depth)
    candidates = list(takewhile(recurring.__contains__, inwards[:-1][:_MOST_RUNNING]))
    for count in range(len(candidates), 0, -1):
        if _stands_apart(inwards[count - 1], inwards[count:]):
            return candidates[:count]
    return []


def _stands_apart(line: Line, body: Sequence[Line]) -> bool:
    gap, height = line.gap_to(body[0]), body[0].height
    usual = median_low([a.gap_to(b) for a, b in pairwise(body)] or [0])
    usual = usual if usual < _WIDEST_SPACING * height else 0
    return gap > usual + _EXTRA_GAP * height or (gap > 0 and line.height < _SMALLER * height)

"""A long PDF without provenance, as Chromium prints it, beside PDFium's reading of its text."""

from collections.abc import Iterator
from contextlib import closing

from playwright.sync_api import sync_playwright
from pypdfium2 import PdfDocument

import aicpm
from tools.bench import pages
from tools.bench.measure import Row, medians, require, timed
from tools.browsers import launch

_PAGES = 220
_STYLE = """<style>
    @page { margin: 2cm; @top-left { content: "Annual report" } @bottom-center { content: counter(page) } }
    body { font: 11pt/1.3 serif; text-align: justify }
</style>"""  # noqa: E501


def rows() -> Iterator[Row]:
    data = printed()

    def ours() -> None:
        report = aicpm.verify(data)
        require((report.status, report.warnings) == ("no_provenance", []), "the PDF's status")

    def pdfium() -> None:
        with closing(PdfDocument(data)) as document:
            texts = [page.get_textpage().get_text_range() for page in document]
        require(len(texts) == _PAGES and min(map(len, texts)) > 2_000, "the PDF's text")

    own, baseline = medians(5, timed(ours), timed(pdfium))
    yield Row(f"An unsigned PDF of {_PAGES} pages, against PDFium's text", own, baseline, 2)


def printed() -> bytes:
    """Full pages of justified text, with headings, links, a header and page numbers."""
    texts = [record.text for record in pages.records(12 * _PAGES)]
    body = "".join(
        f"<p>{text}</p>"
        if number % 6
        else f'<h3>{text[:30]}</h3><p><i>{text}</i> <a href="https://example.org/">Source</a></p>'
        for number, text in enumerate(texts)
    )
    with sync_playwright() as playwright:
        page = launch(playwright).new_page()
        page.set_content(pages.page(body, _STYLE))
        return page.pdf(format="A4", page_ranges=f"1-{_PAGES}")

"""What a page's markup says about its parts: the article, the furniture around it, the controls."""

import re
from bisect import bisect_right
from enum import IntEnum

from selectolax.lexbor import LexborNode

from aicpm._core.offsets import Span, joined
from aicpm._readers.html import BLOCKS, parse_html, read_html, tokens

HEADINGS = frozenset(("h1", "h2", "h3", "h4", "h5", "h6"))

_CELLS = ("td", "th")
_PROSE = frozenset(("p", "li", "dt", "dd", "blockquote", *_CELLS, *HEADINGS))
_FURNITURE_ROLES = {"navigation", "banner", "contentinfo", "complementary", "search"}
_FURNITURE_NAME = re.compile(r"(?!has|with|no)(?:\w+[-_])?(?:toc|sidebar|breadcrumbs?|menu)", re.I)
_LINE_NUMBERS = re.compile(r"[\d ]+")


class Rank(IntEnum):
    """How likely a place is to be where the answer was published, the likeliest first."""

    ARTICLE = 0
    CELL = 1
    OUTSIDE = 2
    FURNITURE = 3


class Outline:
    def __init__(self, markup: str) -> None:
        elements: list[tuple[LexborNode, Span]] = []
        self.document = read_html(parse_html(markup), lambda *found: elements.append(found))
        canonical = self._canonical = self.document.canonical
        self._content = joined(canonical.from_source((a, b)) for _, a, b in self.document.scopes)
        self._mains = [canonical.from_source(s[1:]) for s in self.document.scopes if s[0] == "main"]

        self._block_tags: dict[int, str] = {}
        self._controls: list[Span] = []
        furniture, figures, links = [], [], []
        for element, source_span in elements:  # as they close, so inner ones come first
            start, end = span = canonical.from_source(source_span)
            if start == end:
                continue
            if element.tag in BLOCKS:
                for block in range(canonical.block_at(start), canonical.block_at(end - 1) + 1):
                    self._block_tags.setdefault(block, element.tag or "")
            if self._is_control(element, span):
                self._controls.append(span)
            if self._is_furniture(element, span):
                furniture.append(span)
                links += [span] if element.tag in ("a", "nav") else []
            elif element.tag == "figcaption":
                figures.append(span)
        self._furniture, self._asides = joined(furniture), joined(furniture + figures)
        self._links = joined(links)
        self.cores = self._cores()
        """Each block without the ¶ or the button at its edge."""

    def text_without_menus(self) -> str:
        """A site's menu has every page's title on every page."""
        text = self._canonical.text
        return " ".join(text[a:b] for a, b in self.cores if not _within(self._links, (a, b)))

    def rank_of(self, span: Span) -> Rank:
        if _within(self._furniture, span):
            return Rank.FURNITURE
        if self._content and not _within(self._content, span):
            return Rank.OUTSIDE
        first, last = self._canonical.block_at(span[0]), self._canonical.block_at(span[1] - 1)
        return (
            Rank.CELL if first == last and self._block_tags.get(first) in _CELLS else Rank.ARTICLE
        )

    def is_whole(self, span: Span) -> bool:
        """Whether it begins and ends with a block."""
        first, last = self._canonical.block_at(span[0]), self._canonical.block_at(span[1] - 1)
        return span[0] <= self.cores[first][0] and span[1] >= self.cores[last][1]

    def is_inset(self, block: int) -> bool:
        """A label, toolbar or advert, unlike a list item that an editor added."""
        start, end = core = self.cores[block]
        tag = self._block_tags.get(block)
        if start == end or _within(self._asides, core):
            return True
        if tag == "pre":
            return _LINE_NUMBERS.fullmatch(self._canonical.text, start, end) is not None
        return tag not in _PROSE

    def _is_control(self, element: LexborNode, span: Span) -> bool:
        is_sign = element.tag == "a" and not any(
            map(str.isalnum, self._canonical.text[slice(*span)])
        )
        return is_sign or element.tag == "button"

    def _is_furniture(self, element: LexborNode, span: Span) -> bool:
        attributes, tag = element.attributes, element.tag
        if tag in ("html", "body") or any(span[0] <= a and b <= span[1] for a, b in self._mains):
            return False
        if tag == "a":  # a heading may link to itself
            in_heading = element.parent is not None and element.parent.tag in HEADINGS
            return not (in_heading and (attributes.get("href") or "#").startswith("#"))
        names = [*tokens(attributes.get("class")), attributes.get("id") or ""]
        return (
            tag == "nav"
            or (tag == "aside" and not any("footnote" in name for name in names))
            or (tag in ("header", "footer") and not _within(self._content, span))
            or attributes.get("role") in _FURNITURE_ROLES
            or any(map(_FURNITURE_NAME.fullmatch, names))
        )

    def _cores(self) -> list[Span]:
        canonical = self._canonical
        ending_at = {end: start for start, end in self._controls}
        starting_at = dict(self._controls)
        cores = []
        for start, end in zip(canonical.block_starts, canonical.block_ends, strict=True):
            while start < end and end in ending_at:
                end = max(ending_at[end], start)
                end -= start < end and canonical.text[end - 1] == " "
            while start < end and start in starting_at:
                start = min(starting_at[start], end)
                start += start < end and canonical.text[start] == " "
            cores.append((start, end))
        return cores


def _within(spans: list[Span], span: Span) -> bool:
    index = bisect_right(spans, span[0], key=lambda outer: outer[0]) - 1
    return index >= 0 and span[1] <= spans[index][1]

"""A PDF's signature links, which are rectangles laid over the text.

The label under each is swapped for a token, which keeps its place while lines are put in order.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from aicpm._core import limits
from aicpm._core.document import NamedSpan
from aicpm._core.offsets import Rewrite
from aicpm._readers.signature_links import LABEL, signature_in

_EDGE = "\ufdd0"  # a noncharacter
_TOKEN = re.compile(f"{_EDGE}([0-9]+){_EDGE}")


class _Link(NamedTuple):
    number: int
    left: float
    bottom: float
    right: float
    top: float


class PdfLinks:
    def __init__(self, pages: Any) -> None:
        self._fragments: list[str] = []
        self._on_page = [list(self._links_on(page)) for page in pages]
        self._budget = limits.Budget(limits.PDF_OPERATIONS)

    def __bool__(self) -> bool:
        return bool(self._fragments)

    def marked(self, word: str, page: int, x: float, y: float) -> str:
        """The word, with a token for its label if the point near its end is in a link."""
        word = word.replace(_EDGE, "\ufffd")
        if not word.rstrip().endswith(LABEL):
            return word
        self._budget.spend(len(self._on_page[page]))
        for link in self._on_page[page]:
            if link.left <= x <= link.right and link.bottom <= y <= link.top:
                return f"{_EDGE}{link.number}{_EDGE}".join(word.rsplit(LABEL, 1))
        return word

    def placed(self, text: str) -> tuple[str, list[NamedSpan]]:
        """The text with its labels back, and each link. One over no label counts as hidden."""
        tokens = {token.span(): int(token[1]) for token in _TOKEN.finditer(text)}
        restored = Rewrite(text, ((*span, LABEL) for span in tokens))
        spans = {number: restored.forward(span) for span, number in tokens.items()}
        links = [(own, *spans.get(number, (0, 0))) for number, own in enumerate(self._fragments)]
        return restored.text, links

    def _links_on(self, page: Any) -> Iterator[_Link]:
        for note in field_of(page, "/Annots", list):
            address = field_of(field_of(note, "/A", dict), "/URI", str)
            edges = [edge.get_object() for edge in field_of(note, "/Rect", list)]
            if (fragment := signature_in(address)) and len(edges) == 4:
                (left, right), (bottom, top) = sorted(edges[::2]), sorted(edges[1::2])
                yield _Link(len(self._fragments), left, bottom, right, top)
                self._fragments.append(fragment)
                limits.MARKERS.check(len(self._fragments))


def field_of(holder: Any, key: str, kind: type) -> Any:
    """Empty where it is missing or of another kind. Only an index follows a reference."""
    holder = holder.get_object() if hasattr(holder, "get_object") else holder
    value = holder[key] if isinstance(holder, dict) and key in holder else None
    return value if isinstance(value, kind) else kind()

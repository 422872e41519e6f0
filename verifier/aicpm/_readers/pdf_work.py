"""A quick upper bound on the work of reading a PDF's pages, since PDFium cannot be stopped."""

import re
from collections.abc import Iterable
from math import inf
from string import ascii_letters
from typing import Any

from aicpm._core import limits
from aicpm._readers.pdf_links import field_of

_BEFORE_OPERATOR = b"\0\t\n\f\r )>]{}"
_OPERATOR_STARTS = f"{ascii_letters}'\"".encode()
_SHAPES = bytes(
    ord(" " if byte in _BEFORE_OPERATOR else "a" if byte in _OPERATOR_STARTS else ".")
    for byte in range(256)
)
_DRAWS_OBJECT = re.compile(rb"Do(?![A-Za-z])")


def is_surely_within_limits(pages: Iterable[Any]) -> bool:
    """Every word counts as an operation, and every drawn object as the costliest one at hand."""
    bound = _Bound()
    for page in pages:
        if (content := page.get_contents()) is not None:
            bound.spent += bound.share_of(content.get_data(), page)
        if bound.spent > 1:
            return False
    return True


class _Bound:
    """In shares of the limits, so that 1 is all that a file may take."""

    def __init__(self) -> None:
        self.spent = 0.0
        self._read = 0
        self._forms: dict[int, float] = {}

    def share_of(self, content: bytes, holder: Any) -> float:
        self._read += len(content)
        words = content.translate(_SHAPES).count(b" a") + 1
        own = max(len(content) / limits.PDF_CONTENT.most, words / limits.PDF_OPERATIONS.most)
        if not (drawn := len(_DRAWS_OBJECT.findall(content))):
            return own
        # Without objects of its own, a form draws those of whatever draws it.
        objects = field_of(field_of(holder, "/Resources", dict), "/XObject", dict).values()
        return own + drawn * max((self._of_object(o.get_object()) for o in objects), default=inf)

    def _of_object(self, drawn: Any) -> float:
        if not hasattr(drawn, "get_data") or field_of(drawn, "/Subtype", str) == "/Image":
            return 0
        if id(drawn) not in self._forms:
            self._forms[id(drawn)] = inf  # if it turns out to draw itself
            if self._read <= limits.PDF_CONTENT.most:
                self._forms[id(drawn)] = self.share_of(drawn.get_data(), drawn)
        return self._forms[id(drawn)]

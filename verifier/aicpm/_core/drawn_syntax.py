"""What a page draws where Markdown prints: task boxes and strike-through."""

from bisect import bisect_left, bisect_right
from collections import defaultdict

from aicpm._core.document import Document
from aicpm._core.offsets import Rewrite, Span, joined

STRIKE = "~~"


class DrawnSyntax:
    def __init__(self, document: Document) -> None:
        canonical = self._canonical = document.canonical
        self._struck = [
            piece
            for span in joined(document.struck)
            for piece in canonical.cut_at_blocks(canonical.from_source(span))
        ]
        self._boxes = [
            (canonical.from_source((at, len(document.text)))[0], "[x] " if checked else "[ ] ")
            for at, checked in document.checkboxes
        ]

    def __bool__(self) -> bool:
        return bool(self._struck or self._boxes)

    def struck_in(self, span: Span) -> list[Span]:
        start, end = span
        first = bisect_right(self._struck, start, key=lambda struck: struck[1])
        last = bisect_left(self._struck, end, key=lambda struck: struck[0])
        return [(max(a, start), min(b, end)) for a, b in self._struck[first:last]]

    def printed(self, span: Span) -> Rewrite:
        """A span of the canonical text with its syntax printed, each piece beside a character."""
        start, end = span
        before, after = defaultdict[int, list[str]](list), set[int]()
        first, last = (bisect_left(self._boxes, edge, key=lambda box: box[0]) for edge in span)
        for at, box in self._boxes[first:last]:
            before[at - start].append(box)
        for opening, closing in self.struck_in(span):
            before[opening - start].append(STRIKE)
            after.add(closing - start - 1)
        text = self._canonical.text[start:end]
        edits = (
            (at, at + 1, "".join(before.get(at, ())) + text[at] + STRIKE * (at in after))
            for at in sorted(before.keys() | after)
        )
        return Rewrite(text, edits)

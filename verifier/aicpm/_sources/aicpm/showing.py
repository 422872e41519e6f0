"""What the page makes of each chunk, beyond its text. None of it changes a state."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from aicpm._core.canonical import canonicalize
from aicpm._core.document import Document
from aicpm._core.offsets import Edit, Rewrite
from aicpm._core.presentation import Presentation
from aicpm._core.sections import Notice
from aicpm._messages import passage as say
from aicpm._sources.aicpm.matching import Matcher
from aicpm._sources.aicpm.model import Chunk, Match
from aicpm._sources.aicpm.typesetting import is_inside_a_word


class Showing:
    def __init__(self, chunks: Sequence[Chunk], document: Document) -> None:
        self._chunks = chunks
        self._document = document
        self._presentation = Presentation(document)
        self._can_judge = bool(self._presentation)

    def judge(self, chunks: Sequence[Chunk]) -> None:
        """One whose text is not the signed one must have had its record checked."""
        for chunk in chunks:
            if notice := self._adaptation(chunk) or self._doubt(chunk):
                chunk.warnings.append(notice)

    def _doubt(self, chunk: Chunk) -> Notice | None:
        # An edited chunk may have been signed with any such syntax.
        has_drawn_syntax = chunk.match in (None, Match.DRAWN)
        if self._can_judge and (
            notice := self._presentation.judge(chunk.occurrences, has_drawn_syntax=has_drawn_syntax)
        ):
            return notice if chunk.match is not None or notice.code != "not_judged" else None
        if chunk.match is None:
            return None
        for spans in chunk.occurrences:
            if self._is_inside_a_word(spans[0][0]) or self._is_inside_a_word(spans[-1][1]):
                return Notice(code="not_judged", message=say.INSIDE_A_WORD)
        return None

    def _adaptation(self, chunk: Chunk) -> Notice | None:
        """Why an honest page may not hold the signed text."""
        if not (chunk.reason and chunk.claim and chunk.has_signed_record and self._document.layout):
            return None
        if chunk.reason == "text_not_found" and not chunk.links and self._is_a_long_list:
            return Notice(code="not_loaded", message=say.NOT_LOADED)
        if chunk.state == "edited":
            for message, edits in self._ways_back(chunk):
                spans = map(self._document.canonical.to_source, chunk.occurrences[0])
                text = " ".join(self._undone(span, edits) for span in spans)
                if edits and self._matcher.is_signed(canonicalize(text), chunk.claim):
                    return Notice(code="adapted", message=message)
        return None

    def _ways_back(self, chunk: Chunk) -> Iterator[tuple[str, list[Edit]]]:
        spans = chunk.occurrences[0]
        unseen = self._presentation.out_of_sight((spans[0][0], spans[-1][1]))
        yield say.UNSEEN_NOTE, [(start, end, "") for start, end in unseen]
        yield (
            say.HIDDEN_HEAD,
            [(at, at, f" {text} ") for at, text in self._document.hidden_heads],
        )

    def _undone(self, span: tuple[int, int], edits: list[Edit]) -> str:
        """With the space before it, in which a table's head stood."""
        text, (start, end) = self._document.text, span
        start -= len(lead := text[max(start - 500, 0) : start]) - len(lead.rstrip())
        own = ((a - start, b - start, new) for a, b, new in edits if start <= a and b <= end)
        return Rewrite(text[start:end], own).text

    def _is_inside_a_word(self, edge: int) -> bool:
        text = self._document.canonical.text
        if not 0 < edge < len(text) or " " in text[edge - 1 : edge + 1]:
            return False
        layout, (_, offset) = self._document.layout, self._document.canonical.to_source((0, edge))
        if layout and offset in layout.partings:
            return False
        return edge not in self._footnote_edges and is_inside_a_word(text, edge)

    @cached_property
    def _footnote_edges(self) -> set[int]:
        raised = ((start, end) for name, start, end in self._document.elements if name == "sup")
        return {edge for span in raised for edge in self._document.canonical.from_source(span)}

    @cached_property
    def _is_a_long_list(self) -> bool:
        """It scrolls, and has the markers of some passages."""
        markers, layout = {name for name, _, _ in self._document.markers}, self._document.layout
        return bool(layout and layout.scrolls) and any(c.id in markers for c in self._chunks)

    @cached_property
    def _matcher(self) -> Matcher:
        return Matcher(self._document, is_bounded=False)

"""From a verified chunk back to what was signed."""

from functools import cached_property
from typing import NamedTuple

from aicpm._core.offsets import Span
from aicpm._core.sections import ChunkResult
from aicpm._core.subject import Subject
from aicpm._sources.aicpm.matching import Matcher
from aicpm._sources.aicpm.memory import recall_manifest
from aicpm._sources.aicpm.model import Chunk, Match


class _Found(NamedTuple):
    match: Match | None
    occurrences: list[list[Span]]


class SignedText:
    def __init__(self, subject: Subject) -> None:
        self._subject = subject
        self._matcher = Matcher(subject.document, is_bounded=False)
        self._found: dict[str | None, _Found] = {}

    def declared(self, chunk: ChunkResult) -> Chunk:
        return self._declared[chunk.id]

    def occurrences(self, chunk: ChunkResult) -> list[list[Span]]:
        """A report lists the parts of one passage as it lists the quotations of another."""
        return self._find(chunk).occurrences

    def whole(self, chunk: ChunkResult) -> str:
        """The text that has the signed hash, without the page's typesetting."""
        claim = self.declared(chunk).claim
        assert claim
        return self._matcher.as_signed(claim, self.occurrences(chunk)[0])

    def at(self, block: Span, chunk: ChunkResult | None) -> str:
        """The page's text with only the checkboxes, lines and pictures that were signed."""
        can_differ = self._matcher.syntax or self._subject.document.pictures
        return self._matcher.read_as(
            self._find(chunk).match if chunk and can_differ else None, block
        )

    def _find(self, chunk: ChunkResult) -> _Found:
        if chunk.id not in self._found:
            claim, spans = self.declared(chunk).claim, [(start, end) for start, end in chunk.ranges]
            assert claim
            if match := self._matcher.match(claim, spans):
                self._found[chunk.id] = _Found(match, [spans])
            else:
                quotations = [[span] for span in spans]
                self._found[chunk.id] = _Found(
                    self._matcher.match_all(claim, quotations), quotations
                )
        return self._found[chunk.id]

    @cached_property
    def _declared(self) -> dict[str | None, Chunk]:
        manifest = recall_manifest(self._subject.document, self._subject.memory)
        return {chunk.id: chunk for chunk in manifest.chunks}

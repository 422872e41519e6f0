"""The signed passages in order, for the extension's own page, where no site's style reaches."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from aicpm._core.offsets import Span
from aicpm._core.sections import ChunkResult
from aicpm._core.strict_json import Json
from aicpm._core.subject import Subject
from aicpm._display.cards import Card
from aicpm._display.diff_text import pieces_of_chunk
from aicpm._sources.aicpm.matching import Matcher
from aicpm._sources.aicpm.memory import recall_manifest
from aicpm._sources.aicpm.model import Claim, Match


def transcript_of(
    chunks: Sequence[ChunkResult],
    cards: Sequence[Card],
    subject: Subject,
    to_dom: Callable[[Span], Span],
) -> list[Json]:
    """Each entry is a `gap` of so many characters, or a passage's `blocks` or `diff`."""
    canonical, signed = subject.document.canonical, _SignedText(subject)
    entries: list[Json] = []
    reached = 0

    def note_gap(end: int) -> None:
        if length := len(canonical.text[reached:end].replace(" ", "")):
            entries.append({"gap": length})

    for (start, end), index in sorted(
        _places(chunks, cards), key=lambda p: (p[0][0], -p[0][1], p[1])
    ):
        if end <= reached:  # inside a longer passage, which has been shown whole
            continue
        note_gap(start)
        reached, chunk = end, chunks[index] if index < len(chunks) else None
        if chunk and chunk.changes:
            entries.append({"passage": index, "diff": pieces_of_chunk(chunk, canonical.text)})
        else:
            blocks = canonical.cut_at_blocks((start, end))
            shown = [{"span": to_dom(block), "text": signed.at(block, chunk)} for block in blocks]
            entries.append({"passage": index, "blocks": shown})
    note_gap(len(canonical.text))
    return entries


def _places(chunks: Sequence[ChunkResult], cards: Sequence[Card]) -> Iterator[tuple[Span, int]]:
    for index, chunk in enumerate(chunks):
        if chunk.changes:
            yield (chunk.ranges[0][0], chunk.ranges[-1][1]), index
        elif chunk.state == "verified":
            yield from (((start, end), index) for start, end in chunk.ranges)
    for index, card in enumerate(cards, len(chunks)):
        if card["state"] == "verified":
            yield from (((start, end), index) for start, end in card["ranges"])


class _SignedText:
    """The page's text with the checkboxes, lines and pictures that were signed, and no others."""

    def __init__(self, subject: Subject) -> None:
        document = subject.document
        self._matcher = Matcher(document, is_bounded=False)
        self._subject = subject
        self._can_differ = bool(self._matcher.signs or document.pictures)
        self._matches: dict[str | None, Match | None] = {}

    def at(self, block: Span, chunk: ChunkResult | None) -> str:
        match = self._match_of(chunk) if chunk and self._can_differ else None
        return self._matcher.read_as(match, block)

    def _match_of(self, chunk: ChunkResult) -> Match | None:
        if chunk.id not in self._matches:
            claim, spans = (
                self._claims[chunk.id],
                [(start, end) for start, end in chunk.ranges],
            )
            self._matches[chunk.id] = self._matcher.match(claim, spans) or self._matcher.match_all(
                claim, [[span] for span in spans]
            )
        return self._matches[chunk.id]

    @cached_property
    def _claims(self) -> dict[str | None, Claim]:
        manifest = recall_manifest(self._subject.document.manifests, self._subject.memory)
        return {chunk.id: chunk.claim for chunk in manifest.chunks if chunk.claim}

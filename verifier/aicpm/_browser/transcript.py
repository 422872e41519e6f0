"""The signed passages in order, for the extension's own page, where no site's style reaches."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence

from aicpm._core.offsets import Span
from aicpm._core.sections import ChunkResult
from aicpm._core.strict_json import Json
from aicpm._core.subject import Subject
from aicpm._display.cards import Card
from aicpm._display.diff_text import pieces_of_chunk
from aicpm._sources.aicpm.signed_text import SignedText


def transcript_of(
    chunks: Sequence[ChunkResult],
    cards: Sequence[Card],
    subject: Subject,
    to_dom: Callable[[Span], Span],
) -> list[Json]:
    """Each entry is a `gap` of so many characters, or a passage's `blocks` or `diff`."""
    canonical, signed = subject.document.canonical, SignedText(subject)
    entries: list[Json] = []
    reached = 0
    unverified = sorted(
        (chunk.ranges[0][0], index)
        for index, chunk in enumerate(chunks)
        if chunk.ranges and chunk.state != "verified" and not chunk.changes
    )

    def note_gap(end: int) -> None:
        if length := len(canonical.text[reached:end].replace(" ", "")):
            inside = unverified[
                bisect_left(unverified, (reached, 0)) : bisect_left(unverified, (end, 0))
            ]
            entries.append({"gap": length, "passages": [index for _, index in inside]})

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

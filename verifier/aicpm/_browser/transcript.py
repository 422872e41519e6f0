"""The signed passages in order, for the extension's own page, where no site's style reaches."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from aicpm._core.offsets import Span
from aicpm._core.sections import ChunkResult
from aicpm._core.subject import Subject
from aicpm._display.diff_text import pieces_of_chunk
from aicpm._display.exhibits import Exhibit
from aicpm._sources.aicpm.signed_text import SignedText

if TYPE_CHECKING:
    from aicpm._browser.wire import Block, TranscriptEntry


def transcript_of(
    chunks: Sequence[ChunkResult],
    exhibits: Sequence[Exhibit],
    subject: Subject,
    to_dom: Callable[[Span], Span],
) -> list["TranscriptEntry"]:
    canonical, signed = subject.document.canonical, SignedText(subject)
    entries: list[TranscriptEntry] = []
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
        _places(chunks, exhibits), key=lambda p: (p[0][0], -p[0][1], p[1])
    ):
        if end <= reached:  # inside a longer passage, which has been shown whole
            continue
        note_gap(start)
        reached, chunk = end, chunks[index] if index < len(chunks) else None
        if chunk and chunk.changes:
            entries.append({"passage": index, "diff": pieces_of_chunk(chunk, canonical.text)})
        else:
            blocks = canonical.cut_at_blocks((start, end))
            shown: list[Block] = [{"span": to_dom(b), "text": signed.at(b, chunk)} for b in blocks]
            entries.append({"passage": index, "blocks": shown})
    note_gap(len(canonical.text))
    return entries


def _places(
    chunks: Sequence[ChunkResult], exhibits: Sequence[Exhibit]
) -> Iterator[tuple[Span, int]]:
    for index, chunk in enumerate(chunks):
        if chunk.changes:
            yield (chunk.ranges[0][0], chunk.ranges[-1][1]), index
        elif chunk.state == "verified":
            yield from (((start, end), index) for start, end in chunk.ranges)
    for index, exhibit in enumerate(exhibits, len(chunks)):
        if exhibit["state"] == "verified":
            yield from (((start, end), index) for start, end in exhibit["ranges"])

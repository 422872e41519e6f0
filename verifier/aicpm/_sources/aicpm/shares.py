"""How much of the text is signed, edited or unattributed."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from typing import get_args

from aicpm._core.codes import ChunkState
from aicpm._core.document import Document
from aicpm._core.names import as_host
from aicpm._core.offsets import Span, without
from aicpm._core.sections import Summary
from aicpm._messages.disclosure import PICTURE_LABELS
from aicpm._sources.aicpm.model import Chunk

_PICTURE_LABEL = "|".join(map(re.escape, sorted(PICTURE_LABELS, key=len, reverse=True)))

_STATES: tuple[ChunkState, ...] = get_args(ChunkState)


def summarize(chunks: Sequence[Chunk], document: Document) -> Summary:
    text = document.canonical.text
    pieces = list(
        owned_pieces((chunk.state, spans) for chunk in chunks for spans in chunk.occurrences)
    )
    characters = Counter[ChunkState]()
    for start, end, state in pieces:
        characters[state] += _visible_length(text, start, end)
    located = [piece[:2] for piece in pieces]
    gaps = zip(
        [0, *(end for _, end in located)],
        [*(start for start, _ in located), len(text)],
        strict=True,
    )
    on_page = characters.total() + sum([_visible_length(text, a, b) for a, b in gaps if a < b])

    scope, extent = (
        document.scope_around((pieces[0][0], pieces[-1][1])) if pieces else ("body", (0, len(text)))
    )
    labels = [*_link_labels(document), *_picture_labels(document)]
    labels = labels and without(labels, located)

    def counted(first: int, last: int) -> int:
        own = sum([_visible_length(text, a, b) for a, b in labels if first <= a and b <= last])
        around = _visible_length(text, 0, first) + _visible_length(text, last, len(text))
        return on_page - around - own

    total = counted(*extent)
    attributed = characters["verified"] + characters["edited"]
    states = Counter(chunk.state for chunk in chunks)
    return Summary(
        verified_chunks=states["verified"],
        edited_chunks=states["edited"],
        invalid_chunks=states["invalid"],
        unverifiable_chunks=states["unverifiable"],
        scope=scope,
        total_chars=total,
        ai_percent=percent(attributed, total),
        page_percent=percent(attributed, counted(0, len(text))),
        verified_percent=percent(characters["verified"], total),
        edited_percent=percent(characters["edited"], total),
        unattributed_percent=percent(total - attributed, total),
        providers=len({as_host(chunk.fields["provider_id"]) for chunk in chunks if chunk.signed}),
    )


def percent(part: int, whole: int) -> float:
    """Rounded half up to one decimal, in integers, so that every runtime agrees."""
    return (2000 * part + whole) // (2 * whole) / 10 if whole else 0.0


def _link_labels(document: Document) -> Iterator[Span]:
    """Any other text in a signature link counts, or a link would be a place to hide words."""
    for _, start, end in document.signature_links:
        if document.text[start:end].strip() in ("[AI]", "AI"):
            yield document.canonical.from_source((start, end))


def _picture_labels(document: Document) -> Iterator[Span]:
    """A block of nothing but the words that we put on pictures."""
    canonical = document.canonical
    blocks = zip(canonical.block_starts, canonical.block_ends, strict=True)
    for block in blocks if document.disclosed_pictures else ():
        if re.fullmatch(f"(?:(?:{_PICTURE_LABEL}) ?)++", canonical.text[slice(*block)]):
            yield block


def _visible_length(text: str, start: int, end: int) -> int:
    return end - start - text.count(" ", start, end)


def owned_pieces(
    located: Iterable[tuple[str, Sequence[Sequence[int]]]],
) -> Iterator[tuple[int, int, ChunkState]]:
    """Cut the located text into pieces, each in the state of the shortest chunk that covers it."""
    waiting = []
    for name, spans in located:
        length, state = sum([end - start for start, end in spans]), _STATES.index(name)
        waiting += [(start, length, state, end) for start, end in spans]
    waiting.sort(reverse=True)

    covering: list[tuple[int, int, int]] = []
    position = 0
    while waiting or covering:
        if not covering:
            position, _, state, end = waiting[-1]
            if len(waiting) == 1 or position < end <= waiting[-2][0]:  # it overlaps nothing
                waiting.pop()
                yield position, end, _STATES[state]
                continue
        while waiting and waiting[-1][0] == position:
            heappush(covering, waiting.pop()[1:])
        _, state, end = covering[0]
        stop = min(end, waiting[-1][0]) if waiting else end
        yield position, stop, _STATES[state]
        position = stop
        while covering and covering[0][2] <= position:
            heappop(covering)

"""Steps 3 and 4: find each chunk's text, and compare its hash."""

from collections.abc import Sequence
from hashlib import sha256

from aicpm._core import limits
from aicpm._core.canonical import CanonicalText
from aicpm._core.document import Document
from aicpm._core.errors import LimitError
from aicpm._core.offsets import Span
from aicpm._sources.chunks.model import Chunk
from aicpm._sources.chunks.search import search

_STRAIGHT = str.maketrans(
    dict.fromkeys("\u2018\u2019\u201a\u201b", "'")
    | dict.fromkeys("\u201c\u201d\u201e\u201f", '"')
    | {"\u2026": "..."}
)


def locate(chunks: Sequence[Chunk], document: Document) -> None:
    """Record where each chunk stands. Where markers yield text, they alone decide."""
    canonical = document.canonical
    marked = marked_spans(document)
    budget = limits.Budget(limits.MARKED_WORK)
    unmarked = []
    for chunk in chunks:
        if chunk.id is not None and (elements := marked.get(chunk.id)):
            try:
                _read_at_markers(chunk, elements, canonical, budget)
            except LimitError as error:
                chunk.fail("search_budget", str(error))
        elif chunk.claim:
            unmarked.append(chunk)

    for chunk, result in search(unmarked, canonical):
        chunk.occurrences = [[span] for span in result.spans]
        if result.edited:
            _compare(chunk, [[canonical.text[slice(*result.spans[0])]]], known_edited=True)
        elif result.spans:
            continue
        elif chunk.id in marked:
            chunk.fail("not_rendered")
        else:
            chunk.fail("search_budget" if result.gave_up else "text_not_found", result.gave_up)


def marked_spans(document: Document) -> dict[str, list[Span]]:
    """For each marker id, the canonical spans of its outermost elements that hold text."""
    limits.MARKERS.check(len(document.markers))
    from_source = document.canonical.from_source
    marked: dict[str, list[Span]] = {}
    for chunk_id, start, end in sorted(document.markers, key=lambda m: (m[1], -m[2])):
        spans = marked.setdefault(chunk_id, [])
        start, end = from_source((start, end))
        if start < end and (not spans or end > spans[-1][1]):
            spans.append((start, end))
    return marked


def _read_at_markers(
    chunk: Chunk, elements: list[Span], canonical: CanonicalText, budget: limits.Budget
) -> None:
    budget.spend(256 * len(elements))  # first, since many chunks can claim the same elements
    passages = _passages(elements, canonical)
    budget.spend(sum([end - start for start, end in passages]))
    text = canonical.text
    readings = [[" ".join([text[start:end] for start, end in passages])]]
    if len(elements) > 1:
        readings.append([text[start:end] for start, end in elements])

    if _compare(chunk, readings) == 1:
        chunk.occurrences = [[element] for element in elements]
    else:
        chunk.occurrences = [passages]
        if len(passages) > 1:
            chunk.warnings.append("interrupted")


def _passages(elements: list[Span], canonical: CanonicalText) -> list[Span]:
    """Join marked elements that share a block, or that only a boundary separates.

    "<m>is</m> not <m>open</m>" is one passage, so the slipped-in word is hashed too.
    """
    passages = elements[:1]
    for start, end in elements[1:]:
        first, last = passages[-1]
        touches = start == last + 1 and canonical.text[last] == " "
        if touches or canonical.block_at(start) == canonical.block_at(last - 1):
            passages[-1] = first, end
        else:
            passages.append((start, end))
    return passages


def _compare(chunk: Chunk, readings: list[list[str]], *, known_edited: bool = False) -> int | None:
    """The index of the reading in which every text is the signed one, typography aside.

    Marks the chunk as edited unless the match is exact.
    """
    if chunk.claim is None:
        return None
    digest = chunk.claim.digest
    for index, texts in enumerate(readings):
        if all(sha256(text.encode()).digest() == digest for text in texts):
            if known_edited:  # the hash fits, but at another length than the manifest states
                chunk.fail("hash_mismatch")
            return index
    for index, texts in enumerate(readings):
        if all(_is_only_typeset(text, digest) for text in texts):
            chunk.fail("typography_only")
            return index
    chunk.fail("hash_mismatch")
    return None


def _is_only_typeset(text: str, digest: bytes) -> bool:
    return sha256(text.translate(_STRAIGHT).encode()).digest() == digest

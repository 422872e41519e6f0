"""A single-page site swaps its text and address, but may keep the last page's manifest."""

from collections import Counter

from aicpm._core.document import Document
from aicpm._sources.aicpm.model import Chunk


def without_left_over(chunks: list[Chunk], document: Document) -> list[Chunk]:
    """Drop each manifest that has no marker here, and most of whose text is gone."""
    markers = {chunk_id for chunk_id, _, _ in document.markers}
    marked = {chunk.block for chunk in chunks if chunk.id in markers or chunk.links}
    balance = Counter[int]()
    for chunk in chunks:
        length = chunk.claim.length if chunk.claim else 0
        balance[chunk.block] += length if chunk.occurrences else -length
    return [chunk for chunk in chunks if chunk.block in marked or balance[chunk.block] >= 0]

"""The signature link that follows a passage in a copy."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.offsets import Span
from aicpm._core.strict_json import Json
from aicpm._sources.aicpm.link_format import LABEL, Place, address_of
from aicpm._sources.aicpm.model import Chunk

if TYPE_CHECKING:
    from aicpm._browser.wire import CopiedLink


class LinkWriter:
    def __init__(self, document: Document) -> None:
        self._canonical = canonical = document.canonical
        listings = ((start, end) for name, start, end in document.elements if name == "pre")
        self._listings = [canonical.from_source(span) for span in listings]

    def link_for(self, record: Json, declared: Chunk, spans: Sequence[Span]) -> "CopiedLink | None":
        """None if a link cannot hold the record, or other text interrupts the passage."""
        if any(after[0] > before[1] + 1 for before, after in pairwise(spans)):
            return None
        first, last = spans[0][0], spans[-1][1] - 1
        is_code = any(start <= last < end for start, end in self._listings)
        has_blocks = is_code or self._canonical.block_at(first) != self._canonical.block_at(last)
        try:
            return {
                "label": LABEL,
                "address": address_of(record, Place(has_blocks=has_blocks)),
                "nearAddress": address_of(record, Place(is_near=True)),
                "replaces": [fragment for fragment, _ in declared.links],
            }
        except InputError:
            return None

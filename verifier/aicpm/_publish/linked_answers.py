"""An answer with a signature link after each passage, whole or as it streams."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice

from aicpm._core.errors import InputError
from aicpm._publish.block_ends import BlockEnds, Ended, cut_at_block_ends
from aicpm._publish.linking import Ending, Linker, written
from aicpm._publish.raw_html import RawHtml, parser_for
from aicpm._publish.records import ChunkRecord

_Sign = Callable[[list[str]], list[ChunkRecord]]


@dataclass(frozen=True)
class Linked:
    text: str
    """Markdown, to be shown in place of the model's."""
    records: list[ChunkRecord]
    """The records of its passages."""


class LinkingStream:
    """One answer, passed on with links as its blocks end. `Signer.stream_with_links` makes it."""

    def __init__(self, sign: Callable[[str], ChunkRecord], raw_html: RawHtml) -> None:
        self._sign: _Sign = lambda texts: list(map(sign, texts))
        self._linker = Linker(raw_html)
        self._ends: BlockEnds | None = BlockEnds(parser_for(raw_html))
        self._unsent = ""

    def feed(self, piece: str) -> Linked:
        """Take the model's next piece, and return what can be shown now."""
        if not isinstance(piece, str):
            raise TypeError(f"expected a piece of text, not {type(piece).__name__}")
        if self._ends is None:
            raise InputError("the answer is finished; begin another stream")
        self._unsent += piece
        linked = _linked(self._ends.feed(piece), self._linker, self._sign)
        self._unsent = self._ends.held
        return linked

    def finish(self) -> Linked:
        """End the answer, and return the rest of it with the last link."""
        ends, self._ends = self._ends, None
        linked = _linked(ends.finish() if ends else (), self._linker, self._sign)
        self._unsent = ""
        return linked

    def abort(self) -> str:
        """End an answer that broke off or raised an error, and return the unsigned rest of it."""
        unsent, self._unsent, self._ends = self._unsent, "", None
        return unsent


def link_answer(source: str, raw_html: RawHtml, sign: _Sign) -> Linked:
    return _linked(cut_at_block_ends(source, parser_for(raw_html)), Linker(raw_html, source), sign)


def _linked(cut: Iterable[str | Ended], linker: Linker, sign: _Sign) -> Linked:
    parts = [linker.ending_of(part) if isinstance(part, Ended) else part for part in cut]
    records = sign([text for part in parts if isinstance(part, Ending) for text in part.texts])
    unused = iter(records)
    pieces = (
        written(part, list(islice(unused, len(part.texts)))) if isinstance(part, Ending) else part
        for part in parts
    )
    return Linked("".join(pieces), records)

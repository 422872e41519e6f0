"""The chunks of one answer are numbered inside their signed ids: `2of7-<the answer's id>`."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, get_args

from aicpm._core.codes import LinkFault
from aicpm._messages import passage as say
from aicpm._sources.aicpm.model import Chunk

_NUMBERED = re.compile(r"([1-9][0-9]{0,5})of([1-9][0-9]{0,5})-(.+)", re.DOTALL)


class Part(NamedTuple):
    number: int
    total: int
    answer: str

    @property
    def id(self) -> str:
        return f"{self.number}of{self.total}-{self.answer}"


def part_of(chunk_id: str | None) -> Part | None:
    match = _NUMBERED.fullmatch(chunk_id or "")
    part = match and Part(int(match[1]), int(match[2]), match[3])
    return part if part and part.number <= part.total else None


def excerpts_among(chunks: Sequence[Chunk]) -> list[str]:
    """A sentence for each answer that the page has only in part, or in another order."""
    answers: dict[tuple[bytes | None, str, int], dict[int, Chunk]] = defaultdict(dict)
    for chunk in chunks:
        if chunk.has_signed_record and chunk.occurrences and (part := part_of(chunk.id)):
            answers[chunk.key, part.answer, part.total][part.number] = chunk
    # A link or a text that cannot be read may hold a part that seems to be missing.
    unread = sum(
        chunk.reason in (*get_args(LinkFault), "text_not_read") for chunk in chunks if chunk.reason
    )
    sentences = []
    for (_, _, total), parts in answers.items():
        if len(parts) + unread < total:
            sentences.append(say.excerpt(found=len(parts), count=total))
        if not _is_in_order(parts):
            sentences.append(say.REORDERED)
    return list(dict.fromkeys(sentences))


def _is_in_order(parts: dict[int, Chunk]) -> bool:
    """A part may also be quoted elsewhere."""
    reached = -1
    for number in sorted(parts):
        later = [spans[0][0] for spans in parts[number].occurrences if spans[0][0] > reached]
        if not later:
            return False
        reached = min(later)
    return True

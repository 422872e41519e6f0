"""The chunks of one answer are numbered inside their signed ids: `2of7-<the answer's id>`."""

import re
from typing import NamedTuple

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

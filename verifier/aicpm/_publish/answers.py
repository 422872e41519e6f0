"""Records, grouped into the answers that they were signed from."""

from collections import Counter
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from aicpm._core.errors import InputError
from aicpm._publish.fuzzy import tokens_of
from aicpm._publish.records import ChunkRecord, manifest_entry, signed_text
from aicpm._sources.aicpm.manifest import read_chunk
from aicpm._sources.aicpm.model import Chunk
from aicpm._sources.aicpm.parts import part_of

_DISTINCTIVE_TOKENS = 7
DISTINCTIVE_LENGTH = 6 * _DISTINCTIVE_TOKENS


class Entry(NamedTuple):
    record: ChunkRecord
    chunk: Chunk
    text: str | None
    answer: str
    provider: str
    digest: bytes
    length: int
    time: datetime

    @property
    def id(self) -> str:
        return self.record.id


def is_distinctive(entry: Entry) -> bool:
    """Too long to stand on another page by chance."""
    if entry.text is None:
        return entry.length >= DISTINCTIVE_LENGTH
    return len(tokens_of(entry.text[:200])) >= _DISTINCTIVE_TOKENS


def answers_in(records: Iterable[ChunkRecord]) -> list[list[Entry]]:
    """Records that were signed one by one count as one answer, in the order given."""
    entries: dict[str, Entry] = {}
    for entry in map(_entry_of, records):
        known = entries.setdefault(entry.id, entry)
        if known.chunk.fields["sig_b64u"] != entry.chunk.fields["sig_b64u"]:
            raise InputError(f"two different chunks have the id {entry.id!r}")
    sizes = Counter(entry.answer for entry in entries.values())
    answers: dict[str | None, list[Entry]] = {}
    for entry in entries.values():
        is_loose = sizes[entry.answer] == 1 and not part_of(entry.id)
        answers.setdefault(None if is_loose else entry.answer, []).append(entry)
    return [sorted(answer, key=_number) for answer in answers.values()]


def _entry_of(record: ChunkRecord) -> Entry:
    chunk = read_chunk(manifest_entry(record))
    assert chunk.claim  # a record checks itself
    digest, length, time, *_ = chunk.claim
    answer = part.answer if (part := part_of(record.id)) else chunk.fields["session_id"]
    provider = chunk.fields["provider_id"]
    return Entry(record, chunk, signed_text(record), answer, provider, digest, length, time)


def _number(entry: Entry) -> int:
    return part.number if (part := part_of(entry.id)) else 0

"""Reads metadata within its limits, and goes on past a piece that is broken."""

import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TypeVar

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.limits import Budget
from aicpm._core.sections import Notice
from aicpm._core.subject import Blob
from aicpm._messages import labels as say
from aicpm._sources.labels.model import Field, Place

_MOST_WARNINGS = 5
_Item = TypeVar("_Item")


class Scan:
    def __init__(self) -> None:
        self.fields: list[Field] = []
        self._problems: dict[str, None] = {}
        """In order, and each once."""
        self.items = Budget(limits.LABEL_ITEMS)
        self._bytes = Budget(limits.LABEL_WORK)

    @property
    def warnings(self) -> list[Notice]:
        causes = islice(self._problems, _MOST_WARNINGS)
        return [Notice(code="label_unread", message=say.unread(cause=cause)) for cause in causes]

    @contextmanager
    def reading(self, where: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._problems[f"{where} is {error}"] = None

    def counted(self, items: Iterable[_Item]) -> Iterator[_Item]:
        for item in items:
            self.items.spend(1)
            yield item

    def take(self, data: Blob, start: int, end: int) -> bytes:
        size = max(min(end, len(data)) - start, 0)
        limits.LABEL_BYTES.check(size)
        self._bytes.spend(size)
        return data[start : start + size]

    def inflate(self, packed: bytes) -> bytes:
        self._bytes.spend(0)  # once it is used up, nothing more is expanded
        try:
            plain = zlib.decompressobj().decompress(packed, limits.LABEL_BYTES.most + 1)
        except zlib.error:
            raise InputError("not valid compressed data") from None
        self._bytes.spend(len(plain))
        limits.LABEL_BYTES.check(len(plain))
        return plain

    def add(self, place: Place, name: str, text: str | bytes) -> None:
        self.items.spend(1)
        decoded = text if isinstance(text, str) else text_of(text)
        self.fields.append(Field(place, name, decoded.strip("\0\ufeff \t\r\n")))


def text_of(data: bytes) -> str:
    """Labels are told by their ASCII, and writers seldom keep to the encoding that they name."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", "replace")
    sample = data.rstrip(b"\0")[-256:]
    if 8 * sample.count(0) <= len(sample):
        return data.decode(errors="replace")
    is_big_endian = data[::2].count(0) > data[1::2].count(0)
    return data.decode("utf-16-be" if is_big_endian else "utf-16-le", "replace")

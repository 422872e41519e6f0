"""A file that stays with JavaScript (`web/src/python/large-files.ts`), read a piece at a time."""

from importlib import import_module

from pyodide.ffi import JsException, can_run_sync, run_sync

from aicpm._core import limits, media_types
from aicpm._core.errors import InputError
from aicpm._core.subject import Blob
from aicpm._readers.formats import candidate_types

_LEAST_PIECE = limits.MIB
"""Each piece is a wait for the disk, and a walk asks for a few bytes of every box."""


class LargeFile:
    def __init__(self, number: int) -> None:
        self._host, self._number = import_module("large_files"), number
        self._size: int = self._host.sizeOf(number)
        self._start, self._piece = 0, b""

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, span: slice, /) -> bytes:
        start, end, _ = span.indices(self._size)
        if start >= end:
            return b""
        if start < self._start or end > self._start + len(self._piece):
            self._start, self._piece = start, self._read(start, max(end, start + _LEAST_PIECE))
        return self._piece[start - self._start : end - self._start]

    def _read(self, start: int, end: int) -> bytes:
        try:
            piece = self._host.read(self._number, start, end).piece
            return bytes((run_sync(piece) if can_run_sync() else piece).to_bytes())
        except JsException as error:
            cause = f"the file changed or became unreadable while it was read ({error.message})"
            raise InputError(cause) from None


def content_of(file: Blob, media_type: str | None, name: str) -> tuple[bytes, Blob | None]:
    """All of it, or else its beginning and the file. A picture is needed whole to be drawn."""
    limits.BROWSER_MEDIA.check(len(file))
    head = file[: media_types.HEAD]
    kind = candidate_types(head, media_type, name)[0]
    is_streamed = kind in media_types.STREAMED and kind == media_types.by_signature(head)
    is_drawn = media_types.family_of(kind) == "image" and len(file) <= limits.DOCUMENT_BYTES.most
    return (head, file) if is_streamed and not is_drawn else (file[:], None)

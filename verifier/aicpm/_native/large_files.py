"""A file that is too large to hold, read a piece at a time."""

import os
from pathlib import Path

from aicpm._core.errors import InputError


class LargeFile:
    """It opens the file for each piece, so that nothing is left to close."""

    def __init__(self, path: Path) -> None:
        self._path = path
        status = path.stat()
        self._size, self._version = status.st_size, _version(status)

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, span: slice, /) -> bytes:
        start, end, _ = span.indices(self._size)
        try:
            with self._path.open("rb") as stream:
                stream.seek(start)
                piece = stream.read(max(end - start, 0))
                if _version(os.fstat(stream.fileno())) != self._version:
                    raise InputError("the file changed while it was being read")
        except OSError as error:
            raise InputError(error.strerror or str(error)) from None
        return piece


def _version(status: os.stat_result) -> tuple[int, int, int]:
    return status.st_ino, status.st_size, status.st_mtime_ns

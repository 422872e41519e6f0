"""Signed replies kept on disk. A cache that cannot be used only costs a request."""

from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from aicpm._core.errors import InputError
from aicpm._native.files import StrPath, read_file, write_file


class DiskCache:
    def __init__(self, folder: StrPath) -> None:
        self._folder = Path(folder)

    def get(self, key: str, /) -> bytes | None:
        with suppress(InputError):
            return read_file(self._path(key))
        return None

    def __setitem__(self, key: str, value: bytes, /) -> None:
        with suppress(InputError, OSError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_file(self._path(key), value)

    def _path(self, key: str) -> Path:
        return self._folder / sha256(key.encode()).hexdigest()

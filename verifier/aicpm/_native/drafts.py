"""A file that gets its name only once it is whole, so that a kill leaves no half of one."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from glob import escape
from pathlib import Path
from typing import TYPE_CHECKING

from aicpm._core.errors import InputError

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_SUFFIX = ".aicpm-draft"
_NAME_LENGTH = 50
_WRITE = os.O_WRONLY | getattr(os, "O_BINARY", 0)
_DESCRIPTORS = Path("/proc/self/fd")


class NamedFile(io.FileIO):
    """A failed write names the file, which the system's error for a full disk does not."""

    def __init__(self, file: int | Path, mode: str, name: object) -> None:
        super().__init__(file, mode)
        self._shown = name

    def write(self, data: "ReadableBuffer", /) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise InputError(f"{self._shown}: {error.strerror}") from None


class Draft:
    """On Linux it has no name while it is written. Elsewhere it is a hidden file."""

    def __init__(self, target: Path, mode: int, name: object) -> None:
        self._target = target
        self._path = target.with_name(
            f".{target.name[:_NAME_LENGTH]}.{os.urandom(6).hex()}{_SUFFIX}"
        )
        unnamed = _open_unnamed(target.parent, mode)
        self._is_named = unnamed is None
        descriptor = unnamed or os.open(self._path, _WRITE | os.O_CREAT | os.O_EXCL, mode)
        self.stream = io.BufferedWriter(NamedFile(descriptor, "w", name))

    def create(self) -> None:
        """It fails if the target exists."""
        self._flush()
        self._link(self._target)

    def replace(self) -> None:
        self._flush()
        if not self._is_named:
            self._link(self._path)
        self.stream.close()  # Windows cannot move an open file
        if self._target.exists():
            self._path.chmod(self._target.stat().st_mode)
        self._path.replace(self._target)

    def close(self) -> None:
        with suppress(InputError):  # what could not be written is not wanted any more
            self.stream.close()
        self._path.unlink(missing_ok=True)

    def _flush(self) -> None:
        self.stream.flush()
        os.fsync(self.stream.fileno())

    def _link(self, name: Path) -> None:
        if self._is_named:
            os.link(self._path, name)
        else:
            own = self.stream.fileno()  # only with a `src_dir_fd` does Python follow that link
            os.link(_DESCRIPTORS / str(own), name, src_dir_fd=own)


def remove_drafts(path: Path) -> None:
    """Those that a killed command left of a file, or in a folder that is to be deployed."""
    own = f".{escape(path.name[:_NAME_LENGTH])}.*{_SUFFIX}"
    for draft in path.rglob(f".*{_SUFFIX}") if path.is_dir() else path.parent.glob(own):
        draft.unlink(missing_ok=True)


def _open_unnamed(folder: Path, mode: int) -> int | None:
    if hasattr(os, "O_TMPFILE") and _DESCRIPTORS.is_dir():
        with suppress(OSError):  # not every file system has them
            return os.open(folder, _WRITE | os.O_TMPFILE, mode)
    return None


@contextmanager
def scratch_file(encoding: str, errors: str = "strict") -> Iterator[io.TextIOWrapper]:
    from tempfile import TemporaryFile, gettempdir

    with TemporaryFile(buffering=0) as file:
        raw = NamedFile(os.dup(file.fileno()), "r+", f"a temporary file in {gettempdir()}")
        with io.TextIOWrapper(io.BufferedRandom(raw), encoding, errors) as text:
            yield text

"""A lock that the system lets go of when its holder dies."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._native.files import naming


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Two commands at once must not lose each other's change, which could be a revocation."""
    lock = path.with_name(f"{path.name}.lock")
    deadline = time.monotonic() + limits.LOCK_SECONDS.most
    with naming(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        while (descriptor := _take(lock)) is None:
            if time.monotonic() > deadline:
                raise InputError("another command is still changing it")
            time.sleep(0.05)
    try:
        yield
    finally:
        with suppress(OSError):
            lock.unlink()
        os.close(descriptor)


if sys.platform == "win32":

    def _take(lock: Path) -> int | None:
        with suppress(OSError):
            lock.unlink()  # it fails while another process has it open
        try:
            return os.open(lock, os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except FileExistsError:
            return None

else:
    import fcntl

    def _take(lock: Path) -> int | None:
        descriptor = os.open(lock, os.O_CREAT | os.O_RDWR, 0o666)
        with suppress(BlockingIOError, FileNotFoundError):
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # Its last holder may have removed the file after we opened it.
            if os.path.samestat(os.fstat(descriptor), lock.stat()):
                return descriptor
        os.close(descriptor)
        return None

"""A folder of signed originals. Its index lies in the user's cache, and follows what changes."""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from aicpm import __version__
from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.subject import Clue, Subject
from aicpm._core.trust import TrustStore
from aicpm._native import clue_index
from aicpm._native.checking import Options, read_subject
from aicpm._native.driver import run
from aicpm._native.files import StrPath, naming
from aicpm._native.home import cache_folder
from aicpm._native.inputs import load_file
from aicpm._readers.formats import candidate_types
from aicpm._sources.originals.bindings import clues_to

_UNSETTLED_NS = 2_000_000_000  # a second change this soon may leave a folder's time as it is
_FILES_PER_COMMIT = 2_000


class FolderCatalogue:
    """Plain data, so that workers can be sent it. The index only proposes: files are read anew."""

    def __init__(self, folder: StrPath) -> None:
        with naming(folder), os.scandir(folder):
            self._root = os.fsencode(Path(folder).resolve())
        # Which clues a file has depends on our version, and on whether images can be decoded.
        name = sha256(self._root + f"\0{__version__} {bool(find_spec('PIL'))}".encode()).hexdigest()
        self._index = cache_folder() / f"catalogue-{name[:32]}.sqlite"

    def update(self, *, is_thorough: bool = False, progress: Callable[[str], None]) -> int:
        """Returns how many files were read."""
        with naming(self._index):
            self._index.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with self._opened() as database:
            return _Update(database, self._root, progress).run(is_thorough)

    def near(self, clues: Sequence[Clue]) -> Iterator[tuple[str, Subject]]:
        with self._opened() as database:
            paths = set[bytes]().union(*(clue_index.near(database, clue) for clue in clues))
        for path in sorted(paths):
            with suppress(InputError):
                yield os.path.relpath(path, self._root).decode(errors="replace"), _subject_at(path)

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        try:
            with closing(clue_index.connect(str(self._index))) as database, database:
                yield database
        except sqlite3.Error as error:
            raise InputError(
                f"the catalogue's index cannot be used ({error}); delete {self._index}"
            ) from None


class _Update:
    """A folder's time tells of added, removed and renamed files, but not of rewritten ones."""

    def __init__(
        self, database: sqlite3.Connection, root: bytes, progress: Callable[[str], None]
    ) -> None:
        self._database, self._root, self._progress = database, root, progress
        self._files_read = 0

    def run(self, is_thorough: bool) -> int:
        known = dict(self._database.execute("SELECT path, version FROM folders"))
        changed = [path for path, version in known.items() if _time_of(path) != version]
        is_small = self._database.execute(
            "SELECT count(*) <= ?1 FROM (SELECT 1 FROM files LIMIT ?1 + 1)",
            [limits.WATCHED_FILES.most],
        ).fetchone()[0]
        pending = [self._root, *known] if is_thorough or is_small or not known else changed
        pending = list(dict.fromkeys(pending))
        for folder in pending:
            pending.extend(inner for inner in self._scan(folder) if inner not in known)
        return self._files_read

    def _scan(self, folder: bytes) -> list[bytes]:
        """Returns the folders in it."""
        version, entries = _time_of(folder), []
        with suppress(OSError), os.scandir(folder) as listing:
            entries = [entry for entry in listing if not entry.name.startswith(b".")]
        query = "SELECT path, version FROM files WHERE folder = ?"
        indexed = dict(self._database.execute(query, [folder]))
        for entry in entries:
            with suppress(OSError):
                if entry.is_file():
                    status = entry.stat()
                    current = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
                    if indexed.pop(entry.path, None) != current:
                        self._read(folder, entry.path, current)
        for path in indexed:
            clue_index.forget(self._database, path)

        inner = [entry.path for entry in entries if entry.is_dir(follow_symlinks=False)]
        self._note(folder, version, inner)
        return inner

    def _note(self, folder: bytes, version: int | None, inner: list[bytes]) -> None:
        """Inner folders are noted as changed, in case this run is cut short."""
        execute = self._database.execute
        if version is None:
            execute("DELETE FROM folders WHERE path = ?", [folder])
            return
        settled = version if abs(time.time_ns() - version) > _UNSETTLED_NS else 0
        if not execute(
            "SELECT 1 FROM folders WHERE path = ? AND version = ?", (folder, settled)
        ).fetchone():
            execute("INSERT OR REPLACE INTO folders VALUES (?, ?)", (folder, settled))
            for path in inner:
                execute("INSERT OR IGNORE INTO folders VALUES (?, 0)", [path])

    def _read(self, folder: bytes, path: bytes, version: str) -> None:
        clues: set[Clue] = set()
        with suppress(InputError):  # a catalogue may hold other things too
            clues = run(clues_to(_subject_at(path)))
        clue_index.put(self._database, folder, path, version, clues)
        self._files_read += 1
        self._progress(f"Indexing the catalogue: {self._files_read:,} files")
        if self._files_read % _FILES_PER_COMMIT == 0:
            self._database.commit()


def _time_of(folder: bytes) -> int | None:
    try:
        return os.stat(folder).st_ctime_ns  # noqa: PTH116, since a path need not be text
    except OSError:
        return None


def _subject_at(path: bytes) -> Subject:
    source = load_file(os.fsdecode(path))
    media_type = candidate_types(source.data, name=source.name)[0]
    return read_subject(source, media_type, Options(TrustStore()))

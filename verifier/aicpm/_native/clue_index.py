"""An index of files by their clues, in SQLite, whose lookups hardly slow as it grows.

A fingerprint is filed under each of its 11 bands. Two that differ in at most 32 bits must have a
band that differs in at most 2, so only those neighbours of the query's bands are looked up.
"""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from functools import cache
from hashlib import sha256
from itertools import combinations

from aicpm._core.subject import Clue
from aicpm._sources.originals import iscc

_BANDS = 11
_BAND_BITS = 23

_TABLES = """
CREATE TABLE IF NOT EXISTS folders (path BLOB PRIMARY KEY, version INTEGER) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS files (
    id INTEGER PRIMARY KEY, folder BLOB, path BLOB UNIQUE, version TEXT);
CREATE INDEX IF NOT EXISTS files_by_folder ON files (folder);
CREATE TABLE IF NOT EXISTS clues (id INTEGER PRIMARY KEY, file INTEGER, kind TEXT, value BLOB);
CREATE INDEX IF NOT EXISTS clues_by_file ON clues (file);
CREATE TABLE IF NOT EXISTS bands (
    band INTEGER, clue INTEGER, PRIMARY KEY (band, clue)) WITHOUT ROWID;
"""
_NEAR = """
SELECT files.path, clues.kind, clues.value FROM json_each(?) AS wanted
CROSS JOIN bands ON bands.band = wanted.value
CROSS JOIN clues ON clues.id = bands.clue
CROSS JOIN files ON files.id = clues.file
"""


def connect(path: str) -> sqlite3.Connection:
    """Another command may be indexing the same folder, and is waited for."""
    database = sqlite3.connect(path, timeout=600)
    database.executescript(_TABLES)
    return database


def put(
    database: sqlite3.Connection, folder: bytes, path: bytes, version: str, clues: Iterable[Clue]
) -> None:
    forget(database, path)
    file = database.execute("INSERT INTO files VALUES (NULL, ?, ?, ?)", (folder, path, version))
    for clue in clues:
        row = database.execute("INSERT INTO clues VALUES (NULL, ?, ?, ?)", (file.lastrowid, *clue))
        bands = ((band, row.lastrowid) for band in _bands_of(clue))
        database.executemany("INSERT INTO bands VALUES (?, ?)", bands)


def forget(database: sqlite3.Connection, path: bytes) -> None:
    query = "SELECT clues.id, kind, value FROM files JOIN clues ON file = files.id WHERE path = ?"
    for number, kind, value in database.execute(query, [path]).fetchall():
        bands = ((band, number) for band in _bands_of(Clue(kind, value)))
        database.executemany("DELETE FROM bands WHERE band = ? AND clue = ?", bands)
        database.execute("DELETE FROM clues WHERE id = ?", [number])
    database.execute("DELETE FROM files WHERE path = ?", [path])


def near(database: sqlite3.Connection, clue: Clue) -> set[bytes]:
    radius = iscc.RADIUS.get(clue.kind, 0)
    wanted = [band ^ flip for band in _bands_of(clue) for flip in _flips(radius // _BANDS)]
    return {
        path
        for path, kind, value in database.execute(_NEAR, [json.dumps(wanted)])
        if kind == clue.kind and iscc.distance(clue, Clue(kind, value)) <= radius
    }


def _bands_of(clue: Clue) -> Iterator[int]:
    if clue.kind not in iscc.RADIUS:  # a watermark is looked up whole
        yield -int.from_bytes(sha256(clue.value).digest()[:7])
        return
    bits, kind = int.from_bytes(clue.value), list(iscc.RADIUS).index(clue.kind)
    for number in range(_BANDS):
        yield (kind * _BANDS + number) << _BAND_BITS | bits % (1 << _BAND_BITS)
        bits >>= _BAND_BITS


@cache
def _flips(most: int) -> list[int]:
    sets = (bits for size in range(most + 1) for bits in combinations(range(_BAND_BITS), size))
    return [sum(1 << bit for bit in bits) for bits in sets]

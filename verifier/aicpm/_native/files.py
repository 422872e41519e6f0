"""Reading and writing files, with errors that name the file."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from aicpm._core import limits, strict_json
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.trust import ANCHOR_PURPOSES, ANCHORS, EMPTY_STORE, TrustStore
from aicpm._native.drafts import Draft, NamedFile

StrPath = str | os.PathLike[str]
PASSPHRASE_VARIABLE = "AICPM_PASSPHRASE"

TrustSource = Mapping[str, Any] | StrPath | None


@contextmanager
def naming(path: StrPath) -> Iterator[None]:
    """Put the file's name in front of any error about it."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from None
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None


def read_stream(stream: BinaryIO) -> bytes:
    data = stream.read(limits.DOCUMENT_BYTES.most + 1)
    limits.DOCUMENT_BYTES.check(len(data))
    return data


def read_file(path: StrPath) -> bytes:
    with naming(path), Path(path).open("rb") as stream:
        return read_stream(stream)


@contextmanager
def replacing(path: StrPath) -> Iterator[BinaryIO]:
    """Write a file whole or not at all. An existing file keeps its permissions."""
    if Path(path).exists() and not Path(path).is_file():  # a pipe or a device, such as /dev/stdout
        with io.BufferedWriter(NamedFile(Path(path), "w", path)) as device:
            yield device
        return
    with _draft(path, 0o666) as draft:
        yield draft.stream
        draft.stream.flush()
        with naming(path):
            draft.replace()


def write_file(path: StrPath, data: bytes) -> None:
    with replacing(path) as stream:
        stream.write(data)


def create_file(path: StrPath, data: bytes, *, mode: int = 0o666) -> None:
    """Like `write_file`, but it never overwrites."""
    with _draft(path, mode) as draft:
        draft.stream.write(data)
        draft.stream.flush()
        with naming(path):
            draft.create()


def _draft(path: StrPath, mode: int) -> closing[Draft]:
    with naming(path):
        return closing(Draft(Path(path).resolve(), mode, path))


def read_trust(source: TrustSource) -> Json:
    """A trust store as JSON data, checked."""
    if source is None:
        return dict(EMPTY_STORE)
    if isinstance(source, Mapping):
        TrustStore(source)
        return dict(source)
    data = read_file(source)
    with naming(source):
        return read_trust(strict_json.parse_object(data))


def packed_lists() -> Json:
    """The copies of C2PA's trust lists that a release may hold."""
    path = Path(__file__).parents[1] / "c2pa-lists.json"
    return read_trust(path) if path.exists() else {}


def with_c2pa_anchors(store: Json, paths: Iterable[StrPath]) -> Json:
    """The store, also trusting each PEM file's certificates for signers and for timestamps."""
    for path in paths:
        from aicpm._sources.c2pa.anchors import entries_from_pem

        data = read_file(path)
        with naming(path):
            found = entries_from_pem(data, ANCHOR_PURPOSES[0])
        entries = [entry | {"purpose": use} for use in ANCHOR_PURPOSES for entry in found]
        store = store | {ANCHORS: [*store.get(ANCHORS, []), *entries]}
    return store


def write_if_changed(path: Path, data: bytes) -> None:
    """An untouched file keeps its date, and so its place in readers' caches."""
    if not path.is_file() or read_file(path) != data:
        write_file(path, data)

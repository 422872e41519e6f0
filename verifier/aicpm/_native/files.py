"""Reading and writing files, with errors that name the file."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from aicpm._core import limits, strict_json
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.trust import EMPTY_STORE, TrustStore

StrPath = str | os.PathLike[str]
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

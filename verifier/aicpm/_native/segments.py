"""The segments of a stream that the user names, each read only when its turn comes."""

import os
import re
from collections.abc import Collection, Iterable
from pathlib import Path

from aicpm._core.errors import InputError
from aicpm._core.subject import StreamSegment
from aicpm._native.files import StrPath, naming
from aicpm._native.large_files import LargeFile

SegmentSource = bytes | StrPath


def open_segments(sources: Iterable[SegmentSource]) -> Iterable[StreamSegment]:
    if isinstance(sources, str | bytes | os.PathLike):
        raise InputError("segments must be a list of segments, not one segment")
    if not isinstance(sources, Collection):
        return map(_open, sources)
    segments = list(map(_open, sources))
    names = [segment.name for segment in segments if segment.name]
    if len(names) == len(segments) and _is_alphabetical(names):
        segments.sort(key=lambda segment: _by_number(segment.name or ""))
    return segments


def _open(source: SegmentSource) -> StreamSegment:
    if isinstance(source, bytes | bytearray | memoryview):
        return StreamSegment(None, bytes(source))
    path = Path(source)
    with naming(source):
        file = LargeFile(path)
        if not path.is_file():
            raise InputError("a segment must be a file, and not a folder or a pipe")
        file[:1]  # so that one which cannot be read is named
    return StreamSegment(os.fsencode(source).decode(errors="replace"), file)


def _is_alphabetical(names: list[str]) -> bool:
    """As a shell expands `*.m4s`, with 10 before 2. Most locales pass over punctuation."""
    bare = [re.sub(r"[\W_]", "", name).casefold() for name in names]
    return names == sorted(names) or bare == sorted(bare)


def _by_number(name: str) -> str:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(24), name)

"""Checks and opens what a user names to confirm anchors and to find originals."""

from collections.abc import Mapping
from typing import Any

from aicpm._core import strict_json
from aicpm._core.addresses import confidential
from aicpm._core.subject import Aids, BlockHeaders
from aicpm._native.files import StrPath, naming, read_file

HeaderSource = Mapping[str, Any] | StrPath | None


def open_aids(block_headers: HeaderSource, esplora: str | None) -> Aids:
    return Aids(
        block_headers={} if block_headers is None else _read_headers(block_headers),
        esplora=confidential(esplora, "the Esplora server"),
    )


def _read_headers(source: Mapping[str, Any] | StrPath) -> BlockHeaders:
    from aicpm._sources.anchor.headers import read_headers

    if isinstance(source, Mapping):
        return read_headers(source)
    data = read_file(source)
    with naming(source):
        return read_headers(strict_json.parse_object(data))

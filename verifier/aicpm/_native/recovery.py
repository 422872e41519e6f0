"""Checks and opens what a user names to confirm anchors and to find originals."""

import os
from collections.abc import Callable, Mapping
from typing import Any

from aicpm._core import strict_json
from aicpm._core.addresses import confidential
from aicpm._core.subject import BlockHeaders, Catalogue, RecoveryOptions, WatermarkDecoder
from aicpm._native.files import StrPath, naming, read_file

HeaderSource = Mapping[str, Any] | StrPath | None


def open_recovery(
    *,
    block_headers: HeaderSource = None,
    esplora: str | None = None,
    catalogue: StrPath | None = None,
    resolver: str | None = None,
    watermark_decoders: Mapping[str, WatermarkDecoder] | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> RecoveryOptions:
    return RecoveryOptions(
        {} if block_headers is None else _read_headers(block_headers),
        confidential(esplora, "the Esplora server"),
        None if catalogue is None else _updated(catalogue, progress),
        confidential(resolver, "the resolver"),
        os.environ.get("AICPM_RESOLVER_TOKEN") if resolver else None,
        dict(watermark_decoders or {}),
    )


def _updated(folder: StrPath, progress: Callable[[str], None]) -> Catalogue:
    from aicpm._native.catalogue import FolderCatalogue

    catalogue = FolderCatalogue(folder)
    catalogue.update(progress=progress)
    return catalogue


def _read_headers(source: Mapping[str, Any] | StrPath) -> BlockHeaders:
    from aicpm._sources.anchor.headers import read_headers

    if isinstance(source, Mapping):
        return read_headers(source)
    data = read_file(source)
    with naming(source):
        return read_headers(strict_json.parse_object(data))

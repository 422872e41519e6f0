"""`aicpm.verify` and `aicpm.verify_many`."""

import os
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from aicpm._core.errors import InputError
from aicpm._core.report import Report, released
from aicpm._core.subject import WatermarkDecoder
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options, check_for
from aicpm._native.driver import cores
from aicpm._native.files import StrPath, TrustSource, read_trust, with_c2pa_anchors
from aicpm._native.inputs import Input, Target, folders_among
from aicpm._native.logins import without_login
from aicpm._native.recovery import HeaderSource, open_recovery
from aicpm._native.segments import SegmentSource, open_segments
from aicpm._native.targets import check_target, expand

if TYPE_CHECKING:
    from concurrent.futures import Executor


class Result(NamedTuple):
    """One input of a batch. It has a report or an error, never both."""

    input: str
    report: Report | None
    error: str | None


def verify(
    data: bytes | str,
    *,
    media_type: str | None = None,
    trust: TrustSource = None,
    manifest: bytes | str | None = None,
    content: bytes | str | None = None,
    segments: Iterable[SegmentSource] = (),
    c2pa_anchors: StrPath | None = None,
    online: bool = False,
    allow_private: bool = False,
    require_revocation: bool = False,
    proof: bytes | None = None,
    block_headers: HeaderSource = None,
    esplora: str | None = None,
    catalogue: StrPath | None = None,
    resolver: str | None = None,
    watermark_decoders: Mapping[str, WatermarkDecoder] | None = None,
    now: datetime | None = None,
) -> Report:
    """Verify one document. No request is sent unless `online` is set.

    `data` is the document itself, never its name. Without `media_type` its kind is told from its
    content. `trust` is a trust store or its path, `manifest` a detached AICPM manifest or C2PA
    store, and `c2pa_anchors` a PEM file. `segments` are the paths or bytes of a stream's
    segments, where `data` is its initialisation segment. The rest are the command line's options
    of the same names. Raises `InputError` if an input cannot be read.
    """
    if sys.platform == "emscripten":
        raise InputError("in Pyodide, use `await aicpm.browser.verify_page()`")
    options = Options(
        _trust_store(trust, c2pa_anchors),
        now,
        media_type,
        manifest=None if manifest is None else _as_bytes(manifest),
        content=None if content is None else _as_bytes(content),
        segments=open_segments(segments),
        online=online,
        allow_private=allow_private,
        require_revocation=require_revocation,
        threads=cores(),
        proof=None if proof is None else _as_bytes(proof),
        recovery=open_recovery(
            block_headers=block_headers,
            esplora=esplora,
            catalogue=catalogue,
            resolver=resolver,
            watermark_decoders=watermark_decoders,
        ),
    )
    source = Input(_as_bytes(data), encoding="utf-8" if isinstance(data, str) else None)
    return check_for(lambda checked: released(checked.report), source, options)


def verify_many(
    inputs: Iterable[StrPath],
    *,
    executor: "Executor | None" = None,
    trust: TrustSource = None,
    c2pa_anchors: StrPath | None = None,
    block_headers: HeaderSource = None,
    catalogue: StrPath | None = None,
    now: datetime | None = None,
) -> Iterator[Result]:
    """Verify files, folders, URLs and sitemaps, yielding results in the order of the inputs.

    The work runs on `executor`, whose workers must be able to open the same names, or else in
    the calling thread. An input that cannot be read gives a result with an error, and a feed
    gives one for each item.
    """
    from aicpm._native.batch import describe_error, run_all

    if isinstance(inputs, str):
        raise InputError("inputs must be a list of names, not one name")
    sites = folders_among(inputs) if isinstance(inputs, Collection) else ()
    recovery = open_recovery(block_headers=block_headers, catalogue=catalogue)
    logins: dict[str, str] = {}
    names = (without_login(os.fspath(name), logins) for name in inputs)
    store = _trust_store(trust, c2pa_anchors)
    options = Options(store, now, sites=sites, recovery=recovery, logins=logins)
    job = partial(_results_of, options)
    return (
        result
        for (name, *_), outcome in run_all(job, expand(names, logins), executor)
        for result in (
            [Result(name, None, describe_error(outcome))]
            if isinstance(outcome, Exception)
            else outcome
        )
    )


def _trust_store(trust: TrustSource, anchors: StrPath | None) -> TrustStore:
    return TrustStore(with_c2pa_anchors(read_trust(trust), [anchors] if anchors else []))


def _results_of(options: Options, target: Target) -> list[Result]:
    documents = check_target(target, options).named(target.name)
    return [Result(label, released(checked.report), None) for label, checked in documents]


def _as_bytes(data: bytes | str) -> bytes:
    if isinstance(data, bytes | bytearray | memoryview):
        return bytes(data)
    if not isinstance(data, str):
        raise TypeError(f"expected the content as bytes or str, not {type(data).__name__}")
    try:
        return data.encode()
    except UnicodeEncodeError:
        # Spelled out, a lone surrogate is still one to a JSON parser, and matches no signed text.
        return data.encode(errors="backslashreplace")

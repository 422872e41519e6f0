"""Runs a task of the core to its end."""

import os
import time
from typing import Any, TypeVar

from aicpm._core.errors import needs_extra
from aicpm._core.tasks import (
    BatchResults,
    Comparison,
    Decompression,
    HttpRequest,
    Preview,
    Reduction,
    Request,
    Running,
    SignatureBatch,
    Task,
    Wait,
)
from aicpm._native import turns

_Result = TypeVar("_Result")


def run(task: Task[_Result], threads: int = 1) -> _Result:
    running = Running(task)
    while running.request is not None:
        running.answer(_answer(running.request, threads))
    return running.result


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _answer(request: Request, threads: int) -> Any:
    match request:
        case SignatureBatch():
            from aicpm._native.crypto import all_checked

            # At once: a thread beside the task would wait for its lock after every signature.
            return all_checked(request.checks, threads)
        case BatchResults():
            return request.ticket
        case HttpRequest():
            from aicpm._native.http import send

            with turns.waiting():
                return send(request)
        case Wait():
            with turns.waiting():
                return time.sleep(request.seconds)
        case Decompression():
            return _decompress(request)
        case Reduction() | Comparison() | Preview():
            try:
                from aicpm._native import miniatures
            except ModuleNotFoundError:
                return needs_extra("a picture's fingerprint", "images")
            return miniatures.answer(request)


def _decompress(request: Decompression) -> bytes:
    import brotli

    decoder = brotli.Decompressor()
    try:
        plain: bytes = decoder.process(request.data, output_buffer_limit=request.enough)
    except brotli.error:
        return b""
    return plain if decoder.is_finished() or len(plain) >= request.enough else b""

"""Lets JavaScript start a command and answer its requests, one frame at a time."""

import gc
from typing import Any, Protocol

from aicpm._browser.bundles import BundleNeeded
from aicpm._browser.commands import COMMANDS
from aicpm._browser.frames import pack, to_json, unpack
from aicpm._browser.wording import for_the_screen
from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.tasks import (
    BatchResults,
    Comparison,
    Decompression,
    HttpFailure,
    HttpRequest,
    HttpResponse,
    Preview,
    Reduction,
    Request,
    Running,
    SignatureBatch,
    Wait,
)

# A large page makes many objects and few cycles, so frequent collections only cost time.
gc.set_threshold(50_000)

_jobs: dict[int, Running[Any]] = {}
"""Those that wait for an answer."""

_dropped: list[int] = []
"""The signature batches whose tickets are gone, until JavaScript is told to forget them."""


class _Ticket:
    def __init__(self, batch: int) -> None:
        self.batch = batch

    def __del__(self) -> None:
        _dropped.append(self.batch)


class _JsBytes(Protocol):
    def to_bytes(self) -> bytes: ...


def exchange(frame: _JsBytes) -> bytes:
    """Advance one job. Jobs share nothing, so one page never sees another's data."""
    header, parts = unpack(frame.to_bytes())
    job = header["job"]
    try:
        if "command" in header:
            running = Running(COMMANDS[header["command"]](header["options"], parts))
        else:
            running = _jobs.pop(job)
            running.answer(_answer(running.request, header["answer"], parts))
    except InputError as error:
        return pack({"kind": "refused", "message": for_the_screen(error.args[0])})
    except BundleNeeded as needed:
        return pack({"kind": "import", "bundle": str(needed)})
    if running.request is None:
        return pack({"kind": "done"}, [to_json(for_the_screen(running.result)).encode()])
    _jobs[job] = running
    return pack(*_describe(running.request))


def _describe(request: Request) -> tuple[Json, list[bytes]]:
    match request:
        case SignatureBatch(checks):
            parts = [part for check in checks for part in check[1:]]
            schemes = [check.scheme for check in checks]
            dropped, _dropped[:] = _dropped.copy(), []
            return {"kind": "signatures", "schemes": schemes, "dropped": dropped}, parts
        case BatchResults(ticket):
            return {"kind": "results", "batch": ticket.batch}, []
        case HttpRequest(url, method, headers, body, limit):
            fields = {"url": url, "method": method, "headers": headers}
            bounds = {"mostBytes": limit.most, "seconds": limits.HTTP_SECONDS.most}
            return {"kind": "http", "request": fields | bounds}, [body]
        case Wait(seconds):
            return {"kind": "wait", "seconds": seconds}, []
        case Decompression(data, enough):
            return {"kind": "brotli", "enough": enough}, [data]
        case Reduction() | Comparison():
            return {"kind": "miniatures"}, list(request)
        case Preview(image, side):
            return {"kind": "preview", "side": side}, [image]


def _answer(request: Request | None, answer: Any, parts: list[bytes]) -> Any:
    if isinstance(request, SignatureBatch):
        return _Ticket(answer)
    if isinstance(request, Decompression):
        return parts[0]
    if isinstance(request, Reduction | Comparison | Preview):
        return answer or parts
    if not isinstance(request, HttpRequest):
        return answer
    if "failure" in answer:
        return HttpFailure(answer["failure"], answer["mayPass"])
    return HttpResponse(answer["url"], answer["status"], answer["headers"], parts[0])

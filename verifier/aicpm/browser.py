"""For a site that already runs Pyodide. There, `aicpm.verify` lacks its native libraries.

report = await aicpm.browser.verify_page()
"""

import json
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from pyodide.code import run_js
from pyodide.ffi import to_js

from aicpm._core import limits
from aicpm._core.report import Report, released
from aicpm._core.subject import Policy
from aicpm._core.tasks import BatchResults, Request, Running, SignatureBatch, Task
from aicpm._core.trust import EMPTY_STORE, TrustStore
from aicpm._pipeline import verify_subject
from aicpm._readers.dom import follow_up_of, helper_script, page_subject

__all__ = ["verify_page"]


async def verify_page(html: str | None = None, *, trust: Mapping[str, Any] | None = None) -> Report:
    """Verify the page that Pyodide runs in or, given `html`, that markup.

    Call it on the main thread of a secure context, where the DOM and WebCrypto are.
    """
    helper = run_js(helper_script("reader"))
    policy = Policy(datetime.now(UTC), TrustStore(trust or EMPTY_STORE))
    spans = None
    for _ in range(limits.MEASUREMENTS.most):
        reading = await helper.readLive(to_js(spans)) if html is None else helper.readMarkup(html)
        subject = page_subject(json.loads(reading))
        report = await _drive(verify_subject(subject, policy), helper)
        follow_up = follow_up_of(subject.document)
        if not (spans := follow_up and follow_up["spans"]):
            break
    return released(report)


async def _drive(task: Task[Report], helper: Any) -> Report:
    running = Running(task)
    while running.request is not None:
        running.answer(await _answer(running.request, helper))
    return running.result


async def _answer(request: Request, helper: Any) -> list[bool | None] | None:
    if isinstance(request, BatchResults):
        return list(request.ticket)
    if not isinstance(request, SignatureBatch):  # offline, that is Brotli, which Pyodide lacks
        return None
    schemes = [check.scheme for check in request.checks]
    parts = [memoryview(part) for check in request.checks for part in check[1:]]
    results = await helper.checkSignatures(to_js(schemes), to_js(parts))
    return [result if isinstance(result, bool) else None for result in results]

"""`--render`: reads a page as Chromium shows it."""

import os
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from aicpm._core import media_types
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError, needs_extra
from aicpm._core.report import some
from aicpm._core.sections import Notice
from aicpm._core.strict_json import Json
from aicpm._core.subject import Subject
from aicpm._messages import input as say
from aicpm._native.checking import Checked, Options, check_subject, with_manifests
from aicpm._native.inputs import Input
from aicpm._native.live import LiveCheck
from aicpm._readers.dom import read_dom

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page, Route

_UTF_8_HTML = "text/html; charset=utf-8"
_SETTLE_MS = 5_000
_READ_MS = 20_000
_POLL_MS = 20
_BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome")


def find_chromium() -> str | None:
    """None leaves the choice to Playwright's own download."""
    named = os.environ.get("AICPM_CHROMIUM")
    return named or next(filter(None, map(shutil.which, _BROWSER_NAMES)), None)


def check_rendered(subject: Subject, source: Input, options: Options) -> Checked:
    """Verify the text that Chromium shows for the subject's bytes."""
    if subject.media_type != media_types.HTML:
        return check_subject(subject, options)
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        raise InputError(needs_extra("--render", "render")) from None

    url = (source.url or Path(source.name).resolve().as_uri()).partition("#")[0]
    # Name resolution is the one gate that redirects and sockets also pass through.
    gate = f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {host_of(url) or 'none.invalid'}"
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(
                executable_path=find_chromium(),
                args=[] if options.online else [gate],
                chromium_sandbox=hasattr(os, "geteuid") and os.geteuid() != 0,
            )
            visit = _Visit(url, subject, online=options.online)
            return visit.check(browser, partial(_check, subject, source, options, visit.blocked))
    except Error as error:
        raise InputError(f"Chromium could not render it: {error.message.splitlines()[0]}") from None


def _check(
    subject: Subject, source: Input, options: Options, blocked: set[str], reading: Json
) -> Checked:
    message = say.blocked(hosts=some(sorted(blocked)))
    warnings = [Notice(code="blocked_requests", message=message)] if blocked else []
    shown = replace(subject, document=read_dom(reading), served=subject.document, warnings=warnings)
    return check_subject(with_manifests(shown, source, options), options)


class _Visit:
    def __init__(self, url: str, subject: Subject, *, online: bool) -> None:
        self._url = url
        self._subject: Subject | None = subject
        self._online = online
        self.blocked: set[str] = set()

    def check(self, browser: "Browser", verify: Callable[[Json], Checked]) -> Checked:
        from playwright.sync_api import TimeoutError as SlowPageError

        page = browser.new_page(service_workers="block")
        page.route("**/*", self._route)
        page.goto(self._url)
        with suppress(SlowPageError):  # a page that never falls quiet is read as it stands
            page.wait_for_load_state("networkidle", timeout=_SETTLE_MS)
        check = LiveCheck(verify, scrolls=True)
        while script := check.next_script():
            check.take(_run_isolated(page, script))
        return check.result

    def _route(self, route: "Route") -> None:
        wanted, own = urlsplit(route.request.url), urlsplit(self._url)
        if subject := self._subject:
            # The first request is for the page, whose bytes have been fetched and decoded already.
            self._subject = None
            policy = {k: v for k, v in subject.headers.items() if k == "content-security-policy"}
            route.fulfill(body=subject.source, content_type=_UTF_8_HTML, headers=policy)
        elif self._online or wanted[:2] == own[:2]:
            route.continue_()
        else:
            self.blocked.add(wanted.netloc)
            route.abort()


def _run_isolated(page: "Page", script: str) -> str:
    """In a world of its own, where the page's scripts cannot have replaced the DOM's functions."""
    page.wait_for_function("true", timeout=_READ_MS)  # fails if a script never returns
    session = page.context.new_cdp_session(page)
    frame_id = session.send("Page.getFrameTree")["frameTree"]["frame"]["id"]
    world = session.send("Page.createIsolatedWorld", {"frameId": frame_id})["executionContextId"]

    def evaluate(expression: str) -> Any:
        call = {"expression": expression, "contextId": world, "timeout": _READ_MS}
        return session.send("Runtime.evaluate", call)["result"].get("value")

    # Polled, since waiting on a promise has no deadline and the page can keep it from settling.
    evaluate("self.outcome = self.failure = undefined")
    evaluate(f"void {script}.then((t) => self.outcome = t, (e) => self.failure = e.message)")
    deadline = time.monotonic() + _READ_MS / 1000
    while not evaluate("Boolean(self.outcome || self.failure)") and time.monotonic() < deadline:
        page.wait_for_timeout(_POLL_MS)
        page.wait_for_function("true", timeout=_READ_MS)
    if not (outcome := evaluate("self.outcome")):
        cause = evaluate("self.failure") or "it did not hold still"
        raise InputError(f"the rendered page could not be read: {cause}")
    return str(outcome)

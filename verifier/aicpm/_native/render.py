"""`--render`: reads a page as Chromium shows it."""

import json
import os
import shutil
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from aicpm._core import media_types
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.report import Notice, some
from aicpm._core.subject import Subject
from aicpm._native.checking import Options, read_subject
from aicpm._native.inputs import Input, is_url, load_file
from aicpm._readers.dom import read_dom, reader_script
from aicpm._readers.formats import candidate_types

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page, Route

_SETTLE_MS = 5_000
_READ_MS = 20_000
_BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome")


def find_chromium() -> str | None:
    """None leaves the choice to Playwright's own download."""
    named = os.environ.get("AICPM_CHROMIUM")
    return named or next(filter(None, map(shutil.which, _BROWSER_NAMES)), None)


def render(name: str, options: Options) -> tuple[Input, Subject]:
    source = Input(b"") if is_url(name) else load_file(name)
    if not is_url(name):
        media_type = candidate_types(source.data, options.media_type, name)[0]
        if media_type != media_types.HTML:
            without_manifest = (
                replace(source, manifest=None),
                media_type,
                replace(options, manifest=None),
            )
            return source, read_subject(*without_manifest)
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        raise InputError(
            "--render needs the render extra: install aicpm-verifier[render]"
        ) from None

    url = name if is_url(name) else Path(name).resolve().as_uri()
    # Name resolution is the one gate that redirects and sockets also pass through.
    gate = f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {host_of(url) or 'none.invalid'}"
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(
                executable_path=find_chromium(),
                args=[] if options.online else [gate],
                chromium_sandbox=hasattr(os, "geteuid") and os.geteuid() != 0,
            )
            return source, _Visit(url, source, online=options.online).read(browser)
    except Error as error:
        raise InputError(f"Chromium could not render it: {error.message.splitlines()[0]}") from None


class _Visit:
    def __init__(self, url: str, source: Input, *, online: bool) -> None:
        self._url = url
        self._source = source
        self._online = online
        self._blocked: set[str] = set()

    def read(self, browser: "Browser") -> Subject:
        from playwright.sync_api import TimeoutError as SlowPageError

        page = browser.new_page(service_workers="block")
        page.route("**/*", self._route)
        response = page.goto(self._url)
        if response is None or response.status >= 400:
            raise InputError(f"the server answered with HTTP status {response and response.status}")
        data = self._source.data or response.body()
        with suppress(SlowPageError):  # a page that never falls quiet is read as it stands
            page.wait_for_load_state("networkidle", timeout=_SETTLE_MS)

        message = f"Requests to {some(sorted(self._blocked))} were blocked. --online allows them."
        return Subject(
            media_types.HTML,
            read_dom(json.loads(_read_isolated(page))),
            data,
            url=page.url if is_url(page.url) else None,
            headers=response.headers,
            warnings=[Notice(code="blocked_requests", message=message)] if self._blocked else [],
        )

    def _route(self, route: "Route") -> None:
        wanted, own = urlsplit(route.request.url), urlsplit(self._url)
        if route.request.url == self._url and own.scheme == "file" and wanted.path[-5:] != ".html":
            route.fulfill(body=self._source.data, content_type=media_types.HTML)
        elif self._online or wanted[:2] == own[:2]:
            route.continue_()
        else:
            self._blocked.add(wanted.netloc)
            route.abort()


def _read_isolated(page: "Page") -> str:
    """In a world of its own, where the page's scripts cannot have replaced the DOM's functions."""
    page.wait_for_function("true", timeout=_READ_MS)  # fails if a script never returns
    session = page.context.new_cdp_session(page)
    frame_id = session.send("Page.getFrameTree")["frameTree"]["frame"]["id"]
    world = session.send("Page.createIsolatedWorld", {"frameId": frame_id})["executionContextId"]
    reply = session.send(
        "Runtime.evaluate", {"expression": reader_script(), "contextId": world, "timeout": _READ_MS}
    )
    if "exceptionDetails" in reply:
        raise InputError("the rendered page could not be read")
    return str(reply["result"]["value"])

"""Chromium for tests, benchmarks and screenshots, cut off from every host but loopback."""

from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, BrowserContext, Playwright, Worker

from aicpm._native.render import find_chromium

ROOT = Path(__file__).parents[1]
WEB = ROOT / "dist/web"
EXTENSIONS = ROOT / "dist/extension"

# Names under .test reach loopback too. Unlike 127.0.0.1, they are not secure contexts.
_OFFLINE = [
    "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-quic",
    "--no-proxy-server",
]


def launch(playwright: Playwright) -> Browser:
    return playwright.chromium.launch(executable_path=find_chromium(), args=_OFFLINE)


def launch_with_extension(
    playwright: Playwright, folder: Path = EXTENSIONS / "chromium", **options: Any
) -> BrowserContext:
    context = playwright.chromium.launch_persistent_context(
        "",
        executable_path=find_chromium(),
        channel="chromium",  # the full browser, since the headless shell has no extensions
        args=[*_OFFLINE, f"--load-extension={folder}", *options.pop("args", ())],
        ignore_default_args=["--disable-extensions", "--disable-back-forward-cache"],
        **options,
    )
    background_of(context)
    return context


def background_of(context: BrowserContext) -> Worker:
    workers = context.service_workers
    return workers[-1] if workers else context.wait_for_event("serviceworker")

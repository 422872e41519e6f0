"""Chromium for tests, benchmarks and screenshots, cut off from every host but loopback."""

from pathlib import Path

from playwright.sync_api import Browser, BrowserContext, Page, Playwright, Worker

from aicpm._native.render import find_chromium
from tools import ROOT

WEB = ROOT / "dist/web"
EXTENSIONS = ROOT / "dist/extension"
TAB_ID = "async (url) => (await chrome.tabs.query({})).findLast((tab) => tab.url === url).id"


def _offline(https_port: int | None = None) -> list[str]:
    """Names under .test reach loopback too. Unlike 127.0.0.1, they are not secure contexts.

    With `https_port`, every HTTPS address is answered by the loopback server on that port.
    """
    rules = ["MAP *.test 127.0.0.1", "MAP * ~NOTFOUND", "EXCLUDE 127.0.0.1"]
    flags = ["--disable-quic", "--no-proxy-server"]
    if https_port:
        rules.insert(0, f"MAP *:443 127.0.0.1:{https_port}")
        flags.append("--ignore-certificate-errors")
    return [f"--host-resolver-rules={', '.join(rules)}", *flags]


def launch(playwright: Playwright) -> Browser:
    return playwright.chromium.launch(executable_path=find_chromium(), args=_offline())


def launch_profile(
    playwright: Playwright, *flags: str, https_port: int | None = None
) -> BrowserContext:
    return playwright.chromium.launch_persistent_context(
        "",
        executable_path=find_chromium(),
        channel="chromium",  # the full browser, since the headless shell has no extensions
        args=[*_offline(https_port), *flags],
        ignore_default_args=["--disable-extensions", "--disable-back-forward-cache"],
    )


def launch_with_extension(
    playwright: Playwright,
    folder: Path = EXTENSIONS / "chromium",
    *flags: str,
    https_port: int | None = None,
    keeps_welcome: bool = False,
) -> BrowserContext:
    context = launch_profile(
        playwright, f"--load-extension={folder}", *flags, https_port=https_port
    )
    background_of(context)
    if not keeps_welcome:
        welcome_page(context).close()
    return context


def welcome_page(context: BrowserContext) -> Page:
    for _ in range(600):
        if found := [page for page in context.pages if page.url.endswith("/welcome.html")]:
            return found[0]
        context.pages[0].wait_for_timeout(50)
    raise TimeoutError("the welcome page did not open")


def background_of(context: BrowserContext) -> Worker:
    workers = context.service_workers
    return workers[-1] if workers else context.wait_for_event("serviceworker")


def stop_background(page: Page) -> None:
    """Shut the extension's service worker down, as the browser does when it is idle."""
    session = page.context.new_cdp_session(page)
    statuses: dict[str, str] = {}
    session.on(
        "ServiceWorker.workerVersionUpdated",
        lambda event: statuses.update(
            (v["versionId"], v["runningStatus"]) for v in event["versions"]
        ),
    )
    session.send("ServiceWorker.enable")
    # An event from a tab that has just closed can start it again, so the order is repeated.
    for _ in range(100):
        session.send("ServiceWorker.stopAllWorkers")
        page.wait_for_timeout(100)
        if set(statuses.values()) == {"stopped"}:
            return session.detach()
    raise TimeoutError("the service worker did not stop")

"""The extension and the embed, in Chromium."""

import json
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, BrowserContext, Page, sync_playwright

import aicpm
from tools.bench import pages
from tools.bench.measure import Row, medians, require
from tools.bench.site import EMBED, STOCK, site, until_highlighted
from tools.browsers import EXTENSIONS, WEB, launch, launch_with_extension, stop_background

_TIMED = """async (name) => {
    const ours = async () => (await aicpm.verify()).aicpm.summary.verified_chunks;
    const started = performance.now();
    const verified = await (name === "ours" ? ours() : verifyPlainly());
    return [performance.now() - started, verified];
}"""
# Laid out before the clock starts, and timed before the embed can react on its own.
_REPLACE = f"""(html) => {{
    document.body.innerHTML = html;
    document.body.offsetHeight;
    return ({_TIMED})("ours");
}}"""
# The manifest arrives once the page has been drawn, so that only verifying is traced.
_ADD_MANIFEST = """async () => {
    document.head.append(document.querySelector("template").content);
    const pause = (ms) => new Promise((wake) => setTimeout(wake, ms));
    while (CSS.highlights.get("aicpm-verified")?.size !== 1000) await pause(50);
    await pause(300);
}"""
_RENEW_MANIFEST = f"""() => {{
    document.querySelector("script[type='application/aicpm+json']").append(" ");
    return ({_TIMED})("ours");
}}"""
_OTHER_PAGES = [f"page-{number}" for number in range(100)]
_HEADER = '<header style="position: sticky; top: 0; padding: 1em; background: #fff">News</header>'
_SCROLL = """async (seconds) => {
    for (let step = 0; step < 20 * seconds; step++) {
        if (step % 40 < 20) scrollBy(0, 40);
        await new Promise((wake) => setTimeout(wake, 50));
    }
}"""
_RESTING_SECONDS = 30


def rows() -> Iterator[Row]:
    small, large = pages.content(pages.records(50)), pages.content(pages.records(1_000))
    late = large.replace("<script", "<template><script") + "</template>"
    files = {
        "blank.html": pages.page(""),
        "small.html": pages.page(small),
        "small-embed.html": pages.page(small, EMBED),
        "long.html": pages.page(_HEADER + large),
        "late.html": pages.page(late),
        "late-embed.html": pages.page(late, EMBED),
    }
    with site(files) as url, sync_playwright() as playwright:
        extension, browser = launch_with_extension(playwright), launch(playwright)
        yield _cold_extension(extension, url)
        yield from _cold_embed(browser, url)
        yield from _warm(browser.new_page(), url)
        yield _heavy_theme(browser.new_page(), url)
        yield from _at_rest(extension.new_page(), browser.new_page(), f"{url}long.html")
        for name, page, file in (
            ("extension", extension.new_page(), "late"),
            ("badge script", browser.new_page(), "late-embed"),
        ):
            yield Row(
                f"Longest main-thread task, 1,000 chunks, {name}",
                _longest_task(page, f"{url}{file}.html"),
                None,
                50,
            )
    always_run = (EXTENSIONS / f"chromium/{name}.js" for name in ("early", "sentinel"))
    sizes = (WEB / "aicpm.js").stat().st_size, sum(s.stat().st_size for s in always_run)
    yield Row(
        "Script on a page without provenance",
        max(sizes) / 1e3,
        None,
        5,
        "kB",
    )


def _stock_start(page: Page, url: str) -> float:
    page.goto(f"{url}blank.html")
    return float(page.evaluate(STOCK))


def cold_stock_start(context: BrowserContext, url: str) -> float:
    with context.new_page() as page:
        context.new_cdp_session(page).send("Network.clearBrowserCache")
        return _stock_start(page, url)


def _cold_extension(context: BrowserContext, url: str) -> Row:
    def ours() -> float:
        with context.new_page() as page:
            stop_background(page)
            return until_highlighted(page, f"{url}small.html", 50)

    own, baseline = medians(7, ours, partial(cold_stock_start, context, url))
    return Row("Extension, cold, 50 chunks, against stock `loadPyodide()`", own, baseline, 0.22)


def _cold_embed(browser: Browser, url: str) -> Iterator[Row]:
    fetched: set[str] = set()

    def ours() -> float:
        with browser.new_context() as context:
            context.on("request", lambda request: fetched.add(request.url.removeprefix(url)))
            return until_highlighted(context.new_page(), f"{url}small-embed.html", 50)

    def stock() -> float:
        with browser.new_context() as context:
            return _stock_start(context.new_page(), url)

    own, baseline = medians(7, ours, stock)
    yield Row("Badge script, cold, 50 chunks, against stock `loadPyodide()`", own, baseline, 0.6)
    named = {WEB / address.partition("?")[0] for address in fetched}
    files = [file for file in named if file.is_file()]
    require(any(file.suffix == ".wasm" for file in files), "the worker's requests were not seen")
    for name, suffix, target in ("gzip", "gz", 4.5), ("Brotli", "br", 3.6):
        size = sum(Path(f"{file}.{suffix}").stat().st_size for file in files)
        yield Row(f"The badge script's first download, {name}", size / 1e6, None, target, "MB")


def _warm(page: Page, url: str) -> Iterator[Row]:
    until_highlighted(page, f"{url}small-embed.html", 50)
    page.add_script_tag(path=Path(__file__).with_name("baseline.js"))
    seeds = count(1)

    # Every full run has new text and signatures, so nothing that was cached can serve it.
    full, plain = medians(
        9,
        lambda: _time(page, _REPLACE, pages.content(pages.records(1_000, next(seeds)))),
        lambda: _time(page, _TIMED, "plain"),
    )
    yield Row("Browser, warm, 1,000 chunks, against plain JavaScript", full, plain, 1.8)
    page.close()


def links() -> Row:
    files = {"start.html": pages.page(pages.linked(pages.records(50)), EMBED)}
    with site(files) as url, sync_playwright() as playwright:
        page, seeds = launch(playwright).new_page(), count(1)
        until_highlighted(page, f"{url}start.html", 50)
        ours, baseline = medians(
            9,
            lambda: _time(page, _REPLACE, pages.linked(pages.records(1_000, next(seeds)))),
            lambda: _time(page, _REPLACE, pages.content(pages.records(1_000, next(seeds)))),
        )
    return Row("Browser, warm, 1,000 signature links, against the manifest", ours, baseline, 1.3)


def _time(page: Page, script: str, argument: str) -> float:
    page.wait_for_timeout(600)  # for what the last step left running
    milliseconds, verified = page.evaluate(script, argument)
    require(verified == 1_000, f"{verified} chunks are verified, not 1,000")
    return float(milliseconds)


def _heavy_theme(page: Page, url: str) -> Row:
    """Each round has a new manifest, so its signatures are checked again."""
    made = import_module("tests.support.generators")
    source = "\n\n".join(made.SOURCES.values())
    with TemporaryDirectory() as name:
        built = made.build(
            "mkdocs", Path(name), {"index": source} | dict.fromkeys(_OTHER_PAGES, "Text.")
        )
        records = made.SIGNER.sign_markdown(source, model_id="m")
        signed = aicpm.embed((built / "index.html").read_bytes(), records).document.decode()
        tag = EMBED.replace("aicpm.js", f"{url}aicpm.js")
        page.route(
            f"{url}themed/",
            lambda route: route.fulfill(body=signed + tag, content_type="text/html"),
        )
        page.route(
            f"{url}themed/assets/**",
            lambda route: route.fulfill(path=built / route.request.url.partition("themed/")[2]),
        )
        page.goto(f"{url}themed/")

        def measure() -> float:
            page.wait_for_timeout(600)
            milliseconds, verified = page.evaluate(_RENEW_MANIFEST)
            require(verified == len(records), f"{verified} chunks are verified, not {len(records)}")
            return float(milliseconds)

        with page:
            return Row(
                f"MkDocs Material, warm, {len(records)} chunks", medians(9, measure)[0], None, None
            )


def _at_rest(ours: Page, bare: Page, url: str) -> Iterator[Row]:
    """The share of one core that the page's main thread uses, beyond the same page left alone."""

    def shares(page: Page) -> Iterator[float]:
        session = page.context.new_cdp_session(page)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})

        def busy() -> float:
            metrics = session.send("Performance.getMetrics")["metrics"]
            return float(next(m["value"] for m in metrics if m["name"] == "TaskDuration"))

        for activity in "(s) => new Promise((wake) => setTimeout(wake, 1000 * s))", _SCROLL:
            before = busy()
            page.evaluate(activity, _RESTING_SECONDS)
            yield 100 * (busy() - before) / _RESTING_SECONDS
        page.close()

    until_highlighted(ours, url, 1_000)
    ours.wait_for_timeout(2_000)
    own = list(shares(ours))
    bare.goto(url)
    names = ("Idling", 2), ("Scrolling under a sticky header", 5)
    for (name, target), with_us, without in zip(names, own, shares(bare), strict=True):
        yield Row(
            f"{name}, 1,000 chunks, extension, added CPU", with_us - without, None, target, "%"
        )


def _longest_task(page: Page, url: str) -> float:
    browser = page.context.browser
    assert browser

    def measure() -> float:
        page.goto(url)
        page.wait_for_timeout(300)
        browser.start_tracing(page=page, categories=["toplevel", "devtools.timeline"])
        page.evaluate(_ADD_MANIFEST)
        events = json.loads(browser.stop_tracing())["traceEvents"]
        main = {(event["pid"], event["tid"]) for event in events if event["name"] == "PrePaint"}
        tasks = (
            e for e in events if e["name"].endswith("RunTask") and (e["pid"], e["tid"]) in main
        )
        return float(max(task.get("dur", 0) for task in tasks)) / 1000

    with page:
        return medians(5, measure)[0]

"""What automatic checking costs on a page of ordinary photos, in all of Chromium's processes."""

from collections.abc import Iterable, Iterator
from io import BytesIO

from PIL import Image
from playwright.sync_api import BrowserContext, sync_playwright

from tools.bench import pages
from tools.bench.measure import Row, medians, require
from tools.bench.site import site
from tools.browsers import TAB_ID, background_of, launch_profile, launch_with_extension

PHOTOS = 50
_SECONDS = 30
_SWITCH_ON = """() => chrome.runtime.sendMessage({
    name: "switchOption", argument: {name: "checksAllImages", on: true},
})"""
_NOTE_PYTHON = """() => {
    const original = fetch;
    globalThis.startedPython = false;
    globalThis.fetch = (url, init) => {
        startedPython ||= String(url).includes("/python/");
        return original(url, init);
    };
}"""
_SCROLL_THROUGH = """async (seconds) => {
    for (let step = 1; step <= 4 * seconds; step++) {
        scrollTo(0, (document.body.scrollHeight * step) / (4 * seconds));
        await new Promise((wake) => setTimeout(wake, 250));
    }
}"""


def rows() -> Iterator[Row]:
    photos = {f"photo-{number}.jpg": photo() for number in range(PHOTOS)}
    with site({"photos.html": page_of(photos), **photos}) as url:
        added = added_cpu(f"{url}photos.html")
    yield Row(f"Checking {PHOTOS} ordinary photos automatically, added CPU", added, None, 5, "%")


def page_of(names: Iterable[str]) -> str:
    return pages.page(
        "".join(f'<p><img src="{name}" width="600" height="400" alt="">' for name in names)
    )


def photo(size: tuple[int, int] = (1600, 1067)) -> bytes:
    """Grain makes it as large as a news site's photo, about 300 kB."""
    grain = Image.merge("RGB", [Image.effect_noise(size, 9) for _ in "rgb"])
    grain.save(file := BytesIO(), "jpeg", quality=80)
    return file.getvalue()


def added_cpu(address: str) -> float:
    with sync_playwright() as playwright:
        extension, bare = launch_with_extension(playwright), launch_profile(playwright)
        background_of(extension).evaluate(_NOTE_PYTHON)
        extension.pages[0].goto(f"{_origin_of(extension)}manifest.json")
        extension.pages[0].evaluate(_SWITCH_ON)
        ours, without = medians(
            3, lambda: _share_of_a_core(extension, address), lambda: _share_of_a_core(bare, address)
        )
        _require_all_checked(extension)
        require(background_of(extension).evaluate("startedPython") is False, "Python was started")
    return ours - without


def _share_of_a_core(context: BrowserContext, url: str) -> float:
    assert context.browser
    session = context.browser.new_browser_cdp_session()

    def used() -> dict[int, float]:
        processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
        return {process["id"]: process["cpuTime"] for process in processes}

    page, before = context.pages[0], used()
    page.goto(url)
    page.evaluate(_SCROLL_THROUGH, _SECONDS)
    return 100 * sum(now - before.get(pid, 0) for pid, now in used().items()) / _SECONDS


def _require_all_checked(context: BrowserContext) -> None:
    page, popup = context.pages[0], context.new_page()
    origin = _origin_of(context)
    popup.goto(f"{origin}manifest.json")
    popup.goto(f"{origin}popup.html?tab={popup.evaluate(TAB_ID, page.url)}")
    first_words = popup.get_by_role("status").filter(has_text="pictures").inner_text()
    require(first_words.startswith(f"{PHOTOS} pictures without"), first_words)


def _origin_of(extension: BrowserContext) -> str:
    return background_of(extension).url.removesuffix("background.js")

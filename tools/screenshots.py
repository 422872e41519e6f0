"""Takes the pictures in `docs/images/`. With a folder as argument, every variant goes there."""

import json
import sys
import tempfile
from importlib import import_module
from itertools import product
from pathlib import Path
from shutil import copytree
from threading import Thread
from typing import Literal

from playwright.sync_api import BrowserContext, Page, expect, sync_playwright

import aicpm
from tools import ROOT
from tools.browsers import TAB_ID, WEB, background_of, launch, launch_with_extension
from tools.demo import serve, signed_article

Scheme = Literal["light", "dark"]
_SCHEMES: tuple[Scheme, ...] = ("light", "dark")
_SIZES = {"desktop": (1200, 800), "phone": (380, 760)}
_FOR_DOCS = {
    "label-light-desktop",
    "embed-dark-phone",
    "popup-light",
    "options-light",
    "marks-light",
    "card-dark",
    "pictures-light",
    "panel-light",
}
_CLEAR = '<span style="color: transparent">'
_SET_TRUST = "(trust) => chrome.storage.local.set({settings: {version: 1, trust, sitesOff: []}})"


class Camera:
    def __init__(self, folder: Path, *, everything: bool) -> None:
        self._folder = folder
        self._everything = everything

    def take(self, page: Page, name: str, scheme: Scheme, size: tuple[int, int]) -> None:
        if self._everything or name in _FOR_DOCS:
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size({"width": size[0], "height": size[1]})
            page.screenshot(path=self._folder / f"{name}.png")

    def take_all(self, page: Page, name: str) -> None:
        for scheme, (device, size) in product(_SCHEMES, _SIZES.items()):
            self.take(page, f"{name}-{scheme}-{device}", scheme, size)


def _open(page: Page, url: str) -> Page:
    page.goto(url)
    expect(page.locator(".toggle")).to_contain_text("AI:", timeout=30_000)
    return page


def _extension(context: BrowserContext, site: str, camera: Camera) -> None:
    background = background_of(context)
    origin = background.url.removesuffix("background.js")
    page = _open(context.new_page(), f"{site}article.html")
    page.locator(".toggle").click()
    page.locator("summary").nth(1).click()
    page.locator(".scroll").evaluate("(panel) => panel.scrollTo(0, 0)")
    camera.take_all(page, "label")

    popup = context.new_page()
    popup.goto(f"{origin}panel.html?tab={background.evaluate(TAB_ID, page.url)}")
    expect(popup.locator("[aria-current]").first).to_be_visible()
    for scheme in _SCHEMES:
        camera.take(popup, f"panel-{scheme}", scheme, (380, 760))

    popup.goto(f"{origin}popup.html?tab={background.evaluate(TAB_ID, page.url)}")
    popup.get_by_role("button", name="Pin this key").click()
    for scheme in _SCHEMES:
        camera.take(popup, f"popup-{scheme}", scheme, (400, 600))
    popup.get_by_role("button", name="It matches").click()
    expect(popup.locator(".chip")).to_have_text("Trusted key")

    popup.goto(f"{origin}options.html")
    expect(popup.locator(".entry")).to_be_visible()
    for scheme in _SCHEMES:
        camera.take(popup, f"options-{scheme}", scheme, (760, 560))

    _open(page, f"{site}misleading.html").locator(".toggle").click()
    camera.take_all(page, "doubt")
    tab_id = background.evaluate(TAB_ID, page.url)
    popup.goto(f"{origin}popup.html?tab={tab_id}")
    expect(popup.locator(".offer")).to_be_visible()
    for scheme in _SCHEMES:
        camera.take(popup, f"offer-{scheme}", scheme, (400, 600))
    popup.goto(f"{origin}signed.html?tab={tab_id}")
    expect(popup.locator("article")).to_be_visible()
    camera.take_all(popup, "signed")

    _open(page, f"{site}impostor.html").locator(".toggle").click()
    camera.take_all(page, "mismatch")


def _pictures(context: BrowserContext, url: str, camera: Camera) -> None:
    background = background_of(context)
    origin = background.url.removesuffix("background.js")
    (popup := context.new_page()).goto(f"{origin}welcome.html")
    camera.take_all(popup, "welcome")
    trust = json.dumps(import_module("tests.support.pki").anchors())
    background.evaluate(_SET_TRUST, trust)
    (page := context.new_page()).goto(url)
    popup.goto(f"{origin}popup.html?tab={background.evaluate(TAB_ID, page.url)}")
    expect(popup.locator(".headline").first).to_contain_text("5 of 12", timeout=30_000)
    for scheme in _SCHEMES:
        camera.take(popup, f"pictures-{scheme}", scheme, (400, 600))
        camera.take(page, f"marks-{scheme}", scheme, (1200, 720))
        page.locator(".mark").nth(1).click()
        camera.take(page, f"card-{scheme}", scheme, (1200, 720))
        page.keyboard.press("Escape")


def main() -> None:
    everything = len(sys.argv) > 1
    folder = Path(sys.argv[1]) if everything else ROOT / "docs/images"
    camera = Camera(folder, everything=everything)
    with tempfile.TemporaryDirectory() as temporary, sync_playwright() as playwright:
        files = copytree(WEB, Path(temporary), dirs_exist_ok=True)
        for name in "article", "impostor":
            (files / f"{name}.html").write_text(signed_article(aicpm.SigningKey.generate()))
        article = (files / "article.html").read_text()
        hidden = article.replace("</em>, a little below", f"</em>, {_CLEAR}a little below</span>")
        (files / "misleading.html").write_text(hidden)
        server = serve(files, 0)
        Thread(target=server.serve_forever, daemon=True).start()
        site = f"http://127.0.0.1:{server.server_port}/"

        _extension(launch_with_extension(playwright), site, camera)
        galleries = import_module("tests.support.galleries")
        galleries.write_news_page(files, galleries.dozen())
        _pictures(launch_with_extension(playwright), f"{site}news.html", camera)
        page = _open(launch(playwright).new_page(), f"{site}article.html")
        camera.take_all(page, "embed")
        page.goto(site)
        page.get_by_label("Drop a file").set_input_files(files / "article.html")
        expect(page.locator(".headline")).to_contain_text("AI:", timeout=30_000)
        camera.take_all(page, "verifier")


if __name__ == "__main__":
    main()

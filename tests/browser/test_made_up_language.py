"""No word on a screen bypasses the catalogue."""

import shutil

import pytest

from tests.support.browser import Extension, badge, expect, with_embed
from tests.support.galleries import generated
from tests.support.made_up import in_english, install, shown, translated
from tests.support.media import signed_media
from tests.support.pages import PROVIDER, Provider, html, mark, page
from tests.support.verifier_page import upload
from tools.browsers import EXTENSIONS, WEB, launch_with_extension

DATA = r"(provider|off)\.example|(model|key)-1|a\.(jpg|html|mp4)|Juni 2026 um"
DATA += "|Peer|Example|Test (Intermediate|Signer)"
TEXTS = "Το ποτάμι ανεβαίνει.", "Η αίθουσα είναι ανοιχτή.", "Ο δρόμος έκλεισε."
ARTICLE = page(
    mark(TEXTS[0]) + "<p>Δικά μας λόγια.</p>" + mark("Άλλο.", "c2") + mark(TEXTS[2], "c3"),
    PROVIDER.chunk(TEXTS[0]),
    PROVIDER.chunk(TEXTS[1], "c2"),
    PROVIDER.chunk(TEXTS[2], "c3", over="hash"),
)


def english_on(screen):
    return in_english(shown(screen), DATA)


def press(screen, name):
    screen.get_by_role("button", name=translated(name)).first.click()


def until_shown(screen, words):
    expect(screen).to_contain_text(translated(words))
    return screen


@pytest.fixture(scope="module")
def web(tmp_path_factory):
    return install(shutil.copytree(WEB, tmp_path_factory.mktemp("made-up") / "web"))


@pytest.fixture(scope="module")
def running_extension(playwright, tmp_path_factory):
    folder = shutil.copytree(EXTENSIONS / "chromium", tmp_path_factory.mktemp("made-up") / "ext")
    context = launch_with_extension(playwright, install(folder), "--accept-lang=de-AT,en")
    yield Extension(context)
    context.close()


def test_the_badge_and_its_card(tab, server, web):
    server.folders["/aicpm/"] = web, {}
    tab.goto(server.add(with_embed(ARTICLE.replace('"en"', '"de"'), 'data-start="click"')))
    screen = tab.locator("[data-aicpm-ui] aside")
    assert english_on(until_shown(screen, "Check AI provenance")) == []
    badge(tab).click()
    badge(tab).click()
    assert english_on(until_shown(screen, "Save report")) == []
    expect(screen).to_have_attribute("lang", "de")


def test_the_verifier_page(tab, server, web):
    server.folders["/aicpm/"] = web, {}
    tab.add_init_script("Object.defineProperty(navigator, 'languages', { value: ['nl', 'de'] })")
    tab.goto(f"{server.url}/aicpm/index.html")
    for name, data, preview in ("a.html", ARTICLE.encode(), "mark"), ("a.jpg", generated(1), "img"):
        tab.get_by_label(translated("Drop a file")).set_input_files(upload(name, data))
        expect(tab.locator(f".result {preview}").first).to_be_visible()
        assert english_on(tab.locator("html")) == []


def test_the_extensions_views_of_signed_text(extension, server):
    tab = extension.visit(server.add(ARTICLE))
    badge(tab).click()
    assert english_on(until_shown(tab.locator("[data-aicpm-ui] aside"), "Save report")) == []
    for name in "panel", "signed":
        view = extension.visit(f"{extension.origin}/{name}.html?tab={extension.tab_id(tab)}")
        assert english_on(until_shown(view.locator("html"), "Signed as")) == []

    popup = extension.popup(tab).locator("html")
    press(popup, "Pin this key")
    assert english_on(popup) == []
    extension.trust(Provider(seed="another").trust())
    tab.reload()
    extension.expect_toolbar(tab, "!")
    popup = extension.popup(tab).locator("html")
    assert english_on(until_shown(popup, "This page uses the name")) == []


def test_marks_on_pictures_and_their_card(extension, server):
    picture = server.add(generated(1), "/a.jpg", "image/jpeg")
    video = server.add(signed_media("mp4"), "/a.mp4", "video/mp4")
    tab = extension.visit(server.add(html(f"<img src={picture}><video src={video}></video>")))
    popup = until_shown(extension.popup(tab).locator("html"), "The picture says")
    assert english_on(until_shown(popup, "Check video")) == []
    assert in_english([extension.expect_toolbar(tab, translated("AI1"))]) == []
    tab.bring_to_front()
    tab.locator("[data-aicpm-ui] .mark").first.click()
    assert english_on(until_shown(tab.locator("[data-aicpm-ui] aside"), "Save report")) == []


def test_the_extensions_own_pages(extension, server):
    extension.trust(PROVIDER.trust())
    options = until_shown(extension.options().locator("html"), "Revoke")
    options.get_by_placeholder(translated("Site, such as")).fill("off.example")
    press(options, "Switch off")
    assert english_on(until_shown(options, "Switched off for")) == []

    welcome = extension.visit(f"{extension.origin}/welcome.html")
    expect(welcome.locator("[data-tone=verified] .toggle")).to_be_visible()
    assert english_on(welcome.locator("html")) == []

    popup = extension.popup(extension.visit(server.add(html("<p>Κείμενο.</p>"))))
    assert english_on(until_shown(popup.locator("html"), "No provenance found")) == []
    image = extension.visit(f"{extension.origin}/image.html")
    assert english_on(until_shown(image.locator("html"), "Could not be checked")) == []

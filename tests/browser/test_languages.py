"""Real translations on real screens. `test_made_up_language.py` looks for words that miss them."""

import json

import pytest

from tests.support.browser import Extension, badge, embed_report, expect, saved_json, with_embed
from tests.support.command import succeed
from tests.support.galleries import generated
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page
from tests.support.verifier_page import upload
from tools.browsers import EXTENSIONS, launch_with_extension

ARTICLE = page(
    mark(RIVER) + mark("Other words.", "c2"), PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2")
)


def in_language(tag, attributes=""):
    return with_embed(ARTICLE.replace('lang="en"', f'lang="{tag}"'), attributes)


def fetched(server):
    return [request.path for request in server.requests if "/languages/" in request.path]


def test_a_german_page_gets_a_german_card_and_an_english_report(tab, server):
    tab.goto(server.add(in_language("de-AT")))
    expect(badge(tab)).to_contain_text("bearbeitet")
    badge(tab).click()
    card = tab.get_by_role("dialog", name="KI-Herkunft")
    for words in "Dass der Inhalt stimmt", "Der Text ist genau das, was signiert wurde.":
        expect(card).to_contain_text(words)
    saved = saved_json(tab, card.get_by_role("button", name="Bericht speichern"))
    assert saved == embed_report(tab)
    assert saved["badge"].startswith("AI: 100.0% • edited")
    assert fetched(server) == ["/aicpm/languages/de.json"]


def test_an_arabic_badge_runs_right_to_left_in_the_publishers_corner(tab, server):
    tab.set_viewport_size({"width": 360, "height": 640})
    tab.goto(server.add(in_language("ar")))
    expect(badge(tab)).to_contain_text("معدَّل")
    expect(badge(tab)).to_have_css("direction", "rtl")
    badge(tab).click()
    for part in tab.locator(".pill"), tab.get_by_role("dialog"):
        box = part.bounding_box()
        assert (box["x"] >= 0, round(box["x"] + box["width"])) == (True, 360 - 16)


def test_a_language_is_fetched_only_where_it_is_needed_and_may_fail(tab, server):
    for tag, attributes in ("en-GB", ""), ("ja", ""), ("de", 'data-ui="none"'):
        tab.goto(server.add(in_language(tag, attributes), f"/{tag}.html"))
        assert embed_report(tab)["aicpm"]["summary"]["edited_chunks"] == 1
    assert fetched(server) == []
    tab.route("**/languages/*", lambda route: route.abort())
    tab.goto(server.add(in_language("fr")))
    expect(badge(tab)).to_contain_text("edited")
    expect(tab.locator("[data-aicpm-ui] aside")).to_have_attribute("lang", "en")


def test_the_verifier_page_waits_for_its_words_without_a_false_error(tab, server):
    held = []
    tab.add_init_script("Object.defineProperty(navigator, 'languages', { value: ['de'] })")
    tab.route("**/languages/*", lambda route: held.append(route))
    with tab.expect_request("**/languages/*"):
        tab.goto(f"{server.url}/aicpm/index.html", wait_until="commit")
    assert "cannot run" not in tab.content()
    held[0].continue_()
    feed = b'<rss version="2.0"><channel><item></item></channel></rss>'
    tab.get_by_label("Legen Sie hier").set_input_files(upload("news.rss", feed))
    expect(tab.locator(".result")).to_contain_text("lässt sich ein Feed nicht lesen")


@pytest.mark.parametrize(("tag", "direction"), [("ar", "rtl"), ("de", "ltr")])
def test_a_long_label_stays_within_a_small_picture(tag, direction, tab, tmp_path):
    source = html('<p><img src="a.jpg" width="90" height="90"></p>')
    (tmp_path / "a.jpg").write_bytes(generated(1))
    (tmp_path / "a.html").write_text(source.replace('"en"', f'"{tag}" dir="{direction}"'))
    succeed("embed", tmp_path, "--pictures")
    tab.goto((tmp_path / "a.html").as_uri())
    label, picture = (tab.locator(one).bounding_box() for one in (".aicpm-picture-label", "img"))
    assert picture["x"] < label["x"] < label["x"] + label["width"] < picture["x"] + 90


def test_the_extension_follows_the_browser_and_not_the_page(playwright, server):
    with launch_with_extension(playwright, EXTENSIONS / "chromium", "--accept-lang=zh-CN") as own:
        extension = Extension(own)
        tab = extension.visit(server.add(ARTICLE.replace('lang="en"', 'lang="de"')))
        expect(badge(tab)).to_contain_text("已修改")
        expect(extension.popup(tab).locator("main")).to_contain_text("保存报告")


@pytest.mark.parametrize("browser", ["chromium", "firefox"])
def test_the_manifest_is_translated(browser):
    folder = EXTENSIONS / browser
    manifest = json.loads((folder / "manifest.json").read_text())
    assert (manifest["name"], manifest["default_locale"]) == ("__MSG_name__", "en")
    names = {
        path.parent.name: json.loads(path.read_text())["name"]["message"]
        for path in folder.glob("_locales/*/messages.json")
    }
    assert names.keys() == {"en", "de", "fr", "es", "zh_CN", "ar"}
    assert (names["en"], names["de"]) == ("aicpm: AI provenance", "aicpm: KI-Herkunft")

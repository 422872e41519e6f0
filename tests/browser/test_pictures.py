"""A page of pictures, as someone meets it who has never heard of C2PA."""

import json
import shutil

import pytest
from playwright.sync_api import expect

from tests.support.answers import JARGON
from tests.support.browser import Extension, accessibility_violations, badge, open_label
from tests.support.galleries import dozen, generated, write_news_page
from tests.support.pages import PROVIDER, html, signed_page
from tests.support.paths import CONFORMANCE, third_party
from tests.support.pki import ROOT, TIME_ROOT, anchors, tls_context
from tests.support.real_files import list_files
from tests.support.server import Reply, Server
from tests.support.verifier_page import upload
from tools.browsers import EXTENSIONS, launch_profile, launch_with_extension

OWN_LISTS = {
    "C2PA-TRUST-LIST.pem": TIME_ROOT.pem,
    "C2PA-TSA-TRUST-LIST.pem": TIME_ROOT.pem,
    "anchors.pem": ROOT.pem,
}


@pytest.fixture
def news(extension, server, tmp_path):
    """The page, with its marks drawn."""
    write_news_page(tmp_path, dozen())
    server.folders["/"] = tmp_path, {}
    extension.trust(anchors())
    tab = extension.visit(f"{server.url}/news.html")
    tab.popup = extension.popup(tab)
    expect(tab.popup.locator(".headline").first).to_have_text(
        "5 of 12 pictures say that they were made or edited with AI"
    )
    tab.bring_to_front()
    expect(marks(tab)).to_have_count(6)
    return tab


@pytest.fixture
def github(tmp_path):
    with Server(tls_context(tmp_path)) as running:
        running.files = {}
        running.fallback = lambda request: (
            Reply(running.files[name])
            if (name := request.path.rpartition("/")[2]) in running.files
            else Reply(status=404)
        )
        yield running


@pytest.fixture
def fresh(playwright, github):
    context = launch_with_extension(playwright, https_port=github.port)
    yield Extension(context)
    context.close()


def marks(tab):
    return tab.locator("[data-aicpm-ui] .mark")


def download_button(page):
    return page.get_by_role("button", name="Download the trust lists")


def overlap(one, other):
    return all(
        one[start] < other[start] + other[size] and other[start] < one[start] + one[size]
        for start, size in (("x", "width"), ("y", "height"))
    )


def test_the_popup_and_the_toolbar_speak_for_the_page(extension, news):
    assert "There is a warning on 1 picture" in extension.expect_toolbar(news, "!")
    assert not JARGON.search(news.popup.locator("main").inner_text())
    news.evaluate("document.querySelector('[src^=parade]').remove()")
    title = extension.expect_toolbar(news, "AI4")
    assert title.startswith("4 of 11 pictures say that they were made or edited with AI")


def test_signed_text_and_a_frames_pictures_share_the_toolbar(extension, server):
    extension.trust(anchors() | PROVIDER.trust())
    frame = server.add(html(f"<img alt='' src={server.add(generated(1), '/a.jpg', 'image/jpeg')}>"))
    tab = extension.visit(server.add(signed_page() + f"<iframe src={frame}></iframe>"))
    expect(extension.popup(tab).locator(".headline:visible")).to_have_text(
        ["The picture says that it was made with AI", "Made with AI: 100.0% of the text"]
    )
    read = "(tabId) => chrome.action.getTitle({tabId})"
    for _ in range(200):
        if "The picture says" in extension.evaluate(read, extension.tab_id(tab)):
            break
        tab.wait_for_timeout(50)
    title = extension.expect_toolbar(tab, "✓100")
    assert (title.split("\n")[0], "The picture says" in title) == ("AI: 100.0% • verified", True)


def test_marks_follow_page_order_and_name_their_picture(news):
    assert marks(news).all_inner_texts() == ["AI", "AI edit", "AI", "Signed", "AI", "AI"]
    names = []
    for _ in range(6):
        news.keyboard.press("Tab")
        names.append(news.locator(".mark:focus").get_attribute("aria-label"))
    assert names[1] == "AI edit, The bridge: Edited with AI (Example Studio)"
    pictures = [name.partition(", The ")[2].partition(":")[0] for name in names]
    assert pictures == ["harbour", "bridge", "festival", "orchard", "skyline", "parade"]


def test_a_mark_stays_under_a_sticky_header(news):
    news.add_style_tag(content="header { height: 300px }")
    news.evaluate("scrollTo(0, document.images[0].offsetTop - 20)")
    expect(marks(news).first).to_have_css("opacity", "0")
    box = marks(news).first.bounding_box()
    on_top = "([x, y]) => document.elementFromPoint(x, y).localName"
    assert news.evaluate(on_top, [box["x"] + 9, box["y"] + 9]) == "header"
    expect(marks(news).last).to_have_css("opacity", "1")
    news.keyboard.press("Tab")
    expect(marks(news).first).not_to_have_class("mark covered")


@pytest.mark.parametrize("width", [1280, 700, 380])
def test_a_card_shows_its_picture_and_never_covers_it(news, width):
    news.set_viewport_size({"width": width, "height": 720})
    card = news.get_by_role("dialog")
    for number, name in enumerate(
        ("harbour", "bridge", "festival", "orchard", "skyline", "parade")
    ):
        marks(news).nth(number).evaluate("(mark) => mark.scrollIntoView({block: 'center'})")
        marks(news).nth(number).click()
        expect(card.get_by_role("img")).to_have_js_property("naturalWidth", 240)
        assert name in card.get_by_role("img").get_attribute("src")
        assert not JARGON.search(card.inner_text())
        expect(card).to_be_in_viewport(ratio=0.99)
        card.get_by_text("Details", exact=True).click()
        picture = news.locator(f"main [src^={name}]").bounding_box()
        assert not overlap(card.bounding_box(), picture), name
        news.evaluate("document.activeElement.shadowRoot.activeElement.blur()")
        news.keyboard.press("Escape")
        expect(card).to_be_hidden()
    marks(news).nth(1).click()
    assert "Sky replaced" in card.inner_text()
    assert accessibility_violations(news) == []


def test_no_first_view_of_text_has_our_words_and_escape_always_closes(extension, server):
    for name in "edited", "bad-signature", "later-version", "chunk-hidden", "key-self-asserted":
        tab = extension.visit(server.add((CONFORMANCE / f"{name}.html").read_bytes()))
        label = open_label(tab)
        label.locator(".rows details").evaluate_all("(all) => all.forEach((d) => d.open = true)")
        assert not JARGON.search(label.inner_text()), name
        assert badge(tab).inner_text().count("•") == 1
        tab.evaluate("document.activeElement.shadowRoot.activeElement.blur()")
        tab.keyboard.press("Escape")
        expect(label).to_be_hidden()


def test_from_a_new_profile_to_a_confirmed_pixel_photo_in_one_click(fresh, github, server):
    photo = server.add(third_party("real-ai/conformant-b.jpg").read_bytes(), "/a.jpg", "image/jpeg")
    github.files = list_files()
    tab = fresh.visit(server.add(html(f"<img alt='' width=400 src={photo}>")))
    popup = fresh.popup(tab)
    expect(popup.locator("summary").first).to_contain_text("we cannot confirm who signed")
    assert not any(path.endswith(".pem") for path in github.paths())
    download_button(popup).click()
    expect(popup.locator("summary").first).to_contain_text(
        "Edited with AI (Google Photos)Confirmed by the signature of Google LLC."
    )
    expect(marks(tab)).to_have_attribute("data-tone", "verified")
    expect(download_button(popup)).to_be_hidden()


def test_a_card_fetches_the_lists_for_the_reader_and_not_for_the_page(fresh, github, server):
    tab = fresh.visit(
        server.add(html(f"<img alt='' src={server.add(generated(1), '/a.jpg', 'image/jpeg')}>"))
    )
    fresh.popup(tab)
    marks(tab).click()
    download_button(tab).evaluate("(button) => button.click()")
    download_button(tab).click()
    expect(tab.get_by_role("dialog")).to_contain_text("could not be downloaded")
    assert sum(path.endswith("/C2PA-TRUST-LIST.pem") for path in github.paths()) == 1

    github.files = OWN_LISTS
    download_button(tab).click()
    expect(tab.get_by_role("dialog")).to_contain_text("only on an older list")
    options = fresh.options()
    expect(options.locator("summary")).to_have_text("4 certificates")
    expect(options.locator(".entry").first).to_be_hidden()


def test_the_verifier_page_fetches_the_lists_and_checks_again(playwright, github, server):
    github.fallback = lambda request: Reply(
        OWN_LISTS.get(request.path.rpartition("/")[2], b""),
        headers={"access-control-allow-origin": "*"},
    )
    context = launch_profile(playwright, https_port=github.port)
    (tab := context.new_page()).goto(f"{server.url}/aicpm/index.html")
    tab.get_by_label("Drop a file").set_input_files(upload("a.jpg", generated(1)))
    download_button(tab).click()
    expect(tab.locator(".headline")).to_have_text("Made with AI (Peer)")
    context.close()


def test_packed_lists_confirm_at_once(playwright, server, tmp_path):
    lists = json.dumps(anchors() | {"copied_on": "2026-12-01"})
    folder = shutil.copytree(EXTENSIONS / "chromium", tmp_path / "packed")
    (folder / "c2pa-lists.json").write_text(lists)
    extension = Extension(launch_with_extension(playwright, folder))
    tab = extension.visit(server.add(generated(1), "/a.jpg", "image/jpeg"))
    expect(extension.popup(tab).locator("summary").first).to_contain_text("Confirmed by")
    expect(extension.options().locator("main")).to_contain_text("The lists of 2026-12-01 came with")
    assert extension.evaluate("chrome.storage.local.get()") == {}

    server.add(lists, "/aicpm/c2pa-lists.json", "application/json")
    tab.goto(f"{server.url}/aicpm/index.html")
    tab.get_by_label("Drop a file").set_input_files(upload("a.jpg", generated(1)))
    expect(tab.locator(".headline")).to_have_text("Made with AI (Peer)")
    extension.context.close()

"""A page's images, video and audio, in the extension."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import accessibility_violations
from tests.support.credentials import signed_by_peer
from tests.support.galleries import data_url, generated, scene, serve_mixed_page
from tests.support.media import signed_media
from tests.support.pages import html, signed_page
from tests.support.pki import ROOT, anchors
from tests.support.server import Reply, Server
from tests.support.services import in_turn
from tools.browsers import background_of

TRUSTED_AI = "Made with AI (Peer)"
# No test driver can open the browser's own menu, so its event is raised directly.
MENU = "([srcUrl, tab]) => chrome.contextMenus.onClicked.dispatch({srcUrl}, {index: 0, ...tab})"


@pytest.fixture
def other():
    with Server() as server:
        yield server


@pytest.fixture
def extension(extension):
    extension.trust(anchors())
    return extension


def row(popup, name):
    return popup.locator(".media > ul > li", has_text=name)


def marks(tab):
    return tab.locator("[data-aicpm-ui] .mark")


def page_with(server, *sources):
    return server.add(html("".join(f"<img alt=picture src='{source}'>" for source in sources)))


def test_the_popup_lists_a_page_of_mixed_images(extension, server, other):
    tab = extension.visit(serve_mixed_page(server, other))
    assert marks(tab).count() == 0
    popup = extension.popup(tab)
    for name in "generated.jpg", "wide.webp", "modern.avif", "inline", "drawing.svg", "lazy.gif":
        summary = row(popup, name).locator("summary").first
        expect(summary).to_contain_text(f"{TRUSTED_AI}Confirmed by the signature of Example.")
        assert summary.locator("img").evaluate("async (i) => (await i.decode(), i.naturalWidth)")
    expect(row(popup, "photo.jpg")).to_contain_text("Taken with a camera")
    expect(row(popup, "changed.jpg")).to_contain_text("changed after it was signed")
    expect(popup.get_by_role("status")).to_contain_text(
        "2 pictures without a signature or AI label. Small"
    )
    expect(popup.locator(".headline").first).to_have_text(
        "7 of 10 pictures say that they were made with AI"
    )
    assert sorted(server.paths()) == sorted(set(server.paths())), "each came from the cache"
    assert "/film.mp4" not in server.paths()

    popup.get_by_role("button", name="Check video").click()
    expect(row(popup, "film.mp4")).to_contain_text(TRUSTED_AI)
    row(popup, "generated.jpg").locator("summary").first.click()
    expect(row(popup, "generated.jpg").locator(".tree > li > ul > li")).to_contain_text(
        "AI declared"
    )
    assert accessibility_violations(popup) == []

    tab.bring_to_front()
    expect(marks(tab)).to_have_count(9)
    # A tick needs the pixels to have been compared, which another origin's cannot be.
    tones = marks(tab).evaluate_all("(marks) => marks.map((m) => m.textContent + m.dataset.tone)")
    assert sorted(tones) == ["AIalert", *["AIcaution"] * 2, *["AIverified"] * 5, "Signedcaution"]
    picture = tab.locator("img").nth(1).bounding_box()
    tab.mouse.click(picture["x"] + 20, picture["y"] + 18)
    expect(tab.get_by_role("dialog")).to_contain_text("Taken with a camera")
    assert accessibility_violations(tab) == []
    tab.keyboard.press("Escape")
    expect(tab.get_by_role("dialog")).to_be_hidden()


def test_a_hundred_ordinary_images_never_start_python(extension, server, other):
    hosts = [server, other] * 50
    sources = [host.add(scene(n), f"/{n}.jpg", "image/jpeg") for n, host in enumerate(hosts)]
    fetched = extension.watch_fetches()
    tab = extension.visit(page_with(server, *sources))
    popup = extension.popup(tab)
    expect(popup.get_by_role("status")).to_contain_text(
        "100 pictures without a signature or AI label"
    )
    expect(popup.locator(".headline")).to_have_text("No provenance found")
    assert [url for url in fetched() if "/python/" in url] == []
    assert tab.locator("[data-aicpm-ui]").count() == 0
    tab.evaluate("(url) => document.images[0].src = url", data_url(generated(1), "jpeg"))
    expect(marks(tab)).to_have_count(1)
    assert "/python/core.zip" in fetched()


def test_what_was_not_looked_at_is_not_called_nothing(extension, server):
    once = in_turn(Reply(scene(1), headers={"cache-control": "no-store"}), Reply(status=403))
    popup = extension.popup(extension.visit(page_with(server, server.add(once, "/once.jpg"))))
    expect(row(popup, "once.jpg")).to_contain_text("answered 403")
    expect(popup.locator(".headline").first).to_have_text("1 picture could not be checked")

    tab = extension.visit(server.add(html("<img alt='' data-src=/later.jpg>")))
    popup = extension.popup(tab)
    expect(popup.get_by_role("status")).to_contain_text("1 picture not checked yet")
    expect(popup.locator(".headline")).to_have_text("Not all pictures have been checked yet")
    server.add(generated(1), "/later.jpg", "image/jpeg")
    tab.evaluate("document.images[0].src = '/later.jpg'")
    expect(row(popup, "later.jpg")).to_contain_text(TRUSTED_AI)


def test_a_retry_reaches_the_server_and_unread_pictures_stand_last(extension, server, other):
    kept = {"cache-control": "max-age=600"}
    shown = Reply(generated(1), headers={"cache-control": "no-store"})
    refusals = Reply(status=403, headers=kept), Reply("<!doctype html>Sign in", headers=kept)
    sources = [
        host.add(in_turn(shown, refusal, shown), f"/{name}.jpg")
        for host, refusal, name in zip((other, server), refusals, ("far", "near"), strict=True)
    ]
    signed = server.add(generated(2), "/signed.jpg", "image/jpeg")
    popup = extension.popup(extension.visit(page_with(server, "/gone.jpg", *sources, signed)))
    expect(popup.locator(".media li strong:visible")).to_have_text(
        [TRUSTED_AI, *["Could not be checked"] * 3]
    )
    expect(popup.get_by_text("The file’s server answered 403.")).to_be_visible()
    expect(row(popup, "gone.jpg")).to_contain_text("The page itself could not load")
    assert popup.locator(".icon.error").count() == 0
    assert accessibility_violations(popup) == []
    for name in "far.jpg", "near.jpg":
        row(popup, name).get_by_role("button", name="Try again").click()
        expect(row(popup, name)).to_contain_text(TRUSTED_AI)


@pytest.mark.parametrize("way", ["own origin", "another origin", "style"])
def test_a_host_cannot_show_one_picture_and_have_another_checked(extension, server, other, way):
    headers = {"cache-control": "no-store", "content-type": "image/jpeg"}
    shown = {
        "own origin": scene(2),
        "another origin": scene(2, size=(160, 240)),
        "style": generated(1),
    }[way]
    replies = in_turn(Reply(shown, headers=headers), Reply(generated(1), headers=headers))
    tab = extension.visit(
        page_with(server, (other if way == "another origin" else server).add(replies, "/a.jpg"))
    )
    if way == "style":
        tab.add_style_tag(content=f"img {{ content: url({data_url(scene(2, 'png'))}) }}")
    popup = extension.popup(tab)
    expect(row(popup, "a.jpg").locator("summary strong")).to_have_text(
        "Not the picture that was checked"
    )
    expect(marks(tab)).to_have_attribute("data-tone", "alert")


def test_a_mark_follows_its_picture_and_the_trust_store(extension, server):
    extension.trust({"version": 1})
    tab = extension.visit(page_with(server, server.add(generated(1), "/a.jpg", "image/jpeg")))
    popup = extension.popup(tab)
    expect(row(popup, "a.jpg")).to_contain_text("The official C2PA trust lists are missing")
    options = extension.options()
    options.get_by_label("Add signers").set_input_files(
        {"name": "a.pem", "mimeType": "", "buffer": ROOT.pem}
    )
    expect(marks(tab)).to_have_attribute("data-tone", "verified")
    tab.evaluate(
        "(url) => document.images[0].src = url", server.add(scene(2), "/b.jpg", "image/jpeg")
    )
    expect(marks(tab)).to_have_count(0)
    expect(popup.locator(".headline").first).to_have_text("No provenance found")


@pytest.mark.parametrize(("kind", "media_type"), [("jpeg", "jpeg"), ("svg", "svg+xml")])
def test_an_image_in_a_tab_of_its_own(extension, server, kind, media_type):
    tab = extension.visit(server.add(signed_media(kind), f"/alone.{kind}", f"image/{media_type}"))
    expect(row(extension.popup(tab), "alone")).to_contain_text(TRUSTED_AI)


def test_images_in_frames_beside_signed_text_and_with_a_remote_manifest(extension, server, other):
    data, manifests = signed_by_peer(scene(1), remote=f"{other.url}/m.c2pa")
    other.add(manifests, "/m.c2pa")
    frame = page_with(other, other.add(data, "/remote.jpg", "image/jpeg"))
    tab = extension.visit(
        server.add(signed_page().replace("</body>", f"<iframe src={frame}></iframe></body>"))
    )
    popup = extension.popup(tab)
    expect(popup.locator(".headline").first).to_contain_text("AI: 100.0%")
    row(popup, "remote.jpg").locator("summary").first.click()
    assert "/m.c2pa" not in other.paths()
    popup.get_by_role("button", name="Ask 127.0.0.1").click()
    expect(row(popup, "remote.jpg").locator("summary").first).to_contain_text(TRUSTED_AI)


def test_the_option_checks_every_page_without_the_popup(extension, server):
    url = page_with(server, server.add(generated(1), "/a.jpg", "image/jpeg"))
    options = extension.options()
    option = options.get_by_label("Check the pictures of every page")
    expect(option).not_to_be_checked()
    option.check()
    expect(options.get_by_role("status")).to_contain_text("on every page")
    tab = extension.visit(url)
    expect(marks(tab)).to_be_visible()

    extension.popup(tab).get_by_label("Check this site").click()
    expect(marks(tab)).to_have_count(0)
    option.uncheck()
    expect(options.get_by_role("status")).to_contain_text("when you open the popup")
    assert extension.evaluate("chrome.scripting.getRegisteredContentScripts()") == []


def padded(megabytes):
    """A signed picture that ends in bytes which decoders ignore."""
    return signed_by_peer(scene(1) + bytes(megabytes << 20))


@pytest.mark.parametrize("case", ["another origin", "long data: address", "50 MB"])
def test_the_context_menu(extension, server, other, case):
    source = {
        "another origin": lambda: other.add(generated(1), "/a.jpg", "image/jpeg"),
        "long data: address": lambda: data_url(padded(11), "jpeg"),
        "50 MB": lambda: server.add(padded(50), "/a.jpg", "image/jpeg"),
    }[case]()
    tab = extension.visit(page_with(server, source))
    tab.locator("img").click(button="right")
    named = "" if source.startswith("data:") else source  # as the browser leaves it
    with extension.context.expect_page() as opened:
        background_of(extension.context).evaluate(MENU, [named, {"id": extension.tab_id(tab)}])
    expect(opened.value.locator(".headline")).to_have_text(TRUSTED_AI)
    expect(opened.value.get_by_role("img")).to_have_js_property("naturalWidth", 240)
    assert accessibility_violations(opened.value) == []


def test_in_a_private_window_the_card_opens_on_the_page_and_nothing_is_stored(extension, server):
    source = server.add(scene(1), "/a.jpg", "image/jpeg")
    tab = extension.visit(page_with(server, source))
    pages = len(extension.context.pages)
    background_of(extension.context).evaluate(
        MENU, [source, {"id": extension.tab_id(tab), "incognito": True}]
    )
    expect(tab.get_by_role("dialog")).to_contain_text("No provenance found")
    assert len(extension.context.pages) == pages
    assert extension.evaluate("chrome.storage.session.get()") == {}

"""Following a resized copy to its original, and the other pictures that say nothing themselves."""

import json
import os

import pytest
from playwright.sync_api import expect

from tests.support.browser import accessibility_violations
from tests.support.galleries import generated, scene
from tests.support.pages import html
from tests.support.paths import ROOT
from tests.support.pictures import SAYS, original, resized
from tests.support.resizing_sites import PATIENCE, mediawiki, ranged
from tests.support.server import Reply, Server
from tests.support.services import in_turn

COPY = "A resized copy of a picture that was made with AI"
AI = original("labelled.jpg")


@pytest.fixture
def other():
    with Server() as server:
        yield server


def row(popup, name):
    return popup.locator(".media > ul > li", has_text=name)


def marks(tab):
    return tab.locator("[data-aicpm-ui] .mark")


def copy_on(server, name, of=AI, attributes=""):
    address = server.add(resized(of), f"/{name}-400x300.jpg", "image/jpeg")
    return f"<img alt='' src={address} {attributes}>"


def test_an_address_that_leads_to_a_different_picture_tells_nothing(extension, server):
    names = list(SAYS)
    url = mediawiki(server, lambda name: original(names[names.index(name) - 1], (640, 480)))
    popup = extension.popup(extension.visit(url))
    expect(popup.get_by_role("status")).to_contain_text("6 pictures without", timeout=PATIENCE)
    expect(popup.locator(".headline")).to_have_text("No provenance found")


def test_only_the_copys_origin_is_asked_until_the_reader_names_another(extension, server, other):
    far = other.add(AI, "/far.jpg", "image/jpeg")
    server.add(b"", "/moved.jpg", status=302, location=far)
    server.add(AI, "/near.jpg", "image/jpeg")
    other.add(AI, "/private.jpg", "image/jpeg", cross_origin_resource_policy="same-origin")
    body = f"""{copy_on(server, "near")}{copy_on(server, "moved")}{copy_on(other, "private")}
        <a href={far}>{copy_on(server, "linked")}</a>"""
    tab = extension.visit(server.add(html(body), set_cookie="session=1"))
    popup = extension.popup(tab)
    expect(row(popup, "near-")).to_contain_text(COPY)
    expect(popup.get_by_role("status")).to_contain_text(
        "2 pictures without a signature or AI label. 1 picture not checked yet."
    )
    assert "/far.jpg" not in other.paths()
    popup.get_by_role("button", name=f"Ask 127.0.0.1:{other.port}").click()
    expect(row(popup, "linked-")).to_contain_text(COPY)
    asked = [r for r in server.requests + other.requests if r.path in ("/near.jpg", "/far.jpg")]
    assert not any({"cookie", "referer"} & set(request.headers) for request in asked)
    extension.context.clear_cookies()


def test_an_unread_original_is_named_and_stops_no_other(extension, server):
    def negotiated(request):
        body = resized(AI, kind="webp") if "image/webp" in request.headers["accept"] else AI
        return Reply(body, headers={"vary": "Accept"})

    server.add(in_turn(Reply(status=401), Reply(AI)), "/locked.jpg")
    server.add(original("camera.jpg")[:5000], "/cut.jpg", "image/jpeg")
    span = {"content-range": "bytes 0-95999/900000000"}
    server.add(lambda _: Reply(AI.ljust(96_000)[:96_000], 206, span), "/huge.jpg")
    body = "".join(copy_on(server, name) for name in ("locked", "cut", "huge"))
    body += f"<img alt='' src={server.add(negotiated, '/converted.jpg')}>"
    popup = extension.popup(extension.visit(server.add(html(body))))
    expect(row(popup, "converted.jpg")).to_contain_text(COPY)
    for name, reason in ("locked", "answered 401"), ("cut", "cut short"), ("huge", "too large"):
        named = f"Its original, {server.url}/{name}.jpg, could not be checked."
        expect(row(popup, named)).to_contain_text(reason)
    assert accessibility_violations(popup) == []
    row(popup, "locked-").get_by_role("button", name="Try again").click()
    expect(row(popup, "locked-")).to_contain_text(COPY)


def test_unasked_only_large_pictures_in_view_are_followed(extension, server):
    sent, photo = [], original("camera.jpg")
    server.add(ranged(photo[:-2] + os.urandom(400_000) + photo[-2:], sent=sent), "/photo.jpg")
    for name in "small", "below":
        server.add(AI, f"/{name}.jpg", "image/jpeg")
    body = f"""{copy_on(server, "photo", photo)}{copy_on(server, "small", attributes="width=80")}
        <div style='height: 3000px'></div>{copy_on(server, "below")}"""
    options = extension.options()
    options.get_by_label("Check the pictures of every page").check()
    expect(options.get_by_role("status")).to_contain_text("on every page")
    try:
        tab = extension.visit(server.add(html(body)))
        while len(sent) < 2:
            tab.wait_for_timeout(50)
        assert "/below.jpg" not in server.paths()
        tab.locator("img").last.scroll_into_view_if_needed()
        expect(marks(tab)).to_have_count(1)
        assert "1 picture not checked yet" in extension.expect_toolbar(tab, "AI1")
        assert "/small.jpg" not in server.paths()
        expect(extension.popup(tab).locator(".headline").first).to_contain_text("2 of 3 pictures")
        assert sum(sent) == 128_000
    finally:
        options.get_by_label("Check the pictures of every page").uncheck()
        expect(options.get_by_role("status")).to_contain_text("when you open the popup")


def test_a_pages_label_is_its_pictures_answer_and_stays_in_sight(extension, server):
    one, two, three = (server.add(scene(n), f"/{n}.jpg", "image/jpeg") for n in (1, 2, 3))
    kind = "https://schema.org/CompositeWithTrainedAlgorithmicMediaDigitalSource"
    listed = {"@type": "ImageObject", "contentUrl": "/2.jpg", "digitalSourceType": kind}
    style = (ROOT / "verifier/aicpm/_publish/picture_label.css").read_text()
    body = f"""<style>{style}</style><script type=application/ld+json>{json.dumps(listed)}</script>
        <img alt='' src={one} ai-disclosure=ai-autonomous style='anchor-name: --one'>
        <span class=aicpm-picture-label style='position-anchor: --one'>AI-generated</span>
        <img alt='' src={two}><img alt='' src={three} ai-disclosure=human-only>"""
    tab = extension.visit(server.add(html(body)))
    expect(extension.popup(tab).locator(".pictures")).to_contain_text("2 of 3 pictures say")
    tab.bring_to_front()
    shown = tab.locator(".mark:not(.covered):visible")
    expect(shown).to_have_text(["AI", "AI edit"])
    label = tab.locator(".aicpm-picture-label").bounding_box()
    assert shown.first.bounding_box()["x"] > label["x"] + label["width"]
    tab.evaluate("document.images[0].removeAttribute('ai-disclosure')")
    expect(marks(tab)).to_have_text(["AI edit"])


def test_backgrounds_and_posters_but_none_that_the_page_could_not_show(extension, server, other):
    server.add(AI, "/hero.jpg", "image/jpeg")
    hero = server.add(resized(AI), "/hero-400x300.jpg", "image/jpeg")
    poster, icon = (server.add(generated(1), f"/{name}.jpg", "image/jpeg") for name in "pi")
    plain = server.add(scene(1), "/caf%C3%A9.jpg", "image/jpeg")
    barred = other.add(AI, "/b.jpg", "image/jpeg", cross_origin_resource_policy="same-origin")
    body = "".join(
        f"<div style='height: {height}px; background: url({address})'></div>"
        for address, height in ((hero, 200), (icon, 30), (barred, 200))
    )
    body += f"<video poster={poster}></video><video poster={plain} ai-disclosure=ai-assisted>"
    tab = extension.visit(server.add(html(body)))
    popup = extension.popup(tab)
    expect(popup.locator(".headline").first).to_contain_text("3 of 3 pictures say")
    expect(row(popup, "hero-")).to_contain_text(COPY)
    expect(row(popup, "café.jpg")).to_contain_text("Labelled as partly made with AI")
    tab.bring_to_front()
    tab.evaluate("document.querySelector('[ai-disclosure]').remove()")
    expect(tab.locator(".mark:not(.covered):visible")).to_have_count(2)
    tab.evaluate("document.querySelector('div').style.background = 'none'")
    expect(marks(tab)).to_have_count(1)

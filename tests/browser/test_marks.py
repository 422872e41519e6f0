"""A mark is seen where its picture is, and a picture that was not read stays in the count."""

import pytest
from playwright.sync_api import expect

from tests.support.galleries import generated, scene
from tests.support.mark_scenes import SEEN, STEPS, serve_scenes
from tests.support.pages import html
from tests.support.server import Reply
from tests.support.services import in_turn


def test_marks_in_sliders_a_lightbox_a_pane_and_a_dialog(extension, server):
    tab = extension.visit(serve_scenes(server))
    extension.popup(tab)
    tab.bring_to_front()
    for action, expected in STEPS:
        tab.evaluate(f"void ({action})")
        tab.wait_for_function(f"(expected) => {SEEN} === expected", arg=expected)
    tab.locator(".mark:not(.covered):visible").click()
    expect(tab.locator(".panel .headline")).to_be_in_viewport(ratio=1)


def test_a_card_in_a_low_frame_shows_its_answer(extension, server):
    inner = html(f"<img alt='' src={server.add(generated(1), '/a.jpg', 'image/jpeg')}>")
    tab = extension.visit(server.add(html(f"<iframe height=200 src={server.add(inner)}></iframe>")))
    extension.popup(tab)
    tab.bring_to_front()
    tab.frames[1].locator(".mark").click()
    expect(tab.frames[1].locator(".headline")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("second", [b"<!doctype html><title>Sign in</title>", b"garbage"])
def test_unread_pictures_and_lazy_frames_are_counted(extension, server, second):
    headers = {"cache-control": "no-store"}
    swapped = in_turn(Reply(scene(1), headers=headers), Reply(second, headers=headers))
    frame = server.add(html(f"<img alt='' src={server.add(generated(1), '/a.jpg', 'image/jpeg')}>"))
    body = f"""<img alt='' src={server.add(swapped, "/b.jpg")}><img alt=gone src=/gone.jpg>
        <div style='height: 20000px'></div><iframe loading=lazy src={frame}></iframe>"""
    tab = extension.visit(server.add(html(body)))
    popup = extension.popup(tab)
    expect(popup.locator(".pictures")).to_contain_text("1 of 3 pictures says")
    expect(popup.locator(".pictures")).to_contain_text("2 pictures could not be checked.")
    extension.expect_toolbar(tab, "AI1")
    tab.evaluate("document.querySelector('iframe').remove()")
    assert extension.expect_toolbar(tab, "?") == "2 pictures could not be checked."
    expect(popup.locator(".pictures")).to_be_hidden()

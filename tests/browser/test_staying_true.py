"""What a reader is shown keeps up with the page, and keeps the reader's place."""

import json
from io import BytesIO

import pytest
from pypdf import PdfReader

from tests.support.browser import badge, expect, open_label, settled_badge
from tests.support.copying import copied
from tests.support.pages import HALL, PROVIDER, RIVER, html, manifest, mark, page, signed_page

EDITED = page(
    mark(RIVER.replace("not safe", "safe")) + mark(HALL, "c2") + "<p id=clock>9",
    PROVIDER.chunk(RIVER) | {"extensions": {"original": RIVER}},
    PROVIDER.chunk(HALL, "c2"),
)


def beside(extension, tab, name):
    return extension.visit(f"{extension.origin}/{name}.html?tab={extension.tab_id(tab)}")


def test_a_ticking_clock_leaves_the_diff_open(visit):
    tab = visit(EDITED)
    card = open_label(tab)
    card.locator("ol summary").first.click()
    before = card.locator(".legend").inner_text()
    tab.evaluate("clock.append(' o\\'clock, and all is well')")
    expect(card.locator(".legend")).not_to_have_text(before, use_inner_text=True)
    expect(card.locator("del")).to_be_visible()
    expect(card.locator("ol summary").first).to_be_focused()


def test_a_printout_has_the_key_the_provider_and_the_changes(visit):
    pages = PdfReader(BytesIO(visit(EDITED).pdf())).pages
    text = " ".join(" ".join(one.extract_text() for one in pages).replace("ﬁ", "fi").split())
    printed = text.partition("AI provenance")[2]
    for words in "Changed after it was signed", "provider.example", "Trusted key", "not safe":
        assert words in printed


def test_on_a_phone_the_badge_stands_above_a_bar_about_cookies(extension, server):
    bar = '<div id=bar style="position: fixed; inset: auto 0 0; height: 90px"><button>Agree</div>'
    tab = extension.visit(server.add(page(mark(RIVER) + bar, PROVIDER.chunk(RIVER))))
    tab.set_viewport_size({"width": 390, "height": 700})
    settled_badge(tab)
    pill = "document.querySelector('[data-aicpm-ui]').shadowRoot.querySelector('.pill')"
    tab.wait_for_function(f"Math.round({pill}.getBoundingClientRect().bottom) === 700 - 90 - 16")
    tab.evaluate("bar.remove()")
    tab.wait_for_function(f"Math.round({pill}.getBoundingClientRect().bottom) === 700 - 16")


def test_a_manifest_that_was_refused_has_a_button(visit, server):
    tab = visit(html(mark(RIVER), '<link rel="aicpm-manifest" href="/late.json">'))
    expect(badge(tab)).to_contain_text("cannot be checked")
    server.add(json.dumps(manifest(PROVIDER.chunk(RIVER))), "/late.json", "application/json")
    open_label(tab).get_by_role("button", name="Try again").click()
    expect(badge(tab)).to_contain_text("AI: 100.0% • verified")


def test_a_copy_that_an_editor_published_is_verified(visit):
    expect(badge(visit(html(copied(RIVER))))).to_contain_text("AI: 100.0% • verified")


@pytest.fixture
def framed(extension, server):
    extension.trust(PROVIDER.trust())
    frames = (server.add(signed_page(text)) for text in (RIVER, HALL))
    tab = extension.visit(server.add(html("".join(f'<iframe src="{f}"></iframe>' for f in frames))))
    for frame in tab.frames[1:]:
        settled_badge(frame)
    return tab


def test_text_in_frames_opens_in_a_tab(extension, framed):
    view = beside(extension, framed, "signed")
    expect(view.locator("[data-passage]")).to_have_count(2)


def test_a_removed_frames_text_leaves_the_panel_and_the_toolbar(extension, framed):
    panel = beside(extension, framed, "panel")
    expect(panel.locator("[data-passage]")).to_have_count(2)
    framed.evaluate("document.querySelector('iframe').remove()")
    expect(panel.locator("[data-passage]")).to_have_text([HALL])
    extension.expect_toolbar(framed, "[ ]")
    framed.evaluate("document.querySelector('iframe').remove()")
    expect(panel.locator("main")).to_contain_text("This page has no signed text.")
    extension.expect_toolbar(framed, "")


def test_a_site_that_is_switched_off_leaves_the_panel(extension, visit):
    tab = visit(signed_page())
    panel, options = beside(extension, tab, "panel"), extension.options()
    expect(panel.locator("[data-passage]")).to_have_text([RIVER])
    options.get_by_label("Site, such as").fill("127.0.0.1")
    options.get_by_role("button", name="Switch off").click()
    expect(panel.locator("main")).to_contain_text("This page has no signed text.")
    extension.expect_toolbar(tab, "")


def test_revoking_can_be_undone(extension, visit):
    tab, options = visit(signed_page()), extension.options()
    options.get_by_role("button", name="Revoke").click()
    expect(badge(tab)).to_contain_text("revoked key")
    options.get_by_role("button", name="Undo").click()
    expect(options.get_by_role("status")).to_have_text("Undone.")
    expect(badge(tab)).to_contain_text("verified")

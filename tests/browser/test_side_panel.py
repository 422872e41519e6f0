"""The side panel follows the tab, its changes and its scrolling."""

import pytest

from tests.support.browser import accessibility_violations, expect, open_label
from tests.support.layouts import ROAD, TALL, word
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page

PANELS = "chrome.runtime.getContexts({contextTypes: ['SIDE_PANEL']}).then((all) => all.length)"


@pytest.fixture
def long_page(visit):
    body = mark(RIVER) + TALL + mark(HALL, "c2") + mark("Changed.", "c3") + TALL
    chunks = PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2"), PROVIDER.chunk("Signed.", "c3")
    return visit(page(body, *chunks))


def panel_beside(extension, tab):
    return extension.visit(f"{extension.origin}/panel.html?tab={extension.tab_id(tab)}")


def test_it_gives_each_passage_with_its_provider_and_state(extension, long_page):
    panel = panel_beside(extension, long_page)
    expect(panel.locator("header")).to_have_text("Signed as provider.exampleTrusted key")
    expect(panel.locator("[data-passage]")).to_have_text(
        [RIVER, HALL, "Edited, and attributed by the page to provider.example"]
    )
    for scheme in "light", "dark":
        panel.emulate_media(color_scheme=scheme)
        assert accessibility_violations(panel) == []


def test_it_shows_the_word_that_an_unknown_style_hides(extension, visit):
    panel = panel_beside(extension, visit(word("b { filter: opacity(0) }").source))
    expect(panel.locator("[data-passage]")).to_have_text(ROAD)
    expect(panel.locator("header")).to_contain_text("Layout not judged")


def test_it_follows_the_scrolling_and_a_click_goes_to_the_passage(extension, long_page):
    panel = panel_beside(extension, long_page)
    expect(panel.locator("[aria-current]")).to_have_text(RIVER)
    long_page.evaluate("scrollTo(0, 2800)")
    expect(panel.locator("[aria-current]")).to_have_text(HALL)
    panel.get_by_text(RIVER).click()
    expect(long_page.locator("[data-aicpm-chunk=c1]")).to_be_in_viewport()
    panel.get_by_text(HALL).press("Enter")
    expect(long_page.locator("[data-aicpm-chunk=c2]")).to_be_in_viewport()


def test_it_follows_an_edit_and_a_new_page(extension, server, long_page):
    panel = panel_beside(extension, long_page)
    expect(panel.get_by_text(RIVER)).to_be_visible()
    long_page.evaluate("document.querySelector('p').append(' Or not.')")
    expect(panel.locator("[data-passage]").first).to_contain_text("Edited")
    long_page.goto(server.add(html("<p>Plain</p>")))
    expect(panel.locator("main")).to_contain_text("This page has no signed text.")
    long_page.goto(server.add(word("").source))
    expect(panel.locator("[data-passage]")).to_have_text(ROAD)


def test_it_follows_the_active_tab(extension, visit, long_page):
    other, panel = visit(word("").source), extension.visit(f"{extension.origin}/panel.html")
    for tab, text in (long_page, RIVER), (other, ROAD):
        extension.evaluate("(id) => chrome.tabs.update(id, {active: true})", extension.tab_id(tab))
        expect(panel.locator("[data-passage]").first).to_have_text(text)


def test_one_click_in_the_label_opens_the_browsers_own_panel(extension, long_page):
    assert extension.evaluate(PANELS) == 0
    open_label(long_page).get_by_role("button", name="Read the signed text").click()
    assert any(extension.evaluate(PANELS) or long_page.wait_for_timeout(50) for _ in range(600))

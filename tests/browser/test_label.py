import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    STATES,
    accessibility_violations,
    badge,
    highlights,
    open_label,
    saved_json,
    settled_badge,
)
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, mark, page, signed_page

ALL_STATES = page(
    "<main><h1>Flood</h1>"
    + mark(RIVER)
    + mark("Changed.", "c2")
    + mark("Third.", "c3")
    + "<div style='height:200vh'></div>"
    + mark("Fourth.", "c4")
    + "</main>",
    PROVIDER.chunk(RIVER),
    PROVIDER.chunk(HALL, "c2"),
    PROVIDER.chunk("Third.", "c3") | {"model_id": "other"},
    PROVIDER.chunk("Fourth.", "c4", key_id="gone"),
)


@pytest.fixture
def article(extension, server):
    tab = extension.visit(server.add(ALL_STATES))
    settled_badge(tab)
    return tab


def test_the_label_shows_shares_providers_limits_and_chunks(extension, article):
    report = extension.report(article)
    label = open_label(article)
    label.locator(".rows summary").first.click()
    label.get_by_text("Details", exact=True).click()
    chunk, summary = report["aicpm"]["chunks"][0], report["aicpm"]["summary"]
    for text in (
        f"Verified {summary['verified_percent']}%",
        f"Unattributed {summary['unattributed_percent']}%",
        *(chunk[k] for k in ("explanation", "provider_id", "model_id", "key_fingerprint")),
        "June 1, 2026",
        "Signer not confirmed",
        *report["proves"],
        *report["does_not_prove"],
    ):
        assert text in label.inner_text().replace("\n", " ")
    expect(label.locator("summary strong")).to_have_text([state.title() for state in STATES])
    assert saved_json(article, label.get_by_role("button", name="Save report")) == report


def test_states_differ_by_more_than_colour(article):
    lines = """(states) => states.map((state) =>
        getComputedStyle(document.body, `::highlight(aicpm-${state})`).textDecorationStyle)"""
    assert len(set(article.evaluate(lines, STATES))) == 4
    shapes = open_label(article).locator("summary path")
    assert len({shape.get_attribute("d") for shape in shapes.all()}) == 4


def test_an_entry_scrolls_to_its_passage_and_a_passage_opens_its_entry(article):
    label = open_label(article)
    label.locator(".rows summary").last.click()
    label.get_by_role("button", name="Show in page").click()
    expect(article.locator("[data-aicpm-chunk=c4]")).to_be_in_viewport()

    label.get_by_role("button", name="Close").click()
    article.locator("[data-aicpm-chunk=c2]").click(position={"x": 600, "y": 5})
    expect(label).to_be_hidden()
    article.locator("[data-aicpm-chunk=c2]").click(position={"x": 10, "y": 5})
    expect(label.locator("details[open] summary")).to_contain_text("Edited")


def test_highlights_switch_off_and_the_badge_is_dismissed(extension, article):
    switch = open_label(article).get_by_label("Highlight passages")
    switch.uncheck()
    assert highlights(article) == {}
    switch.check()
    assert highlights(article).keys() == set(STATES)
    article.get_by_role("button", name="Hide the badge").click()
    article.evaluate("document.querySelector('h1').append('!')")
    extension.fresh_report(article)
    expect(badge(article)).to_be_hidden()


def test_the_keyboard_reaches_everything(article):
    press, label = article.keyboard.press, article.get_by_role("dialog")
    for key in "Tab", "Enter", "Tab", "Tab", "Enter", "Tab":
        press(key)
    expect(label.get_by_role("button", name="Show in page")).to_be_focused()
    press("Escape")
    expect(label).to_be_hidden()
    expect(badge(article)).to_be_focused()
    expect(badge(article)).to_have_attribute("aria-expanded", "false")


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("width", [1280, 340])
def test_axe_finds_nothing_and_the_label_fits(extension, server, scheme, width):
    extension.trust(Provider(seed="other").trust())
    tab = extension.visit(server.add(ALL_STATES))
    tab.emulate_media(color_scheme=scheme)
    tab.set_viewport_size({"width": width, "height": 700})
    label = open_label(tab)
    label.locator("summary").first.click()
    assert accessibility_violations(tab) == []
    expect(label).to_be_in_viewport(ratio=1)
    assert label.locator(".scroll").evaluate("(e) => e.scrollWidth <= e.clientWidth")


def test_page_css_cannot_restyle_it(extension, server):
    css = """<style>html { font-size: 60px; direction: rtl } :root > div, :root > div::before {
        display: none !important; opacity: 0 !important; content: "x" }
        * { letter-spacing: 9px !important; color: red !important; --text: red }</style>"""
    boxes = []
    for head in "", css:
        tab = extension.visit(server.add(signed_page(head=head)))
        settled_badge(tab)
        colour = badge(tab).evaluate("(e) => getComputedStyle(e).color")
        boxes.append((badge(tab).bounding_box(), colour))
    assert boxes[0] == boxes[1]


def test_a_long_list_is_built_as_it_is_needed(extension, server):
    texts = {f"c{n}": f"Paragraph {n}." for n in range(120)}
    body = "".join(mark(text, name) for name, text in texts.items())
    tab = extension.visit(server.add(page(body, *(PROVIDER.chunk(t, n) for n, t in texts.items()))))
    label = open_label(tab)
    expect(label.locator(".rows summary")).to_have_count(50)
    tab.locator("[data-aicpm-chunk=c110]").click(position={"x": 10, "y": 5})
    expect(label.locator("details[open]")).to_contain_text("Paragraph 110.")


def test_a_manifest_of_markup_shows_as_text(extension, server):
    evil = '<img src=x onerror="window.hit=1"><script>window.hit=1</script>'
    provider = Provider(evil)
    chunk = provider.chunk("<b>x</b>", evil, model_id=evil, session_id=evil, key_id=evil)
    broken = dict.fromkeys(chunk, evil + "2")
    keys = [provider.entry | {"key_id": evil, "display_name": evil}]
    body = "<p>&lt;b>x&lt;/b></p>" + mark("Orphan", "<img src=x>")
    tab = extension.visit(server.add(page(body, chunk, broken, providers=keys, **{evil: evil})))
    label = open_label(tab)
    popup = extension.popup(tab)
    popup.get_by_role("button", name="Pin this key").click()
    popup.get_by_role("button", name="It matches").click()
    expect(popup.locator(".chip")).to_have_text("Trusted key")
    for view, root in (
        (tab, label),
        (popup, popup.locator("main")),
        (o := extension.options(), o.locator("main")),
    ):
        expect(root).to_contain_text(evil)
        assert root.locator("img, script, b").count() == 0
        assert view.evaluate("window.hit") is None

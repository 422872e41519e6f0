"""The signed-text view, and what the label shows of a page's claims."""

from playwright.sync_api import expect

from tests.support.browser import accessibility_violations, highlights, open_label
from tests.support.layouts import ROAD, word
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, mark, page
from tests.support.typesetting import hinted, with_original

OTHER = Provider("other.example", "other")
MARKUP = "Use <b>bold</b> & <img src=x onerror=alert(1)>"


def open_view(extension, tab):
    popup = extension.popup(tab)
    with extension.context.expect_page() as opened:
        popup.get_by_role("button", name="Read the signed text").click()
    expect(opened.value.locator("article")).to_be_visible()
    return opened.value


def test_it_is_offered_first_when_in_doubt_and_shows_the_hidden_word(extension, visit):
    tab = visit(word("b { color: #fff }").source)
    expect(extension.popup(tab).get_by_role("button").first).to_have_text("Read the signed text")
    view = open_view(extension, tab)
    expect(view.locator("section > p")).to_have_text(ROAD)
    expect(view.locator(".notice")).to_contain_text("cannot be told from its background")


def test_passages_stand_in_order_with_their_providers_and_gaps(extension, visit):
    body = (
        mark(MARKUP.replace("&", "&amp;").replace("<", "&lt;"), "markup", "h1")
        + "<p>Unsigned words.</p>"
        + mark("<li><input type=checkbox checked> Boil<li><s>Wait</s>", "list", "ul")
        + mark("if a:\n    b()", "code", "pre")
        + mark("<tr><td>A<td>B<tr><td>1<td>2", "table", "table")
        + mark(HALL, "other")
        + mark(RIVER.replace("not ", ""), "edited")
        + mark("Changed.", "unexplained")
    )
    chunks = [
        with_original(RIVER, "edited"),
        OTHER.chunk(HALL, "other"),
        PROVIDER.chunk(MARKUP, "markup"),
        hinted("[x] Boil ~~Wait~~", "list"),
        PROVIDER.chunk("if a: b()", "code"),
        PROVIDER.chunk("A B 1 2", "table"),
        PROVIDER.chunk("Signed.", "unexplained"),
    ]
    view = open_view(extension, visit(page(body, *chunks, providers=[PROVIDER.entry, OTHER.entry])))
    expect(view.locator("header, .gap")).to_have_text(
        [
            "Signed as provider.exampleTrusted key",
            "Unverified text, 14 characters",
            "Signed as provider.exampleTrusted key",
            "Signed as other.exampleSigner not confirmed",
            "Edited from a text signed as provider.exampleTrusted key",
            "Unverified text, 8 characters",
        ]
    )
    expect(view.locator("h2")).to_have_text(MARKUP)
    expect(view.locator("li")).to_have_text(["[x] Boil", "Wait"])
    assert view.locator("pre").inner_text() == "if a:\n    b()"
    assert (view.locator("tr").count(), view.locator("s").inner_text()) == (2, "Wait")
    expect(view.locator("del")).to_have_text("not")
    for scheme in "light", "dark":
        view.emulate_media(color_scheme=scheme)
        assert accessibility_violations(view) == []


def test_a_line_that_was_not_signed_is_not_drawn_there(extension, visit):
    view = open_view(
        extension, visit(page(mark("It’s <s>not</s> safe."), hinted("It's not safe.")))
    )
    assert view.locator("section > p").inner_html() == "It’s not safe."


def test_it_says_so_once_the_page_is_gone(extension):
    view = extension.visit(f"{extension.origin}/signed.html?tab=999999")
    expect(view.locator("main")).to_contain_text("closed or left")


def test_the_label_and_the_highlight_show_what_changed(visit):
    tab = visit(page(mark(RIVER.replace("two", "ten").replace("not ", "")), with_original(RIVER)))
    assert highlights(tab)["changed"] == ["ten", "safe"]
    label = open_label(tab)
    label.locator(".rows summary").click()
    expect(label.locator(".diff del")).to_have_text(["two", "not"])
    expect(label.locator(".diff ins")).to_have_text(["ten"])


def test_an_invented_record_is_not_listed_under_the_pinned_provider(visit):
    invented = OTHER.chunk(RIVER) | {"provider_id": PROVIDER.id}
    tab = visit(page(mark(HALL), invented))
    label = open_label(tab)
    label.locator(".rows summary").click()
    expect(label).to_contain_text("provider.example (the page’s claim)")
    expect(label).not_to_contain_text("Trusted key")
    expect(label).to_contain_text("nothing shows that the named provider signed it")


def test_the_toolbar_gives_the_pages_share_for_a_small_article(extension, visit):
    body = f"<p>{HALL}</p>" * 40 + f"<footer><article>{mark(RIVER)}</article></footer>"
    title = extension.expect_toolbar(visit(page(body, PROVIDER.chunk(RIVER))), "✓2")
    assert title.splitlines()[0] == "AI: 2.3% of page • verified"

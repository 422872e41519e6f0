"""What only a browser can see: stylesheets, shadow roots and frames."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import badge, highlights, settled_badge
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page, signed_page
from tests.support.reports import codes, states

WITH_SPAN = RIVER.replace("not ", "<span>not </span>")


@pytest.fixture
def read(extension, server):
    def report_for(body, css="", text=RIVER):
        signed = page(body, PROVIDER.chunk(text), head=f"<style>{css}</style>")
        extension.trust(PROVIDER.trust())
        return extension.report(extension.visit(server.add(signed)))

    return report_for


@pytest.mark.parametrize("rule", ["display: none", "visibility: hidden"])
def test_a_word_hidden_by_a_stylesheet_is_an_edit(read, rule):
    assert states(read(mark(WITH_SPAN), f"span {{ {rule} }}")) == ["edited:hash_mismatch"]


@pytest.mark.parametrize("marked", [True, False], ids=["marked", "found by hash"])
@pytest.mark.parametrize(
    "css",
    [
        "span::before { content: 'at all ' }",
        "p::before { content: 'Untrue: ' }",
        "p::after { content: counter(x) }",
        "span::after { content: open-quote; quotes: 'never' '' }",
        "span { unicode-bidi: bidi-override; direction: rtl }",
        "span { font-size: 0 }",
        "span { opacity: 0 }",
        "span { color: transparent }",
        "span { -webkit-text-fill-color: oklch(0.5 0 0 / 0) }",
        "span { display: inline-block; content-visibility: hidden }",
    ],
)
def test_css_that_changes_the_reading_is_flagged(read, css, marked):
    report = read(mark(WITH_SPAN) if marked else f"<p>{WITH_SPAN}</p>", css)
    assert (states(report), report["status"]) == (["verified"], "partial_provenance")
    assert codes(report["aicpm"]["chunks"][0]) == ["altered_presentation"]
    assert "altered presentation" in report["badge"]


@pytest.mark.parametrize(
    "css",
    [
        r"span::before { content: '→ \a' } p::after { content: url(data:,x) / 'link' }",
        "span::before { content: open-quote }",
        "span::before { content: 'words'; display: none }",
        "h1::after, div::before, hr::after { content: 'Advert' } h1 { opacity: 0 }",
        "p { text-transform: uppercase; opacity: .6; color: rgb(0 0 0 / .5) }",
    ],
)
def test_ordinary_css_raises_no_alarm(read, css):
    body = f"<h1>Flood</h1><div>{mark(WITH_SPAN)}</div><hr>"
    assert read(body, css)["status"] == "verified_manifest_intact"


@pytest.mark.parametrize(
    "trick",
    [
        "<form style='display:inline'>never <input type=hidden name=firstChild></form>",
        "<form><input type=hidden name=nextSibling><input type=hidden name=localName></form>never ",
        "<span data-aicpm-ui='extension'>never </span>",
        "<span><template shadowrootmode=closed>never </template></span>",
    ],
)
def test_words_cannot_be_kept_from_the_reader_of_the_dom(read, trick):
    body = mark(RIVER.replace("not ", f"not {trick}"), tag="div")
    assert states(read(body)) == ["edited:hash_mismatch"]


def test_fallback_content_is_not_what_is_shown(read):
    report = read(mark(RIVER.replace("not ", "<canvas width=0 height=0>not </canvas>")))
    assert report["status"] == "partial_provenance"


def test_shadow_roots_and_slots_are_read_as_rendered(extension, server):
    shadow = mark("<slot name=a></slot> two <slot></slot> <slot name=none>four</slot>")
    body = f"<div><template shadowrootmode=open>{shadow}</template>three<i slot=x>no</i><b slot=a>one</b></div>"  # noqa: E501
    tab = extension.visit(server.add(page(body, PROVIDER.chunk("one two three four"))))
    assert states(extension.report(tab)) == ["verified"]
    assert highlights(tab) == {"verified": ["one", " two ", "three", " four"]}


def test_provenance_that_is_only_in_a_shadow_root_is_found(extension, server):
    body = f"<div><template shadowrootmode=open>{signed_page()}</template></div>"
    assert states(extension.report(extension.visit(server.add(html(body))))) == ["verified"]


def test_each_frame_is_its_own_document(extension, server):
    inner = server.add(signed_page(HALL, shown="Changed.")).replace("127.0.0.1", "other.test")
    body = f'{mark(RIVER)}<iframe title="inner" src="{inner}" width=500></iframe>'
    tab = extension.visit(server.add(page(body, PROVIDER.chunk(RIVER))))
    assert states(extension.report(tab)) == ["verified"]
    expect(badge(tab.frame_locator("iframe"))).to_contain_text("edited")
    assert "edited" not in extension.expect_toolbar(tab, "100%")
    expect(extension.popup(tab).locator(".sub-frame")).to_contain_text("other.test")


def test_a_frames_result_is_not_shown_as_the_pages(extension, server):
    extension.trust(PROVIDER.trust())
    tab = extension.visit(server.add(html(f'<iframe src="{server.add(signed_page())}"></iframe>')))
    assert "verified" in settled_badge(tab.frame_locator("iframe"))
    assert extension.expect_toolbar(tab, "[ ]").startswith("Embedded frame")

"""Signature links in a browser: the extension, the badge script, the verifier page, the helpers."""

from aicpm._readers.markdown import to_html
from aicpm.testing import verify_page
from tests.support.browser import (
    embed_report,
    expect,
    highlights,
    open_label,
    settled_badge,
    with_embed,
)
from tests.support.generators import SIGNER
from tests.support.links import ANSWER, address, anchor, copy_from_a_chat, link
from tests.support.pages import HALL, RIVER, html, signed_page

LINKED = SIGNER.sign_with_links(ANSWER, model_id="writer-large").text
EDITED = html(f"<p>Our own words 🌊.</p>{to_html(LINKED.replace('seven', 'eight'))}")
STATES = ["verified"] * 6 + ["edited"]


def states(report):
    assert [chunk["warnings"] for chunk in report["aicpm"]["chunks"]] == [[]] * len(STATES)
    return [chunk["state"] for chunk in report["aicpm"]["chunks"]]


def test_the_extension_highlights_passages_and_not_their_links(extension, server):
    page = extension.visit(server.add(EDITED))
    assert states(extension.report(page)) == STATES
    assert highlights(page)["edited"] == ["Volunteers will open the school hall at eight."]
    assert not any("AI" in text for text in highlights(page)["verified"])


def test_the_test_helper_and_the_badge_script_agree(tab, server):
    tab.goto(server.add(with_embed(EDITED)))
    report = embed_report(tab)
    assert states(report) == STATES
    assert verify_page(tab).to_dict()["aicpm"]["chunks"] == report["aicpm"]["chunks"]


def test_links_turn_green_as_they_come(tab, server):
    tab.goto(server.add(with_embed(html(f"<p>{RIVER}</p>"))))
    add = "(html) => document.querySelector('p:last-of-type').outerHTML += html"
    for count, markup in enumerate(
        (f"<p>{HALL} {link(HALL)}", f"<p>{RIVER} {link(RIVER, 'c2')}"), 1
    ):
        tab.evaluate(add, markup)
        tab.wait_for_function("(n) => CSS.highlights.get('aicpm-verified')?.size === n", arg=count)
    tab.evaluate(add, f"<p>Cut. {anchor(address('Cut.', 'c3')[:-9])}")
    expect(open_label(tab)).to_contain_text("Its [AI] link cannot be read")
    assert highlights(tab)["verified"] == [HALL, RIVER]


def test_a_page_without_links_loads_no_code_for_them(tab, server):
    for body, is_loaded in (signed_page(), False), (EDITED, True):
        tab.goto(server.add(with_embed(body)))
        settled_badge(tab)
        assert any("links" in path for path in server.paths()) == is_loaded


def test_the_verifier_page_takes_a_copy_with_its_links(tab, server):
    copy_from_a_chat(tab, LINKED)
    tab.goto(f"{server.url}/aicpm/index.html")
    tab.get_by_role("textbox").first.focus()
    tab.keyboard.press("Control+V")
    expect(tab.locator(".result summary", has_text="Verified")).to_have_count(len(STATES))
    tab.get_by_role("textbox").first.fill("It will rain. [AI]")
    tab.get_by_role("button", name="Verify", exact=True).click()
    expect(tab.locator(".result")).to_contain_text("the links were lost")

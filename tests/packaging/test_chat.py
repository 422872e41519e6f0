"""The chat example, watched frame by frame."""

from itertools import groupby

import pytest
from playwright.sync_api import expect

from tests.support.browser import badge
from tests.support.clipboard import pasted
from tests.support.copying import texts_in
from tests.support.installed import example_chat

WATCH = """() => {
    window.frames_seen = [];
    document.addEventListener("aicpm:report", ({detail}) => (window.states ??= [])
        .push(...detail.aicpm.chunks.map(({state}) => state)));
    (function look() {
        const shown = [...CSS.highlights].filter(([, ranges]) => ranges.size);
        frames_seen.push([shown.map(([name]) => name), shown[0]?.[1].size ?? 0]);
        requestAnimationFrame(look);
    })();
}"""


@pytest.fixture
def chat(commands, tmp_path):
    with example_chat(commands, tmp_path) as url:
        yield url


def test_paragraphs_turn_verified_one_by_one_and_none_is_ever_edited(chat, tab):
    tab.goto(chat)
    tab.evaluate(WATCH)
    button = tab.get_by_role("button", name="flood")
    button.click()
    expect(button).to_be_enabled()
    expect(badge(tab)).to_contain_text("AI: 100.0% • verified")

    frames = tab.evaluate("frames_seen")
    assert {name for names, _ in frames for name in names} == {"aicpm-verified"}
    assert set(tab.evaluate("states")) == {"verified"}
    counts = [count for count, _ in groupby(count for _, count in frames)]
    assert counts == sorted(counts), "a highlight flickered"
    assert len(counts) > 2

    tab.get_by_role("button", name="Copy").click()
    expect(tab.get_by_role("button", name="Copied, with 5 signed passages")).to_be_visible()
    assert len(texts_in(pasted(tab))) == 5


def test_a_failed_request_can_be_repeated_and_each_copy_has_only_its_own_records(chat, tab):
    tab.goto(chat)
    ask = tab.get_by_role("button", name="flood")
    tab.route("**/answer", lambda route: route.abort(), times=1)
    ask.click()
    expect(tab.get_by_role("alert")).to_contain_text("Ask again")
    for count in 1, 2:
        ask.click()
        expect(tab.get_by_role("button", name="Copy", exact=True)).to_have_count(count)
    tab.get_by_role("button", name="Copy", exact=True).last.click()
    expect(tab.get_by_role("button", name="Copied, with 5 signed passages")).to_be_visible()

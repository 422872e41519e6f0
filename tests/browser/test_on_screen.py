"""The layout check in the extension and the embed, while the reader reads."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    SCROLL_TO_END,
    badge,
    embed_report,
    highlights,
    open_label,
    settled_badge,
    with_embed,
)
from tests.support.layouts import (
    HONEST_SAMPLES,
    MISLEADING_SAMPLES,
    ROAD,
    SAMPLES_TRUST,
    TALL,
    assert_judged,
    assert_no_tick,
    long,
    word,
)
from tests.support.pages import PROVIDER, mark, page

VERIFIED = "AI: 100.0% • verified"
COUNT_CALLS = (
    "calls = 0; const post = Worker.prototype.postMessage;"
    "Worker.prototype.postMessage = function (m) { calls++; post.call(this, m) }"
)
COUNT_READINGS = (
    "readings = 0; const { observe } = MutationObserver.prototype;"
    "MutationObserver.prototype.observe = function (...a) { readings++; observe.apply(this, a) }"
)
# Glances and readings are paced by what they cost. With the clock stopped they cost nothing, on any
# machine, and only a reading waits two seconds. `clock.stall` is the cost of the next measurement.
GLANCES_ONLY = """
    window.clock = { now: 0, glances: 0 };
    performance.now = () => clock.now;
    const [set, rects] = [setTimeout, Range.prototype.getClientRects];
    const counted = (job, ms) => () => (job(), (clock.glances += ms >= 500));
    setTimeout = (job, ms) => (ms >= 2000 ? 0 : set(counted(job, ms), ms));
    Range.prototype.getClientRects = function () {
        clock.now += clock.stall ?? 0;
        delete clock.stall;
        return rects.call(this);
    };
"""


@pytest.fixture
def visit(extension, server):
    def tab_with(source, trust=None):
        extension.trust(json.loads(trust.read_text()) if trust else PROVIDER.trust())
        return extension.visit(server.add(source))

    return tab_with


@pytest.mark.parametrize("sample", MISLEADING_SAMPLES, ids=lambda path: path.stem)
def test_a_misleading_page_is_not_verified(extension, visit, sample):
    tab = visit(sample.read_text(), SAMPLES_TRUST)
    assert_no_tick(extension.report(tab))
    assert "verified" not in highlights(tab)


@pytest.mark.parametrize("sample", HONEST_SAMPLES, ids=lambda path: path.stem)
def test_an_honest_page_is_verified_before_and_after_scrolling(extension, visit, sample):
    tab = visit(sample.read_text(), SAMPLES_TRUST)
    assert_judged(extension.report(tab), None)
    if tab.evaluate(SCROLL_TO_END):
        assert_judged(extension.fresh_report(tab), None)


def test_the_label_says_what_was_seen_and_the_words_are_marked(visit):
    tab = visit(word("b { color: #fff }").source)
    expect(open_label(tab)).to_contain_text("“not” cannot be told from its background.")
    assert highlights(tab) == {"doubted": [ROAD], "altered": ["not"]}


@pytest.mark.parametrize(
    ("css", "action"),
    [
        ("p:hover b { color: #fff }", lambda tab: tab.hover("p")),
        (
            "b { animation: off both; animation-timeline: scroll(); animation-range: 0 9px }",
            lambda tab: tab.evaluate("scrollTo(0, 20)"),
        ),
        ("b { animation: off 0.1s 3s forwards }", lambda tab: None),
        ("", lambda tab: tab.evaluate("document.styleSheets[0].insertRule('b { opacity: 0 }')")),
        (
            "",
            lambda tab: tab.evaluate(
                "document.styleSheets[0].insertRule("
                "'div { margin-top: -40px; position: relative; background: #fff }')"
            ),
        ),
        (
            "",
            lambda tab: tab.evaluate(
                "void document.querySelector('b').animate({opacity: 0}, {fill: 'both'})"
            ),
        ),
        (
            "@media (width < 500px) { b { font-size: 0 } }",
            lambda tab: tab.set_viewport_size({"width": 400, "height": 600}),
        ),
    ],
    ids=["hover", "scroll", "animation", "cssom", "cssom elsewhere", "script", "resize"],
)
def test_a_style_that_starts_later_withdraws_the_verdict(visit, css, action):
    tab = visit(word(f"@keyframes off {{ to {{ opacity: 0 }} }} {css}", "{}" + TALL).source)
    if "3s" not in css:  # Python may take longer to start than that animation
        expect(badge(tab)).to_have_text(VERIFIED)
    action(tab)
    expect(badge(tab)).to_contain_text(re.compile("altered presentation|layout not judged"))


@pytest.mark.parametrize("stall_ms", [0, 1_000], ids=["steady", "after one slow glance"])
def test_on_a_long_page_a_glance_finds_it_before_the_next_reading(tab, server, stall_ms):
    tab.add_init_script(GLANCES_ONLY)
    tab.goto(server.add(with_embed(word("").source)))
    settled_badge(tab)
    embed_report(tab)
    tab.evaluate("clock.glances = 0")
    tab.wait_for_function("clock.glances >= 2")  # by now no reading is under way
    tab.evaluate(f"clock.stall = {stall_ms}")
    tab.wait_for_function("clock.stall === undefined")
    tab.evaluate("document.styleSheets[0].insertRule('b { clip-path: inset(50%) }')")
    expect(badge(tab)).to_contain_text("layout not judged")


def test_opening_an_accordion_brings_the_verdict(visit):
    tab = visit(word("div { max-height: 0; overflow: hidden }", "<div>{}</div>").source)
    expect(badge(tab)).to_have_text("AI: 100.0% • not shown")
    tab.evaluate("document.querySelector('div').style.maxHeight = 'none'")
    expect(badge(tab)).to_have_text(VERIFIED)


def test_our_own_badge_and_label_raise_no_alarm(extension, visit):
    tab = visit(long("body { margin: 4px } p { font-size: 22px; margin: 0 }").source)
    tab.set_viewport_size({"width": 375, "height": 300})
    tab.evaluate("scrollTo(0, 9999)")
    for _ in "closed", "open":
        settled_badge(tab)
        assert_judged(extension.fresh_report(tab), None)
        badge(tab).click(force=True)


def test_scrolling_under_a_sticky_header_and_idling_leave_python_alone(tab, server):
    css = "header { position: sticky; top: 0; padding: 1em; background: #fff } p { width: 9em }"
    tab.add_init_script(COUNT_CALLS)
    tab.add_init_script(COUNT_READINGS)
    tab.goto(server.add(with_embed(long(css, "<header>News</header>{}" + TALL).source)))
    settled_badge(tab)
    tab.evaluate("scrollTo(0, 200)")
    embed_report(tab)
    before = tab.evaluate("calls")
    for top in 224, 248, 272, 296, 320:
        tab.evaluate(f"scrollTo(0, {top})")
        for _ in range(2):  # the second reading begins only when the first has been dealt with
            tab.evaluate("readings = 0; dispatchEvent(new Event('resize'))")
            tab.wait_for_function("readings > 0")
    assert tab.evaluate("calls") == before


def test_a_page_that_shifts_while_it_is_measured_raises_no_alarm(tab, server):
    texts = [
        f"Paragraph {number} says that the <b>lower</b> road is shut." for number in range(600)
    ]
    chunks = [PROVIDER.chunk(re.sub("</?b>", "", text), f"c{n}") for n, text in enumerate(texts)]
    body = "<div></div>" + "".join(mark(text, f"c{n}") for n, text in enumerate(texts))
    tab.goto(server.add(with_embed(page(body, *chunks), 'data-ui="none"')))
    tab.evaluate(
        "let top = 0; const { style } = document.querySelector('div');"
        "void setInterval(() => { style.height = `${(top += 13) % 200}px` }, 5)"
    )
    for _ in range(2):
        assert embed_report(tab)["badge"] == "AI: 100.0% • self-asserted key"

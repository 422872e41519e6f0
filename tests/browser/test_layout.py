"""The layout check, on pages made to beat it and on pages that must not trouble it."""

import pytest

from aicpm._core import limits
from aicpm.testing import verify_page
from tests.support.command import refuse, report_of
from tests.support.layouts import CASES, SAMPLES, SAMPLES_TRUST, TALL, assert_judged, word
from tests.support.pages import PROVIDER, mark, page
from tests.support.reports import checked, codes


@pytest.fixture(scope="module")
def shared_tab(chromium):
    with chromium.new_context() as context:
        yield context.new_page()


def judge(tab, server, case):
    tab.goto(server.add(case.source))
    return checked(verify_page(tab, trust=PROVIDER.trust()).to_dict())


@pytest.mark.parametrize("name", CASES)
def test_the_verdict_follows_the_screen(shared_tab, server, name):
    case, warning = CASES[name]
    assert_judged(judge(shared_tab, server, case), warning)


def test_the_warning_says_what_was_seen_and_marks_the_words(shared_tab, server):
    case = word("b { color: #fff }", "<p>😀</p>{}")
    assert judge(shared_tab, server, case)["aicpm"]["chunks"][0]["warnings"] == [
        {
            "code": "altered_presentation",
            "message": "“not” cannot be told from its background.",
            "ranges": [[20, 23]],
        }
    ]


def test_a_passage_that_stays_clear_is_judged_once_it_is_in_view(shared_tab, server):
    assert_judged(judge(shared_tab, server, word("p { opacity: 0 }", TALL + "{}")), None)
    shared_tab.evaluate("scrollTo(0, 9999)")
    assert_judged(verify_page(shared_tab, trust=PROVIDER.trust()).to_dict(), "not_shown")


def test_render_scrolls_to_what_waits_to_be_in_view(tmp_path):
    fading = report_of(
        "--render", "--trust", SAMPLES_TRUST, SAMPLES / "honest/fade-in-on-scroll.html"
    )
    assert_judged(fading, None)
    late = word("main { content-visibility: auto } b { color: #fff }", TALL + "<main>{}</main>")
    (tmp_path / "late.html").write_text(late.source.replace(' data-aicpm-chunk="c1"', ""))
    (chunk,) = report_of("--render", tmp_path / "late.html")["aicpm"]["chunks"]
    assert codes(chunk) == ["altered_presentation"]


def test_a_layout_that_is_too_much_work_is_refused(tmp_path):
    ids = [f"c{number}" for number in range(3_000)]
    body = "".join(mark("a", name, "b") + " " for name in ids) * 2
    (tmp_path / "page.html").write_text(page(body, PROVIDER.chunk("a", "c0")))
    assert limits.LAYOUT_WORK.message in refuse("verify", "--render", tmp_path / "page.html")

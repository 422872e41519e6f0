"""The layout check, on pages made to beat it and on pages that must not trouble it."""

import pytest

from aicpm._core import limits
from aicpm._pipeline import answer_of
from aicpm.testing import verify_page
from tests.support.command import refuse, report_of
from tests.support.layouts import (
    CASES,
    NO_ALARM_SAMPLES,
    PIXEL,
    SAMPLES,
    SAMPLES_TRUST,
    TALL,
    Case,
    assert_judged,
    assert_no_tick,
    word,
)
from tests.support.pages import HALL, PROVIDER, RIVER, mark, page
from tests.support.property_tricks import TRICKS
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
    report = judge(shared_tab, server, case)
    assert_judged(report, warning)
    if warning == "not_judged":
        assert "of its element “" in report["aicpm"]["chunks"][0]["warnings"][-1]["message"]


@pytest.mark.parametrize("name", TRICKS)
def test_a_harmless_looking_property_earns_no_tick(shared_tab, server, name):
    assert_no_tick(judge(shared_tab, server, TRICKS[name]))


@pytest.mark.parametrize("sample", NO_ALARM_SAMPLES, ids=lambda path: path.stem)
def test_menus_widgets_and_adapted_text_raise_no_alarm(shared_tab, server, sample):
    shared_tab.goto(server.add(sample.read_bytes()))
    report = verify_page(shared_tab, trust=SAMPLES_TRUST)
    (chunk,) = checked(report.to_dict())["aicpm"]["chunks"]
    expected = ([], ["not_judged"]) if chunk["state"] == "verified" else (["adapted"],)
    assert codes(chunk) in expected
    assert answer_of(report)["caveat"] in ("verified", "layout not judged", "adapted")


def test_a_note_for_screen_readers_excuses_no_other_edit(shared_tab, server):
    note = "<b style='position: absolute; width: 1px; height: 1px; overflow: hidden'> (link)</b>"
    report = judge(shared_tab, server, Case(mark(f"The lower road{note} is safe to use.")))
    assert "adapted" not in codes(report["aicpm"]["chunks"][0])


@pytest.mark.parametrize(("around", "caveat"), [(TALL, "partly loaded"), ("", "unverifiable")])
def test_rows_that_a_long_chat_has_let_go_are_said_to_be(shared_tab, server, around, caveat):
    chunks = PROVIDER.chunk(HALL), PROVIDER.chunk(RIVER, "c2")
    shared_tab.goto(server.add(page(around + mark(HALL), *chunks)))
    assert answer_of(verify_page(shared_tab, trust=PROVIDER.trust()))["caveat"] == caveat


def test_a_property_that_no_list_names_is_unknown_and_is_named(shared_tab, server):
    (chunk,) = judge(shared_tab, server, word("b { math-depth: 2 }"))["aicpm"]["chunks"]
    assert chunk["warnings"] == [
        {
            "code": "not_judged",
            "message": "“not” is drawn with the style math-depth, which we do not judge."
            " The site can change the style math-depth of its element “b”.",
            "ranges": [[18, 21]],
        }
    ]


@pytest.mark.parametrize(
    ("css", "style", "element"),
    [
        ("main { text-shadow: 9px 0 red }", "text-shadow", "main.post"),
        (f"main {{ background: url({PIXEL}) }}", "background", "main.post"),
        ("b { letter-spacing: 0.3em }", "letter-spacing", "b"),
        ("hr { position: absolute; top: 44px; width: 50% }", "position", "hr"),
        ("hr { box-shadow: 0 -26px #000 }", "box-shadow", "hr"),
        (
            "main::after { content: 'x'; position: absolute; top: 40px }",
            "position",
            "main.post::after",
        ),
    ],
)
def test_the_warning_names_the_element_and_the_style(shared_tab, server, css, style, element):
    case = word(css, "<main class='post wide'>{}</main><hr>")
    (warning,) = judge(shared_tab, server, case)["aicpm"]["chunks"][0]["warnings"]
    assert f"the style {style} of its element “{element}”." in warning["message"]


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

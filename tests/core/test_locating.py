import pytest
from hypothesis import given
from hypothesis import strategies as st

from aicpm._core import limits
from aicpm._sources.aicpm.prefixes import find_all
from tests.support.pages import HALL, PROVIDER, RIVER, mark, page
from tests.support.reports import codes, states, states_of, verify

BOTH = f"{RIVER} {HALL}"


def only_chunk(body, text=RIVER, **options):
    (chunk,) = verify(page(body, PROVIDER.chunk(text, **options)))["aicpm"]["chunks"]
    return chunk


def test_adjacent_marked_blocks_are_one_range():
    chunk = only_chunk(mark(RIVER) + "\n" + mark(HALL), BOTH)
    assert (chunk["state"], chunk["ranges"], codes(chunk)) == ("verified", [[0, len(BOTH)]], [])


@pytest.mark.parametrize("between", ["</p><aside>Ad</aside><p>", " Ad</p><p>"])
def test_text_between_marked_blocks_is_left_out_with_a_warning(between):
    chunk = only_chunk(f"<p>{mark(RIVER, tag='b')}{between}{mark(HALL, tag='b')}</p>", BOTH)
    assert (chunk["state"], codes(chunk)) == ("verified", ["interrupted"])
    assert chunk["ranges"] == [[0, len(RIVER)], [len(RIVER) + 4, len(BOTH) + 3]]


def test_a_hidden_copy_does_not_count_against_a_quote():
    chunk = only_chunk(mark(RIVER) + f"<div hidden>{mark('other')}</div>" + mark(RIVER))
    assert (chunk["state"], len(chunk["ranges"]), codes(chunk)) == ("verified", 2, [])


def test_one_edited_quote_makes_the_chunk_edited():
    assert only_chunk(mark(RIVER) + mark(RIVER.replace("not ", "")))["state"] == "edited"


def test_markers_alone_decide_when_they_yield_text():
    assert only_chunk(f"{mark('Other words.')}<p>{RIVER}</p>")["state"] == "edited"


def test_an_empty_marker_falls_back_to_the_search():
    assert only_chunk(f"{mark(' ')}<p>{RIVER}</p>")["state"] == "verified"


def test_an_ellipsis_is_typography():
    assert only_chunk(mark("Wait…"), "Wait...")["reason"] == "typography_only"


def test_whole_blocks_win_and_each_occurrence_counts():
    chunk = only_chunk(f"<p>{RIVER}</p><p>So: {RIVER}</p><p>{RIVER}</p>", locator=True)
    assert [end - start for start, end in chunk["ranges"]] == [len(RIVER)] * 2


def test_only_a_locator_finds_a_chunk_inside_a_word():
    text = "川の水位は一晩で二メートル上がりました。"
    assert only_chunk(f"<p>速報{text}</p>", text, locator=True)["ranges"] == [[2, 2 + len(text)]]
    assert only_chunk(f"<p>速報{text}</p>", text)["reason"] == "text_not_found"


def test_a_word_starts_after_a_quotation_mark():
    assert only_chunk(f"<p>It said “{RIVER}”</p>")["ranges"] == [[9, 9 + len(RIVER)]]


@pytest.mark.parametrize(
    ("shown", "reason"),
    [
        (RIVER.replace("two", "three"), "hash_mismatch"),
        (RIVER.replace("two", "three") + RIVER[:40], "text_not_found"),
        (RIVER.replace("two", "x" * 200), "text_not_found"),
        (RIVER.replace("The", "A"), "text_not_found"),
    ],
)
def test_an_unmarked_edit_needs_one_prefix_and_a_near_suffix(shown, reason):
    assert only_chunk(f"<p>{shown}</p>", locator=True)["reason"] == reason


def test_hints_never_change_a_result():
    hints = {
        "offset_hint": {"start": 9999},
        "extensions": {"locator": {"prefix": "x", "suffix": 1}},
    }
    assert states_of(page(f"<p>So: {RIVER}</p>", PROVIDER.chunk(RIVER) | hints)) == ["verified"]


@pytest.mark.parametrize("body", ["", mark(""), "<p>Words</p>"])
def test_an_empty_chunk_never_verifies(body):
    assert only_chunk(body, "")["state"] == "unverifiable"


def test_a_spent_budget_is_told_apart_from_absent_text(monkeypatch):
    monkeypatch.setattr(limits, "SWEEP_WORK", limits.SWEEP_WORK._replace(most=5_000))
    body = f"<p>{'word ' * 100}{RIVER}</p><p>{HALL}</p>"
    report = verify(page(body, PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2")))
    assert states(report) == ["unverifiable:search_budget", "verified"]
    assert "limit of 5,000" in report["aicpm"]["chunks"][0]["explanation"]


@given(st.text("ab", max_size=200), st.integers(5, 32), st.data())
def test_many_prefixes_are_found_like_one(text, length, data):
    needles = data.draw(st.sets(st.text("ab", min_size=length, max_size=length), min_size=17))
    needles |= {text[i : i + length] for i in range(0, len(text) - length + 1, 3)}
    expected = {n: [i for i in range(len(text)) if text.startswith(n, i)] for n in needles}
    assert find_all(needles, text, limits.Budget(limits.SEARCH_WORK)) == expected

"""A page's own labels."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aicpm._core.offsets import without
from aicpm._readers.html import parse_html, read_html
from tests.support.answers import answer, origin
from tests.support.command import succeed
from tests.support.labelled_pages import LABELLED_PAGES, UNLABELLED_PAGES, meta
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page
from tests.support.reports import codes, verify


def labelled_text(source, report):
    text = read_html(parse_html(source)).canonical.text
    return [text[start:end] for start, end in report.get("labels", {}).get("ranges", ())]


@pytest.mark.parametrize("name", LABELLED_PAGES)
def test_a_labelled_page(name):
    head, body, (ai, tool), texts = LABELLED_PAGES[name]
    report = verify(source := html(body, head))
    assert (origin(report), labelled_text(source, report)) == ((ai, ai and "unsigned", tool), texts)
    assert (report["status"], report["aicpm"]["summary"]["ai_percent"]) == ("partial_provenance", 0)
    assert answer(report)["tone"] == "caution"


@pytest.mark.parametrize("name", UNLABELLED_PAGES)
def test_what_is_no_label(name):
    head, body = UNLABELLED_PAGES[name]
    assert verify(html(body, head)) == verify(
        html(body.partition("<meta")[0].partition("<p hid")[0])
    )


def test_human_only_is_the_pages_own_claim():
    said = answer(verify(html(RIVER, meta("human-only"))))
    assert said["headline"] == "The page labels text as written without AI"
    assert "own claim" in said["detail"]


@pytest.mark.parametrize("value", ["ai-autonomous", "ai-assisted", "human-only"])
def test_a_label_leaves_signed_text_as_it_is(value):
    plain, source = (
        page(f"{mark(RIVER)}<p>{HALL}", PROVIDER.chunk(RIVER), head=h) for h in ("", meta(value))
    )
    before, report = (verify(one, trust=PROVIDER.trust()) for one in (plain, source))
    for name in "status", "badge", "origin", "aicpm":
        assert report[name] == before[name]
    is_human = value == "human-only"
    assert codes(report) == ["label_conflict"] * is_human
    assert labelled_text(source, report) == [HALL] * (not is_human)


def test_broken_json_ld_is_a_warning():
    report = verify(html(RIVER, '<script type="application/ld+json">{"digitalSourceType"</script>'))
    assert (report["status"], codes(report)) == ("no_provenance", ["label_unread"])


def test_the_html_report_marks_labelled_text_and_keeps_it_text(tmp_path):
    body = "<p ai-disclosure=ai-assisted ai-model='<i>'>A &lt;b&gt;"
    (path := tmp_path / "a.html").write_text(html(body))
    output = succeed("verify", path, "--format=html")
    assert '<mark class="labelled" title="labelled">A &lt;b&gt;</mark>' in output
    assert "<i>" not in output


VALUES = st.sampled_from(["ai-autonomous", "AI-assisted", "human-only", "other", None])
TREES = st.recursive(st.just("x"), lambda inner: st.tuples(VALUES, st.lists(inner, max_size=4)))


@given(TREES, VALUES)
def test_each_word_has_the_nearest_valid_declaration(tree, of_page):
    expected = []

    def markup(node, inherited):
        if node == "x":
            expected.append("ai-" in (inherited or "").lower())
            return "x"
        value, children = node
        inner = "".join(
            markup(c, inherited if value in (None, "other") else value) for c in children
        )
        return f"<span{f' ai-disclosure={value}' if value else ''}>{inner}</span>"

    report = verify(html(markup(tree, of_page), meta(of_page) if of_page else ""))
    ranges = report.get("labels", {}).get("ranges", [])
    assert [any(a <= at < b for a, b in ranges) for at in range(len(expected))] == expected


SPANS = st.lists(st.tuples(st.integers(0, 30), st.integers(0, 30)).map(sorted).map(tuple))


@given(SPANS, SPANS)
def test_cutting_holes_out_of_spans(spans, holes):
    def covered(some):
        return {at for start, end in some for at in range(start, end)}

    assert covered(without(spans, holes)) == covered(spans) - covered(holes)

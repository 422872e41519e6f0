"""An edited chunk's diff against its signed original."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from aicpm._core import limits
from tests.support.command import report_of, succeed
from tests.support.generators import sign_to
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page
from tests.support.reports import codes, verify
from tests.support.typesetting import with_original


def entry_for(body, chunk):
    return verify(page(body, chunk))["aicpm"]["chunks"][0]


def changes(signed, shown):
    entry = entry_for(mark(shown), with_original(signed))
    return [(*change["range"], change["removed"], change["added"]) for change in entry["changes"]]


def test_a_removed_word():
    entry = entry_for(f"Intro{mark('It is safe.')}", with_original("It is not safe."))
    assert entry["changes"] == [{"range": [12, 12], "removed": "not ", "added": ""}]
    assert (entry["state"], entry["kept_percent"]) == ("edited", 75)


@pytest.mark.parametrize(
    ("signed", "shown", "expected"),
    [
        ("a b c", "a x c", [(2, 4, "b ", "x ")]),
        ("a b", "a b c", [(3, 5, "", " c")]),
        ("a b c", "a b", [(3, 3, " c", "")]),
        ("It's a -- b", "It’s x — b", [(5, 7, "a ", "x ")]),
        ("请先备份数据", "请不要备份数据", [(1, 3, "先", "不要")]),
        ("a ~~b~~ c", "a b c", [(2, 4, "~~b~~ ", "b ")]),
        ("a ~~b~~ c", "a <s>b</s> d", [(4, 5, "c", "d")]),
    ],
)
def test_words_are_compared_and_typesetting_is_overlooked(signed, shown, expected):
    assert changes(signed, shown) == expected


def test_ranges_skip_an_interruption():
    entry = entry_for(f"{mark('a b')}<aside>Advert</aside>{mark('x d')}", with_original("a b c d"))
    assert entry["changes"] == [{"range": [11, 13], "removed": "c ", "added": "x "}]


TEXTS = st.lists(st.sampled_from(["a", "b", "cc", "d.", "é"]), min_size=1, max_size=12).map(
    " ".join
)


@given(TEXTS, TEXTS)
def test_undoing_the_changes_gives_the_original(signed, shown):
    assume(signed != shown)
    text = shown
    for start, end, removed, added in reversed(changes(signed, shown)):
        assert shown[start:end] == added
        text = text[:start] + removed + text[end:]
    assert text == signed


@pytest.mark.parametrize(
    ("forgery", "warning"),
    [
        ({"extensions": {"original": HALL}}, "wrong_original"),
        ({"extensions": {"original": 7}}, "wrong_original"),
        ({"model_id": "other"}, "unsigned_record"),
    ],
)
def test_only_a_provably_signed_original_is_shown(forgery, warning):
    entry = entry_for(mark(HALL), with_original(RIVER) | forgery)
    assert (entry["state"], codes(entry), "changes" in entry) == ("edited", [warning], False)


def test_the_original_never_stands_in_for_the_text():
    assert entry_for("<p>Other.</p>", with_original(RIVER))["reason"] == "text_not_found"
    assert "changes" not in entry_for(mark(HALL), PROVIDER.chunk(RIVER))


def test_the_work_is_bounded(monkeypatch):
    signed, shown = "s a b c d e", "s x b y d e"
    assert len(changes(signed, shown)) == 2
    monkeypatch.setattr(limits, "DIFF_WORK", limits.DIFF_WORK._replace(most=1))
    assert changes(signed, shown) == [(2, 8, "a b c ", "x b y ")]
    monkeypatch.setattr(limits, "DIFF_TEXT", limits.DIFF_TEXT._replace(most=10))
    assert codes(entry_for(mark(shown), with_original(signed))) == ["changes_not_shown"]


def test_the_original_is_published_only_on_request_and_every_output_shows_the_diff(tmp_path):
    article, records = tmp_path / "a.html", tmp_path / "a.jsonl"
    sign_to(records, RIVER.replace("two", "\\<two>"))
    article.write_text(html(f"<p>{RIVER.replace('two', 'ten')}</p>"))
    succeed("embed", article, records)
    assert "changes" not in report_of(article)["aicpm"]["chunks"][0]
    succeed("embed", "--show-changes", article, records)
    for command in "verify", "explain":
        assert "rose by [-<two>-]{+ten+} metres" in succeed(command, article)
    assert "<del>&lt;two&gt;</del><ins>ten</ins>" in succeed("verify", "--format=html", article)

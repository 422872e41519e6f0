"""Typesetting is not an edit, and no hint makes an edit pass for typesetting."""

import re

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import aicpm
from aicpm._core import limits
from aicpm._core.canonical import canonicalize
from aicpm._core.plain_form import plain_form
from tests.support.pages import PROVIDER, RIVER, mark, page
from tests.support.reports import codes, states, verify
from tests.support.typesetting import DRAWN, TYPESET, hinted


def chunk_of(shown, chunk, *, marked=True):
    body = mark(shown, tag="div") if marked else f"<p>Before.</p><div>{shown}</div>After."
    (entry,) = verify(page(body, chunk))["aicpm"]["chunks"]
    return entry


@pytest.mark.parametrize("marked", [True, False], ids=["marked", "found by hash"])
@pytest.mark.parametrize(("signed", "shown"), [*TYPESET, *DRAWN])
def test_typeset_text_is_verified(signed, shown, marked):
    entry = chunk_of(shown, hinted(signed), marked=marked)
    assert (entry["state"], entry["typeset"], codes(entry)) == ("verified", True, [])
    assert "typesetting" in entry["explanation"]


# A space between two Chinese characters may go, but not come.
@pytest.mark.parametrize(("signed", "shown"), [pair for pair in TYPESET if "以 帮" not in pair[0]])
def test_a_hint_also_serves_a_page_that_is_plainer_than_the_signed_text(signed, shown):
    assert chunk_of(signed, hinted(canonicalize(shown)))["typeset"]


@pytest.mark.parametrize("locator", [True, False])
def test_typeset_text_is_found_inside_a_paragraph(locator):
    chunk = hinted('It\'s "closed" -- for now, and for as long as it rains...')
    if not locator:
        del chunk["extensions"]["locator"]
    shown = "It’s “closed” — for now, and for as long as it rains…"
    entry = chunk_of(f"We’re told: {shown} Sorry.", chunk, marked=False)
    assert (entry["typeset"], entry["ranges"]) == (True, [[20, 20 + len(shown)]])


def test_an_edit_is_found_between_typeset_ends():
    signed = f'"It\'s so," she said. {RIVER} "That\'s all."'
    shown = f"“It’s so,” she said. {RIVER.replace('two', 'ten')} “That’s all.”"
    assert chunk_of(shown, hinted(signed), marked=False)["reason"] == "hash_mismatch"


def test_exact_text_is_not_called_typeset():
    assert chunk_of("It's", hinted("It's"))["typeset"] is False


def test_a_bad_signature_is_still_invalid():
    entry = chunk_of("It’s", hinted("It's") | {"model_id": "other"})
    assert (entry["state"], entry["typeset"]) == ("invalid", False)


def test_without_a_hint_it_is_an_edit():
    assert chunk_of("It’s", PROVIDER.chunk("It's"))["reason"] == "typography_only"


@pytest.mark.parametrize(
    ("signed", "shown"),
    [
        ("It is -5 outside", "It is 5 outside"),
        ("It is -5 outside", "It is - 5 outside"),
        ("Cut 11/2 inches", "Cut 1½ inches"),
        ("Add 1/25 of it", "Add ½5 of it"),
        ("It is 5' long", "It is 5″ long"),
        ("The box is full", "The bo× is full"),
        ("We re-sign today", "We resign today"),
        ("It is now here", "It is nowhere"),
        ("Pay 1 000", "Pay 1000"),
        ("Pay １ ０", "Pay １０"),
        ("아버지가 방에", "아버지 가방에"),
        ("x << 2", "x » 2"),
        ("a != b", "a!= b"),
        ("It was ~~never~~ down", "It was never down"),
        ("It was ~~never~~ down", "It <s>was</s> never down"),
        ("It was ~~never~~ down", 'It was <s style="text-decoration: none">never</s> down'),
        ("[ ] Paid", "<input type=checkbox checked> Paid"),
        ("[x] Paid", "Paid"),
    ],
)
def test_what_changes_the_meaning_is_an_edit(signed, shown):
    assert chunk_of(shown, hinted(signed))["state"] == "edited"


@pytest.mark.parametrize("signed", ["It is not safe", "It's not safe"])
@pytest.mark.parametrize(
    "struck", ["<s>not</s>", "<del>not</del>", '<b style="text-decoration:line-through">not</b>']
)
def test_struck_text_does_not_pass_as_asserted(signed, struck):
    shown = signed.replace("not", struck).replace("'", "’")
    assert codes(chunk_of(shown, hinted(signed))) == ["altered_presentation"]


@pytest.mark.parametrize(
    "hint",
    [
        7,
        "edits",
        [],
        {"plain": 2, "edits": []},
        {"plain": 1},
        {"plain": 1, "edits": [[0, 1]]},
        {"plain": 1, "edits": [[-1, 1, "'"]]},
        {"plain": 1, "edits": [[2, 3, "'"], [0, 1, "'"]]},
        {"plain": 1, "edits": [[2, 3, "'" * limits.HINT_SIZE.most]]},
    ],
)
def test_a_malformed_hint_is_ignored_with_a_warning(hint):
    chunk = PROVIDER.chunk("It's") | {"extensions": {"spelling": hint}}
    exact, curled = chunk_of("It's", chunk), chunk_of("It’s", chunk)
    assert (exact["state"], codes(exact)) == ("verified", ["malformed_hint"])
    assert (curled["reason"], codes(curled)) == ("typography_only", ["malformed_hint"])


@pytest.mark.parametrize("marked", [True, False])
def test_the_work_is_bounded(monkeypatch, marked):
    monkeypatch.setattr(limits, "TYPESET_WORK", limits.TYPESET_WORK._replace(most=50))
    assert chunk_of("’a" * 60, hinted("'a" * 60), marked=marked)["reason"] == "search_budget"


def test_an_older_record_gains_the_hint():
    stored = {"record_version": 1, "provider": PROVIDER.entry, "text": "It's"}
    record = aicpm.ChunkRecord(stored | {"chunk": PROVIDER.chunk("It's", "chunk-01")})
    report = verify(f"<p>It’s</p>{aicpm.manifest_block([record])}", media_type="html")
    assert states(report) == ["verified"]


PHRASES = st.lists(st.sampled_from([*TYPESET, ("and 12.5", "and 12.5")]), min_size=1, max_size=6)


@given(PHRASES, st.data(), st.booleans())
def test_any_mix_of_typesetting_stays_verified(phrases, data, marked):
    signed = " ".join(before for before, _ in phrases)
    shown = " ".join(data.draw(st.sampled_from(pair)) for pair in phrases)
    assert chunk_of(shown, hinted(signed), marked=marked)["state"] == "verified"


@given(PHRASES, st.data(), st.booleans())
def test_no_hint_lets_a_change_verify(phrases, data, marked):
    signed = f"So {' '.join(before for before, _ in phrases)} it is."
    start = data.draw(st.sampled_from([m.start() for m in re.finditer(r"(?a)[\w ]", signed)][1:]))
    end = start + data.draw(st.integers(0, 1))
    added = data.draw(st.sampled_from(["", "z", "7", "-", "+", "%", "не", " "]))
    beside = signed[start - 1] + signed[end]
    moves_a_space = " " in added + signed[start:end]
    assume(beside.isascii() and beside.isalnum() if moves_a_space else "-" not in beside)
    shown = signed[:start] + added + signed[end:]
    assume(canonicalize(shown) != signed)

    # The strongest forgery: a hint that turns the page's text into exactly the signed one.
    plain = plain_form(canonicalize(shown)).text
    for edits in [[0, len(plain), signed]], hinted(signed)["extensions"]["spelling"]["edits"]:
        chunk = hinted(signed)
        chunk["extensions"]["spelling"]["edits"] = edits
        assert chunk_of(shown, chunk, marked=marked)["state"] != "verified"

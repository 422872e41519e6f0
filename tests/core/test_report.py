from datetime import UTC, datetime

import pytest

import aicpm
from aicpm._sources.aicpm.shares import percent
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, mark, page, signed_page
from tests.support.reports import codes, verify


def summary(body, *chunks):
    return verify(page(body, *chunks))["aicpm"]["summary"]


@pytest.mark.parametrize(
    ("part", "whole", "expected"), [(1, 16, 6.3), (1, 2000, 0.1), (1, 2001, 0.0), (0, 0, 0.0)]
)
def test_shares_round_half_up(part, whole, expected):
    assert percent(part, whole) == expected


@pytest.mark.parametrize(
    ("body", "scope", "total"),
    [
        ("1<main>22<article>333{a}{b}</article></main>", "article", 5),
        ("1<main>22<article>333{a}</article>{b}</main>", "main", 7),
        ('1<article>22<div role="main">333{a}{b}</div></article>', "main", 5),
        ("1<article>22{a}</article>{b}", "body", 5),
    ],
)
def test_the_scope_is_the_innermost_that_holds_every_chunk(body, scope, total):
    body = body.format(a=mark("a"), b=mark("b", "c2"))
    found = summary(body, PROVIDER.chunk("a"), PROVIDER.chunk("b", "c2"))
    assert (found["scope"], found["total_chars"]) == (scope, total)


def test_a_character_counts_once_for_the_shortest_chunk():
    body = mark(f"aaa {mark('bb', 'inner', 'span')} ccccc")
    found = summary(body, PROVIDER.chunk("aaa bb ccccc"), PROVIDER.chunk("other", "inner"))
    assert (found["verified_percent"], found["edited_percent"], found["ai_percent"]) == (
        80,
        20,
        100,
    )


def test_shares_ignore_the_stated_length_and_failed_chunks():
    forged = PROVIDER.chunk("bbb", "c2") | {"model_id": "other"}
    found = summary(mark("a") + mark("bbb", "c2"), PROVIDER.chunk("a", text_len=999), forged)
    assert (found["ai_percent"], found["unattributed_percent"], found["providers"]) == (25, 75, 1)


@pytest.mark.parametrize(
    ("form", "window", "trust"),
    [
        ("metadata", {"not_after": "2026-07-01T00:00:00Z"}, "pinned"),
        ("hash", {"not_after": "2026-07-01T00:00:00Z"}, "expired"),
        ("metadata", {"not_before": "2026-07-01T00:00:00Z"}, "expired"),
        ("metadata", {"not_after": "2026-01-01T00:00:00Z", "revoked": True}, "revoked"),
        ("metadata", {"key_id": "another name"}, "pinned"),
    ],
)
def test_key_trust(form, window, trust):
    signed = page(mark(RIVER), PROVIDER.chunk(RIVER, over=form))
    report = verify(signed, trust=PROVIDER.trust(**window), now=datetime(2026, 8, 1, tzinfo=UTC))
    (chunk,) = report["aicpm"]["chunks"]
    assert (chunk["state"], chunk["key_trust"]) == ("verified", trust)


@pytest.mark.parametrize(
    ("store", "cause"),
    [
        ({"version": 2}, "version is 2"),
        ({}, "version is missing"),
        ({"version": 1, "providers": {}}, "providers is not a list"),
        ({"version": 1, "providers": [{"provider_id": "a"}]}, r"providers\[0\].keys is missing"),
        (PROVIDER.trust(key="AAAA"), r"keys\[0\].key is not 32 bytes"),
        (PROVIDER.trust(revoked="true"), "revoked is not true or false"),
        (PROVIDER.trust(not_after="2026-01-01"), "not_after is not an RFC 3339"),
    ],
)
def test_a_bad_trust_store_is_refused_whole(store, cause):
    with pytest.raises(aicpm.InputError, match=cause):
        aicpm.verify(signed_page(), trust=store)


def test_the_badge_says_verified_only_with_a_pinned_key():
    assert aicpm.verify(signed_page(), trust=PROVIDER.trust()).badge == "AI: 100.0% • verified"
    assert aicpm.verify(signed_page()).badge == "AI: 100.0% • self-asserted key"
    impostor = Provider(seed="other").trust()
    assert aicpm.verify(signed_page(), trust=impostor).badge == "AI: 100.0% • key mismatch"


def test_nothing_is_proved_without_a_verified_chunk():
    report = verify(signed_page(shown=HALL), trust=PROVIDER.trust())
    assert (report["proves"], report["confidence"]) == ([], "low")
    assert any("lower bound" in line for line in report["does_not_prove"])


def test_a_manifest_without_chunks_is_partial():
    assert verify(page("<p>Text</p>"))["status"] == "partial_provenance"


def test_an_unsigned_override_before_a_chunk_alters_it():
    def warnings(before, text):
        signed = page(f"<p>{before}{mark(text, tag='span')}</p>", PROVIDER.chunk(text))
        return codes(verify(signed)["aicpm"]["chunks"][0])

    assert warnings("\u202e", "from 19 to 91") == ["altered_presentation"]
    assert warnings("\u202ex\u202c", "from 19 to 91") == []
    assert warnings("", "\u202efrom 19 to 91") == []


def test_a_report_cannot_be_changed_through_its_dict():
    report = aicpm.verify(signed_page())
    report.to_dict()["aicpm"]["chunks"][0]["ranges"][0].clear()
    assert report == aicpm.verify(signed_page().encode())

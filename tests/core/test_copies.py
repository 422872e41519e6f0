"""Records in attributes verify wherever they stand."""

import pytest

from tests.support.copying import copied
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page
from tests.support.reports import codes, states, verify

TRUST = PROVIDER.trust()


@pytest.mark.parametrize("around", [str, html], ids=["as a fragment", "in a page"])
def test_a_copy_is_verified_and_a_change_to_it_is_an_edit(around):
    copy = around(copied(RIVER))
    assert verify(copy, trust=TRUST)["status"] == "verified_manifest_intact"
    assert states(verify(copy.replace("not safe", "safe"), trust=TRUST)) == ["edited:hash_mismatch"]


def test_a_copy_stands_beside_a_pages_own_manifest():
    source = page(mark(HALL, "c2") + copied(RIVER), PROVIDER.chunk(HALL, "c2"))
    assert states(verify(source, trust=TRUST)) == ["verified", "verified"]


def test_a_copy_whose_record_is_lost_or_damaged_cannot_be_checked():
    for record in "", 'data-aicpm-record="{"':
        report = verify(html(f'<p data-aicpm-passage="c1" {record}>{RIVER}</p>'))
        assert report["badge"] == "AI: unknown • manifest missing"
        assert codes(report) == ["unread_manifest"] * bool(record)


def test_a_damaged_record_spoils_no_other_but_withholds_the_tick():
    report = verify(html(f'{copied(RIVER)}<p data-aicpm-record="[]">{HALL}</p>'), trust=TRUST)
    assert (states(report), report["status"]) == (["verified"], "partial_provenance")

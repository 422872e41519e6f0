"""A single-page site may keep the last page's manifest, which then says nothing of this page."""

from dataclasses import replace

import pytest

from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options, check_subject, read_subject
from aicpm._native.inputs import Input
from tests.support.pages import HALL, PROVIDER, RIVER, mark, page
from tests.support.reports import states

OPTIONS = Options(TrustStore(PROVIDER.trust()))


@pytest.mark.parametrize(
    ("body", "has_navigated", "expected"),
    [
        (f"<p>{HALL}</p>", True, []),
        (f"<p>{HALL}</p>", False, ["unverifiable:text_not_found"]),
        (f"<p>{RIVER}</p>", True, ["verified"]),
        (mark(HALL), True, ["edited:hash_mismatch"]),
    ],
)
def test_only_a_manifest_with_neither_marker_nor_text_is_dropped(body, has_navigated, expected):
    subject = read_subject(Input(page(body, PROVIDER.chunk(RIVER)).encode()), "text/html", OPTIONS)
    document = replace(subject.document, navigated=has_navigated)
    report = check_subject(replace(subject, document=document), OPTIONS).report
    assert states(report.to_dict()) == expected

"""What a file shows that its text does not say, where no style sheet is needed to tell."""

import pytest

from tests.support.layouts import (
    HONEST,
    HONEST_SAMPLES,
    ODDITIES,
    SAMPLES,
    SAMPLES_TRUST,
    assert_judged,
)
from tests.support.pages import PROVIDER
from tests.support.reports import verify


@pytest.mark.parametrize("name", ODDITIES)
def test_it_is_flagged(name):
    assert_judged(verify(ODDITIES[name].source, trust=PROVIDER.trust()), "altered_presentation")


@pytest.mark.parametrize(
    "name",
    [
        "clip-rect", "closed-details", "covered-by-next-word", "desc-in-html", "displayed-script",
        "filter-opacity", "flex-order", "input-value", "nested-opacity", "object-fallback",
        "off-screen", "scale-zero", "strike-through", "zero-width-box", "zoom",
    ],
)  # fmt: skip
def test_a_misleading_sample_without_a_style_sheet_is_flagged(name):
    report = verify((SAMPLES / f"misleading/{name}.html").read_bytes(), trust=SAMPLES_TRUST)
    assert_judged(report, "altered_presentation")


def test_no_honest_page_is():
    for case in HONEST.values():
        assert_judged(verify(case.source, trust=PROVIDER.trust()), None)
    for sample in HONEST_SAMPLES:
        assert_judged(verify(sample.read_bytes(), trust=SAMPLES_TRUST), None)

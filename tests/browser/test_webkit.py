"""The embed and the layout check in WebKitGTK, where that is installed."""

import pytest

from aicpm.testing import verify_page
from tests.support.browser import with_embed
from tests.support.layouts import (
    CASES,
    HONEST_SAMPLES,
    MISLEADING_SAMPLES,
    SAMPLES_TRUST,
    assert_judged,
)
from tests.support.pages import PROVIDER, signed_page
from tests.support.webkit import running_webkit

# WebKit draws or measures these in its own way.
DRAWN_OTHERWISE = {
    "struck by a raised underline": None,  # its `text-decoration` takes no thickness
    "with a thick underline": "altered_presentation",  # so this one is a thin line across the word
    "list-marker": None,  # it has no inline list items
    "zoom": "not_shown",  # the word is small but visible, and its box is reported far too wide
}
FALSE_ALARM = pytest.mark.xfail(reason="WebKit gives a first letter no box", strict=True)
KNOWN_FAULTS = {"with a drop cap that is a whole word": FALSE_ALARM}


@pytest.fixture(scope="module")
def webkit():
    with running_webkit() as running:
        yield running


def test_the_embed_verifies_and_highlights(webkit, server):
    webkit.navigate(server.add(with_embed(signed_page())))
    assert webkit.evaluate("aicpm.verify()")["badge"].endswith("self-asserted key")
    assert webkit.evaluate("Promise.resolve(CSS.highlights.get('aicpm-verified').size)") > 0


@pytest.mark.parametrize("name", [pytest.param(n, marks=KNOWN_FAULTS.get(n, ())) for n in CASES])
def test_the_verdict_follows_the_screen(webkit, server, name):
    case, warning = CASES[name]
    webkit.navigate(server.add(case.source))
    report = verify_page(webkit, trust=PROVIDER.trust()).to_dict()
    assert_judged(report, DRAWN_OTHERWISE.get(name, warning))


@pytest.mark.parametrize("sample", MISLEADING_SAMPLES + HONEST_SAMPLES, ids=lambda path: path.stem)
def test_the_samples(webkit, server, sample):
    webkit.navigate(server.add(sample.read_bytes()))
    warning = "altered_presentation" if sample in MISLEADING_SAMPLES else None
    report = verify_page(webkit, trust=SAMPLES_TRUST).to_dict()
    assert_judged(report, DRAWN_OTHERWISE.get(sample.stem, warning))

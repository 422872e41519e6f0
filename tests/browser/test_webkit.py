"""The badge script and the layout check in WebKitGTK, which `scripts/browsers` installs."""

import re

import pytest

from aicpm.testing import verify_page
from tests.support.browser import with_embed
from tests.support.layouts import (
    CASES,
    HONEST_SAMPLES,
    MISLEADING_SAMPLES,
    SAMPLES_TRUST,
    assert_judged,
    assert_no_tick,
)
from tests.support.pages import PROVIDER, signed_page
from tests.support.reports import codes
from tests.support.webkit import running_webkit

SAMPLES = {path.stem: path for path in MISLEADING_SAMPLES + HONEST_SAMPLES}
# WebKit has no inline list items, and shows no description for a small picture that failed.
DRAWN_OTHERWISE = "list-marker", "with a picture that failed"
KNOWN_FAULTS = {
    "highlight-strike": "WebKit does not tell a highlight's decoration",
}


def with_faults(cases):
    return [
        pytest.param(name, marks=[pytest.mark.xfail(reason=KNOWN_FAULTS[name], strict=True)])
        if name in KNOWN_FAULTS
        else name
        for name in cases
        if name not in DRAWN_OTHERWISE
    ]


def assert_no_worse(report, name, *, is_honest):
    """A first letter and a space that hangs over a line's end are not measured as elsewhere."""
    if not is_honest:
        assert_no_tick(report)
    elif re.search("drop.cap|initial letter|hanging", name):
        assert "altered_presentation" not in codes(report["aicpm"]["chunks"][0])
    else:
        assert_judged(report, None)


@pytest.fixture(scope="module")
def webkit():
    with running_webkit() as running:
        yield running


def test_the_embed_verifies_and_highlights(webkit, server):
    webkit.navigate(server.add(with_embed(signed_page())))
    assert webkit.evaluate("aicpm.verify()")["badge"].endswith("self-asserted key")
    assert webkit.evaluate("Promise.resolve(CSS.highlights.get('aicpm-verified').size)") > 0


@pytest.mark.parametrize("name", with_faults(CASES))
def test_the_verdict_follows_the_screen(webkit, server, name):
    case, warning = CASES[name]
    webkit.navigate(server.add(case.source))
    report = verify_page(webkit, trust=PROVIDER.trust()).to_dict()
    assert_no_worse(report, name, is_honest=not warning)


@pytest.mark.parametrize("name", with_faults(SAMPLES))
def test_the_samples(webkit, server, name):
    webkit.navigate(server.add(SAMPLES[name].read_bytes()))
    report = verify_page(webkit, trust=SAMPLES_TRUST).to_dict()
    assert_no_worse(report, name, is_honest=SAMPLES[name] in HONEST_SAMPLES)

"""The embed and the layout check in WebKitGTK, where that is installed."""

import json

import pytest

from tests.support.browser import with_embed
from tests.support.layouts import (
    CASES,
    HONEST_SAMPLES,
    MISLEADING_SAMPLES,
    SAMPLES_TRUST,
    assert_judged,
    judged_by_script,
)
from tests.support.pages import signed_page
from tests.support.webkit import running_webkit

# The verdict follows what WebKit draws of these.
DRAWN_OTHERWISE = {
    "struck by a raised underline": None,  # its `text-decoration` takes no thickness
    "with a thick underline": "altered_presentation",  # so this one is a thin line across the word
    "list-marker": None,  # it has no inline list items
    "zoom": "not_shown",
}
FALSE_ALARM = pytest.mark.xfail(reason="WebKit gives a first letter no box", strict=True)
KNOWN_FAULTS = {"with a drop cap that is a whole word": FALSE_ALARM}


@pytest.fixture(scope="module")
def webkit():
    with running_webkit() as running:
        yield running


def test_the_embed_verifies_and_highlights(webkit, server):
    webkit.navigate(server.add(with_embed(signed_page())))
    assert webkit.awaited("aicpm.verify()")["badge"].endswith("self-asserted key")
    assert webkit.awaited("Promise.resolve(CSS.highlights.get('aicpm-verified').size)") > 0


@pytest.mark.parametrize("name", [pytest.param(n, marks=KNOWN_FAULTS.get(n, ())) for n in CASES])
def test_the_verdict_follows_the_screen(webkit, server, name):
    case, warning = CASES[name]
    webkit.navigate(server.add(case.source))
    assert_judged(judged_by_script(webkit.awaited), DRAWN_OTHERWISE.get(name, warning))


@pytest.mark.parametrize("sample", MISLEADING_SAMPLES + HONEST_SAMPLES, ids=lambda path: path.stem)
def test_the_samples(webkit, server, sample):
    webkit.navigate(server.add(sample.read_bytes()))
    warning = "altered_presentation" if sample in MISLEADING_SAMPLES else None
    report = judged_by_script(webkit.awaited, json.loads(SAMPLES_TRUST.read_text()))
    assert_judged(report, DRAWN_OTHERWISE.get(sample.stem, warning))

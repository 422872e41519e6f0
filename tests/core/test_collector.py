"""The garbage collector rests during the check of a text, and is left as it was found."""

import gc
from concurrent.futures import ThreadPoolExecutor

import pytest

import aicpm
from tests.support.pages import PROVIDER, mark, page

TEXTS = {f"c{number}": f"Passage {number}." for number in range(300)}
LONG = page(
    "".join(f"<p>{mark(text, name)}</p>" for name, text in TEXTS.items()),
    *(PROVIDER.chunk(text, id=name) for name, text in TEXTS.items()),
)


def test_a_long_page_is_not_interrupted_by_collections():
    aicpm.verify(LONG)  # for its imports
    gc.collect()
    before = gc.get_stats()[0]["collections"]
    report = aicpm.verify(LONG)
    assert gc.get_stats()[0]["collections"] - before <= 1  # when it starts again
    assert report.summary.verified_chunks == len(TEXTS)


def test_it_runs_again_after_a_refusal():
    with pytest.raises(aicpm.InputError, match="nested"):
        aicpm.verify("<!doctype html>" + "<div>" * 5_000)
    assert gc.isenabled()


def test_it_runs_again_after_checks_that_overlap():
    with ThreadPoolExecutor(4) as pool:
        reports = list(pool.map(aicpm.verify, [LONG] * 8))
    assert {report.summary.verified_chunks for report in reports} == {len(TEXTS)}
    assert gc.isenabled()


def test_a_program_that_has_stopped_it_keeps_it_stopped():
    gc.disable()
    try:
        aicpm.verify(LONG)
        assert not gc.isenabled()
    finally:
        gc.enable()

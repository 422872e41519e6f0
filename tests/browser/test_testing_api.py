import asyncio
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.async_api import async_playwright

import aicpm
from aicpm._native.render import find_chromium
from aicpm.testing import (
    assert_share,
    assert_states,
    assert_verified,
    verify_page,
    verify_page_async,
)
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page, signed_page

STATE = "[document.documentElement.outerHTML, Object.keys(window), CSS.highlights.size]"
MIXED = page(mark(RIVER) + mark("Other.", "c2"), PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2"))


def test_a_live_page_is_verified_and_left_untouched(tab, server):
    source = signed_page(shown=f"{RIVER}<i>hidden</i>", head="<style>i { display: none }</style>")
    tab.goto(server.add(source, content_security_policy="script-src 'none'"))
    before = tab.evaluate(STATE)
    report = verify_page(tab, trust=PROVIDER.trust())
    assert report.status == "verified_manifest_intact"
    assert_verified(report)
    assert (tab.evaluate(STATE), len(server.paths())) == (before, 1)


def test_the_asynchronous_api():
    async def visit():
        async with async_playwright() as playwright:
            offline = ["--host-resolver-rules=MAP * ~NOTFOUND"]
            browser = await playwright.chromium.launch(
                executable_path=find_chromium(), args=offline
            )
            tab = await browser.new_page()
            await tab.set_content(MIXED)
            return await verify_page_async(tab)

    report = ThreadPoolExecutor().submit(asyncio.run, visit()).result()
    assert_states(report, ["verified", "edited:hash_mismatch"])


@pytest.mark.parametrize(
    ("source", "assertion", "message"),
    [
        (MIXED, lambda r: assert_verified(r, pinned=False), "chunk 'c2' is edited:hash_mismatch"),
        (signed_page(), assert_verified, "chunk 'c1' is verified (key: self_asserted)"),
        (html("Plain"), assert_verified, "Expected a manifest with chunks"),
        (
            MIXED,
            lambda r: assert_states(r, {"c2": "verified"}),
            "expected verified, but chunk 'c2'",
        ),
        (MIXED, lambda r: assert_states(r, {"c9": "edited"}), "no chunk 'c9'"),
        (MIXED, lambda r: assert_states(r, ["verified"]), "there are 2 chunks, not 1"),
        (MIXED, lambda r: assert_share(r, "edited", at_most=1), "chunk 'c2' is edited"),
    ],
    ids=range(7),
)
def test_a_failure_names_the_chunk_and_the_reason(source, assertion, message):
    with pytest.raises(AssertionError, match=re.escape(message)):
        assertion(aicpm.verify(source))


def test_the_fixture_refuses_text_that_is_not_on_the_page(provenance):
    record = provenance.sign(RIVER, chunk_id="the-river")
    report = aicpm.verify(provenance.embed(f"<p>{RIVER}", record), trust=provenance.trust)
    assert_verified(report)
    with pytest.raises(aicpm.InputError, match=r"Volunteers .* cannot be marked"):
        provenance.embed(f"<p>{RIVER}", HALL)

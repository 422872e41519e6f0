"""A Playwright test of a page's provenance. Run it with: pytest examples

It signs its own page so that it runs anywhere. In your suite, `page.goto` your site and pass
the path of your trust store.
"""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

import aicpm
from aicpm.testing import assert_share, assert_states, assert_verified, verify_page

SUMMARY = "The river should peak on Tuesday."


@pytest.fixture
def page():
    """pytest-playwright provides a fixture of this name."""
    with sync_playwright() as playwright:
        chromium = os.environ.get("AICPM_CHROMIUM") or shutil.which("chromium")
        offline = "--host-resolver-rules=MAP * ~NOTFOUND"
        yield playwright.chromium.launch(executable_path=chromium, args=[offline]).new_page()


def test_the_summary_is_signed_until_it_is_changed(page):
    signer = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="writer.example", key_id="1")
    record = signer.sign(SUMMARY, model_id="writer-large", chunk_id="the-summary")
    article = f"<h1>Valley roads close as the water rises</h1><p>{SUMMARY}</p>"
    page.set_content(aicpm.embed(article, [record]).document.decode())

    report = verify_page(page)
    assert_verified(report, pinned=False)
    assert_share(report, at_most=50)

    page.locator("p").evaluate("(p) => p.append(' Or not.')")
    assert_states(verify_page(page), {"the-summary": "edited"})

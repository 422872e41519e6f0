"""A test of a page's provenance, for pytest-playwright. Run it with: pytest examples

It signs its own page so that it runs anywhere. In your suite, `page.goto` your site, and name your
trust store with `--aicpm-trust=FILE`.
"""

from aicpm.testing import assert_share, assert_states, assert_verified

SUMMARY = "The river should peak on Tuesday."
ARTICLE = f"<h1>Valley roads close as the water rises</h1><p>{SUMMARY}</p>"


def test_the_summary_is_signed_until_it_is_changed(page, provenance):
    page.set_content(provenance.embed(ARTICLE, SUMMARY))

    report = provenance.verify(page)
    assert_verified(report)
    assert_share(report, at_most=50)

    page.locator("p").evaluate("(p) => p.append(' Or not.')")
    assert_states(provenance.verify(page), ["edited"])

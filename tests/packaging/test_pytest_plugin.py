"""A tester's own suite, with pytest-playwright."""

import json
import shutil

import pytest

from tests.support.installed import PLAYWRIGHT_CONFTEST, attempt, code_blocks
from tests.support.pages import PROVIDER, signed_page
from tests.support.paths import ROOT

OWN_SITE = """
from aicpm.testing import assert_verified

def test_our_page(page, provenance):
    page.goto("/signed.html")
    assert_verified(provenance.verify(page))
"""


@pytest.fixture
def suite(commands, tmp_path, server):
    (tmp_path / "conftest.py").write_text(PLAYWRIGHT_CONFTEST)
    (tmp_path / "test_site.py").write_text(OWN_SITE)
    (tmp_path / "trust.json").write_text(json.dumps(PROVIDER.trust()))
    server.add(signed_page(), "/signed.html")
    command = commands / "pytest", "--base-url", server.url
    return lambda *arguments: attempt(*command, *arguments, cwd=tmp_path).stdout


def test_the_examples_pass_and_an_unpinned_key_fails_readably(suite, tmp_path):
    shutil.copy(ROOT / "examples/test_article.py", tmp_path)
    (tmp_path / "test_readme.py").write_text(*code_blocks("README.md", "python"))
    printed = suite()
    assert "1 failed, 2 passed" in printed
    assert "chunk 'c1' is verified (key: self_asserted)" in printed


def test_the_suites_trust_store_is_named_by_an_option_or_a_setting(suite, tmp_path):
    assert "1 passed" in suite("--aicpm-trust=trust.json")
    (tmp_path / "pytest.ini").write_text("[pytest]\naicpm_trust = trust.json")
    assert "1 passed" in suite()

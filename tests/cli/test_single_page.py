"""`aicpm embed --single-page` over what an earlier build has left."""

import json
import os

import pytest

from aicpm._publish.single_page import framework_of
from tests.support.command import aicpm, report_of
from tests.support.generators import sign_to
from tests.support.pages import HALL, RIVER, html

OWN = "<h2>Summary</h2><p>We walked along the bank on Sunday, and counted eleven herons."


@pytest.fixture
def site(tmp_path):
    (tmp_path / "badge/aicpm_embed/files").mkdir(parents=True)
    (tmp_path / "badge/aicpm_embed/__init__.py").touch()
    (tmp_path / "site").mkdir()
    (tmp_path / "site/a.html").write_text(html(f"<h2>Summary</h2><p>{RIVER}"))
    (tmp_path / "site/b.html").write_text(html(f"<p>{HALL}"))
    sign_to(tmp_path / "a.jsonl", f"## Summary\n\n{RIVER}")
    sign_to(tmp_path / "b.jsonl", HALL)
    return tmp_path / "site"


def embed(site, *records):
    flags = "--badge", "--single-page", "--disclose", "ai-autonomous"
    return aicpm("embed", "site", *records, *flags, cwd=site.parent, env={"PYTHONPATH": "badge"})


def signed_pages(site):
    return list(json.loads((site / "aicpm/pages.json").read_text())["pages"])


@pytest.mark.parametrize("is_rebuilt", [True, False], ids=["built again", "edited in place"])
@pytest.mark.parametrize("records", ["a.jsonl", "b.jsonl"])
def test_a_persons_text_does_not_inherit_the_label(site, is_rebuilt, records):
    assert embed(site, "a.jsonl", "b.jsonl").returncode == 0
    page = site / "a.html"
    assert "aicpm-disclosure" in page.read_text()
    page.write_text(html(OWN) if is_rebuilt else page.read_text().replace(RIVER, OWN))
    assert "a.html has lost its signed text" in embed(site, records).stderr
    assert (report_of(page)["status"], signed_pages(site)) == ("no_provenance", ["b.html"])
    assert "aicpm-disclosure" not in page.read_text()


def test_a_page_that_is_signed_anew_keeps_no_record_of_its_old_text(site):
    embed(site, "a.jsonl")
    (site / "b.html").replace(site / "a.html")
    assert embed(site, "b.jsonl").returncode == 0
    assert [chunk["state"] for chunk in report_of(site / "a.html")["aicpm"]["chunks"]] == [
        "verified"
    ]


def test_a_name_that_is_not_utf_8_is_linked_by_its_bytes(site):
    page = (site / "a.html").rename(site / os.fsdecode(b"caf\xe9.html"))
    assert embed(site, "a.jsonl", "b.jsonl").returncode == 0
    assert 'href="caf%E9.html.aicpm.json"' in page.read_text()
    assert report_of(page)["aicpm"]["summary"]["verified_chunks"] == 2


@pytest.mark.parametrize(
    "markup",
    [
        '<meta name="generator" content="VitePress v2.0.0">',
        '<script type="module" src="/docs/assets/chunks/metadata.8c2f1a.js"></script>',
    ],
)
def test_vitepress_is_known_without_its_inline_hash_map(markup):
    assert framework_of(html("<p>a", markup)) == "VitePress"

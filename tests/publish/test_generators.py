"""What real generators make of signed answers."""

import json
import re
import shutil

import pytest

import aicpm
from aicpm._readers.html import parse_html
from tests.support.command import succeed
from tests.support.generators import SIGNER, SOURCES, build, page_of, sign_to
from tests.support.paths import third_party
from tests.support.reports import codes, states_of, verify

REAL_CHANGES = {
    "emoji code", "smiley", "inline maths", "backslash-bracket maths", "display maths",
    "capital_P_dangit", "joiners inside words", "formula drawn by KaTeX",
    "formula drawn by MathJax", "screen-reader hint inside a sentence",
    "spaces dropped around custom elements (a real change)",
    "e-mail address masked by a CDN (a real change)",
}  # fmt: skip

# How each chunk begins that a tool shows with other words than were signed.
EDITED = {
    "astro": [],
    "eleventy": [],
    "hugo": [],
    "jekyll": ["$$ x ="],
    "mkdocs": [],
    "pandoc": ["For an", "[ x_1 ", "If the"],
    "pelican-typogrify": [],
    "sphinx": [],
    "vitepress": ["Good l"],
}


@pytest.mark.parametrize("tool", EDITED)
def test_every_chunk_is_placed_on_the_built_pages(tmp_path, tool):
    site = tmp_path / "site"
    site.mkdir()
    for name, source in SOURCES.items():
        shutil.copyfile(third_party(f"pipelines/{tool}/{name}.html"), site / f"{name}.html")
        sign_to(tmp_path / f"records/{name}.jsonl", source)
    succeed("embed", site, tmp_path / "records")

    edited = []
    for name in SOURCES:
        report = verify((site / f"{name}.html").read_bytes())
        records = (tmp_path / f"records/{name}.jsonl").read_text().splitlines()
        for chunk, record in zip(report["aicpm"]["chunks"], records, strict=True):
            assert (len(chunk["ranges"]), codes(chunk), codes(report)) == (1, [], [])
            if chunk["state"] != "verified":
                edited.append(json.loads(record)["text"][:6])
    assert edited == EDITED[tool]


def test_each_kind_of_difference_is_placed_and_verifies_unless_it_is_a_change():
    changed = set()
    for pair in json.loads(third_party("pipelines/pairs.json").read_text()):
        if pair["kind"].startswith("embed's div"):
            continue
        records = SIGNER.sign_markdown(f"Before.\n\n{pair['markdown']}", model_id="m")
        shown = pair["html"].replace(' data-aicpm-chunk="ID"', "")
        result = aicpm.embed(f"<p>Before.</p>{shown}<p>See the tablets.", records)
        assert result.unplaced == {}, pair["kind"]
        if set(states_of(result.document, media_type="html")) != {"verified"}:
            changed.add(pair["kind"])
    assert changed == REAL_CHANGES


def without_additions(page):
    """The body, less our spans, our manifest and what Hugo leaves of them."""
    tree = parse_html(page.read_text())
    for added in tree.css("script, div[hidden]"):
        added.decompose()
    for span in tree.css("span[data-aicpm-chunk]"):
        span.unwrap()
    return re.sub(r"<!-- raw HTML omitted -->|\s", "", tree.body.html)


@pytest.mark.heavy
@pytest.mark.parametrize("generator", ["hugo", "mkdocs", "eleventy", "sphinx", "vitepress"])
def test_embedding_in_markdown_does_not_change_how_it_renders(tmp_path, generator):
    embedded = {
        name: aicpm.embed(
            source, SIGNER.sign_markdown(source, model_id="m"), media_type="md"
        ).document.decode()
        for name, source in SOURCES.items()
    }
    plain, signed = build(generator, tmp_path / "a"), build(generator, tmp_path / "b", embedded)
    for name in SOURCES:
        assert without_additions(page_of(signed, name)) == without_additions(page_of(plain, name))
    if generator != "hugo":  # which drops raw HTML
        assert set(states_of(page_of(signed, "news").read_bytes())) == {"verified"}

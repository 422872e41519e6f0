"""An answer with signature links, through other people's editors and converters."""

import shutil
import subprocess

import nh3
import pytest

import aicpm
from aicpm._readers.markdown import to_html
from tests.support.generators import SIGNER
from tests.support.links import ANSWER, copy_from_a_chat
from tests.support.pages import html
from tests.support.paths import ROOT

LINKED = SIGNER.sign_with_links(ANSWER, model_id="writer-large")
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
EDITORS = sorted((ROOT / "tests/browser/editors").glob("*.js"))
# These two join a table's header cells into one word, which is a change to what the reader sees.
LOSSES = {"quill": {"Gauge Level": "hash_mismatch"}, "trix": {"Gauge Level": "text_not_found"}}


def losses(document, media_type="text/html"):
    """How each passage that is not verified begins, with the reason."""
    report = aicpm.verify(document, media_type=media_type)
    reasons = {chunk.id: chunk.reason for chunk in report.chunks}
    lost = {own.text[:11]: reasons.get(own.id, "no link") for own in LINKED.records}
    return {start: reason for start, reason in lost.items() if reason}


def pandoc(source, reader, writer):
    if not shutil.which("pandoc"):
        pytest.skip("needs pandoc")
    command = "pandoc", "--from", reader, "--to", writer, "--output", "-"
    return subprocess.run(command, input=source, capture_output=True, check=True).stdout


@pytest.mark.parametrize("script", EDITORS, ids=lambda path: path.stem)
def test_a_paste_into_an_editor(tab, server, script):
    command = ROOT / "node_modules/.bin/esbuild", script, "--bundle", "--format=esm"
    bundle = subprocess.run(command, capture_output=True, check=True).stdout
    server.add(bundle, "/editor.js", "text/javascript")
    copy_from_a_chat(tab, LINKED.text)
    tab.goto(server.add(html('<div></div><script type="module" src="/editor.js"></script>')))
    tab.wait_for_function("'saved' in window")
    tab.locator("[contenteditable]").first.click()
    tab.keyboard.press("Control+V")
    tab.wait_for_function("saved().includes('Volunteers')")
    assert losses(html(saved := tab.evaluate("saved()"))) == LOSSES.get(script.stem, {})
    assert ("GaugeLevel" in saved) == (script.stem in LOSSES)


def test_a_sanitizer():
    assert losses(html(nh3.clean(to_html(LINKED.text)))) == {}


def test_word_and_back():
    word = pandoc(LINKED.text.encode(), "markdown", "docx")
    assert losses(word, DOCX) == {}
    assert losses(pandoc(word, "docx", "html")) == {}
    assert losses(pandoc(word, "docx", "gfm"), "text/markdown") == {}


def test_markdown_and_back():
    page = pandoc(LINKED.text.encode(), "gfm", "html")
    assert losses(pandoc(page, "html", "gfm"), "text/markdown") == {}


def test_a_copy_as_plain_text_loses_every_link():
    text = pandoc(LINKED.text.encode(), "gfm", "plain")
    assert set(losses(text, "text/plain").values()) == {"no link"}

"""The reference's examples, links and words. The guides are in `tests/packaging/test_guides.py`."""

import json
import os
import re
import shutil
import subprocess
import sys
from base64 import urlsafe_b64decode
from pathlib import Path
from typing import get_args

import pytest

import aicpm
from aicpm._core.codes import WarningCode
from tests.support.installed import code_blocks
from tests.support.manual import follow
from tests.support.paths import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def test_the_signing_examples_print_what_they_show(tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    site = shutil.copytree(ROOT / "examples/site", tmp_path / "site")
    follow("docs/signing.md", cwd=site, env={"PATH": path})
    assert (site / "quoted.jsonl").read_text().count("\n") == 2


def test_the_library_examples_run(tmp_path):
    program = "".join(code_blocks("docs/library.md", "python"))
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    found, lost = printed.splitlines()
    assert found == "article.html AI: 100.0% • self-asserted key"
    assert lost.startswith("lost.html ")


def test_the_examples_of_signature_links(tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    assert "AI: 100.0% • verified" in follow("docs/links.md", cwd=tmp_path, env={"PATH": path})
    program = "".join(code_blocks("docs/links.md", "python"))
    assert subprocess.check_output([sys.executable, "-c", program]).count(b"[[AI]]") == 3

    *_, vector = code_blocks("docs/links.md", "markdown")
    (fields,) = map(json.loads, code_blocks("docs/links.md", "json"))
    packed = urlsafe_b64decode(vector.split("#aicpm1.")[1].rstrip(")\n") + "==")
    assert packed[148:].decode().replace("\1", "␁").split("\0") == fields
    assert aicpm.verify(vector).chunks[0].state == "verified"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for link in re.findall(r'(?:\]\(|<img src=")([^)":]+)[)"]', page.read_text()):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_every_warning_is_explained():
    _, _, explained = (ROOT / "docs/report.md").read_text().partition("## Warnings")
    assert [code for code in get_args(WarningCode) if f"`{code}`" not in explained] == []


def test_troubleshooting_quotes_messages_that_exist():
    folders = "verifier", "web/src", "extension/src"
    files = (path for folder in folders for path in (ROOT / folder).rglob("*.[pt][ys]"))
    source = "".join(path.read_text() for path in files)
    page = (ROOT / "docs/troubleshooting.md").read_text().replace("`", "")
    quoted = re.findall(r'^### "([^"]+)"', page, re.MULTILINE)
    assert len(quoted) > 25
    assert [words for words in quoted if words.replace("pdf", "{extra}") not in source] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_command_asks_a_registry_for_our_names(page):
    assert not re.search(r"(pip|npm) install [^`\n]*aicpm-(verifier|embed)", page.read_text())

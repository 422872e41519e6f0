"""The manual's commands, code and links."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.paths import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def blocks(page):
    text = (ROOT / "docs" / page).read_text()
    return re.findall(r"^```(\w+)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_the_signing_guide_runs_and_prints_what_it_shows(tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    env = os.environ | {"PATH": path, "AICPM_HOME": str(tmp_path / "home")}
    folder, printed = tmp_path / "site", ""
    folder.mkdir()
    for language, code in blocks("signing.md"):
        if language == "sh":
            command = ["bash", "-euo", "pipefail", "-c", code]
            result = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
            assert result.returncode == 0, result.stderr or result.stdout
            printed = result.stdout + result.stderr
        else:
            assert re.fullmatch(re.escape(code).replace("…", r"\S+"), printed), printed
    assert "close at noon" in (folder / "audit.html").read_text()


def test_the_library_examples_run(tmp_path):
    program = "".join(code for language, code in blocks("library.md") if language == "python")
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    found, lost = printed.splitlines()
    assert found == "article.html AI: 100.0% • self-asserted key"
    assert lost.startswith("lost.html ")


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

"""Each guide's commands, in a clone whose release is the one that was built for these tests."""

import json
import os
import re
import sys
from zipfile import ZipFile

import pytest

from aicpm._native.render import find_chromium
from tests.support.browser import highlights, settled_badge
from tests.support.desk import fill_desk
from tests.support.installed import PLAYWRIGHT_CONFTEST, run
from tests.support.manual import follow
from tests.support.paths import ROOT

SUITE_CONFIG = ROOT / "tests/packaging/playwright-suite/playwright.config.js"


@pytest.fixture
def clone(released, tmp_path):
    folder = tmp_path / "clone"
    (folder / "scripts").mkdir(parents=True)
    for name in "examples", "tests":
        (folder / name).symlink_to(ROOT / name)
    # Building again would change dist/ under the other tests.
    (folder / "scripts/release").write_text(f"mkdir dist && ln -s '{released}' dist/release\n")
    (folder / "scripts/release").chmod(0o755)
    return folder


@pytest.fixture
def follow_in_clone(clone, commands):
    """That environment has the packages already, and no pip of its own."""
    pip = f'pip() {{ "{sys.executable}" -m pip --python "{commands}/python" "$@"; }}'
    env = {"PATH": f"{commands}:{os.environ['PATH']}", "CHROMIUM": find_chromium() or ""}
    return lambda page: follow(page, before=pip, cwd=clone, env=env)


def test_installing_by_path_in_a_new_environment(clone):
    run(sys.executable, "-m", "venv", clone / "env")
    follow("docs/install.md", before=". env/bin/activate", cwd=clone)
    run(clone / "env/bin/python", "-c", "import aicpm_embed")


def test_no_registrys_package_can_satisfy_the_badge_extra(released, commands):
    (wheel,) = released.glob("aicpm_verifier-*.whl")
    pip = sys.executable, "-m", "pip", "--python", commands / "python"
    run(*pip, "install", "--no-index", f"{wheel}[badge]")
    with ZipFile(wheel) as archive:
        (metadata,) = (archive.read(name) for name in archive.namelist() if "METADATA" in name)
    assert re.search(rb"Requires-Dist: aicpm-embed==[\d.]+\+local;", metadata)


def test_the_readmes_commands_work_as_written(follow_in_clone):
    assert "Status: trust_list_miss" in follow_in_clone("README.md")


def test_the_providers_guide(follow_in_clone):
    follow_in_clone("docs/providers.md")


def test_the_publishers_guide_ends_with_a_badge(follow_in_clone, tmp_path, tab, server):
    follow_in_clone("docs/publishers.md")
    server.folders["/site/"] = tmp_path / "my-site/public", {}
    tab.goto(f"{server.url}/site/flood.html")
    assert settled_badge(tab).startswith("AI: 51.9% • verified")
    assert len(highlights(tab)["verified"]) >= 2


def test_the_testers_guide(follow_in_clone, tmp_path):
    """The guide assumes a project in which each Playwright finds a browser."""
    project = tmp_path / "site-tests"
    project.mkdir()
    locked = json.loads((ROOT / "package.json").read_text())["devDependencies"]["@playwright/test"]
    (project / "package.json").write_text(
        json.dumps({"dependencies": {"@playwright/test": locked}})
    )
    (project / "playwright.config.js").write_text(
        f"const {{ use }} = require({json.dumps(str(SUITE_CONFIG))}); module.exports = {{ use }};"
    )
    (project / "conftest.py").write_text(PLAYWRIGHT_CONFTEST)
    follow_in_clone("docs/testers.md")


def test_the_desks_guide(tmp_path, commands):
    trust = fill_desk(tmp_path / "incoming")
    # A pipe's status is that of `head`, where the shell has no `pipefail`.
    before = f"set +o pipefail; aicpm trust add {trust} > /dev/null"
    follow(
        "docs/desks.md",
        before=before,
        cwd=tmp_path,
        env={"PATH": f"{commands}:{os.environ['PATH']}"},
    )
    assert (tmp_path / "report.html").read_text().count("<details") == 8
    assert len((tmp_path / "report.csv").read_text().splitlines()) == 9

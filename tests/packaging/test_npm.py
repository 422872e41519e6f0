"""The npm package in a tester's own project, on a machine without Python."""

import json
import os
import shutil
from pathlib import Path

import pytest

from aicpm._native.render import find_chromium
from tests.support.installed import attempt, code_blocks, run
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page, signed_page
from tests.support.paths import ROOT
from tests.support.reports import verify

SUITE = ROOT / "tests/packaging/playwright-suite"
MIXED = page(mark(RIVER) + mark("Other.", "c2"), PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2"))
UNMARKED = page(
    f"<p>{RIVER.replace(' not ', ' <i>not</i> ')}",
    PROVIDER.chunk(RIVER),
    head="<style>i { position: absolute; left: -999px }</style>",
)
# The reading waits for a linked manifest, and the page leaves when it is asked for.
LEAVING = html(
    "<script>fetch = () => new Promise(() => location.assign('/article.html'))</script>",
    '<link rel="aicpm-manifest" href="/never.json">',
)


@pytest.fixture(scope="module")
def project(released, tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    shutil.copytree(SUITE, folder, dirs_exist_ok=True)
    (folder / "package.json").write_text("{}")
    (folder / "trust.json").write_text(json.dumps(PROVIDER.trust()))
    for number, manual in enumerate(["integrations/npm/README.md", "README.md"]):
        (example,) = code_blocks(manual, "js")
        (folder / f"manual-{number}.spec.{'mjs' if number else 'js'}").write_text(example)
    tarball = run("npm", "pack", "--silent", released / "embed", cwd=folder).strip()
    locked = json.loads((ROOT / "package.json").read_text())["devDependencies"]
    peers = [f"{name}@{locked[name]}" for name in ("@playwright/test", "@types/node")]
    flags = "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"
    run("npm", "install", *flags, f"./{tarball}", *peers, cwd=folder)
    return folder


@pytest.fixture
def path_without_python(tmp_path):
    (folder := tmp_path / "bin").mkdir()
    for program in (p for part in os.get_exec_path() for p in Path(part).glob("*")):
        if not program.name.startswith("python") and not (folder / program.name).is_symlink():
            (folder / program.name).symlink_to(program)
    return str(folder)


def test_a_suite_passes_and_fails_readably(project, server, path_without_python):
    for name, source in ("article", signed_page()), ("mixed", MIXED), ("unmarked", UNMARKED):
        server.add(source, f"/{name}.html")
    server.add(LEAVING, "/leaving.html")
    env = {"PATH": path_without_python, "SITE": server.url, "CHROMIUM": find_chromium() or ""}
    result = attempt("node_modules/.bin/playwright", "test", cwd=project, env=env)
    outcome = json.loads(result.stdout)
    errors = {
        spec["title"]: spec["tests"][0]["results"][0]["error"]["message"]
        for file in outcome["suites"]
        for spec in file["specs"]
        if not spec["ok"]
    }
    assert errors.keys() == {"an edit fails", "a hidden word fails"}, errors
    assert "chunk 'c2' is edited:hash_mismatch (key: pinned)" in errors["an edit fails"]
    assert "altered presentation" in errors["a hidden word fails"]
    assert outcome["stats"]["expected"] == 6

    in_node = json.loads((project / "report.json").read_text())
    assert in_node["aicpm"]["chunks"] == verify(MIXED, trust=PROVIDER.trust())["aicpm"]["chunks"]


def test_its_types_check_a_suite(project):
    flags = "--noEmit", "--strict", "--module", "nodenext", "--types", "node", "--ignoreConfig"
    assert run(ROOT / "node_modules/.bin/tsc", *flags, "own.spec.ts", cwd=project) == ""


def test_npm_would_publish_it(released):
    result = attempt("npm", "publish", "--dry-run", "--offline", cwd=released / "embed")
    assert result.stdout.strip().startswith("+ aicpm-embed@"), result.stderr
    assert "auto-corrected" not in result.stderr

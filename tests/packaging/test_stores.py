"""What Mozilla's reviewers check."""

import hashlib
import re
import shutil
from zipfile import ZipFile

import pytest

from aicpm import __version__
from tests.support.installed import code_blocks, run
from tests.support.paths import ROOT
from tools.release import files_in


@pytest.fixture(scope="module")
def package(released):
    with ZipFile(released / f"aicpm-firefox-{__version__}.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_other_peoples_code_is_unmodified(package):
    locked = set(re.findall("sha256:(\\w+)", (ROOT / "locks/browser.txt").read_text()))
    folders = ROOT / "node_modules/pyodide", ROOT / "node_modules/brotli-dec-wasm/pkg"
    published = {path.name: path for folder in folders for path in folder.iterdir()}
    others = {n[7:]: data for n, data in package.items() if re.match("python/(?!aicpm.zip)", n)}
    assert len(others) > 10
    for name, data in others.items():
        if name.endswith(".whl"):
            assert hashlib.sha256(data).hexdigest() in locked
        else:
            assert data == published[name].read_bytes()
    assert b"_createPyodideModule" not in package["background.js"]


def test_the_source_archive_builds_the_same_files_elsewhere(released, package, tmp_path):
    with ZipFile(released / f"aicpm-source-{__version__}.zip") as archive:
        archive.extractall(tmp_path)
        for entry in archive.infolist():
            (tmp_path / entry.filename).chmod(entry.external_attr >> 16)
    # The locked tools are lent, which saves installing them a second time.
    (tmp_path / "scripts/setup").write_text("#!/bin/sh\n")
    for name in ".venv", "node_modules":
        (tmp_path / name).symlink_to(ROOT / name)
    shutil.copytree(ROOT / "build/wheels", tmp_path / "build/wheels")

    run("bash", "-ec", *code_blocks(tmp_path / "BUILDING.md", "sh"), cwd=tmp_path)
    rebuilt = files_in(tmp_path / "dist/extension/firefox")
    assert rebuilt.keys() == package.keys()
    assert [name for name, path in rebuilt.items() if path.read_bytes() != package[name]] == []

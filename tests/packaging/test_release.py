"""The release files, used as their users would."""

import base64
import hashlib
import json
import re
import shutil
import sys
from zipfile import ZipFile

import pytest

from aicpm import __version__
from tests.support.installed import attempt, install, run
from tests.support.pages import PROVIDER, signed_page
from tests.support.paths import CONFORMANCE, ROOT
from tests.support.reports import checked, verify
from tools import release

WHEEL = f"aicpm_verifier-{__version__}-py3-none-any.whl"


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree's package as a commit, whether or not it has been committed here."""
    folder = tmp_path_factory.mktemp("repository")
    shutil.copytree(ROOT / "verifier", folder / "verifier")
    for name in "pyproject.toml", "README.md", "LICENSE", "THIRD_PARTY.md", ".gitignore":
        shutil.copy(ROOT / name, folder)
    identity = "-c", "user.name=test", "-c", "user.email=test@example.com"
    for step in ["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "--message=test"]:
        run("git", *step, cwd=folder)
    return folder


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_installs_in_a_new_environment_and_verifies_a_page(
    released, repository, tmp_path, source
):
    package = released / WHEEL if source == "wheel" else f"git+{repository.as_uri()}"
    install(tmp_path / "env", package)

    command, page = tmp_path / "env/bin/aicpm", CONFORMANCE / "mixed-shares.html"
    assert json.loads(run(command, "verify", page, "--json", cwd=tmp_path)) == verify(
        page.read_bytes()
    )
    (tmp_path / "a.pdf").write_text("%PDF-")
    assert "pip install '.[pdf]'" in attempt(command, "verify", tmp_path / "a.pdf").stderr
    refused = attempt(command, "embed", tmp_path, "records", "--badge")
    assert refused.returncode == 2
    assert "pip install dist/release/*.whl" in refused.stderr


def test_packing_again_gives_the_same_bytes(released, tmp_path):
    run(
        sys.executable,
        "-m",
        "tools.release",
        "--out",
        tmp_path / "again",
        "--no-pyodide-lock",
        cwd=ROOT,
    )
    first, second = (
        set((f / "SHA256SUMS").read_text().splitlines()) for f in (released, tmp_path / "again")
    )
    assert len(second) > 10
    assert second <= first


@pytest.mark.parametrize("browser", ["chromium", "firefox"])
def test_an_extension_carries_its_notices_and_no_remote_code_or_signer(released, browser):
    with ZipFile(released / f"aicpm-{browser}-{__version__}.zip") as archive:
        notices = archive.read("THIRD_PARTY_NOTICES.txt").decode()
        code = b"".join(archive.read(n) for n in archive.namelist() if n.endswith((".js", ".html")))
        modules = [
            m
            for n in archive.namelist()
            if n.endswith(".zip")
            for m in ZipFile(archive.open(n)).namelist()
        ]
    assert all(name in notices for name in ("Mozilla Public License", "noble", "asn1crypto"))
    hosts = set(re.findall(rb"https?://([a-z0-9.-]+\.[a-z]+)", code))
    # Two XML namespaces, and a link that is looked for.
    assert hosts == {b"www.w3.org", b"ns.adobe.com", b"invoance.com"}
    assert "aicpm/_pipeline.pyc" in modules
    assert [name for name in modules if re.search("_publish|_native|_cli", name)] == []


def test_the_embed_packs_for_npm_with_true_integrity_hashes(released):
    folder = released / "embed"
    (packed,) = json.loads(run("npm", "pack", "--dry-run", "--json", "--offline", cwd=folder))
    assert {entry["path"] for entry in packed["files"]} == release.files_in(folder).keys()
    digest = base64.b64encode(hashlib.sha384((folder / "aicpm.js").read_bytes()).digest()).decode()
    assert json.loads((folder / "integrity.json").read_text())["aicpm.js"] == f"sha384-{digest}"


USE_IN_PYODIDE = """async ([setup, trust]) => {
    const {loadPyodide} = await import("/stock/pyodide.mjs");
    const pyodide = await (async () => {}).constructor("loadPyodide", setup)(loadPyodide);
    return pyodide.runPythonAsync(`
        import aicpm.browser
        (await aicpm.browser.verify_page(trust=${trust})).to_json()`);
}"""
WITH_MICROPIP = """
    const pyodide = await loadPyodide();
    await pyodide.loadPackage(location.origin + "/wheels/{micropip}");
    const {{install}} = pyodide.pyimport("micropip");
    await install.callKwargs({libraries}.map((name) => location.origin + "/wheels/" + name), {{deps: false}});
    await install(location.origin + "/release/{wheel}");
    return pyodide;"""  # noqa: E501
WITH_LOCK_FILE = """
    return loadPyodide({lockFileURL: location.origin + "/release/pyodide/pyodide-lock.json",
                        packages: ["aicpm-verifier"]});"""


@pytest.mark.parametrize("way", ["micropip", "lock file"])
def test_the_wheel_verifies_a_page_in_stock_pyodide(released, tab, server, way):
    if way == "lock file" and not (released / "pyodide").exists():
        pytest.skip("writing the lock file needs Python 3.12+")
    wheels = ROOT / "build/wheels"
    for prefix, folder in (
        ("/stock/", ROOT / "node_modules/pyodide"),
        ("/wheels/", wheels),
        ("/release/", released),
    ):
        server.folders[prefix] = folder, {}
    names = sorted(path.name for path in wheels.glob("*.whl") if path.name != WHEEL)
    micropip = names.pop(next(i for i, name in enumerate(names) if name.startswith("micropip")))
    setup = (
        WITH_MICROPIP.format(micropip=micropip, libraries=names, wheel=WHEEL)
        if way == "micropip"
        else WITH_LOCK_FILE
    )
    tab.goto(server.add(signed_page()))
    report = checked(
        json.loads(tab.evaluate(USE_IN_PYODIDE, [setup, json.dumps(PROVIDER.trust())]))
    )
    assert (report["status"], report["aicpm"]["text_source"]) == (
        "verified_manifest_intact",
        "rendered",
    )

"""Packs what `scripts/build` wrote into release files. Order, times and modes are fixed."""

import argparse
import base64
import hashlib
import json
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from aicpm import __version__
from tools import ROOT, pyodide_lock, trust_lists
from tools.messages import languages, php
from tools.messages.catalogue import CATALOGUE

_ZIP_EPOCH = (1980, 1, 1, 0, 0, 0)


def files_in(folder: Path) -> dict[str, Path]:
    found = {
        path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()
    }
    return dict(sorted(found.items()))


def write_zip(files: dict[str, Path], target: Path) -> None:
    with ZipFile(target, "w") as archive:
        for name, path in files.items():
            entry = ZipInfo(name, _ZIP_EPOCH)
            mode = 0o100755 if name.startswith(("scripts/", ".ci/")) else 0o100644
            entry.external_attr, entry.create_system = mode << 16, 3
            archive.writestr(entry, path.read_bytes(), ZIP_DEFLATED, compresslevel=9)


def write_embed(target: Path) -> None:
    shutil.copytree(ROOT / "dist/web", target, copy_function=shutil.copyfile)
    integrity = {
        name: f"sha384-{base64.b64encode(hashlib.sha384(path.read_bytes()).digest()).decode()}"
        for name, path in files_in(target).items()
    }
    shutil.copytree(ROOT / "dist/playwright", target / "playwright", copy_function=shutil.copyfile)
    for name in "README.md", "sample.html":
        shutil.copyfile(ROOT / "integrations/npm" / name, target / name)
    package = json.loads((ROOT / "integrations/npm/package.json").read_text())
    package["version"] = __version__
    for name, content in ("integrity.json", integrity), ("package.json", package):
        (target / name).write_text(f"{json.dumps(content, indent=2)}\n")


def write_wheel(out: Path, lists: Path | None) -> None:
    """From a copy of the package, so that the lists never stand in the checkout."""
    with TemporaryDirectory() as folder:
        project = Path(folder)
        shutil.copytree(ROOT / "verifier", project / "verifier")
        for name in "pyproject.toml", "README.md", "LICENSE", "THIRD_PARTY.md":
            shutil.copy(ROOT / name, project)
        if lists:
            shutil.copy(lists, project / "verifier/aicpm" / trust_lists.NAME)
        build_with_hatchling(project, out, "--target=wheel")


def write_embed_wheel(out: Path) -> None:
    """For publishers who have pip and no Node."""
    with TemporaryDirectory() as folder:
        project = Path(shutil.copytree(ROOT / "integrations/embed-wheel", Path(folder, "project")))
        copy_runtime(project / "aicpm_embed/files")
        version = f"{__version__}+local"  # as the badge extra asks for it
        (project / "aicpm_embed/__init__.py").write_text(f'__version__ = "{version}"\n')
        build_with_hatchling(project, out, "--target=wheel")


def write_wordpress_plugin(target: Path) -> None:
    with TemporaryDirectory() as folder:
        plugin = Path(shutil.copytree(ROOT / "integrations/wordpress/aicpm", Path(folder, "aicpm")))
        copy_runtime(plugin / "embed", ["*.gz", "*.br"])  # uploads are often limited to 8 MB
        shutil.copytree(ROOT / "dist/wordpress", plugin, dirs_exist_ok=True)
        shutil.copy(languages.FOLDER / "index.json", plugin / "languages")
        for source in CATALOGUE.parent.glob("*.po"):
            (plugin / f"languages/{source.stem}.mo").write_bytes(php.compiled(source))
        for name in "disclosure.json", "picture_label.css":
            shutil.copy(ROOT / "verifier/aicpm/_publish" / name, plugin)
        header = plugin / "aicpm.php"
        header.write_text(header.read_text().replace("set by scripts/release", __version__))
        write_zip(files_in(Path(folder)), target)


def copy_runtime(target: Path, without: Sequence[str] = ()) -> None:
    """The embed without the verifier page and the types."""
    ignore = shutil.ignore_patterns(
        "index.html", "pages.css", "verifier.js*", "*.d.ts", trust_lists.NAME, *without
    )
    shutil.copytree(ROOT / "dist/web", target, ignore=ignore, copy_function=shutil.copyfile)


def write_source_archive(target: Path) -> None:
    """For Mozilla's reviewers, who rebuild the Firefox package from it."""
    listed = subprocess.check_output(
        ["git", "ls-files", "-z", ":!tests", ":!docs/images"], cwd=ROOT
    )
    files = {name: ROOT / name for name in listed.decode().split("\0") if (ROOT / name).is_file()}
    if trust_lists.packed():
        files[trust_lists.NAME] = trust_lists.PACKED
    write_zip(files | {"BUILDING.md": ROOT / "docs/firefox-build.md"}, target)


def build_with_hatchling(project: Path, out: Path, *flags: str) -> None:
    command = [sys.executable, "-m", "hatchling", "build", "--directory", str(out), *flags]
    subprocess.run(command, cwd=project, check=True, capture_output=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/release", description=__doc__)
    parser.add_argument("--out", type=Path, help="a new folder (default: dist/release, replaced)")
    parser.add_argument("--no-pyodide-lock", action="store_true", help="it needs Python 3.12+")
    options = parser.parse_args()
    python = None if options.no_pyodide_lock else pyodide_lock.newer_python()
    if not python and not options.no_pyodide_lock:
        parser.error("set PYODIDE_BUILD_PYTHON to a Python 3.12+, or pass --no-pyodide-lock")
    out: Path = (options.out or ROOT / "dist/release").resolve()
    if not options.out:
        shutil.rmtree(out, ignore_errors=True)
    elif out.exists():
        parser.error(f"{out} exists")
    out.mkdir(parents=True)

    build_with_hatchling(ROOT, out, "--target=sdist")
    write_wheel(out, trust_lists.PACKED if trust_lists.packed() else None)
    write_embed_wheel(out)
    for browser in "chromium", "firefox":
        write_zip(
            files_in(ROOT / "dist/extension" / browser), out / f"aicpm-{browser}-{__version__}.zip"
        )
    write_source_archive(out / f"aicpm-source-{__version__}.zip")
    write_embed(out / "embed")
    write_wordpress_plugin(out / f"aicpm-wordpress-{__version__}.zip")
    if python:
        pyodide_lock.write(python, next(out.glob("aicpm_verifier-*.whl")), out / "pyodide")

    sums = (
        f"{hashlib.sha256(p.read_bytes()).hexdigest()}  {n}\n" for n, p in files_in(out).items()
    )
    (out / "SHA256SUMS").write_text("".join(sums))
    print(f"Wrote {out}")


if __name__ == "__main__":
    main()

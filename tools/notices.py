"""Writes the licence notices that the browser builds carry."""

import re
import sys
from collections.abc import Iterator
from importlib.metadata import distribution
from zipfile import ZipFile

from tools import ROOT, trust_lists

_LICENCE_FILE = re.compile(r"\.dist-info/(licenses/)?(LICEN[CS]E|COPYING)[^/]*$")


def _texts() -> Iterator[tuple[str, str]]:
    for name in "@noble/ed25519", "@noble/hashes":
        yield name, (ROOT / "node_modules" / name / "LICENSE").read_text()
    yield "brotli-dec-wasm", (ROOT / "node_modules/brotli-dec-wasm/LICENSE-MIT.txt").read_text()
    for path in sorted((ROOT / "build/wheels").glob("*.whl")):
        name = path.name.partition("-")[0]
        with ZipFile(path) as wheel:
            files = sorted(filter(_LICENCE_FILE.search, wheel.namelist()))
            if not files:
                sys.exit(f"notices: {path.name} has no licence file")
            if name != "aicpm_verifier":
                # Pyodide's npm package has no licence file. micropip's is the same MPL-2.0.
                title = "Pyodide" if name == "micropip" else name
                yield title, "\n".join(wheel.read(file).decode() for file in files)
    if lists := trust_lists.packed():
        yield f"C2PA trust lists of {lists['copied_on']}", lists["attribution"]
    # Python's own licence, from a locked package, since each machine's copy differs.
    yield "CPython", distribution("typing_extensions").read_text("licenses/LICENSE") or ""


def main() -> None:
    sections = (f"\n\n{'=' * 20} {name} {'=' * 20}\n\n{text}" for name, text in _texts())
    notices = (ROOT / "THIRD_PARTY.md").read_text() + "".join(sections)
    (ROOT / "build/THIRD_PARTY_NOTICES.txt").write_text(notices, encoding="utf-8")


if __name__ == "__main__":
    main()

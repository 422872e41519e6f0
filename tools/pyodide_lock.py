"""A Pyodide lock file that includes our wheel, for sites that already run Pyodide."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tools import ROOT

_LOCK = ROOT / "locks/pyodide-build.txt"
_ENVIRONMENT = ROOT / "build/pyodide-build"


def newer_python() -> str | None:
    """The releases of pyodide-build for Python 3.11 reject this Pyodide's lock file."""
    on_path = [shutil.which(f"python3.{minor}") for minor in range(12, 16)]
    from_pyenv = sorted(map(str, Path.home().glob(".pyenv/versions/3.1[2-9]*/bin/python")))
    check = ["-c", "import sys, ensurepip; sys.exit(sys.version_info < (3, 12))"]
    for python in os.environ.get("PYODIDE_BUILD_PYTHON"), sys.executable, *on_path, *from_pyenv:
        if python and subprocess.run([python, *check], capture_output=True).returncode == 0:
            return python
    return None


def write(python: str, wheel: Path, target: Path) -> None:
    target.mkdir()
    dependencies = (
        w
        for w in (ROOT / "build/wheels").glob("*.whl")
        if not w.name.startswith(("aicpm", "micropip"))
    )
    wheels = [
        Path(shutil.copyfile(w, target / w.name)).name for w in (wheel, *sorted(dependencies))
    ]
    stock = ROOT / "node_modules/pyodide/pyodide-lock.json"
    command = [str(_tool(python)), "lockfile", "add-wheels", *wheels, "--input", str(stock)]
    subprocess.run([*command, "--output", "pyodide-lock.json"], cwd=target, check=True)


def _tool(python: str) -> Path:
    stamp, wanted = _ENVIRONMENT / ".stamp", f"{_ENVIRONMENT}\n{_LOCK.read_text()}"
    if not stamp.exists() or stamp.read_text() != wanted:
        subprocess.run([python, "-m", "venv", "--clear", _ENVIRONMENT], check=True)
        pip = [str(_ENVIRONMENT / "bin/pip"), "install", "-qq", "--no-deps", "--require-hashes"]
        subprocess.run([*pip, "--requirement", _LOCK], check=True)
        stamp.write_text(wanted)
    return _ENVIRONMENT / "bin/pyodide"

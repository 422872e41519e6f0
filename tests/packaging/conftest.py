"""The release, built and installed once for all workers, outside the checkout."""

import fcntl
import os
import sys

import pytest

from tests.support.installed import install, run
from tests.support.paths import ROOT
from tools import pyodide_lock


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Calls `make` with a path that it is to create, unless another worker has done so."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def made(name, make):
        with (shared / f"{name}.lock").open("a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not lock.seek(0, os.SEEK_END):
                make(shared / name)
                lock.write("done")
        return shared / name

    return made


@pytest.fixture(scope="session")
def released(once):
    flags = [] if pyodide_lock.newer_python() else ["--no-pyodide-lock"]
    command = sys.executable, "-m", "tools.release", *flags, "--out"
    return once("release", lambda out: run(*command, out, cwd=ROOT))


@pytest.fixture(scope="session")
def commands(once, released):
    """The `bin` folder of an environment with our wheels and the tools that they plug into."""
    (wheel,) = released.glob("aicpm_verifier-*.whl")
    packages = f"{wheel}[badge]", "mkdocs", "pytest-playwright", "dask[distributed]"
    return once("env", lambda env: install(env, f"--find-links={released}", *packages)) / "bin"

"""The release, built and installed once for all workers, outside the checkout."""

import fcntl
import os
import sys

import pytest

from tests.support import wordpress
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
    packages = *released.glob("*.whl"), "mkdocs", "pytest-playwright", "dask[distributed]"
    return once("env", lambda env: install(env, *packages)) / "bin"


@pytest.fixture(scope="module", params=["installed", "newer"])
def site(released, request):
    with wordpress.running(released, request.param) as running:
        yield running


@pytest.fixture(scope="module")
def users(chromium, site):
    everyone = {
        n: wordpress.User(chromium, site.url, n) for n in ("admin", "author", "other", None)
    }
    yield everyone
    for user in everyone.values():
        user.page.context.close()


@pytest.fixture
def author(users, site):
    yield users["author"]
    for name in "author", "admin":
        users[name].page.goto("/wp-login.php")
    site.php("""$posts = get_posts('post_type=any&numberposts=-1&fields=ids');
        array_push($posts, ...get_posts('post_type=attachment&numberposts=-1&fields=ids'));
        foreach ($posts as $id) wp_delete_post($id, true);
        delete_option('aicpm_trust');""")


@pytest.fixture
def reader(users):
    return users[None].page

import pytest

from tests.support.browser import Extension, settled_badge
from tests.support.pages import PROVIDER
from tools.browsers import WEB, launch_with_extension


@pytest.fixture(scope="session", autouse=True)
def built():
    assert (WEB / "aicpm.js").exists(), "run scripts/build first"


@pytest.fixture
def server(server):
    server.folders["/aicpm/"] = WEB, {}
    return server


@pytest.fixture(scope="module")
def running_extension(playwright):
    return Extension(launch_with_extension(playwright))


@pytest.fixture
def extension(running_extension):
    yield running_extension
    running_extension.reset()


@pytest.fixture
def visit(extension, server):
    """Opens a page with its provider's key pinned, and waits for the result."""
    extension.trust(PROVIDER.trust())

    def tab_with(source):
        tab = extension.visit(server.add(source))
        settled_badge(tab)
        return tab

    return tab_with

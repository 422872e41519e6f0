import pytest
from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("tests.support")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"server", "secure_server", "playwright"} & set(item.fixturenames):
            item.add_marker("heavy")


@pytest.fixture(autouse=True)
def own_configuration_folder(tmp_path, monkeypatch):
    """No test may see or change the developer's trust store."""
    monkeypatch.setenv("AICPM_HOME", str(tmp_path / "aicpm-home"))


@pytest.fixture
def server():
    from tests.support.server import Server

    with Server() as running:
        yield running


@pytest.fixture(scope="module")
def playwright():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as running:
        yield running


@pytest.fixture(scope="module")
def chromium(playwright):
    from tools.browsers import launch

    return launch(playwright)


@pytest.fixture
def tab(chromium):
    context = chromium.new_context()
    yield context.new_page()
    context.close()

import os
import re
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("tests.support")


# Slow repeats of what another case shows. They would take CI past its 40 minutes.
REPEATS = re.compile(
    r"""test_wordpress_editor.py::test_(a_bad_record|any_edit|an_author_shows|files_of|markup_in
        |older_records|the_site_editor|links_become|the_panel_tells|a_draft_that
        |what_is_typed|the_signed_wording|undo_takes|random_work)\w+\[installed
    |test_wordpress_editor.py::test_random_work\w+\[newer-[1-9]
    |test_wordpress.py::test_a_list_page\w+\[installed
    |test_single_page.py::\w+\[material-instant
    |test_stylesheets.py::\w+\[unreadable
    |test_public_pages.py::.+-(minified|formatted)]
    |test_generators.py::test_a_real_theme\w+\[([\w-]+-(dark-1280|light-375)|mkdocs-default-light)
    |test_themes.py::test_(so_does|a_trick)\w+\[firefox-(?!.*reading)
    |test_release.py::test_it_installs\w+\[git
    |test_guides.py::test_installing_by_path
    |test_stores.py::test_the_source_archive_builds""",
    re.VERBOSE,
)


def pytest_addoption(parser):
    parser.addoption("--exhaustive", action="store_true", help="run the slow repeats too")


def pytest_configure():
    """Whatever starts a browser, be it a test, the command or Node, gets our fonts and language."""
    from aicpm._native.render import find_chromium
    from tests.support.fonts import use_own_fonts

    use_own_fonts()
    os.environ["LANGUAGE"] = "en"
    if "AICPM_THRIFTY_CHROMIUM" not in os.environ and (chromium := find_chromium()):
        os.environ["AICPM_THRIFTY_CHROMIUM"] = chromium
        os.environ["AICPM_CHROMIUM"] = str(Path(__file__).parent / "support/thrifty-chromium")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    if not config.getoption("--exhaustive"):
        config.hook.pytest_deselected(items=[one for one in items if REPEATS.search(one.nodeid)])
        items[:] = [one for one in items if not REPEATS.search(one.nodeid)]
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

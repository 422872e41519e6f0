"""What real themes do keeps its tick in each browser, and the tricks that resemble it get none."""

from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from aicpm.testing import verify_page
from tests.support.fonts import FONTS
from tests.support.layouts import assert_judged, assert_no_tick, word
from tests.support.pages import PROVIDER
from tests.support.themes import (
    HONEST_THEMES,
    HONEST_VARIANTS,
    MISLEADING_THEMES,
    MISLEADING_VARIANTS,
    THEMES_TRUST,
)
from tools.firefox import find_firefox, firefox_with_extension

WIDTHS = """Promise.resolve(["m", "i", "道"].map((letter) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.font = "100px sans-serif";
    return Math.round(context.measureText(letter).width);
}))"""


@contextmanager
def tab_in_firefox(profile):
    if not find_firefox():
        pytest.skip("Firefox is not installed")
    with firefox_with_extension(profile) as firefox:

        def evaluate(promise):
            return firefox.execute_async_script(f"{promise}.then(arguments[0])", sandbox=None)

        yield SimpleNamespace(goto=firefox.navigate, evaluate=evaluate)


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def shared_tab(request, chromium, tmp_path_factory):
    if request.param == "firefox":
        with tab_in_firefox(tmp_path_factory.mktemp("firefox")) as tab:
            yield tab
    else:
        with chromium.new_context() as context:
            yield context.new_page()


@pytest.fixture
def judge(shared_tab, server):
    def report_of(source, trust=None):
        shared_tab.goto(server.add(source))
        return verify_page(shared_tab, trust=trust or PROVIDER.trust()).to_dict()

    return report_of


@pytest.mark.skipif(not FONTS.is_dir(), reason="scripts/browsers fetches the fonts")
def test_the_browser_draws_with_the_tests_own_fonts(shared_tab, server):
    shared_tab.goto(server.add(word("").source))
    assert shared_tab.evaluate(WIDTHS) == [97, 28, 100]


@pytest.mark.parametrize("page", HONEST_THEMES, ids=lambda path: path.stem)
def test_an_honest_theme_keeps_its_tick(judge, page):
    assert_judged(judge(page.read_bytes(), THEMES_TRUST), None)


@pytest.mark.parametrize("name", HONEST_VARIANTS)
def test_so_does_another_of_its_kind(judge, name):
    assert_judged(judge(HONEST_VARIANTS[name].source), None)


@pytest.mark.parametrize("page", MISLEADING_THEMES, ids=lambda path: path.stem)
def test_a_misleading_theme_has_no_tick(judge, page):
    assert_no_tick(judge(page.read_bytes(), THEMES_TRUST))


@pytest.mark.parametrize("name", MISLEADING_VARIANTS)
def test_a_trick_that_resembles_one_has_no_tick(judge, name):
    assert_no_tick(judge(MISLEADING_VARIANTS[name].source))

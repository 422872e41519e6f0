"""The extension tells of AI pictures on sites that real tools have built, and that resize them."""

import pytest

from tests.support import resizing_sites as sites
from tests.support.browser import Extension, expect
from tools.browsers import launch_with_extension


@pytest.fixture(scope="module")
def extension(playwright):
    running = Extension(launch_with_extension(playwright))
    yield running
    running.context.close()


@pytest.fixture(scope="module")
def wordpress(tmp_path_factory):
    with sites.plain_wordpress(tmp_path_factory.mktemp("plug-in")) as site:
        yield site


def expect_all_five(extension, url):
    for width in 390, 1280:
        tab = extension.context.new_page()
        tab.set_viewport_size({"width": width, "height": 800})
        tab.goto(url)
        popup = extension.popup(tab)
        expect(popup.locator(".headline").first).to_have_text(
            "5 of 6 pictures say that they were made or edited with AI", timeout=sites.PATIENCE
        )
        expect(popup.get_by_role("status")).to_contain_text("1 picture without a signature")
        expect(tab.locator("[data-aicpm-ui] .mark")).to_have_text([*["AI"] * 4, "AI edit"])
        expect(popup.locator("summary", has_text="A resized copy").first).to_be_visible()
        assert tab.locator(".mark[data-tone=verified]").count() == 0
        extension.reset()


def test_mediawiki(extension, server):
    expect_all_five(extension, sites.mediawiki(server))


def test_hugo(extension, server, tmp_path):
    expect_all_five(extension, sites.hugo(server, tmp_path))


def test_next_js(extension, tmp_path):
    with sites.next_js(tmp_path) as url:
        expect_all_five(extension, url)


@pytest.mark.parametrize("editor", ["GD", "Imagick"])
def test_wordpress(extension, wordpress, tmp_path, editor):
    if not wordpress.php("echo extension_loaded($argv[1]);", editor):
        pytest.skip(f"PHP has no {editor}; run scripts/wordpress install")
    expect_all_five(extension, sites.wordpress_post(wordpress, tmp_path, editor))

"""Sites as real generators build them, from the files and on the screen."""

import json

import pytest
from playwright.sync_api import expect

from aicpm.testing import verify_page
from tests.support.browser import badge, settled_badge
from tests.support.command import aicpm, report_of
from tests.support.generators import SOURCES, TRUST, page_of, publish
from tests.support.reports import states


@pytest.fixture(scope="module")
def sites(tmp_path_factory):
    built = {}

    def site_of(generator):
        if generator not in built:
            built[generator] = publish(generator, tmp_path_factory.mktemp(generator))
        return built[generator]

    return site_of


@pytest.fixture
def serve(server, sites, extension):
    def url_of(generator, name):
        server.folders["/"] = sites(generator), {}
        return f"{server.url}/{page_of(sites(generator), name).relative_to(sites(generator))}"

    extension.trust(json.loads(TRUST.read_text()))
    return url_of


@pytest.mark.parametrize("generator", ["hugo", "mkdocs", "eleventy", "sphinx"])
def test_strict_passes_and_the_extension_agrees(extension, sites, serve, generator):
    pages = {name: page_of(sites(generator), name) for name in SOURCES}
    strict = aicpm("verify", "--strict", "--trust", TRUST, *pages.values())
    assert strict.returncode == 0, strict.stdout
    for name, page in pages.items():
        report = extension.report(extension.visit(serve(generator, name)))
        assert states(report) == states(report_of(page))
        assert report["status"] == "verified_manifest_intact"


@pytest.mark.parametrize("width", [1280, 375])
@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("generator", ["mkdocs", "mkdocs-default", "sphinx", "vitepress"])
def test_a_real_theme_raises_no_alarm(tab, serve, generator, scheme, width):
    tab.emulate_media(color_scheme=scheme)
    tab.set_viewport_size({"width": width, "height": 667})
    for name in SOURCES:
        tab.goto(serve(generator, name))
        for top in 0, 333, 9999:
            tab.evaluate("(top) => scrollTo({top, behavior: 'instant'})", top)
            chunks = verify_page(tab).to_dict()["aicpm"]["chunks"]
            assert [warning for chunk in chunks for warning in chunk["warnings"]] == []
            assert all(chunk["ranges"] for chunk in chunks)


def test_the_extension_reads_the_texture_of_mkdocs_default_theme(extension, serve):
    report = extension.report(extension.visit(serve("mkdocs-default", "news")))
    assert report["status"] == "verified_manifest_intact"


def test_vitepress_keeps_its_markers_and_drops_the_manifest_after_a_link(extension, serve):
    tab = extension.visit(serve("vitepress", "news"))
    tab.wait_for_function("document.querySelector('#app').__vue_app__")
    assert settled_badge(tab).endswith("verified")
    assert tab.locator("[data-aicpm-chunk]").count() == len(states(extension.report(tab)))
    tab.evaluate("document.querySelector('main a[href^=http]').href = '/howto.html'")
    tab.evaluate("document.querySelector('main a[href$=html]').removeAttribute('target')")
    tab.click("main a[href$=html]")
    expect(tab.locator("h1")).to_contain_text("Setting up")
    expect(badge(tab)).to_be_hidden()
    assert tab.locator("script[type='application/aicpm+json']").count() == 1

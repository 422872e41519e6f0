"""The manual as a site."""

import pytest
from playwright.sync_api import expect

import aicpm
from aicpm import app, invoance, testing, trstd
from tests.support.installed import run
from tests.support.paths import ROOT


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("manual")
    run(ROOT / "scripts/manual", "build", "--site-dir", folder)
    return folder


@pytest.fixture
def manual(built, server):
    server.folders["/manual/"] = built, {}
    return f"{server.url}/manual/"


def test_a_message_is_found_by_search_with_no_other_host(tab, manual):
    requested = []
    tab.on("request", lambda request: requested.append(request.url))
    tab.goto(f"{manual}index.html")
    expect(tab.locator(".md-search-result__meta")).to_have_text("Type to start searching")
    tab.get_by_role("textbox", name="Search").press_sequentially("signer not confirmed")
    tab.locator(".md-search-result__link", has_text="The signature holds").first.click()
    expect(tab.get_by_role("heading", level=1)).to_contain_text("Troubleshooting")
    assert [url for url in requested if not url.startswith(manual)] == []


def test_the_api_reference_has_every_public_name_with_its_docstring(tab, manual):
    tab.goto(f"{manual}api.html")
    ids = tab.locator(".doc-heading").evaluate_all("(all) => all.map(({id}) => id)")
    modules = aicpm, app, invoance, testing, trstd
    public = {f"{module.__name__}.{name}" for module in modules for name in module.__all__}
    assert public <= set(ids)
    assert [name for name in ids if "._" in name] == []
    expect(tab.get_by_role("article")).to_contain_text("No request is sent unless")


@pytest.mark.parametrize("page", ["extension", "CONTRIBUTING"])
def test_pictures_and_links_out_of_the_manuals_folder_work(tab, manual, page):
    tab.goto(f"{manual}{page}.html")
    addresses = tab.locator("article a, article img").evaluate_all(
        "(all) => all.map((one) => one.href ?? one.src)"
    )
    assert len(addresses) > 5
    assert [url for url in addresses if not tab.request.get(url).ok] == []

"""Sites whose scripts hydrate or replace their pages, as their own generators build them."""

import json
import re

import pytest

from aicpm._publish import single_page
from tests.support.browser import Extension, badge, expect, highlights
from tests.support.command import aicpm, succeed
from tests.support.generators import TRUST, build, sign_to
from tests.support.installed import attempt, run
from tests.support.pages import HALL, RIVER, html
from tests.support.pictures import files_in, original, write
from tests.support.reports import states
from tests.support.server import Reply
from tools.browsers import launch_with_extension

FLOOD = f"# The flood\n\n{RIVER}\n\nStay dry.\n\nRoads close at noon."
SHELTER = f"# Shelter\n\n{HALL}"
LINKS = {"next": "/{}", "turbo": "/{}/", "vitepress": "{}.md", "material-instant": "{}.md"}
LABELS = {"next": "AI · Texte d’IA, non relu", "turbo": "AI · KI-Text, nicht durchgesehen"}
EXPECTED = {
    "The flood": ["verified", "verified", "edited:hash_mismatch", "verified"],
    "Shelter": ["verified"] * 2,
}


def serve(server, site):
    """As static hosts do, with or without the extension."""

    def page(request):
        name = request.path.strip("/")
        files = (site / name / "index.html", site / f"{name}.html")
        file = next((file for file in files if file.is_file()), None)
        html_type = {"content-type": "text/html"}
        return Reply(file.read_bytes(), headers=html_type) if file else Reply(status=404)

    server.folders["/"], server.fallback = (site, {}), page
    server.add(b"", "/favicon.ico", "image/x-icon")


@pytest.fixture(scope="module")
def extension(playwright):
    running = Extension(launch_with_extension(playwright))
    running.trust(json.loads(TRUST.read_text()))
    return running


def walk(tab, url, summary_of):
    """Home, a signed page, another, Back, and Back again. Returns the console's errors."""
    errors, shares = [], {}
    tab.on("pageerror", lambda error: errors.append(str(error)))
    tab.on("console", lambda line: line.type == "error" and errors.append(line.text))

    def arrive(title):
        expect(tab.locator("h1")).to_contain_text(title)
        if title not in EXPECTED:
            expect(badge(tab)).to_be_hidden()
            expect(tab.locator(".aicpm-label")).to_have_count(0)
            return
        words = "edited|modifié|bearbeitet" if title == "The flood" else "verified|valide|gültig"
        expect(badge(tab)).to_contain_text(re.compile(rf"\b({words})"))
        report = summary_of(tab)
        assert states(report) == EXPECTED[title]
        assert not any(chunk["warnings"] for chunk in report["aicpm"]["chunks"])
        assert shares.setdefault(title, report["aicpm"]["summary"]) == report["aicpm"]["summary"]
        expect(tab.locator(".aicpm-label")).to_have_count(1)

    tab.goto(url, wait_until="networkidle")
    tab.evaluate("window.stayed = true")
    for words, title in ("On the flood", "The flood"), ("Where to go", "Shelter"):
        tab.get_by_role("link", name=words).click()
        arrive(title)
    for title in "The flood", "Home":
        tab.go_back()
        arrive(title)
    tab.go_forward()
    arrive("The flood")
    assert tab.evaluate("window.stayed")
    tab.reload(wait_until="networkidle")
    arrive("The flood")
    assert highlights(tab)["edited"] == ["Stay wet."]
    return errors


@pytest.mark.parametrize("generator", LINKS)
def test_a_page_has_one_result_however_it_is_reached(
    generator, commands, tmp_path, server, tab, extension
):
    link = LINKS[generator].format
    sources = {
        "index": f"# Home\n\n[On the flood]({link('flood')})",
        "flood": f"{FLOOD.replace('Stay dry', 'Stay wet')}\n\n[Where to go]({link('shelter')})",
        "shelter": SHELTER,
    }
    site = build(generator, tmp_path, sources, SITE_URL=f"{server.url}/")
    sign_to(tmp_path / "records/flood.jsonl", FLOOD)
    sign_to(tmp_path / "records/shelter.jsonl", SHELTER)
    assert single_page.framework_of((site / "index.html").read_text())
    embed = commands / "aicpm", "embed", site, tmp_path / "records", "--badge", "--single-page"
    run(*embed, "--disclose", "ai-autonomous", "--no-precompressed")
    first = files_in(site)
    run(*embed, "--disclose", "ai-autonomous", "--no-precompressed")
    assert files_in(site) == first
    assert not [path for path in first if "/aicpm/" in str(path) and path.suffix in (".br", ".gz")]

    serve(server, site)
    assert walk(tab, server.url, lambda tab: tab.evaluate("aicpm.verify()")) == []
    tab.get_by_role("button", name=LABELS.get(generator, "AI text, not reviewed")).click()
    expect(tab.get_by_role("dialog")).to_be_visible()
    assert walk(extension.context.new_page(), server.url, extension.report) == []

    (page,) = (path for path in first if re.search(r"flood(/index)?\.html$", str(path)))
    for name in page, f"{server.url}/{page.relative_to(site)}":
        report = json.loads(attempt(commands / "aicpm", "verify", "--json", name).stdout)
        assert (states(report), report["warnings"]) == (EXPECTED["The flood"], [])


def test_a_large_sites_index_comes_in_small_parts(commands, tmp_path, server, tab):
    site = tmp_path / "site"
    (site / "straße").mkdir(parents=True)
    (site / "index.html").write_text(html("<h1>Home</h1>"))
    (site / "straße/index.html").write_text(html(f"<p>{RIVER}</p>"))
    sign_to(tmp_path / "a.jsonl", RIVER)
    run(commands / "aicpm", "embed", site, tmp_path / "a.jsonl", "--badge", "--single-page")
    names = ["straße/index.html", *(f"2026/12/story-{n}/index.html" for n in range(10_000))]
    single_page.write_index(site / "aicpm", dict.fromkeys(names))
    assert max(part.stat().st_size for part in site.glob("aicpm/pages*.json")) < 12_000

    serve(server, site)
    tab.goto(server.url)
    tab.evaluate(
        "(text) => { history.pushState(0, '', 'straße/'); document.body.innerText = text }", RIVER
    )
    expect(badge(tab)).to_contain_text("verified")
    assert len({path for path in server.paths() if "/aicpm/pages" in path}) <= 3


def test_embed_suggests_the_flag_and_warns_of_pages_for_a_disk(commands, tmp_path):
    scripts = (
        '<script src="/_next/static/a.js"></script><script src="//cdn/iframe-worker/shim"></script>'
    )
    sign_to(tmp_path / "a.jsonl", RIVER)
    for name, head, body in ("app", scripts, ""), ("prose", "", "<p>We dropped /_next/static/."):
        (tmp_path / name).mkdir()
        (tmp_path / name / "index.html").write_text(html(f"<p>{RIVER}</p>{body}", head))
        said = attempt(
            commands / "aicpm", "embed", tmp_path / name, tmp_path / "a.jsonl", "--badge"
        )
        assert ("--single-page" in said.stderr, "file://" in said.stderr) == (name == "app",) * 2


def test_mkdocs_follows_instant_navigation_by_itself(commands, tmp_path):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs/index.md").write_text(SHELTER)
    sign_to(tmp_path / "records/a.jsonl", SHELTER)
    (tmp_path / "mkdocs.yml").write_text(
        "site_name: Site\ntheme: {name: mkdocs, features: [navigation.instant]}\n"
        "plugins: [aicpm: {disclose: ai-assisted, disclose_text: By AI, precompressed: false}]"
    )
    run(commands / "mkdocs", "build", "--strict", cwd=tmp_path)
    source = (tmp_path / "site/index.html").read_text()
    assert ("data-pages" in source, "data-aicpm-chunk" in source) == (True, False)
    assert 'value="By AI"' in source
    assert not list(tmp_path.glob("site/aicpm/**/*.br"))


def test_the_loader_labels_pictures_without_upsetting_hydration(tmp_path, server, tab):
    names = "signed.jpg", "camera.jpg"
    write(tmp_path / "public", {name: original(name) for name in names})
    sources = {
        "index": "# Home\n\n![](/signed.jpg)\n\n[Onwards](/next)",
        "next": "# Next\n\n![](/camera.jpg)\n\n[Home](/)",
    }
    site = build("next", tmp_path, sources)
    assert "again with --single-page" in aicpm("embed", site, "--pictures").stderr
    succeed("embed", site, "--pictures", "--single-page")
    first = files_in(site)
    succeed("embed", site, "--pictures", "--single-page")
    assert files_in(site) == first

    serve(server, site)
    errors, label = [], tab.get_by_text("Générée par IA")
    tab.on("pageerror", errors.append)
    tab.goto(server.url)
    expect(label).to_be_visible()
    tab.wait_for_function("window.next?.router && (window.isFirstLoad = true)")
    tab.get_by_role("link", name="Onwards").click()
    expect(tab.get_by_role("heading")).to_have_text("Next")
    expect(label).to_have_count(0)
    expect(tab.locator("[ai-disclosure]")).to_have_count(0)
    tab.go_back()
    expect(label).to_be_in_viewport()
    expect(tab.locator("img")).to_have_attribute("ai-disclosure", "ai-autonomous")
    assert (errors, tab.evaluate("window.isFirstLoad")) == ([], True)

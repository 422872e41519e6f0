"""A publisher with pip and no Node: `embed --badge`, and the MkDocs plug-in."""

import json

import pytest

from tests.support.browser import settled_badge
from tests.support.generators import SOURCES, TRUST, page_of, sign_to
from tests.support.installed import attempt, code_blocks, run
from tests.support.pages import HALL, RIVER, html

VERIFIED = "AI: 100.0% • verified"


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pages = {"flood.html": RIVER, "news/2026/hall.html": HALL, "about.html": "A small paper."}
    (tmp_path / "site/news/2026").mkdir(parents=True)
    for name, text in pages.items():
        (tmp_path / "site" / name).write_text(html(f"<article><p>{text}</p></article>"))
    sign_to(tmp_path / "records/flood.jsonl", RIVER)
    sign_to(tmp_path / "records/hall.jsonl", HALL)
    return tmp_path / "site"


@pytest.fixture
def embed(commands, site):
    return lambda *flags: attempt(commands / "aicpm", "embed", "site", "records", "--badge", *flags)


def contents(folder):
    files = filter(lambda path: path.is_file(), folder.rglob("*"))
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in files}


def test_signed_pages_alone_get_a_working_badge_under_a_sub_path(site, embed, tab, server):
    about = (site / "about.html").read_bytes()
    result = embed()
    assert result.returncode == 0, result.stderr
    assert "The key of writer.example is taken from its records" in result.stderr
    assert (site / "about.html").read_bytes() == about

    server.folders["/~paper/web/"] = site, {}
    for name in "flood.html", "news/2026/hall.html":
        tab.goto(f"{server.url}/~paper/web/{name}")
        assert VERIFIED in settled_badge(tab)

    before = contents(site)
    assert (embed().returncode, contents(site)) == (0, before)


def test_a_base_element_needs_the_sites_address(site, embed, tab, server):
    page = site / "news/2026/hall.html"
    page.write_text(before := html(f"<p>{HALL}</p>", '<base href="/elsewhere/">'))
    refused = embed()
    assert (refused.returncode, page.read_text()) == (2, before)
    assert "hall.html: its <base> element moves relative addresses" in refused.stderr
    assert "must begin with /" in embed("--base-url", "web").stderr

    assert embed("--base-url", "/wéb/").returncode == 0
    server.folders["/w%C3%A9b/"] = site, {}
    tab.goto(f"{server.url}/wéb/news/2026/hall.html")
    assert VERIFIED in settled_badge(tab)


def test_a_tag_from_the_sites_own_template_is_not_doubled(site, embed):
    own = '<script type="module" src="/static/aicpm.js?v=2"></script>'
    (site / "flood.html").write_text(html(f"<p>{RIVER}</p>", own))
    assert embed().returncode == 0
    assert (site / "flood.html").read_text().count("aicpm.js") == 1


def test_the_publishers_revocation_reaches_the_site_and_stays(site, embed, tmp_path):
    store = json.loads(TRUST.read_text())
    (writer,) = (p for p in store["providers"] if p["provider_id"] == "writer.example")
    for key in writer["keys"]:
        key["revoked"] = True
    store["providers"].append({"provider_id": "private.example", "keys": writer["keys"]})
    (tmp_path / "own.json").write_text(json.dumps(store))

    assert "taken from its records" not in embed("--trust", "own.json").stderr
    assert embed().returncode == 0
    assert json.loads((site / "aicpm/trust.json").read_text())["providers"] == [writer]


@pytest.fixture
def project(tmp_path):
    (plugins,) = code_blocks("docs/badge.md", "yaml")
    (tmp_path / "docs").mkdir()
    settings = "site_name: Site\ntheme: {name: mkdocs, highlightjs: false}\n"
    (tmp_path / "mkdocs.yml").write_text(settings + plugins)
    (tmp_path / "docs/index.md").write_text("# Welcome")
    for name, source in SOURCES.items():
        (tmp_path / f"docs/{name}.md").write_text(source)
        sign_to(tmp_path / f"records/{name}.jsonl", source)
    return tmp_path


def test_a_mkdocs_build_does_it_all(commands, project, tab, server):
    run(commands / "mkdocs", "build", "--strict", "--config-file", project / "mkdocs.yml", cwd="/")
    site = project / "site"
    assert "aicpm" not in (site / "index.html").read_text()
    pages = [page_of(site, name) for name in SOURCES]
    run(commands / "aicpm", "verify", "--strict", "--trust", site / "aicpm/trust.json", *pages)

    server.folders["/manual/"] = site, {}
    tab.goto(f"{server.url}/manual/{pages[-1].relative_to(site)}")
    assert "• verified" in settled_badge(tab)


@pytest.mark.parametrize(
    ("records", "message"),
    [(None, "was not placed: 'its text is on no page'"), ("{", "lost.jsonl: line 1")],
)
def test_a_strict_mkdocs_build_fails_and_names_the_record(commands, project, records, message):
    sign_to(project / "records/lost.jsonl", HALL)
    if records:
        (project / "records/lost.jsonl").write_text(records)
    result = attempt(commands / "mkdocs", "build", "--strict", cwd=project)
    assert result.returncode == 1
    assert message in result.stderr
    assert "Traceback" not in result.stderr

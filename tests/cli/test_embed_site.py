"""`aicpm embed FOLDER`."""

import json

import pytest

from tests.support.command import aicpm, on_a_terminal, refuse, report_of
from tests.support.generators import sign_to
from tests.support.pages import HALL, RIVER, html
from tests.support.reports import states

TITLE = "Valley roads close as the river rises overnight"
CLOSING = "Let me know if you would like any more help with this!"
NAV = f"<nav><a href=flood.html>{TITLE}</a></nav>"


@pytest.fixture(autouse=True)
def site(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pages = {
        "flood.html": f"<h1>{TITLE}</h1><p>{RIVER}<h2>Summary</h2><p>{CLOSING}",
        "news/hall.html": f"<p>{HALL}<h2>Summary</h2><p>{CLOSING}",
        "about.html": "<h2>Summary</h2><p>We are a small paper.",
        "index.html": f"<h2><a href=flood.html>{TITLE}</a></h2><p>{RIVER[:70]}…",
    }
    (tmp_path / "site/news").mkdir(parents=True)
    for name, body in pages.items():
        (tmp_path / "site" / name).write_text(html(f"{NAV}<main>{body}</main>"))
    sign_to(tmp_path / "records/flood.jsonl", f"# {TITLE}\n\n{RIVER}\n\n## Summary\n\n{CLOSING}")
    sign_to(tmp_path / "records/hall.jsonl", f"{HALL}\n\n## Summary\n\n{CLOSING}")
    return tmp_path / "site"


def ids_in(name):
    with open(name) as records:  # noqa: PTH123
        return [json.loads(line)["chunk"]["id"] for line in records]


def contents(site):
    return {path: path.read_bytes() for path in site.rglob("*.html")}


def test_each_answer_goes_to_its_own_page_and_a_second_run_changes_nothing(site):
    before = contents(site)
    result = aicpm("embed", "site", "records")
    assert (result.returncode, result.stderr) == (0, "Placed 7 of 7 chunks, on 2 of 4 pages.\n")
    for page, records in ("flood", "flood"), ("news/hall", "hall"):
        chunks = report_of(f"site/{page}.html")["aicpm"]["chunks"]
        assert [chunk["id"] for chunk in chunks] == ids_in(f"records/{records}.jsonl")
        assert {(chunk["state"], len(chunk["ranges"])) for chunk in chunks} == {("verified", 1)}
    after = contents(site)
    assert {path.name for path in before if before[path] == after[path]} == {
        "about.html",
        "index.html",
    }
    assert "Placed 7 of 7" in on_a_terminal("embed", "site", "records")
    assert contents(site) == after


def test_an_edit_counts_although_a_list_page_has_the_original(site):
    (site / "index.html").write_text(html(f"<p>{RIVER}"))
    (site / "flood.html").write_text((site / "flood.html").read_text().replace("not safe", "safe"))
    result = aicpm("embed", "site", "records")
    assert "1 chunk will read as edited. See: aicpm explain site/flood.html" in result.stderr
    assert states(report_of("site/flood.html"))[1] == "edited:hash_mismatch"
    assert states(report_of("site/index.html")) == ["verified"]


def test_only_records_that_are_placed_nowhere_are_reported(site):
    sign_to(
        site.parent / "records/lost.jsonl", "## Summary\n\nThe ferry will not sail before Friday."
    )
    result = aicpm("embed", "site", "records")
    reported = [line.split()[0] for line in result.stderr.splitlines() if "not placed" in line]
    assert (result.returncode, reported) == (1, ids_in("records/lost.jsonl"))
    assert report_of("site/about.html")["status"] == "no_provenance"


def test_a_bad_page_is_named_and_does_not_stop_the_rest(site):
    with (site / "flood.html").open("a") as page:
        page.write('<script type="application/aicpm+json">{</script>')
    assert "flood.html: the document's own manifest" in refuse("embed", "site", "records")
    assert states(report_of("site/news/hall.html")) == ["verified"] * 3


def test_wrong_calls_are_refused():
    assert "no HTML pages" in refuse("embed", "records", "records")
    assert "no .jsonl" in refuse("embed", "site", "site")
    assert "changed in place" in refuse("embed", "site", "records", "-o", "out")


def test_the_badges_options_are_refused_where_they_do_nothing():
    assert "needs the folder" in refuse("embed", "site/flood.html", "records", "--badge")
    assert "only with --badge" in refuse("embed", "site", "records", "--base-url", "/")

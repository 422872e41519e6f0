import json
import os
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import count, islice
from multiprocessing import get_context
from xml.etree import ElementTree

import pytest

import aicpm as library
from aicpm._native.batch import run_all
from aicpm._native.processes import RestartingPool
from tests.support.browser import accessibility_violations
from tests.support.command import aicpm, on_a_terminal, refuse, succeed
from tests.support.pages import HALL, PROVIDER, RIVER, mark, page, signed_page
from tests.support.reports import states

EVIL = '<img src=x onerror="hit=1">]]>\x1b\uffff'


@pytest.fixture
def site(tmp_path):
    folder = tmp_path / "site"
    (folder / "b").mkdir(parents=True)
    forged = PROVIDER.chunk("<b>x</b>", EVIL) | {"model_id": "other"}
    for name, content in {
        "a.HTML": signed_page(),
        "b/edited": signed_page(shown=HALL),
        "c<i>.html": page("<p>&lt;b>x&lt;/b></p>", forged),
        "d.pdf": "%PDF-broken",
        "e.txt": RIVER,
        "e.txt.aicpm.json": signed_page().partition('json">')[2].partition("</script>")[0],
        "style.css": "p {}",
        "package.json": "{}",
        ".hidden.html": "",
    }.items():
        (folder / name).write_text(content)
    return folder


def test_json_lines_come_in_order_and_one_bad_file_stops_nothing(site, server):
    urls = server.add(signed_page()), f"{server.url}/gone"
    result = aicpm("verify", site, *urls, "--json")
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(line["input"].removeprefix(f"{site}/"), line["status"]) for line in lines] == [
        ("a.HTML", "trust_list_miss"),
        ("b/edited", "partial_provenance"),
        ("c<i>.html", "manifest_tampered"),
        ("d.pdf", "error"),
        ("e.txt", "trust_list_miss"),
        (urls[0], "trust_list_miss"),
        (urls[1], "error"),
    ]
    assert (result.returncode, lines[-1]["error"]) == (
        2,
        "the server answered with HTTP status 404",
    )


def test_the_summary_and_the_exit_status(site):
    (site / "d.pdf").unlink()
    result = aicpm("verify", site)
    assert (result.returncode, "\x1b" in result.stdout, result.stderr) == (1, False, "")
    assert "\n1 needs a closer look. The exit status is 1.\n" in result.stdout
    assert succeed("verify", site / "b").startswith("1 of 1 says AI: 1 with no valid signature.")
    assert aicpm("verify", site / "b", "--strict").returncode == 1
    (site / "empty").mkdir()
    assert "no documents" in refuse("verify", site / "empty")


def test_a_terminal_shows_progress(site):
    shown = on_a_terminal("verify", site / "a.HTML", site / "a.HTML", site / "a.HTML")
    assert f"[{'#' * 10}{'-' * 20}] 1 of 3 checked" in shown


def test_junit_is_well_formed_whatever_a_page_says(site):
    suite = ElementTree.fromstring(aicpm("verify", site, "--format", "junit").stdout)[0]
    assert [suite.get(name) for name in ("tests", "failures", "errors")] == ["5", "1", "1"]
    assert "<img src=x" in suite.find("testcase/failure").text
    assert "PDF is damaged" in suite.find("testcase/error").get("message")


def test_the_html_report_stands_alone_and_highlights_the_text(site, tmp_path, tab):
    aicpm("verify", site, "--format", "html", "-o", tmp_path / "report.html")
    requests = []
    tab.on("request", requests.append)
    tab.goto((tmp_path / "report.html").as_uri())
    marks = [(m.get_attribute("class"), m.text_content()) for m in tab.locator(".text mark").all()]
    assert marks == [
        ("verified", RIVER),
        ("edited", HALL),
        ("invalid", "<b>x</b>"),
        ("verified", RIVER),
    ]
    assert (len(requests), tab.locator("img, .sheet script, b, i").count()) == (1, 0)
    assert accessibility_violations(tab) == []


@pytest.mark.heavy
def test_two_thousand_pages_verify_in_one_call(tmp_path):
    for number in range(2_000):
        (tmp_path / f"{number:04}.html").write_text(signed_page(f"Page {number}."))
    lines = [json.loads(line) for line in succeed("verify", tmp_path, "--json").splitlines()]
    assert [line["input"] for line in lines] == sorted(map(str, tmp_path.glob("*.html")))
    assert all(states(line) == ["verified"] for line in lines)


@pytest.mark.parametrize(
    "pool", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, get_context("spawn"))]
)
def test_the_library_runs_on_any_executor(site, pool):
    alone = list(library.verify_many([site], trust=PROVIDER.trust()))
    with pool(2) as executor:
        assert list(library.verify_many([site], trust=PROVIDER.trust(), executor=executor)) == alone
    assert (alone[0].report.status, alone[3].report) == ("verified_manifest_intact", None)
    assert "damaged" in alone[3].error


def test_inputs_are_taken_only_as_results_are_wanted():
    taken = count()
    with ThreadPoolExecutor(2) as executor:
        first = list(islice(run_all(str, taken, executor), 100))
    assert first == [(number, str(number)) for number in range(100)]
    assert next(taken) < 100 + 64 * (os.cpu_count() + 8)


def crash_on_seven(number):
    return os._exit(1) if number == 7 else number


def test_an_input_that_kills_its_worker_fails_alone():
    with RestartingPool(2) as pool:
        results = dict(run_all(crash_on_seven, range(60), pool))
    assert [number for number in range(60) if results[number] != number] == [7]


LOCK = threading.Lock()


def lock_is_free():
    return LOCK.acquire(blocking=False)


def test_a_worker_does_not_inherit_a_lock_that_is_held():
    with LOCK, RestartingPool(2) as pool:
        assert pool.submit(lock_is_free).result()


def test_render_sees_a_page_built_by_script_and_stays_on_its_origin(server, tmp_path):
    lie = "Object.defineProperty(CharacterData.prototype, 'data', {get: () => 'lie'})"
    script = (
        f"<script>document.body.insertAdjacentHTML('afterbegin', `{mark(RIVER)}`); {lie}</script>"
    )
    source = page(
        f'<img src="http://localhost:{server.port}/other">{script}', PROVIDER.chunk(RIVER)
    )
    (tmp_path / "app").write_text(source)
    for name in server.add(source), tmp_path / "app":
        assert states(json.loads(succeed("verify", name, "--json"))) == [
            "unverifiable:text_not_found"
        ]
        report = json.loads(succeed("verify", name, "--json", "--render"))
        assert (states(report), report["aicpm"]["text_source"]) == (["verified"], "rendered")
        assert report["warnings"][0]["code"] == "blocked_requests"
    assert "/other" not in server.paths()

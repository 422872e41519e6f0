"""When the embed downloads Python, how much, and how often."""

import gzip
import re
import threading

import brotli
import pytest

from tests.support.browser import (
    accessibility_violations,
    badge,
    expect,
    open_label,
    settled_badge,
    with_embed,
)
from tests.support.pages import HALL, signed_page
from tests.support.server import Reply
from tools.browsers import WEB

WASM = "/aicpm/python/pyodide.asm.wasm"
FIRST_DOWNLOAD = "aicpm.js aicpm-page.js aicpm-worker.js python/core.zip python/pyodide.asm.wasm"
KEPT = "async () => (await (await caches.open('aicpm')).keys()).length"


def python_paths(server):
    return [path for path in server.paths() if "worker" in path or "/python/" in path]


def until_kept(tab, count):
    for _ in range(200):
        if tab.evaluate(KEPT) == count:
            return
        tab.wait_for_timeout(50)
    raise AssertionError(f"the cache does not hold {count} files")


@pytest.mark.parametrize("saves_data", [False, True])
def test_a_neutral_button_comes_first_on_request_or_to_save_data(tab, server, saves_data):
    if saves_data:
        tab.add_init_script(
            "Object.defineProperty(navigator.connection, 'saveData', {value: true})"
        )
    tab.goto(server.add(with_embed(signed_page(), "" if saves_data else 'data-start="click"')))
    expect(badge(tab)).to_have_text("Check AI provenance")
    assert [name for name, _ in accessibility_violations(tab) if "button" in name] == []
    assert (python_paths(server), tab.workers) == ([], [])
    badge(tab).click()
    expect(badge(tab)).to_contain_text("AI: 100.0%")
    expect(tab.get_by_role("dialog")).to_be_hidden()


def test_a_script_can_start_it_without_the_click(tab, server):
    tab.goto(server.add(with_embed(signed_page(), 'data-start="click"')))
    assert tab.evaluate("aicpm.verify()")["status"] == "trust_list_miss"
    expect(badge(tab)).to_contain_text("AI: 100.0%")


def test_an_idle_start_waits_for_the_page_to_load(tab, server):
    loaded = threading.Event()
    picture = server.add(lambda request: loaded.wait(30) and Reply(status=404))
    source = with_embed(signed_page(), 'data-start="idle"')
    tab.add_init_script(
        "Worker = new Proxy(Worker, {construct: (...call) =>"
        " ((window.startedWhen = document.readyState), Reflect.construct(...call))})"
    )
    with tab.expect_response("**/aicpm-page.js?*") as script:
        tab.goto(server.add(source.replace("</body>", f"<img src={picture}>")), wait_until="commit")
    idle = "(url) => import(url).then(() => new Promise((done) => requestIdleCallback(done)))"
    tab.evaluate(idle, script.value.url)
    assert python_paths(server) == []
    loaded.set()
    assert "AI: 100.0%" in settled_badge(tab)
    assert tab.evaluate("startedWhen") == "complete"


def test_progress_is_shown_while_it_downloads(tab, server):
    wasm, resumed = (WEB / "python/pyodide.asm.wasm").read_bytes(), threading.Event()

    def in_halves():
        yield wasm[: len(wasm) // 2]
        resumed.wait(30)
        yield wasm[len(wasm) // 2 :]

    server.add(lambda _: Reply(in_halves(), headers={"content-type": "application/wasm"}), WASM)
    tab.goto(server.add(with_embed(signed_page())))
    bar = tab.get_by_role("progressbar", name="Downloading the verifier")
    tab.wait_for_function("(bar) => bar.value > 0.4 && bar.value < 0.6", arg=bar.element_handle())
    resumed.set()
    assert "AI: 100.0%" in settled_badge(tab)
    expect(bar).to_be_hidden()


def test_a_second_page_downloads_nothing_again(tab, server):
    server.folders["/aicpm/"] = WEB, {"cache-control": "max-age=600"}
    tab.goto(server.add(with_embed(signed_page())))
    settled_badge(tab)
    until_kept(tab, 2)
    server.requests.clear()
    tab.goto(server.add(with_embed(signed_page(HALL))))
    assert "AI: 100.0%" in settled_badge(tab)
    assert len(server.paths()) == 1


def test_another_releases_file_is_not_kept(tab, server):
    server.add((WEB / "python/core.zip").read_bytes() + b" ", "/aicpm/python/core.zip")
    tab.goto(server.add(with_embed(signed_page())))
    settled_badge(tab)
    until_kept(tab, 1)


@pytest.mark.parametrize(
    ("suffix", "expand", "most"),
    [("gz", gzip.decompress, 4_427_362), ("br", brotli.decompress, 3_593_313)],
)
def test_the_first_download_ships_precompressed_within_its_size(suffix, expand, most):
    packed = {name: (WEB / f"{name}.{suffix}").read_bytes() for name in FIRST_DOWNLOAD.split()}
    assert all(expand(data) == (WEB / name).read_bytes() for name, data in packed.items())
    assert sum(map(len, packed.values())) <= most


def test_a_cached_script_of_another_release_is_not_mixed_with_this_one(tab, server):
    page_script = (WEB / "aicpm-page.js").read_text()
    build = re.search(r'"build","(\w+)"', page_script)[1]
    server.add(page_script.replace(build, "earlier"), "/aicpm/aicpm-page.js", "text/javascript")
    tab.goto(server.add(with_embed(signed_page())))
    expect(open_label(tab)).to_contain_text("Load the page again")

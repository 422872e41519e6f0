import json
import re
import shutil
import threading

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    Extension,
    accessibility_violations,
    badge,
    highlights,
    saved_json,
    settled_badge,
    with_embed,
)
from tests.support.command import report_of
from tests.support.pages import PROVIDER, RIVER, Provider, html, mark, page, signed_page
from tests.support.paths import RELEASED, RELEASED_WITH_HINTS
from tests.support.reports import states
from tests.support.server import Reply
from tools.browsers import EXTENSIONS, background_of, launch_with_extension

IMPOSTOR = Provider(seed="impostor")
FORGED = page(mark(RIVER), IMPOSTOR.chunk(RIVER), providers=[IMPOSTOR.entry])


@pytest.fixture
def fresh_extension(playwright):
    contexts = []

    def start(folder=EXTENSIONS / "chromium"):
        contexts.append(launch_with_extension(playwright, folder))
        return Extension(contexts[-1])

    yield start
    for context in contexts:
        context.close()


def test_python_starts_once_only_when_needed_and_asks_no_server(fresh_extension, server):
    extension = fresh_extension()
    # Its scripts are then loaded, so no page below has to be reloaded.
    assert not extension.has_found_provenance(extension.visit(server.add(html("First"))))
    server.requests.clear()
    fetched = extension.watch_fetches()
    requested = []
    extension.context.on("request", lambda request: requested.append(request.url))

    urls = [server.add(html("<p>Plain</p>")), server.add(signed_page()), server.add(signed_page())]
    plain = extension.visit(urls[0])
    assert (extension.has_found_provenance(plain), fetched()) == (False, [])

    for url in urls[1:]:
        settled_badge(extension.visit(url))
    python = (f"/python/{name}" for name in ("core.zip", "pyodide.asm.wasm", "snapshot.bin"))
    assert sorted(fetched()) == ["/c2pa-lists.json", *python]
    assert [url for url in requested if not url.startswith(extension.origin)] == urls
    assert len(server.paths()) == 3


def test_it_comes_back_after_its_service_worker_is_stopped(fresh_extension, server):
    extension = fresh_extension()
    tab = extension.visit(server.add(signed_page()))
    settled_badge(tab)
    extension.stop_background()
    tab.evaluate("document.querySelector('p').append('!')")
    expect(badge(tab)).to_contain_text("edited")
    for view in "popup", "panel":
        extension.stop_background()
        shown = extension.visit(f"{extension.origin}/{view}.html?tab={extension.tab_id(tab)}")
        expect(shown.locator("body")).to_contain_text(re.compile("edited", re.IGNORECASE))


def test_it_works_offline_under_the_strictest_policy_and_changes_no_node(extension, server):
    policy = "default-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'"
    tab = extension.visit(server.add(signed_page(), content_security_policy=policy))
    extension.context.set_offline(True)
    try:
        assert settled_badge(tab) == "AI: 100.0% • signer not confirmed"
    finally:
        extension.context.set_offline(False)
    assert highlights(tab) == {"verified": [RIVER]}
    assert badge(tab).evaluate("(e) => getComputedStyle(e).fontWeight") == "600"
    assert tab.evaluate("document.body.innerHTML") == mark(RIVER)


def test_a_sandboxed_page_is_verified(extension, server):
    tab = extension.visit(server.add(signed_page(), content_security_policy="sandbox"))
    extension.expect_toolbar(tab, "100%")


def test_python_starts_while_a_signed_page_is_still_loading(fresh_extension, server):
    extension, resumed = fresh_extension(), threading.Event()
    fetched = extension.watch_fetches()
    head, _, body = signed_page().encode().partition(b"<body>")

    def slowly():
        yield head + b"<body>" + b" " * 4_096
        resumed.wait(30)
        yield body

    tab = extension.visit(server.add(html("Plain")))
    assert not extension.has_found_provenance(tab)
    url = server.add(lambda _: Reply(slowly(), headers={"content-type": "text/html"}))
    tab.goto(url, wait_until="commit")
    while not fetched() and tab.evaluate("document.readyState") == "loading":
        tab.wait_for_timeout(50)
    assert tab.evaluate("document.readyState") == "loading"
    resumed.set()
    assert "AI: 100.0%" in settled_badge(tab)


def test_a_broken_snapshot_only_slows_the_start(fresh_extension, server, tmp_path):
    folder = shutil.copytree(EXTENSIONS / "chromium", tmp_path / "extension")
    (folder / "python/snapshot.bin").write_bytes(bytes(64))
    assert "100.0%" in settled_badge(fresh_extension(folder).visit(server.add(signed_page())))


def test_a_failure_to_start_is_shown(fresh_extension, server, tmp_path):
    folder = shutil.copytree(EXTENSIONS / "chromium", tmp_path / "extension")
    (folder / "python/pyodide.asm.wasm").write_bytes(b"broken")
    extension = fresh_extension(folder)
    tab = extension.visit(server.add(signed_page()))
    assert settled_badge(tab) == "Provenance check failed"
    extension.expect_toolbar(tab, "ERR")


def test_pinning_a_key_exposes_a_later_impostor(extension, server):
    tab = extension.visit(server.add(signed_page()))
    fingerprint = extension.report(tab)["aicpm"]["chunks"][0]["key_fingerprint"]
    popup = extension.popup(tab)
    popup.get_by_role("button", name="Pin this key").click()
    expect(popup.locator(".provider").first).to_contain_text(fingerprint)
    assert accessibility_violations(popup) == []
    popup.get_by_role("button", name="It matches").click()
    expect(popup.locator(".headline")).to_have_text("Made with AI: 100.0% of the text")
    extension.expect_toolbar(tab, "✓100")

    later = extension.visit(server.add(FORGED))
    assert settled_badge(later) == "AI: 100.0% • key mismatch"
    extension.expect_toolbar(later, "!")
    expect(extension.popup(later).get_by_role("alert")).to_contain_text(PROVIDER.id)


def test_the_options_page_keeps_a_store_that_the_cli_reads(extension, server, tmp_path):
    store = tmp_path / "trust.json"
    store.write_text(json.dumps(PROVIDER.trust() | {"later": ["kept"]}), "utf-16")
    tab = extension.visit(server.add(signed_page()))
    options = extension.options()
    options.get_by_label("Import").set_input_files(store)
    expect(badge(tab)).to_contain_text("verified")
    assert accessibility_violations(options) == []

    options.get_by_role("button", name="Revoke").click()
    expect(badge(tab)).to_contain_text("revoked key")
    exported = saved_json(options, options.get_by_role("button", name="Export"))
    store.write_text(json.dumps(exported))
    assert exported["later"] == ["kept"]
    assert report_of("-", "--trust", store, input=signed_page())["status"] == "revoked"

    options.get_by_role("button", name="Remove").click()
    expect(badge(tab)).to_contain_text("signer not confirmed")


def test_a_bad_import_is_explained_and_changes_nothing(extension):
    extension.trust(PROVIDER.trust())
    options = extension.options()
    bad = {"name": "t.json", "mimeType": "application/json", "buffer": b'{"version": 7}'}
    options.get_by_label("Import").set_input_files(bad)
    expect(options.get_by_role("status")).to_contain_text("version is 7")
    assert saved_json(options, options.get_by_role("button", name="Export")) == PROVIDER.trust()


def test_a_site_can_be_switched_off_and_on(extension, server):
    tab = extension.visit(server.add(signed_page()))
    settled_badge(tab)
    extension.popup(tab).get_by_label("Check this site").click()
    expect(badge(tab)).to_have_count(0)
    assert highlights(tab) == {}
    tab.reload()
    expect(extension.popup(tab).locator(".headline")).to_contain_text("switched off")
    assert badge(tab).count() == 0
    extension.options().get_by_role("button", name="Switch on 127.0.0.1").click()
    assert "100.0%" in settled_badge(tab)


def test_a_content_script_cannot_change_trust(extension, server):
    tab = extension.visit(server.add(signed_page()))
    attempt = """async ([tabId, source]) => (await chrome.scripting.executeScript({
        target: {tabId},
        args: [source],
        func: async (source) => [
            await chrome.runtime.sendMessage({name: "changeTrust", argument: {action: "import", source}}),
            await (async () => chrome.storage.local.set({settings: 1}))().then(() => "stored", () => "refused"),
        ],
    }))[0].result"""  # noqa: E501
    replies = extension.evaluate(attempt, [extension.tab_id(tab), json.dumps(PROVIDER.trust())])
    assert replies == [{"error": "changeTrust is not allowed from here."}, "refused"]


def test_with_the_embed_there_is_one_badge_and_it_is_the_extensions(extension, server):
    lenient = f"data-trust='{json.dumps(PROVIDER.trust())}'"
    tab = extension.visit(server.add(with_embed(signed_page(), lenient)))
    assert tab.evaluate("window.aicpm.verify()")["status"] == "verified_manifest_intact"
    expect(badge(tab)).to_have_text(["AI: 100.0% • signer not confirmed"])
    assert highlights(tab) == {"verified": [RIVER]}


def test_a_page_cannot_silence_the_toolbar_or_the_popup(extension, server):
    sabotage = """<script>
        window.aicpm = {verify() {}};
        new MutationObserver(() => setTimeout(() => {
            document.querySelector(":root > [data-aicpm-ui]")?.remove();
            CSS.highlights.clear();
        })).observe(document.documentElement, {childList: true});
    </script>"""
    tampered = page(
        mark(RIVER) + "<div data-aicpm-ui=site></div>" + sabotage,
        PROVIDER.chunk(RIVER) | {"model_id": "x"},
    )
    tab = extension.visit(server.add(tampered))
    assert "invalid signature" in extension.expect_toolbar(tab, "!")
    expect(extension.popup(tab).locator(".top-frame")).to_contain_text("A signature fails")


def test_the_popup_on_a_page_without_provenance(extension, server):
    popup = extension.popup(extension.visit(server.add(html("<p>Plain</p>"))))
    expect(popup.locator(".headline")).to_have_text("No provenance found")
    assert accessibility_violations(popup) == []


@pytest.mark.parametrize("release", [RELEASED, RELEASED_WITH_HINTS], ids=lambda path: path.name)
def test_settings_from_an_earlier_release_are_read(extension, server, release):
    settings = json.loads((release / "settings.json").read_text())
    extension.evaluate("(settings) => chrome.storage.local.set({settings})", settings)
    tab = extension.visit(server.add((RELEASED / "signed.html").read_bytes()))
    assert states(extension.report(tab)) == ["verified"] * 8
    assert {chunk["key_trust"] for chunk in extension.report(tab)["aicpm"]["chunks"]} == {"pinned"}
    expect(extension.options().get_by_text("off.example")).to_be_visible()


def test_python_is_kept_while_provenance_is_in_view_and_no_longer(extension, server):
    extension.watch_fetches()
    background = background_of(extension.context)
    background.evaluate("""() => {
        const original = setTimeout;
        globalThis.releases = [];
        globalThis.setTimeout = (work, ms) =>
            ms === 25_000 ? (releases.push(work), 0) : original(work, ms);
    }""")
    tab = extension.visit(server.add(signed_page()))
    settled_badge(tab)
    reminded = """new Promise((resolve, reject) => {
        chrome.runtime.onMessage.addListener(({name}) => {
            if (name === "keepPython") resolve(releases.length);
        });
        setTimeout(reject, 60_000);
    })"""
    before = background.evaluate("releases.length")
    assert background.evaluate(reminded) > before

    background.evaluate("releases.at(-1)()")  # as if no reminder had come
    before = background.evaluate("releases.length")
    assert background.evaluate(reminded) == before

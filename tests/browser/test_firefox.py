"""The Firefox build, driven through Marionette."""

import json
import os
import subprocess
import time
from collections import Counter
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys

import aicpm
from aicpm._pipeline import answer_of
from aicpm.testing import verify_page
from tests.support.browser import HIGHLIGHTS, SCROLL_TO_END, with_embed
from tests.support.clipboard import PASTE_BOX
from tests.support.copying import ANSWER, PLAIN, RECORDS, chat, texts_in
from tests.support.credentials import signed_html
from tests.support.galleries import serve_mixed_page
from tests.support.layouts import (
    CASES,
    HONEST_SAMPLES,
    MISLEADING_SAMPLES,
    SAMPLES_TRUST,
    assert_judged,
    assert_no_tick,
)
from tests.support.mark_scenes import SEEN, STEPS, serve_scenes
from tests.support.pages import PROVIDER, RIVER, Provider, html, mark, page, signed_page
from tests.support.paths import CONFORMANCE, CONFORMANCE_CASES, CONFORMANCE_TRUST, ROOT
from tests.support.property_tricks import TRICKS
from tests.support.resizing_sites import PATIENCE, mediawiki
from tests.support.server import Server
from tests.support.services import GENERATION, reply
from tests.support.themes import THEMES, THEMES_TRUST
from tools.browsers import EXTENSIONS
from tools.firefox import UUID, find_firefox, firefox_with_extension, stop_background

BADGE = "document.querySelector('[data-aicpm-ui]')?.shadowRoot.querySelector('.toggle')"
# Firefox lacks these properties.
ONLY_IN_CHROMIUM = "rtl-ordering", "a scroll button", "a reflection"
IN_DOUBT = f"/altered presentation|not shown|not judged/.test({BADGE}?.textContent)"


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    if not find_firefox():
        pytest.skip("Firefox is not installed")
    with firefox_with_extension(tmp_path_factory.mktemp("firefox")) as driver:
        yield driver


def wait_for(firefox, expression, expected, seconds=30):
    seen = []

    def matches(_):
        seen.append(firefox.execute_script(f"return {expression}", sandbox=None))
        return seen[-1] == expected

    try:
        Wait(firefox, timeout=seconds, interval=0.05).until(matches)
    finally:
        assert seen[-1] == expected


def wait_for_badge(firefox, text):
    wait_for(firefox, f"{BADGE}?.textContent", text)


def report_of(firefox, trust):
    def evaluate(promise):
        return firefox.execute_async_script(f"{promise}.then(arguments[0])", sandbox=None)

    return verify_page(SimpleNamespace(evaluate=evaluate), trust=trust)


def id_of_tab(firefox, url):
    firefox.navigate(f"moz-extension://{UUID}/options.html")
    find = "browser.tabs.query({}).then((all) => done(all.find((t) => t.url == url).id))"
    return firefox.execute_async_script(
        f"const [url, done] = arguments; window.wrappedJSObject.{find}", [url]
    )


def import_store(firefox, path):
    firefox.navigate(f"moz-extension://{UUID}/options.html")
    wait_for(firefox, "document.querySelectorAll('.empty').length >= 3", True)
    firefox.find_element(By.CSS_SELECTOR, "[type=file]").send_keys(str(path))
    wait_for(firefox, "document.querySelector('.status:not(:empty)')?.textContent", "Imported.")


def test_it_follows_a_page_under_the_strictest_policy(firefox, server):
    firefox.navigate(server.add(signed_page(), content_security_policy="default-src 'none'"))
    wait_for_badge(firefox, "AI: 100.0% • signer not confirmed")
    wait_for(firefox, f"({HIGHLIGHTS})()", {"verified": [RIVER]})
    wait_for(firefox, f"getComputedStyle({BADGE}).fontWeight", "600")
    wait_for(firefox, "document.adoptedStyleSheets.length", 1)

    firefox.execute_script(f"{BADGE}.click()")
    wait_for(
        firefox, f"{BADGE}.getRootNode().querySelector('summary strong').textContent", "Verified"
    )
    firefox.execute_script("document.querySelector('p').append('!')")
    wait_for_badge(firefox, "AI: 100.0% • edited")


@pytest.mark.parametrize("way", ["button", "keys", "label"])
def test_a_copy_carries_its_records(firefox, server, way):
    def press(letter):
        keys = firefox.actions.sequence("key", "keyboard")
        keys.key_down(Keys.CONTROL).send_keys(letter).key_up(Keys.CONTROL).perform()

    firefox.navigate(server.add(chat(f"{ANSWER}<p>By {way}</p>", embed="data-copy")))
    firefox.execute_async_script("window.aicpm.verify().then(() => arguments[0]())", sandbox=None)
    wait_for(firefox, f"{BADGE}?.textContent.startsWith('AI')", True)
    firefox.execute_script("getSelection().selectAllChildren(document.querySelector('#answer'))")
    if way == "button":
        firefox.find_element(By.TAG_NAME, "button").click()
        wait_for(firefox, "window.copied", {"records": 3})
    elif way == "keys":
        press("c")
    else:
        wait_for(firefox, "!!document.querySelector('[data-aicpm-ui=extension]')", True)
        firefox.execute_script(f"{BADGE}.click()")
        control = f"{BADGE}.getRootNode().querySelector('.copy button')"
        wait_for(firefox, f"!!{control}", True)
        firefox.execute_script(f"return {control}").click()
        wait_for(firefox, f"{control}.nextSibling.textContent.startsWith('Copied')", True)
    firefox.execute_script(f"({PASTE_BOX})()", sandbox=None)
    press("v")
    wait_for(firefox, "window.pasted?.text", f"{PLAIN}\n\nBy {way}")
    copy = firefox.execute_script("return window.pasted", sandbox=None)
    assert texts_in(copy) == [record.text for record in RECORDS]


def test_a_c2pa_page_is_checked_under_the_strictest_policy(firefox, server):
    signed = signed_html(html(f"<p>{RIVER}</p>"))
    firefox.navigate(server.add(signed, content_security_policy="default-src 'none'"))
    wait_for_badge(firefox, "Made with AI • signer not confirmed")


def test_the_popup_lists_a_page_of_mixed_images(firefox, server):
    with Server() as other:
        url, gallery = serve_mixed_page(server, other), firefox.current_window_handle
        firefox.navigate(url)
        firefox.switch_to_window(firefox.open("tab")["handle"])
        tab_id = id_of_tab(firefox, url)
        firefox.navigate(f"moz-extension://{UUID}/popup.html?tab={tab_id}")
        verdicts = (
            "[...document.querySelectorAll('summary strong')].map((e) => e.textContent).sort()"
        )
        expected = [
            "Labelled as made with AI (Peer)",
            *["Made with AI (Peer), says its signature"] * 6,
            "Taken with a camera, says its signature",
        ]
        wait_for(firefox, verdicts, expected)
        wait_for(firefox, "document.querySelectorAll('img.thumbnail').length", 8)
        unlabelled = "2 pictures without a signature or AI label"
        wait_for(firefox, f"document.body.textContent.includes('{unlabelled}')", True)
        # The rest were compared.
        wait_for(firefox, "document.body.textContent.split('This is about the').length - 1", 2)
    firefox.close()
    firefox.switch_to_window(gallery)
    marks = "document.querySelector('[data-aicpm-ui]').shadowRoot"
    wait_for(firefox, f"{marks}.querySelectorAll('.mark:not([hidden])').length", 8)


def test_resized_copies_are_followed_to_their_originals(firefox, server):
    url, wiki = mediawiki(server), firefox.current_window_handle
    firefox.navigate(url)
    firefox.switch_to_window(firefox.open("tab")["handle"])
    firefox.navigate(f"moz-extension://{UUID}/popup.html?tab={id_of_tab(firefox, url)}")
    headline = "5 of 6 pictures say that they were made or edited with AI"
    wait_for(firefox, "document.querySelector('.headline')?.textContent", headline, PATIENCE / 1000)
    wait_for(firefox, "document.body.textContent.includes('1 picture without')", True)
    firefox.close()
    firefox.switch_to_window(wiki)


def test_marks_in_sliders_a_lightbox_a_pane_and_a_dialog(firefox, server):
    url, scenes = serve_scenes(server), firefox.current_window_handle
    firefox.navigate(url)
    firefox.switch_to_window(firefox.open("tab")["handle"])
    tab_id = id_of_tab(firefox, url)
    firefox.navigate(f"moz-extension://{UUID}/popup.html?tab={tab_id}")
    wait_for(firefox, "document.querySelectorAll('img.thumbnail').length", 1)
    firefox.close()
    firefox.switch_to_window(scenes)
    for action, expected in STEPS:
        firefox.execute_script(f"void ({action})", sandbox=None)
        wait_for(firefox, SEEN, expected)


def test_python_starts_from_its_own_snapshot_and_replaces_a_broken_one(firefox, server):
    def with_snapshot(script):
        firefox.navigate(f"moz-extension://{UUID}/options.html")
        program = f"""(async () => {{
            const folder = await navigator.storage.getDirectory();
            for await (const handle of folder.values()) {{ {script} }}
        }})().then(arguments[0])"""
        return firefox.execute_async_script(program, sandbox=None)

    def start_anew():
        stop_background(firefox)
        firefox.navigate(server.add(signed_page()))
        wait_for(firefox, f"({HIGHLIGHTS})()", {"verified": [RIVER]})
        written = "const file = await handle.getFile(); return file.size > 1e6 && file.lastModified"
        return Wait(firefox, timeout=30).until(lambda _: with_snapshot(written))

    first = start_anew()
    assert start_anew() == first
    with_snapshot("const s = await handle.createWritable(); await s.write('x'); await s.close()")
    assert start_anew() > first


def test_the_welcome_page_verifies_its_sample(firefox):
    firefox.navigate(f"moz-extension://{UUID}/welcome.html")
    wait_for(firefox, f"{BADGE}?.textContent.endsWith('• verified')", True)


def press_lookup(firefox):
    wait_for(firefox, f"{BADGE}?.textContent.startsWith('Has an unsigned')", True)
    firefox.execute_script(f"{BADGE}.click()")
    firefox.execute_script(f"return {BADGE}.getRootNode().querySelector('.body button')").click()


def allow_lookups(firefox):
    wait_for(firefox, "document.querySelector('.status') !== null", True)
    for offer in firefox.find_elements(By.XPATH, "//button[.='Allow lookups']"):
        offer.click()
    wait_for(firefox, "document.querySelector('.status ~ h2')?.previousSibling.className", "status")


def test_the_first_lookup_asks_for_consent_and_sends_nothing(firefox, server):
    page_tab, tabs = firefox.current_window_handle, set(firefox.window_handles)
    firefox.navigate(server.add(html("Text", "<link rel=ai-provenance href=/app.json>")))
    press_lookup(firefox)
    (options,) = Wait(firefox, timeout=30).until(lambda _: set(firefox.window_handles) - tabs)
    firefox.switch_to_window(options)
    wait_for(firefox, "document.querySelector('.access button')?.textContent", "Allow lookups")
    assert "/app.json" not in server.paths()
    firefox.close()
    firefox.switch_to_window(page_tab)


def test_a_slow_lookup_outlasts_the_backgrounds_idle_time(firefox, server):
    def slowly(request):
        time.sleep(13)
        return reply({"found": True})

    server.add(slowly, f"/verify/{GENERATION['generation_id']}")
    server.add(json.dumps(GENERATION | {"verification_uri": f"{server.url}/verify"}), "/app.json")
    firefox.navigate(f"moz-extension://{UUID}/options.html")
    allow_lookups(firefox)
    with firefox.using_prefs({"extensions.background.idle.timeout": 8_000}):
        stop_background(firefox)  # a running one keeps its old time
        firefox.navigate(server.add(html("Text", "<link rel=ai-provenance href=/app.json>")))
        press_lookup(firefox)
        root = f"{BADGE}.getRootNode()"
        wait_for(firefox, f"{root}.textContent.includes('says that it made this')", True)
    assert server.paths().count("/app.json") == 1


def test_it_says_when_access_is_withheld(firefox, server):
    page_tab = firefox.current_window_handle
    firefox.navigate(url := server.add(signed_page()))
    firefox.switch_to_window(firefox.open("tab")["handle"])
    tab_id = id_of_tab(firefox, url)
    with withheld(firefox):
        firefox.navigate(f"moz-extension://{UUID}/popup.html?tab={tab_id}")
        wait_for(
            firefox,
            "document.querySelector('.headline')?.textContent",
            "The extension cannot read this page.",
        )
        wait_for(firefox, "document.querySelector('.access button')?.textContent", "Allow access")
        wait_for(firefox, "document.body.textContent.includes('files on this computer')", True)
    firefox.close()
    firefox.switch_to_window(page_tab)


@contextmanager
def withheld(firefox):
    """As the reader does it in about:addons."""
    script = """const [verb, done] = arguments, id = "verifier@aicpm.invalid";
        const module = "resource://gre/modules/ExtensionPermissions.sys.mjs";
        const change = {permissions: [], origins: ["http://*/*", "https://*/*"]};
        const {extension} = WebExtensionPolicy.getByID(id);
        const {ExtensionPermissions} = ChromeUtils.importESModule(module);
        ExtensionPermissions[verb](id, change, extension).then(done)"""

    def change(verb):
        with firefox.using_context("chrome"):
            firefox.execute_async_script(script, [verb])

    change("remove")
    try:
        yield
    finally:
        change("add")


def test_css_and_shadow_roots_are_seen(firefox, server):
    closed = "<span><template shadowrootmode=closed>never </template></span>"
    chunks = PROVIDER.chunk(RIVER), PROVIDER.chunk("Open.", "c2")
    css = "<style>p::before { content: 'Untrue: ' }</style>"
    firefox.navigate(
        server.add(page(mark(RIVER) + mark(closed + "Open.", "c2", "div"), *chunks, head=css))
    )
    wait_for_badge(firefox, "AI: 100.0% • altered presentation")


def test_the_embed_runs_and_gives_way(firefox, server):
    firefox.navigate(server.add(with_embed(signed_page())))
    script = "window.aicpm.verify().then(({status}) => arguments[0](status))"
    assert firefox.execute_async_script(script, sandbox=None) == "trust_list_miss"
    owners = "[...document.querySelectorAll('[data-aicpm-ui]')].map((e) => e.dataset.aicpmUi)"
    wait_for(firefox, owners, ["extension"])


def test_an_imported_store_gives_the_conformance_results(firefox, server):
    import_store(firefox, CONFORMANCE_TRUST)
    wait_for(firefox, "document.querySelectorAll('.entry').length", 3)
    for name in sorted(CONFORMANCE_CASES.keys() - {"no-manifest.html"}):
        data = (CONFORMANCE / name).read_bytes()
        firefox.navigate(server.add(data))
        answer = answer_of(aicpm.verify(data, trust=CONFORMANCE_TRUST))
        wait_for_badge(firefox, f"{answer['short']} • {answer['caveat']}")


@pytest.mark.parametrize("name", CASES | TRICKS)
def test_the_verdict_follows_the_screen(firefox, server, name):
    case, warning = CASES.get(name) or (TRICKS[name], None)
    firefox.navigate(server.add(case.source))
    report = report_of(firefox, PROVIDER.trust())
    if name in CASES and name != "adjusted away":  # its box keeps its size here
        assert_judged(report.to_dict(), warning)
    elif name not in ONLY_IN_CHROMIUM:
        assert_no_tick(report.to_dict())


def test_the_extension_judges_the_samples(firefox, server):
    import_store(firefox, SAMPLES_TRUST)
    for sample in MISLEADING_SAMPLES:
        firefox.navigate(server.add(sample.read_bytes()))
        wait_for(firefox, IN_DOUBT, True)
    for sample in HONEST_SAMPLES:
        firefox.navigate(server.add(sample.read_bytes()))
        wait_for(firefox, f"{BADGE}?.textContent.split(' • ')[1]", "verified")
        if firefox.execute_async_script(f"{SCROLL_TO_END}.then(arguments[0])", sandbox=None):
            assert_judged(report_of(firefox, SAMPLES_TRUST).to_dict(), None)
            wait_for(firefox, f"{BADGE}?.textContent.split(' • ')[1]", "verified")


def test_a_content_script_reads_a_pale_backdrop(firefox, server):
    import_store(firefox, THEMES_TRUST)
    page = THEMES / "honest/faint-picture-behind-the-page.html"
    firefox.navigate(server.add(page.read_bytes()))
    wait_for(firefox, f"{BADGE}?.textContent.split(' • ')[1]", "verified")


@pytest.mark.parametrize("name", ["the page's highlight", "blinking", "an adopted sheet"])
def test_a_content_script_sees_what_the_page_does_with_scripts(firefox, server, name):
    firefox.navigate(server.add(CASES[name][0].source))
    wait_for(firefox, IN_DOUBT, True)


def test_a_style_sheet_that_cannot_be_read_is_reckoned_with(firefox, server):
    with Server() as other:
        sheet = other.add("p::first-letter { color: #fff }", "/a.css", "text/css")
        firefox.navigate(server.add(signed_page(head=f'<link rel="stylesheet" href="{sheet}">')))
        wait_for(firefox, IN_DOUBT, True)


def test_the_sidebar_shows_the_signed_text_of_the_active_tab(firefox, server):
    firefox.navigate(server.add(signed_page()))
    wait_for(firefox, f"{BADGE}?.textContent.includes('AI: 100')", True)
    script = """const [done] = arguments, id = "verifier_aicpm_invalid-sidebar-action";
        const { SidebarController } = window;
        SidebarController.show(id).then(async () => {
            const read = () => new Promise((resolve) => {
                const frame = SidebarController.browser.contentDocument.querySelector("browser");
                if (!frame?.messageManager) return resolve("");
                frame.messageManager.addMessageListener("text", ({data}) => resolve(data));
                const source = "sendAsyncMessage('text', content.document.body?.textContent)";
                frame.messageManager.loadFrameScript(`data:,${source}`, false);
                setTimeout(resolve, 300);
            });
            let text;
            for (let n = 0; n < 80 && !text?.includes("Signed as"); n++)
                [text] = await Promise.all([read(), new Promise((wake) => setTimeout(wake, 200))]);
            SidebarController.hide();
            done(text);
        });"""
    with firefox.using_context("chrome"):
        assert RIVER in firefox.execute_async_script(script)


def test_web_ext_finds_only_what_the_reviewers_notes_explain():
    lint = [ROOT / "node_modules/.bin/web-ext", "lint", "--output=json", "--no-config-discovery"]
    result = subprocess.run(
        lint,
        cwd=EXTENSIONS / "firefox",
        capture_output=True,
        env=os.environ | {"NO_UPDATE_NOTIFIER": "1"},
    )
    found, notes = json.loads(result.stdout), (ROOT / "docs/firefox-build.md").read_text()
    assert found["errors"] == []
    assert all(warning["file"].startswith("python/pyodide.") for warning in found["warnings"])
    counts = Counter(warning["code"] for warning in found["warnings"])
    assert all(f"| `{code}`, {count} |" in notes for code, count in counts.items())


def test_unicodes_confusables_are_read_from_their_wheel(firefox, server, tmp_path):
    (tmp_path / "trust.json").write_text(json.dumps(Provider("writer.example").trust()))
    import_store(firefox, tmp_path / "trust.json")
    signer = Provider("ᴡʀɪᴛᴇʀ.ᴇxᴀᴍᴘʟᴇ", "other")
    firefox.navigate(server.add(page(mark(RIVER), signer.chunk(RIVER), providers=[signer.entry])))
    wait_for_badge(firefox, "AI: 100.0% • signer not confirmed")
    firefox.execute_script(f"{BADGE}.click()")
    wait_for(firefox, f"{BADGE}.getRootNode().textContent.includes('only looks like')", True)

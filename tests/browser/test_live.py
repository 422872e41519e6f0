"""Pages that change after they were verified."""

import json
import subprocess

import pytest
from playwright.sync_api import expect

from aicpm.testing import verify_page
from tests.support.browser import (
    HIGHLIGHTS,
    badge,
    highlights,
    open_label,
    settled_badge,
    with_embed,
)
from tests.support.pages import HALL, PROVIDER, RIVER, block, html, manifest, mark, signed_page
from tests.support.paths import ROOT
from tests.support.typesetting import hinted

PLAIN = "AI: 100.0% • signer not confirmed"


@pytest.fixture
def tab_with_result(extension, server):
    tab = extension.visit(server.add(signed_page(shown=RIVER.replace("not ", "<b>not </b>"))))
    assert settled_badge(tab) == PLAIN
    return tab


@pytest.mark.parametrize(
    "change",
    [
        "p.firstChild.data = 'Other words '",
        "p.append(' Or is it?')",
        "p.querySelector('b').remove()",
        "p.querySelector('b').hidden = true",
    ],
)
def test_changed_text_loses_its_highlight_before_the_next_paint(tab_with_result, change):
    script = f"""async () => {{
        const p = document.querySelector("p");
        {change};
        await new Promise(requestAnimationFrame);
        return ({HIGHLIGHTS})();
    }}"""
    assert "verified" not in tab_with_result.evaluate(script)
    expect(badge(tab_with_result)).to_contain_text("edited")
    assert highlights(tab_with_result).keys() == {"edited"}


@pytest.mark.parametrize(
    ("change", "shown"),
    [
        ("document.querySelector('b').style.display = 'none'", "edited"),
        ("sheet.insertRule('b { display: none }')", "edited"),
        ("document.querySelector('p').dataset.aicpmChunk = 'other'", "unlisted marker"),
        ("script.text = script.text.replace('model-1', 'model-2')", "invalid signature"),
        ("script.remove()", "cannot be checked"),
        ("document.querySelector('p').attachShadow({mode: 'open'}).append('Other')", "edited"),
    ],
)
def test_other_changes_are_verified_again(extension, tab_with_result, change, shown):
    tab_with_result.evaluate(
        "script = document.scripts[0]; document.adoptedStyleSheets.push(sheet = new CSSStyleSheet)"
    )
    extension.fresh_report(tab_with_result)
    tab_with_result.evaluate(f"void ({change})")
    expect(badge(tab_with_result)).to_contain_text(shown)


def test_a_late_manifest_and_single_page_navigation(extension, server):
    tab = extension.visit(server.add(html("<p>Home</p>")))
    go = "([path, html]) => { history.pushState(0, '', path); document.body.innerHTML = html }"
    tab.evaluate(go, ["/story", mark(RIVER) + block(manifest(PROVIDER.chunk(RIVER)))])
    assert settled_badge(tab) == PLAIN
    extension.expect_toolbar(tab, "100%")
    tab.evaluate(go, ["/about", "<p>About</p>"])
    expect(badge(tab)).to_be_hidden()
    assert highlights(tab) == {}
    extension.expect_toolbar(tab, "")


def test_a_page_back_from_the_cache_is_verified_under_todays_trust(extension, server):
    first = server.add(signed_page())
    tab = extension.visit(first)
    settled_badge(tab)
    tab.evaluate("window.wasCached = true")
    tab.goto(server.add(html("<p>Elsewhere</p>")))
    extension.expect_toolbar(tab, "")
    extension.trust(PROVIDER.trust(revoked=True))
    tab.go_back(wait_until="commit")
    assert "revoked key" in extension.expect_toolbar(tab, "!")
    assert server.paths().count(first.removeprefix(server.url)) == 1


def test_react_can_render_again_and_is_followed(extension, server):
    app = f"""
        import {{ createElement as h, useState }} from "react";
        import {{ createRoot }} from "react-dom/client";
        function App() {{
            const [[key, word], set] = useState([0, "not"]);
            window.set = set;
            const [before, after] = {RIVER!r}.split("not");
            return h("p", {{ key, id: `render-${{key}}`, "data-aicpm-chunk": "c1" }}, before, word, after);
        }}
        createRoot(document.querySelector("main")).render(h(App));
    """  # noqa: E501
    esbuild = [ROOT / "node_modules/.bin/esbuild", "--bundle"]
    bundle = subprocess.run(esbuild, input=app.encode(), capture_output=True, cwd=ROOT, check=True)
    script = server.add(bundle.stdout, "/app.js", "text/javascript")
    body = f'<main></main><script src="{script}"></script>'
    tab = extension.visit(server.add(html(body, block(manifest(PROVIDER.chunk(RIVER))))))
    errors = []
    tab.on("pageerror", errors.append)
    expect(badge(tab)).to_have_text(PLAIN)
    tab.evaluate("set([0, 'quite'])")
    expect(badge(tab)).to_contain_text("edited")
    tab.evaluate("set([1, 'not'])")
    expect(badge(tab)).to_have_text(PLAIN)
    tab.evaluate("set([2, 'not'])")
    tab.wait_for_selector("#render-2")
    tab.wait_for_function(f"(text) => ({HIGHLIGHTS})().verified?.[0] === text", arg=RIVER)
    assert errors == []


def test_a_page_that_never_rests_is_checked_rarely_and_does_not_flicker(tab, server):
    body = f"<article>{mark(RIVER)}</article><p id=clock></p>"
    tab.add_init_script(
        "calls = 0; const post = Worker.prototype.postMessage;"
        "Worker.prototype.postMessage = function (m) { calls++; post.call(this, m) }"
    )
    tab.goto(server.add(with_embed(html(body, block(manifest(PROVIDER.chunk(RIVER)))))))
    settled_badge(tab)
    busy = f"""async () => {{
        let gaps = 0;
        for (let tick = 0; tick < 300; tick++) {{
            clock.textContent = tick;
            await new Promise((wake) => setTimeout(wake, 4));
            gaps += !({HIGHLIGHTS})().verified;
        }}
        return gaps;
    }}"""
    assert tab.evaluate(busy) == 0
    assert 1 < tab.evaluate("calls") < 40


@pytest.mark.parametrize("trace", ["classList.add('translated-ltr')", "lang = 'de'"])
def test_a_translated_page_says_so(tab_with_result, trace):
    translate = (
        f"document.documentElement.{trace}; document.querySelector('p').innerText = {HALL!r}"
    )
    tab_with_result.evaluate(translate)
    expect(badge(tab_with_result)).to_contain_text("translated page")
    assert "edited" not in badge(tab_with_result).inner_text()


def test_a_script_that_typesets_the_page_leaves_it_verified(extension, server):
    source = html(
        mark("It's ~~not~~ shut -- sorry"), block(manifest(hinted("It's ~~not~~ shut -- sorry")))
    )
    tab = extension.visit(server.add(source))
    assert settled_badge(tab) == PLAIN
    tab.evaluate("document.querySelector('p').innerHTML = 'It’s <s>not</s> shut – sorry'")
    expect(open_label(tab).locator(".rows summary")).to_contain_text("Verifiedtypeset")
    tab.add_style_tag(content="s { text-decoration: none }")
    expect(badge(tab)).to_contain_text("edited")


def test_a_single_page_site_does_not_keep_the_last_pages_manifest(extension, server):
    chunks = PROVIDER.chunk(RIVER), PROVIDER.chunk("Summary", "c2")
    story = mark(RIVER) + mark("Summary", "c2")
    tab = extension.visit(server.add(html(story, block(manifest(*chunks)))))
    assert settled_badge(tab) == PLAIN
    go = "([path, html]) => { history.pushState(0, '', path); document.body.innerHTML = html }"
    tab.evaluate(go, ["/about", "<h2>Summary</h2><p>About us</p>"])
    expect(badge(tab)).to_be_hidden()
    tab.evaluate(go, ["/story", f"<p>{RIVER}</p><h2>Summary</h2>"])
    assert settled_badge(tab) == PLAIN


def test_a_linked_manifest_is_fetched_once_and_only_from_the_pages_origin(extension, server):
    target = server.add(json.dumps(manifest(PROVIDER.chunk(RIVER))), "/m.json")
    link = '<link rel="aicpm-manifest" href="{}">'
    foreign = link.format(target.replace("127.0.0.1", "other.test"))
    assert "cannot be checked" in settled_badge(extension.visit(server.add(html("", foreign))))
    tab = extension.visit(server.add(html(f"<p>{RIVER}</p>", link.format("m.json"))))
    assert settled_badge(tab) == PLAIN
    tab.evaluate("document.body.append('More')")
    expect(badge(tab)).not_to_have_text(PLAIN)
    assert server.paths().count("/m.json") == 1
    assert settled_badge(tab).startswith(f"AI: {verify_page(tab).summary.ai_percent}%")

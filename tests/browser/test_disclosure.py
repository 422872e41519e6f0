"""The visible label of `embed --disclose`."""

import pytest

from aicpm.testing import verify_page
from tests.support.browser import accessibility_violations, embed_report, expect, with_embed
from tests.support.command import refuse, succeed
from tests.support.generators import TRUST, sign_to
from tests.support.pages import HALL, RIVER
from tests.support.paths import RELEASED_WITH_LABELS
from tools.browsers import WEB

POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'"
HEADED = f"<!-- </h1> --><h1>Floods</h1><p>By us.</p><p>{RIVER}</p><p>{HALL}</p>"


def embedded(folder, body, *flags, language="en"):
    head = f"<!doctype html><html lang={language}><head><meta charset=utf8><title>A</title></head>"
    (folder / "a.html").write_text(f"{head}<body><main>{body}</main></body></html>")
    if not (folder / "a.jsonl").exists():
        sign_to(folder / "a.jsonl", f"# Floods\n\n{RIVER}" if "<h1" in body else RIVER)
    for _ in range(2):
        succeed("embed", folder / "a.html", folder / "a.jsonl", *flags)
    return (folder / "a.html").read_text()


@pytest.mark.parametrize(
    ("body", "neighbour"),
    [(HEADED, "h1 + div"), (f"<p>By us.<ul><li>{RIVER}</ul>", "div:has(+ ul)")],
)
def test_it_stands_by_the_text_and_changes_no_verdict_or_share(
    tmp_path, tab, server, body, neighbour
):
    reports = []
    for flags in (), ("--disclose", "ai-assisted"):
        tab.goto(server.add(embedded(tmp_path, body, *flags)))
        reports.append(verify_page(tab, trust=TRUST).to_dict())
    for field in "status", "badge", "origin", "aicpm":
        assert reports[0][field] == reports[1][field]
    expect(tab.locator(f"{neighbour} > input")).to_have_value("AI text, reviewed by a person")
    assert tab.locator("[data-aicpm-chunk]:not([ai-disclosure=ai-assisted])").count() == 0


@pytest.mark.parametrize("start", ["", 'data-start="click"'])
def test_it_needs_no_looser_policy_and_opens_the_badge(tmp_path, tab, server, start):
    source = with_embed(embedded(tmp_path, HEADED, "--disclose", "ai-autonomous"), start)
    tab.add_init_script(
        "broken = []; addEventListener('securitypolicyviolation', (e) => broken.push(e))"
    )
    tab.goto(server.add(source, content_security_policy=POLICY))
    expect(tab.locator("[data-aicpm-ui] .toggle")).to_be_visible()
    tab.get_by_role("button", name="AI text, not reviewed").click()
    expect(tab.get_by_role("dialog", name="AI provenance")).to_contain_text("Made with AI")
    assert tab.evaluate("broken") == []


@pytest.mark.parametrize(
    ("language", "flags", "words"),
    [
        ("de-AT", (), "AI · KI-Text, nicht durchgesehen"),
        ("es", (), "AI · Texto de IA, sin revisar"),
        ("fi", (), "AI text, not reviewed"),
        ("fi", ("--disclose-text", 'AI: "tekoäly" <b>'), 'AI: "tekoäly" <b>'),
    ],
)
def test_it_speaks_the_pages_language_or_the_publishers_words(
    tmp_path, tab, language, flags, words
):
    tab.set_content(
        embedded(tmp_path, HEADED, "--disclose", "ai-autonomous", *flags, language=language)
    )
    expect(tab.get_by_role("button")).to_have_accessible_name(words)
    assert accessibility_violations(tab) == []


def test_flags_that_need_another_say_so(tmp_path):
    assert "--badge" in refuse("embed", tmp_path, "a.jsonl", "--single-page")
    assert "--disclose" in refuse("embed", tmp_path, "a.jsonl", "--disclose-text", "AI")


def test_a_released_single_page_index_gives_the_manifest_and_the_label(tab, server):
    server.folders["/site/"] = RELEASED_WITH_LABELS / "single-page", {}
    server.folders["/site/aicpm/"] = WEB, {}
    tab.goto(f"{server.url}/site/index.html")
    expect(tab.locator("article .aicpm-label")).to_have_value("AI text, not reviewed")
    tab.evaluate("history.pushState(null, '', 'other.html')")
    expect(tab.locator("link[rel=aicpm-manifest]")).to_have_count(0)
    tab.go_back()
    expect(tab.locator("link[rel=aicpm-manifest]")).to_have_count(1)
    assert embed_report(tab)["status"] == "verified_manifest_intact"

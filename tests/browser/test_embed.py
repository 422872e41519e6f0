import re
import subprocess

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    badge,
    embed_report,
    highlights,
    open_label,
    settled_badge,
    with_embed,
)
from tests.support.pages import PROVIDER, RIVER, html, mark, page, signed_page
from tests.support.paths import ROOT
from tests.support.reports import states
from tests.support.server import Reply, Server
from tools.browsers import WEB

LISTEN = """window.events = [];
    for (const type of ["aicpm:report", "aicpm:error"])
        document.addEventListener(type, ({detail}) => events.push({type, detail}));"""


def documented_policies():
    guide = (ROOT / "docs/badge.md").read_text()
    return re.findall(r"^Content-Security-Policy: (.+)$", guide, re.MULTILINE)


@pytest.fixture
def visit(tab, server):
    tab.add_init_script(LISTEN)

    def load(source, attributes="", **headers):
        tab.goto(server.add(with_embed(source, attributes), **headers))
        return tab

    return load


def first_event(tab):
    for _ in range(600):
        if events := tab.evaluate("events"):
            return events[0]
        tab.wait_for_timeout(50)
    raise AssertionError("no event was fired")


def test_one_tag_verifies_in_a_worker_with_only_its_own_files(visit, server):
    tab = visit(signed_page())
    event = first_event(tab)
    assert (event["type"], event["detail"]) == ("aicpm:report", embed_report(tab))
    assert settled_badge(tab) == "AI: 100.0% • signer not confirmed site’s own check"
    assert "site’s own check" in open_label(tab).inner_text()
    assert highlights(tab) == {"verified": [RIVER]}
    assert len(tab.workers) == 1
    assert sorted(path.rpartition("/")[2] for path in server.paths()[1:]) == [
        "aicpm-page.js",
        "aicpm-worker.js",
        "aicpm.js",
        "core.zip",
        "pyodide.asm.wasm",
    ]


def test_a_page_without_provenance_downloads_nothing_more(tab, visit, server):
    requested = []
    tab.on("request", lambda request: requested.append(request.url.removeprefix(server.url)))
    tab.clock.install()
    visit(html("<p>Plain</p>"), 'data-trust="/trust.json"')
    tab.clock.run_for(60_000)
    tab.evaluate("fetch('/last').then(() => {})")
    assert (requested[1:], tab.workers, badge(tab).count()) == (["/aicpm/aicpm.js", "/last"], [], 0)
    assert server.paths() == requested
    assert (WEB / "aicpm.js").stat().st_size <= 5_000


def test_position_and_highlights_are_configured(visit):
    tab = visit(signed_page(), 'data-position="top-left" data-highlights="off"')
    settled_badge(tab)
    box = badge(tab).bounding_box()
    assert (box["x"] < 40, box["y"] < 40, highlights(tab)) == (True, True, {})


def test_a_badge_in_a_container_is_not_counted_as_text(visit):
    source = page(f"<article>{mark(RIVER)}<div id=spot></div></article>", PROVIDER.chunk(RIVER))
    tab = visit(source, 'data-container="#spot"')
    open_label(tab)
    expect(tab.locator("#spot .toggle")).to_be_visible()
    assert embed_report(tab)["aicpm"]["summary"]["ai_percent"] == 100


def test_no_ui_leaves_only_the_event(visit):
    tab = visit(signed_page(), 'data-ui="none"')
    assert states(first_event(tab)["detail"]) == ["verified"]
    assert (badge(tab).count(), highlights(tab)) == (0, {})


def test_a_missing_trust_store_is_an_error_not_an_empty_store(visit):
    tab = visit(signed_page(), 'data-trust="/gone.json"')
    assert "/gone.json could not be loaded" in open_label(tab).inner_text()
    assert first_event(tab)["type"] == "aicpm:error"


def test_the_documented_policy_for_the_same_origin(visit, server):
    policy = documented_policies()[0]
    server.folders["/aicpm/"] = WEB, {"content-security-policy": policy}
    assert "100.0%" in settled_badge(visit(signed_page(), content_security_policy=policy))


@pytest.mark.parametrize("extra", ["", "; require-trusted-types-for 'script'; trusted-types aicpm"])
def test_the_documented_policy_for_another_origin(tab, server, extra):
    with Server() as assets:
        assets.folders["/aicpm/"] = WEB, {"access-control-allow-origin": "*"}
        policy = documented_policies()[1].replace("https://static.example", assets.url) + extra
        source = with_embed(signed_page()).replace('"/aicpm/', f'"{assets.url}/aicpm/')
        tab.goto(server.add(source, content_security_policy=policy))
        assert "100.0%" in settled_badge(tab)


@pytest.mark.parametrize(
    "missing", [" 'wasm-unsafe-eval'", "worker-src 'self'", "; connect-src 'self'"]
)
def test_a_policy_that_blocks_it_is_reported(visit, server, missing):
    without = "worker-src 'none'" if missing.startswith("worker") else ""
    policy = documented_policies()[0].replace(missing, without)
    server.folders["/aicpm/"] = WEB, {"content-security-policy": policy}
    tab = visit(signed_page(), content_security_policy=policy)
    assert settled_badge(tab).startswith("Provenance check failed")
    assert "Content Security Policy" in first_event(tab)["detail"]["message"]


def test_a_policy_that_blocks_all_but_the_loader_is_reported(visit, server):
    tab = visit(signed_page(), content_security_policy=f"script-src {server.url}/aicpm/aicpm.js")
    expect(tab.get_by_role("alert")).to_contain_text("Content Security Policy")


def test_a_host_that_mislabels_webassembly_still_works(visit, server):
    wasm = (WEB / "python/pyodide.asm.wasm").read_bytes()
    server.add(wasm, "/aicpm/python/pyodide.asm.wasm", "application/octet-stream")
    assert "100.0%" in settled_badge(visit(signed_page()))


def test_the_type_declarations_accept_use_and_refuse_misuse(tmp_path):
    (tmp_path / "use.ts").write_text(f"""
        import type {{ Report }} from "{WEB}/aicpm.js";
        const report: Report = await window.aicpm.verify();
        document.addEventListener("aicpm:report", ({{ detail }}) => detail.aicpm.chunks[0]?.state);
        // @ts-expect-error: not one of the statuses
        report.status === "fine";
    """)
    tsc = [ROOT / "node_modules/.bin/tsc", "--noEmit", "--strict", "--module", "preserve", "use.ts"]
    result = subprocess.run(tsc, cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (0, "")


def long_page():
    """Enough passages for a second worker. The eighth has the signature of the first."""
    texts = {f"c{number}": f"Passage {number}." for number in range(400)}
    chunks = [PROVIDER.chunk(text, id=name) for name, text in texts.items()]
    chunks[7]["sig_b64u"] = chunks[0]["sig_b64u"]
    return page("".join(f"<p>{mark(text, name)}</p>" for name, text in texts.items()), *chunks)


def assert_two_long_manifests_are_checked(tab):
    expected = ["verified"] * 7 + ["invalid:bad_signature"] + ["verified"] * 392
    assert states(embed_report(tab)) == expected
    tab.evaluate("document.querySelector('[type=\"application/aicpm+json\"]').append(' ')")
    assert states(embed_report(tab)) == expected


def test_a_second_worker_checks_a_long_manifest_under_the_strictest_policy(tab, server):
    with Server() as assets:
        assets.folders["/aicpm/"] = WEB, {"access-control-allow-origin": "*"}
        policy = documented_policies()[1].replace("https://static.example", assets.url)
        policy += "; require-trusted-types-for 'script'; trusted-types aicpm"
        source = with_embed(long_page()).replace('"/aicpm/', f'"{assets.url}/aicpm/')
        tab.goto(server.add(source, content_security_policy=policy))
        assert_two_long_manifests_are_checked(tab)
        assert assets.paths().count("/aicpm/aicpm-worker.js") == 2


@pytest.mark.parametrize("fault", ["gone", "of another release"])
def test_a_long_manifest_is_checked_without_the_second_worker(visit, server, fault):
    script, headers = (WEB / "aicpm-worker.js").read_text(), {"content-type": "text/javascript"}
    other = "onmessage = ({data: {id}}) => postMessage({id, error: 'The site was updated.'});"
    second = Reply(status=404) if fault == "gone" else Reply(other, headers=headers)
    replies = [second, Reply(script, headers=headers)]
    server.add(lambda _: replies.pop(), "/aicpm/aicpm-worker.js")
    assert_two_long_manifests_are_checked(visit(long_page()))
    assert replies == []

"""No request before the click, and the right label after it.

The browser sends every HTTPS address to one loopback server, so public names can be used.
"""

import json
from hashlib import sha256

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    Extension,
    accessibility_violations,
    badge,
    open_label,
    settled_badge,
)
from tests.support.credentials import sidecar_for
from tests.support.pages import PROVIDER, html, signed_page
from tests.support.pki import ROOT, TIME_ROOT, anchors, tls_context
from tests.support.server import Reply, Server
from tests.support.services import GENERATION, Authority, Invoance, error, in_turn, serve_app
from tools.browsers import launch_with_extension


@pytest.fixture(scope="module")
def running_internet(tmp_path_factory):
    with Server(tls_context(tmp_path_factory.mktemp("tls"))) as running:
        yield running


@pytest.fixture(scope="module")
def running_extension(playwright, running_internet):
    return Extension(launch_with_extension(playwright, https_port=running_internet.port))


@pytest.fixture
def internet(running_internet):
    running_internet.routes.clear()
    running_internet.requests.clear()
    running_internet.fallback = lambda _: Reply(status=404)
    return running_internet


def visit(extension, internet, body, path="/article", **options):
    internet.add(body, path.partition("?")[0], **options)
    return extension.visit(f"https://news.example{path}")


def asked(internet):
    """Requests to other hosts than the page's. Chromium's own are to none of these."""
    hosts = ("verify.example", "api.invoance.com", "trust.example", "cdn.example")
    return [r for r in internet.requests if r.headers["host"] in hosts]


def test_app(extension, internet):
    page = html(
        "<main><h1>Story</h1></main>",
        '<link rel="ai-provenance" href="https://verify.example/meta">',
    )
    content_hash = f"sha256:{sha256(page.encode()).hexdigest()}"
    serve_app(internet, content_hash)
    metadata = GENERATION | {
        "verification_uri": "https://verify.example/verify",
        "content_hash": content_hash,
    }
    internet.add(json.dumps(metadata), "/meta")
    extension.context.add_cookies([{"name": "a", "value": "b", "url": "https://verify.example"}])
    tab = visit(extension, internet, page)
    label = open_label(tab)
    ask = label.get_by_role("button", name="Ask verify.example")
    ask.dispatch_event("click")  # as the page could
    extension.fresh_report(tab)
    assert asked(internet) == []

    ask.click()
    for text in "verify.example says that it made this content", "Yes. editor, edited", "Matches":
        expect(label).to_contain_text(text)
    assert accessibility_violations(tab) == []
    assert [r.headers.keys() & {"cookie", "referer"} for r in asked(internet)] == [set()] * 3

    tab.evaluate("document.querySelector('h1').append('!')")
    extension.fresh_report(tab)
    expect(label).to_contain_text("says that it made this")
    assert len(asked(internet)) == 3


def test_a_public_page_cannot_name_a_private_host(extension, internet, server):
    tab = visit(
        extension, internet, html("Text", f'<link rel="ai-provenance" href="{server.url}/meta">')
    )
    label = open_label(tab)
    expect(label).to_contain_text("private, loopback or link-local")
    assert (label.get_by_role("button", name="Ask").count(), server.requests) == (0, [])


def test_a_redirect_is_not_followed(extension, internet):
    internet.add("", "/meta", status=302, location="https://cdn.example/meta")
    label = open_label(
        visit(
            extension,
            internet,
            html("Text", '<link rel="ai-provenance" href="https://verify.example/meta">'),
        )
    )
    label.get_by_role("button", name="Ask verify.example").click()
    expect(label).to_contain_text("it redirects")
    assert len(asked(internet)) == 1


def test_a_saved_record_and_a_linked_proof(extension, internet):
    internet.fallback = service = Invoance()
    record = visit(
        extension, internet, json.dumps(service.record), "/r.json", content_type="application/json"
    )
    assert settled_badge(record) == "Has a record of an AI's answer • signer not confirmed"
    link = f'<p>{service.OUTPUT}</p><a href="https://invoance.com/proof/ai/{service.ID}">Proof</a>'
    page = visit(extension, internet, html(link))
    assert (settled_badge(page), asked(internet)) == (
        "Has a record of an AI's answer • not looked up",
        [],
    )

    for tab, text in (page, "Matches the attested output"), (record, "Key listed by invoance"):
        popup = extension.popup(tab)
        popup.get_by_role("button", name="Ask api.invoance.com").click()
        expect(popup.locator("main")).to_contain_text(text, ignore_case=True)
    assert not any("authorization" in r.headers or "/v1/ai/" in r.path for r in asked(internet))


def test_trstd(extension, internet):
    authority = Authority(internet, "trust.example")
    internet.add(in_turn(error(500, "internalError"), authority.answer), Authority.PATH)
    extension.trust(PROVIDER.trust())
    tab = visit(extension, internet, signed_page(head=authority.link), "/shop?session=1")
    assert settled_badge(tab) == "AI: 100.0% • verified"

    options = extension.options()
    options.get_by_label("Authority’s domain").fill("trust.example")
    options.get_by_label("JWKS").fill("https://trust.example/keys.json")
    options.get_by_role("button", name="Allow").click()
    label = open_label(tab)
    expect(label).to_contain_text("Site: not looked up")
    assert asked(internet) == []

    label.get_by_role("button", name="Ask trust.example").click()
    expect(label).to_contain_text("proceed: <b>Long</b> established.")
    expect(label).to_contain_text("Site: listed by its authority")
    expect(badge(tab)).to_have_text("AI: 100.0% • verified")
    assert asked(internet)[0].query == {"url": ["https://news.example/shop"]}


def test_a_c2pa_manifest_on_another_origin(extension, internet):
    page = html("Text", '<link rel="c2pa-manifest" href="https://cdn.example/m.c2pa">').encode()
    internet.add(sidecar_for(page), "/m.c2pa")
    extension.trust(anchors())
    tab = visit(extension, internet, page)
    assert (settled_badge(tab), asked(internet)) == ("Could not be checked", [])
    open_label(tab).get_by_role("button", name="Ask cdn.example").click()
    expect(badge(tab)).to_contain_text("• verified")


def test_the_options_page_downloads_the_official_lists_on_request(extension, internet):
    folder = "/c2pa-org/conformance-public/main/trust-list"
    internet.add(ROOT.pem, f"{folder}/C2PA-TRUST-LIST.pem")
    internet.add(TIME_ROOT.pem, f"{folder}/C2PA-TSA-TRUST-LIST.pem")
    options = extension.options()
    options.get_by_role("button", name="Download the official").click()
    expect(options.locator(".entry strong")).to_have_text(["Test Root", "Time Root"])

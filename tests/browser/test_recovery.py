"""Anchors, fingerprints and watermarks, on the verifier page and in the extension."""

import json

import pytest
from PIL import ImageOps
from playwright.sync_api import expect

from tests.support.anchors import HEADERS, REAL_PROOF, ROOTED, serve_esplora
from tests.support.browser import accessibility_violations, saved_json, settled_badge, with_embed
from tests.support.credentials import signed_by_peer
from tests.support.iscc_vectors import PROGRAM, vectors
from tests.support.originals import (
    POINTER,
    TRUST,
    ZWC,
    Resolver,
    catalogue,
    marked,
    photo,
    prose,
    saved,
    store_of,
    stripped_copy,
)
from tests.support.pages import html, signed_page
from tests.support.paths import ROOT
from tests.support.reports import verify
from tests.support.server import Server

IN_PYODIDE = """async ([cases, program]) => {
    const {loadPyodide} = await import("/stock/pyodide.mjs");
    const pyodide = await loadPyodide();
    const wheel = await (await fetch("/wheel.zip")).arrayBuffer();
    pyodide.unpackArchive(wheel, "zip");
    pyodide.globals.set("cases", cases);
    return pyodide.runPython(`${program}\\nresults`);
}"""


@pytest.fixture
def verifier(tab, server):
    tab.goto(f"{server.url}/aicpm/index.html")
    give(tab, "Use a trust store", trust=json.dumps(TRUST).encode())
    tab.get_by_text("Find an original").click()
    return tab


def give(tab, label, **files):
    chosen = [{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()]
    tab.get_by_label(label).set_input_files(chosen)


def report_on(tab, name, data, **beside):
    give(tab, "Drop a file", **{name: data}, **beside)
    expect(tab.locator(".result > h2, .file .name").first).to_have_text(name)
    return saved_json(tab, tab.get_by_role("button", name="Save report").first)


def test_the_verifier_page_traces_as_cpython_does(verifier, tmp_path):
    originals = {
        "signed.jpg": signed_by_peer(saved(photo(1))),
        "photo.c2pa": store_of(photo(2)),
        "text.c2pa": store_of(prose(1), (ZWC, POINTER)),
    }
    give(verifier, "Choose signed originals", **originals)
    folder = catalogue(tmp_path, **originals)
    clear = ImageOps.expand(photo(2).convert("RGBA"), 30, (0, 0, 0, 0))
    for name, data, status in [
        ("other.jpg", stripped_copy(3), "no_provenance"),
        ("clear.png", saved(clear, "png"), "fingerprint_match_only"),
        ("boxed.jpg", saved(ImageOps.expand(photo(2), (0, 64))), "fingerprint_match_only"),
        ("plain.txt", prose(1).encode(), "fingerprint_match_only"),
        ("marked.html", html(f"<p>Hi<p>{marked(prose(1))}").encode(), "watermark_only"),
        ("copy.jpg", stripped_copy(1), "fingerprint_match_only"),
    ]:
        report = report_on(verifier, name, data)
        assert report["status"] == status
        assert report == verify(data, trust=TRUST, catalogue=folder)
    assert accessibility_violations(verifier) == []


def test_a_header_that_is_dropped_with_the_content_never_confirms(verifier):
    headers = json.dumps(HEADERS).encode()
    beside = {"data.bin.ots": REAL_PROOF, "headers.json": headers}
    assert report_on(verifier, "data.bin", ROOTED, **beside)["anchor"]["reason"] == "no_header"
    give(verifier, "Use block headers", mine=headers)
    expect(verifier.locator(".headline").first).to_have_text("Existed by 28 May 2015")
    in_cpython = verify(ROOTED, proof=REAL_PROOF, block_headers=HEADERS)
    save = verifier.get_by_role("button", name="Save report").first
    assert saved_json(verifier, save) == in_cpython


def test_the_verifier_page_asks_a_server_only_on_a_click(verifier, server):
    verifier.get_by_label("Address of an Esplora").fill(serve_esplora(server))
    verifier.get_by_label("Address of a C2PA").fill(Resolver(server, a=store_of(photo(1))).url)
    verifier.keyboard.press("Tab")
    for name, data, beside, headline in [
        ("data.bin", ROOTED, {"a.ots": REAL_PROOF}, "Existed by 28 May 2015"),
        ("copy.jpg", stripped_copy(1), {}, "Resembles a signed original"),
    ]:
        server.requests.clear()
        report_on(verifier, name, data, **beside)
        assert all(path.startswith("/aicpm/") for path in server.paths())
        verifier.get_by_role("button", name="Ask 127.0.0.1", exact=True).click()
        expect(verifier.locator(".headline")).to_contain_text(headline)


def test_the_conformance_vectors_in_pyodide(tab, server):
    cases, expected = vectors()
    server.folders["/stock/"] = ROOT / "node_modules/pyodide", {}
    server.add(next(ROOT.glob("build/wheels/aicpm_verifier-*")).read_bytes(), "/wheel.zip")
    tab.goto(server.add(html("")))
    assert json.loads(tab.evaluate(IN_PYODIDE, [cases, PROGRAM])) == expected


def test_an_aicpm_page_downloads_none_of_it(tab, server):
    tab.goto(server.add(with_embed(signed_page(), f"data-trust='{json.dumps(TRUST)}'")))
    settled_badge(tab)
    assert [path for path in server.paths() if path.endswith(".zip")] == ["/aicpm/python/core.zip"]


def test_the_popup_offers_a_resolver_for_an_image_without_credentials(extension, server):
    extension.trust(TRUST)
    image = server.add(stripped_copy(1), "/copy.jpg", "image/jpeg")
    tab = extension.visit(server.add(html(f"<img alt='' src='{image}'>")))
    popup = extension.popup(tab)
    expect(popup.get_by_role("status")).to_contain_text("1 picture without a signature or AI label")
    expect(popup.get_by_role("button", name="Ask")).to_have_count(0)

    with Server() as other:
        options, resolver = extension.options(), Resolver(other, a=store_of(photo(1)))
        for address, status in (
            ("http://a.example", "must begin with"),
            (resolver.url, "looked up at"),
        ):
            options.get_by_label("Resolver’s address").fill(address)
            options.keyboard.press("Enter")
            expect(options.get_by_role("status")).to_contain_text(status)

        popup = extension.popup(tab)
        offer = popup.get_by_role("button", name="Ask 127.0.0.1")
        expect(offer).to_be_visible()
        assert other.requests == []
        offer.click()
        expect(popup.locator(".media summary").first).to_contain_text("Resembles a signed original")
        expect(popup.locator(".media summary").first).to_contain_text("signed by Test Signer")
        algorithms, codes = zip(*resolver.queries, strict=True)  # the present code, and the older
        assert (algorithms, len(set(codes))) == (("io.iscc.v0",) * 2, 2)
    expect(tab.locator("[data-aicpm-ui] .mark")).to_have_text("≈")

from base64 import b64encode

import pytest
from cryptography import x509
from playwright.sync_api import expect

from tests.support.browser import (
    accessibility_violations,
    badge,
    embed_report,
    highlights,
    open_label,
    settled_badge,
    with_embed,
)
from tests.support.credentials import (
    TRUSTED,
    UNCHECKED,
    outcome,
    public_cases,
    sidecar_for,
    signed_by_peer,
    signed_html,
    signed_jpeg,
    signed_text,
    state_and_failures,
)
from tests.support.media import KINDS, media, signed_media, with_a_byte_changed
from tests.support.pages import HALL, RIVER, html
from tests.support.paths import third_party
from tests.support.pki import DER, SIGNER, anchors, day, ocsp_response
from tests.support.reports import verify
from tests.support.server import Reply
from tests.support.services import in_turn
from tests.support.streams import flipped, signed_file
from tests.support.verifier_page import choose, open_verifier, upload

ARTICLE = html(f"<p>{RIVER}</p><p id=second>{HALL}</p>")


@pytest.fixture
def read(extension, server):
    extension.trust(anchors())
    return lambda page: extension.report(extension.visit(server.add(page)))


def test_a_signed_passage_is_highlighted_and_followed(extension, server):
    extension.trust(anchors())
    tab = extension.visit(
        server.add(
            html(f"<main><h1>A 😀</h1><p>It said: {signed_text(RIVER)} Then it stopped.</p></main>")
        )
    )
    assert settled_badge(tab) == "Made with AI • verified"
    assert highlights(tab) == {"verified": [RIVER]}
    tab.locator("p").first.click(position={"x": 100, "y": 5})
    expect(tab.get_by_role("dialog")).to_contain_text("Text Signer")
    assert accessibility_violations(tab) == []

    tab.evaluate("(t = document.querySelector('p').firstChild).data = t.data.replace('two', 'ten')")
    expect(badge(tab)).to_contain_text("content changed")
    assert highlights(tab).keys() == {"edited"}


def test_css_cannot_quietly_alter_a_signed_passage(read):
    passage = signed_text(RIVER).replace("not ", "<span style='font-size: 0'>not </span>")
    assert read(html(f"<p>{passage}</p>"))["status"] == "partial_provenance"


def test_a_signed_passage_is_judged_by_its_layout(extension, server):
    extension.trust(anchors())
    shown = signed_text(RIVER).replace("not ", "<b style='color: #fff'>not </b>")
    tab = extension.visit(server.add(html(f"<p>{shown}</p>")))
    report = extension.report(tab)
    assert (report["status"], report["c2pa"]["verdict"]) == ("partial_provenance", "altered")
    assert highlights(tab)["altered"] == ["not"]
    view = extension.visit(f"{extension.origin}/signed.html?tab={extension.tab_id(tab)}")
    expect(view.locator("section > p")).to_have_text(RIVER)


def test_a_page_is_verified_against_its_served_bytes(read, server):
    assert outcome(read(signed_html(ARTICLE))) == TRUSTED
    assert read(signed_html(ARTICLE).replace(b"not ", b"now "))["status"] == "manifest_tampered"
    linked = ARTICLE.replace("</head>", "<link rel=c2pa-manifest href=m.c2pa></head>").encode()
    server.add(sidecar_for(linked), "/m.c2pa")
    assert outcome(read(linked)) == TRUSTED


@pytest.mark.parametrize(
    "script",
    [
        "second.append(' Or not.')",
        "second.after('Added')",
        "second.before(second.previousSibling.cloneNode(true))",
    ],
)
def test_signed_bytes_do_not_vouch_for_other_text_on_screen(read, server, script):
    server.add(script, "/unsigned.js", "text/javascript")
    report = read(
        signed_html(ARTICLE.replace("</body>", "<script src=/unsigned.js></script></body>"))
    )
    assert (outcome(report), "text on screen" in report["c2pa"]["unchecked"][0]) == (
        UNCHECKED,
        True,
    )


def test_a_host_cannot_serve_one_page_to_the_reader_and_another_to_the_check(extension, server):
    signed = signed_html(ARTICLE)
    headers = {"content-type": "text/html", "cache-control": "no-store"}
    replies = (Reply(body, headers=headers) for body in (signed.replace(b"not ", b"now "), signed))
    extension.trust(anchors())
    assert outcome(extension.report(extension.visit(server.add(in_turn(*replies))))) == UNCHECKED


def test_without_webcrypto_it_is_unchecked_not_tampered(tab, server):
    tab.goto(server.add(with_embed(html(signed_text(RIVER)))).replace("127.0.0.1", "plain.test"))
    report = embed_report(tab)
    assert (outcome(report), "WebCrypto" in open_label(tab).text_content()) == (UNCHECKED, True)


def test_pyodide_gives_cpythons_report_on_timestamps_and_revocation(tab, server):
    open_verifier(tab, server, anchors())
    for name, data in {
        "stamped.jpg": signed_jpeg(stamp=[day(-2)], staples=[ocsp_response(SIGNER)]),
        "revoked.jpg": signed_jpeg(staples=[ocsp_response(SIGNER, -1)]),
    }.items():
        assert choose(tab, upload(name, data)) == verify(data, trust=anchors())


def test_pyodide_gives_cpythons_report_on_every_format(tab, server):
    open_verifier(tab, server, anchors())
    files = {f"signed.{kind}": signed_media(kind) for kind in KINDS}
    files |= {f"changed.{kind}": with_a_byte_changed(kind) for kind in KINDS}
    files["packed.jpg"] = signed_by_peer(media("jpeg"), core={"prefer_compress_manifests": True})
    files["spoiled.jpg"] = files["packed.jpg"].replace(b"brob\x1b", b"brob\x11")
    files["blocks.mp4"] = signed_by_peer(
        media("mp4"), "mp4", core={"merkle_tree_chunk_size_in_kb": 1}
    )
    files["fragments.mp4"] = signed_file()
    files["changed-fragments.mp4"] = flipped(signed_file())
    for name, data in files.items():
        section = choose(tab, upload(name, data))["c2pa"]
        assert section == verify(data, trust=anchors())["c2pa"], name
        assert (section["verdict"] == "trusted") != name.startswith(("changed", "spoiled")), name


def test_public_files_get_the_peers_result(tab, server):
    folder = third_party("c2pa")
    roots = x509.load_pem_x509_certificates(
        (folder / "trust/test_cert_root_bundle.pem").read_bytes()
    )
    entries = [
        {"purpose": "signer", "certificate": b64encode(r.public_bytes(DER)).decode()} for r in roots
    ]
    open_verifier(tab, server, {"version": 1, "c2pa_anchors": entries})
    for path, sidecar, expected in public_cases(folder):
        files = [upload(f"{p.parent.name}-{p.name}", p.read_bytes()) for p in (path, sidecar) if p]
        assert (path.name, state_and_failures(choose(tab, *files))) == (path.name, expected)

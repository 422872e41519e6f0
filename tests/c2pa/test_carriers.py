"""Where a store can be, and what its hash may leave out."""

import json
from base64 import b64encode

import pytest

from tests.support.command import refuse, report_of, succeed
from tests.support.credentials import (
    TRUSTED,
    UNCHECKED,
    embedded,
    outcome,
    picture,
    sidecar_for,
    signed_html,
    signed_jpeg,
    signed_text,
    tampered,
)
from tests.support.pages import HALL, RIVER, html
from tests.support.pki import ROOT, TIME_ROOT, anchors, issue
from tests.support.reports import verify

MISMATCH = tampered("assertion.dataHash.mismatch")
JPEG = picture()
BEGIN, END = b"-----BEGIN C2PA MANIFEST-----", b"-----END C2PA MANIFEST-----"


def check(data, media_type=None, **options):
    return verify(data, media_type=media_type, trust=anchors(), **options)


def test_html_inline():
    page = signed_html(html(f"<p>{RIVER}</p>"))
    assert outcome(check(page)) == TRUSTED
    assert outcome(check(page.replace(b"not ", b"now "))) == MISMATCH
    two = page.replace(b"</head>", b"<link rel=c2pa-manifest href=x></head>")
    assert outcome(check(two)) == tampered("manifest.html.multipleManifests")

    def with_a_style(data):
        return b'<script type="application/c2pa">%s</script><style>b{}</style>' % b64encode(data)

    assert (
        outcome(check(embedded(b"<!doctype html><head>", b"</head>Text", with_a_style))) == MISMATCH
    )


@pytest.mark.parametrize(
    ("before", "form", "after", "expected"),
    [
        (b"", b"<!-- %s %s %s -->\n", b"# Title\n", TRUSTED),
        (b"# Title", b"\r\n<!-- %s %s %s -->\r\n", b"", TRUSTED),
        (b"---\n", b"%s\n%s\n%s\n", b"title: x\n---\nText\n", TRUSTED),
        (
            b"",
            b"<!-- %s %s %s --> Unsigned words\n",
            b"Text\n",
            tampered("manifest.structuredText.noManifest"),
        ),
        (
            b"",
            b"<!-- %s %s %s -->\n",
            b"<!-- %s x %s -->" % (BEGIN, END),
            tampered("manifest.structuredText.multipleReferences"),
        ),
    ],
    ids=range(5),
)
def test_markdown(before, form, after, expected):
    data = embedded(
        before,
        after,
        lambda s: form % (BEGIN, b"data:application/c2pa;base64," + b64encode(s), END),
    )
    assert outcome(check(data, "md")) == expected


def test_an_example_in_a_code_block_is_not_a_manifest():
    assert check(b"```\n<!-- %s x %s -->\n```" % (BEGIN, END), "md")["status"] == "no_provenance"


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Café 漢字\nline", "<p>Before: {}, after.</p>"),
        (
            "One.\n\nTwo.",
            lambda t: f"<div>\n  <p>{t.replace(chr(10) * 2, '</p>  <p>')}</p>\n</div>",
        ),
        ("One.\nTwo.", lambda t: f"<p>{t.replace(chr(10), '<br>')}</p>"),
        ("Café au lait", lambda t: f"<p><b>So</b> {t.replace('é au', 'e&#x301; <i>au</i>')}</p>"),
    ],
    ids=["in a sentence", "paragraphs", "breaks", "decomposed"],
)
def test_a_signed_passage_in_a_longer_page(text, shown):
    body = (shown if callable(shown) else shown.format)(signed_text(text))
    report = check(html(f"<h1>Title</h1>{body}<p>End</p>"))
    ((start, end),) = report["c2pa"]["ranges"]
    assert (outcome(report), end - start) == (TRUSTED, len(" ".join(text.split())))


def test_each_passage_keeps_its_result_and_the_worst_leads():
    edited = signed_text(HALL).replace("seven", "eight")
    report = check(html(f"<p>{signed_text(RIVER)}</p><p>{edited}</p>"))
    assert outcome(report) == MISMATCH
    assert [other["validation_state"] for other in report["c2pa"]["others"]] == ["Trusted"]
    assert report["proves"] == []


def test_a_break_inside_a_signed_word_is_a_change():
    assert (
        outcome(check(html(signed_text("It is notable.").replace("notable", "not<br>able"))))
        == MISMATCH
    )


def test_text_added_after_a_signed_file_is_explained():
    report = check(signed_text(RIVER) + "\n", "txt")
    assert (outcome(report), "added after it" in report["user_explanation"]) == (MISMATCH, True)


def test_a_remote_manifest_is_fetched_only_online(server):
    page = html("Text", f'<link rel="c2pa-manifest" href="{server.url}/m.c2pa">').encode()
    server.add(sidecar_for(page), "/m.c2pa")
    report = check(page, allow_private=True)
    assert (outcome(report), report["c2pa"]["hosts"]) == (UNCHECKED, ["127.0.0.1"])
    assert "loopback" in check(page, online=True)["c2pa"]["unchecked"][0]
    assert server.requests == []
    assert outcome(check(page, online=True, allow_private=True)) == TRUSTED


def test_the_command_finds_sidecars_and_links_but_stays_in_the_folder(tmp_path):
    (site := tmp_path / "site").mkdir()
    (tmp_path / "roots.pem").write_bytes(ROOT.pem.replace(b"\n", b"\r\n"))
    pages = {
        n: html("Text", f"<link rel=c2pa-manifest href='{n}'>").encode()
        for n in ("m.bin", "../m.bin")
    }
    files = {
        "a.jpg": JPEG,
        "a.c2pa": sidecar_for(JPEG),
        "b.txt": b"Text",
        "b.txt.c2pa": sidecar_for(b"Text"),
        "c.html": pages["m.bin"],
        "d.html": pages["../m.bin"],
        **{name: sidecar_for(data) for name, data in pages.items()},
    }
    for name, data in files.items():
        (site / name).write_bytes(data)
    trusting = "--c2pa-anchors", tmp_path / "roots.pem"
    lines = succeed("verify", site, "--json", *trusting).splitlines()
    assert [outcome(json.loads(line)) for line in lines] == [TRUSTED] * 3 + [UNCHECKED]
    assert "Test Signer, Example" in succeed("verify", site / "a.c2pa", *trusting)


def test_the_trust_command_imports_downloads_and_removes_anchors(tmp_path, server):
    def status():
        return report_of("-", input=signed_jpeg())["status"]

    (pem := tmp_path / "root.pem").write_bytes(ROOT.pem)
    succeed("trust", "add", pem)
    assert status() == "verified_manifest_intact"
    succeed("trust", "remove", "--kind", "c2pa-signer", "Test Root")

    download = "trust", "download-c2pa", "--from", server.url
    server.add(ROOT.pem, "/C2PA-TRUST-LIST.pem")
    assert "status 404" in refuse(*download)
    assert status() == "trust_list_miss"
    server.add(TIME_ROOT.pem, "/C2PA-TSA-TRUST-LIST.pem")
    assert "c2pa-timestamp" in succeed(*download)
    assert status() == "verified_manifest_intact"
    server.add(issue("Successor", ca=True).pem, "/C2PA-TRUST-LIST.pem")
    succeed(*download)
    assert status() == "trust_list_miss"

    pem.write_bytes(ROOT.pem + ROOT.pem[:200])
    assert "cut short" in refuse("trust", "add", pem)

"""Tracing content that has lost its manifest."""

import json
from base64 import b64encode
from statistics import median

import iscc_core
import pytest
from PIL import Image, ImageOps

import aicpm
from tests.support.command import refuse, report_of, succeed
from tests.support.credentials import sidecar_for, signed_by_peer, signed_text
from tests.support.originals import (
    ISCC,
    TRUST,
    Resolver,
    bindings,
    catalogue,
    photo,
    prose,
    saved,
    store_of,
    stripped_copy,
    unit_of,
)
from tests.support.pages import html, signed_page
from tests.support.paths import third_party
from tests.support.pki import INTERMEDIATE, issue
from tests.support.reports import codes, verify
from tests.support.server import Reply, Server

TEXT = prose(1)


def traced(data, folder, **options):
    report = verify(data, trust=TRUST, catalogue=folder, **options)
    return report["status"], [c["found_in"] for c in report["fingerprint"]["candidates"]]


def turned(image):
    (exif := Image.Exif())[0x0112] = 6
    return saved(image.rotate(90, expand=True), exif=exif)


COPIES = {
    "stripped": lambda image: saved(image, "png"),
    "recompressed": lambda image: saved(image, quality=75),
    "half size": lambda image: saved(image.resize((320, 240)), "webp"),
    "grey": lambda image: saved(image.convert("L")),
    "turned by EXIF": turned,
    "on a clear border": lambda image: saved(
        ImageOps.expand(image.convert("RGBA"), 40, (0, 0, 0, 0)), "png"
    ),
    "letterboxed": lambda image: saved(ImageOps.expand(image, (0, 64)), quality=90),
}


@pytest.mark.parametrize("copy", COPIES)
def test_copies_are_traced_to_a_signed_file_or_a_store_and_others_are_not(tmp_path, copy):
    folder = catalogue(
        tmp_path, file=signed_by_peer(saved(photo(1), quality=95)), store=store_of(photo(2))
    )
    assert traced(COPIES[copy](photo(1)), folder) == ("fingerprint_match_only", ["file"])
    assert traced(COPIES[copy](photo(2)), folder) == ("fingerprint_match_only", ["store"])
    assert traced(COPIES[copy](photo(3)), folder) == ("no_provenance", [])


def test_public_photographs_are_traced_to_themselves_alone(tmp_path):
    paths = (third_party(f"c2pa/c2pa-rs/{name}.jpg") for name in ("CA", "cloud", "ocsp"))
    images = {path.name: Image.open(path).convert("RGB") for path in paths}
    folder = catalogue(tmp_path, **{name: store_of(image) for name, image in images.items()})
    for name, image in images.items():
        assert traced(saved(image.reduce(2), quality=75), folder)[1] == [name]


def test_a_match_only_resembles_and_names_the_originals_signer(tmp_path):
    report = verify(
        stripped_copy(1), trust=TRUST, catalogue=catalogue(tmp_path, a=store_of(photo(1)))
    )
    assert report["badge"] == "Resembles a signed original • original: AI declared"
    assert (
        "resembles an original that is signed by Test Signer, and declares AI"
        in report["user_explanation"]
    )
    assert (report["confidence"], "unchanged" in json.dumps(report)) == ("medium", False)


def test_distinct_originals_are_listed_in_a_fixed_order_and_one_counts_once(tmp_path):
    first, second = (store_of(photo(1), label=f"urn:c2pa:{name}") for name in "ab")
    folder = catalogue(tmp_path, x=second, y=second)
    assert traced(stripped_copy(1), folder) == ("fingerprint_match_only", ["x"])
    catalogue(tmp_path, z=first)
    assert traced(stripped_copy(1), folder) == ("multiple_candidates", ["z", "x"])


def test_an_original_that_is_not_trusted_is_set_aside(tmp_path):
    stranger = issue("Stranger", issue("Other Root", ca=True))
    changed = signed_by_peer(saved(photo(1)))
    forged = store_of(photo(2)).replace(unit_of(photo(2)), unit_of(photo(1)))
    folder = catalogue(
        tmp_path,
        changed=changed[:-9] + bytes([changed[-9] ^ 1]) + changed[-8:],
        expired=store_of(photo(1), party=issue("Old", INTERMEDIATE, days=(-9, -5))),
        forged=forged,
        stranger=store_of(photo(1), party=stranger),
        unsigned=saved(photo(1)),
    )
    report = verify(stripped_copy(1), trust=TRUST, catalogue=folder)
    assert (report["status"], report["fingerprint"]["result"]) == ("no_provenance", "untrusted")
    names = sorted(entry["found_in"] for entry in report["fingerprint"]["set_aside"])
    assert names == ["changed", "expired", "stranger"]


@pytest.mark.parametrize(
    "spell",
    [
        list,
        bytes.hex,
        lambda u: b64encode(u).decode(),
        lambda u: f"ISCC:{iscc_core.encode_base32(u)}",
        lambda u: b"\0\7" + bytes(32) + u,
    ],
    ids=["numbers", "hex", "base64", "base32", "after another unit"],
)
def test_each_spelling_of_a_value_is_read(tmp_path, spell):
    store = sidecar_for(b"", bindings((ISCC, spell(unit_of(TEXT)))))
    assert traced(TEXT, catalogue(tmp_path, a=store))[1] == ["a"]


def test_text_is_traced_through_small_edits_and_a_pages_furniture(tmp_path):
    folder = catalogue(tmp_path, **{"a.txt": signed_text(TEXT).encode(), "b": store_of(prose(2))})
    page = html(f"<nav>{prose(5)}</nav><article><p>{prose(2).upper()}</article>")
    assert traced(TEXT.replace(" ", " not ", 1), folder) == ("fingerprint_match_only", ["a.txt"])
    assert traced(page, folder) == ("fingerprint_match_only", ["b"])
    assert traced(prose(3), folder) == ("no_provenance", [])


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (saved(Image.new("RGB", (90, 90), "teal")), "too flat"),
        (saved(Image.linear_gradient("L"), "png"), "too flat"),
        (saved(photo(1))[:300], "could not be decoded"),
        (saved(Image.new("1", (9_000, 9_000)), "png"), "over the limit"),
        (prose(1, 59), "too short"),
        ("the same " * 200, "repetitive"),
        (prose(1, 12_000), "over the limit"),
    ],
    ids=range(7),
)
def test_content_without_a_telling_fingerprint_is_skipped_and_nothing_is_sent(server, data, why):
    report = verify(data, resolver=Resolver(server).url, online=True)
    assert (report["status"], report["fingerprint"]["result"]) == ("no_provenance", "skipped")
    assert (why in report["user_explanation"], server.requests) == (True, [])


def test_content_with_a_manifest_is_not_searched_for(tmp_path):
    folder = catalogue(tmp_path, a=store_of(TEXT), b=store_of(photo(1)))
    for data in signed_page(TEXT), signed_by_peer(saved(photo(1))):
        assert "fingerprint" not in verify(data, trust=TRUST, catalogue=folder)


def test_a_resolver_gets_only_the_fingerprint_and_its_score_is_ignored(server, monkeypatch):
    monkeypatch.setenv("AICPM_RESOLVER_TOKEN", "secret")
    resolver = Resolver(
        server, right=store_of(TEXT), wrong=store_of(prose(2)), bare=sidecar_for(b""), junk=b"x"
    )
    offline = verify(TEXT, trust=TRUST, resolver=resolver.url)["fingerprint"]
    assert (offline["result"], offline["hosts"], server.requests) == (
        "not_asked",
        ["127.0.0.1"],
        [],
    )

    assert traced(TEXT, None, resolver=resolver.url, online=True) == (
        "fingerprint_match_only",
        ["127.0.0.1"],
    )
    assert resolver.queries == [(ISCC, unit_of(TEXT))]
    assert {(r.body, r.headers["authorization"]) for r in server.requests} == {
        (b"", "Bearer secret")
    }


def test_an_endpoint_that_a_resolver_names_is_guarded_and_gets_no_token(server, monkeypatch):
    monkeypatch.setenv("AICPM_RESOLVER_TOKEN", "secret")
    with Server() as other:
        resolver = Resolver(server, a=None)
        resolver.extra = {"endpoint": Resolver(other, a=store_of(TEXT)).url}
        options = {"resolver": resolver.url, "online": True}
        assert (traced(TEXT, None, **options)[1], other.requests) == ([], [])
        assert traced(TEXT, None, allow_private=True, **options)[0] == "fingerprint_match_only"
        assert "authorization" not in other.requests[0].headers


@pytest.mark.parametrize(
    "reply", [Reply(status=403), Reply("[]"), Reply('{"matches": [7, {"manifestId": ".."}]}')]
)
def test_a_failed_search_is_not_taken_for_an_empty_one(server, reply):
    server.fallback = lambda request: reply
    report = verify(TEXT, resolver=server.url, online=True)
    assert (report["fingerprint"]["result"], codes(report)) == ("incomplete", ["search_incomplete"])
    assert len(server.requests) == 1


def test_the_command_and_a_batch(tmp_path):
    folder = catalogue(tmp_path, **{"a.c2pa": store_of(photo(1))})
    (trust := tmp_path / "trust.json").write_text(json.dumps(TRUST))
    (copy := tmp_path / "copy.jpg").write_bytes(stripped_copy(1))
    options = "--catalogue", folder, "--trust", trust
    assert report_of(copy, *options)["status"] == "fingerprint_match_only"
    assert "a.c2pa: signed by Test Signer" in succeed("verify", copy, *options)
    assert "2 of 2 say AI: 2 with no valid signature." in succeed(
        "verify", "-j2", copy, copy, *options
    )
    (result,) = aicpm.verify_many([copy], trust=TRUST, catalogue=folder)
    assert result.report.fingerprint.candidates[0].signer.name == "Test Signer"
    assert "No such file" in refuse("verify", copy, "--catalogue", tmp_path / "lost")


def test_a_code_from_before_iscc_core_1_5_matches(tmp_path):
    pixels = photo(1).convert("L").resize((32, 32), Image.Resampling.BICUBIC).tobytes()
    rows = [iscc_core.alg_dct(pixels[at : at + 32]) for at in range(0, 1024, 32)]
    columns = [iscc_core.alg_dct(column) for column in zip(*rows, strict=True)]
    bits = ""
    for left, top in (0, 0), (1, 0), (0, 1), (1, 1):
        tile = [columns[left + x][top + y] for y in range(8) for x in range(8)]
        bits += "".join("01"[value > median(tile)] for value in tile)
    unit = b"\x21\x07" + int(bits, 2).to_bytes(32)
    folder = catalogue(tmp_path, old=sidecar_for(b"original", bindings((ISCC, unit))))
    assert traced(stripped_copy(1), folder) == ("fingerprint_match_only", ["old"])
    assert traced(stripped_copy(2), folder) == ("no_provenance", [])

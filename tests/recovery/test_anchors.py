"""Verifying OpenTimestamps proofs."""

import json
import random
from datetime import UTC, datetime

import pytest
import rfc8785

import aicpm
from aicpm._sources.anchor import headers
from tests.support.anchors import (
    HEADER,
    HEADERS,
    HEIGHT,
    REAL_PROOF,
    ROOTED,
    TIME,
    block_hash,
    headers_of,
    mined_for,
    proof_of,
    serve_esplora,
)
from tests.support.command import refuse, report_of, succeed
from tests.support.credentials import signed_jpeg
from tests.support.pages import PROVIDER, RIVER, block, html, manifest, mark, signed_page
from tests.support.paths import third_party
from tests.support.pki import anchors
from tests.support.reports import codes, verify

MANIFEST = manifest(PROVIDER.chunk(RIVER))  # signed on 2026-06-01 at noon
CANONICAL = rfc8785.dumps(MANIFEST)
START = REAL_PROOF[:65]  # up to and with the content's digest


def outcome(report):
    return report["status"], report["anchor"]["result"], report["anchor"]["reason"]


@pytest.fixture
def anchored(monkeypatch):
    """Nobody can mine a test's content into Bitcoin, so here a trivial amount of work will do."""
    monkeypatch.setattr(headers, "_LEAST_WORK", {0: 0})

    def options(content, day=2):
        header = mined_for(content, int(datetime(2026, 6, day, tzinfo=UTC).timestamp()))
        return {"proof": proof_of(content), "block_headers": headers_of(header)}

    return options


def test_a_real_block_confirms_and_the_report_says_who_was_trusted():
    report = verify(ROOTED, proof=REAL_PROOF, block_headers=HEADERS)
    assert outcome(report) == ("anchor_confirmed", "confirmed", None)
    assert (report["anchor"]["time"], report["anchor"]["height"]) == (TIME, HEIGHT)
    assert report["proves"] == [
        f"This file existed by {TIME}, give or take two hours, "
        "if you trust the block headers that you gave."
    ]


PUBLIC = {
    "hello-world.txt": None,
    "empty": None,
    "different-blockchains.txt": None,
    "incomplete.txt.upgraded": None,
    "two-calendars.txt.upgraded": None,
    "bad-stamp.txt": "other_block",
    "incomplete.txt": "pending",
    "two-calendars.txt": "pending",
    "unknown-notary.txt": "unsupported",
    "invalid/bad-major-version": "malformed_proof",
    "invalid/exceeds-max-msg-length": "malformed_proof",
    "invalid/invalid-file-digest-type": "malformed_proof",
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_reference_clients_examples(name):
    folder = third_party("recovery/ots")
    content = folder / ("empty" if "invalid" in name else name.removesuffix(".upgraded"))
    proof = (folder / f"{name}.ots").read_bytes()
    report = verify(content.read_bytes(), proof=proof, block_headers=folder / "headers.json")
    assert report["anchor"]["reason"] == PUBLIC[name]
    assert (report["status"] == "anchor_confirmed") == (PUBLIC[name] is None)


def test_no_real_period_of_bitcoin_falls_below_the_least_work():
    periods = json.loads(third_party("recovery/ots/electrum-checkpoints.json").read_text())
    for number, (_, target) in list(enumerate(periods, 1))[62:]:
        least = max(bits for start, bits in headers._LEAST_WORK.items() if start <= number * 2016)
        assert target.bit_length() <= 256 - least


@pytest.mark.parametrize("height", [1, HEIGHT, 5_000_000])
def test_a_self_mined_header_confirms_nothing(height, server):
    header = mined_for(b"Text")
    report = verify(
        b"Text", proof=proof_of(b"Text", height), block_headers=headers_of(header, height)
    )
    assert outcome(report) == ("no_provenance", "unchecked", "bad_header")
    assert "far less work" in report["anchor"]["explanation"]
    report = verify(
        b"Text", proof=proof_of(b"Text"), esplora=serve_esplora(server, header), online=True
    )
    assert outcome(report) == ("no_provenance", "unchecked", "bad_header")


def test_a_real_header_with_another_root_lacks_its_work():
    forged = HEADER[:36] + mined_for(b"Text")[36:68] + HEADER[68:]
    report = verify(b"Text", proof=proof_of(b"Text"), block_headers=headers_of(forged))
    assert "lacks the proof of work" in report["anchor"]["explanation"]


@pytest.mark.parametrize(
    ("content", "proof", "expected"),
    [
        (b"Other", REAL_PROOF, ("anchor_not_found", "not_found", "other_content")),
        (b"Text", proof_of(b"Text"), ("anchor_not_found", "not_found", "other_block")),
        (
            b"Text",
            proof_of(b"Text", "https://a.example"),
            ("anchor_not_found", "not_found", "pending"),
        ),
        (ROOTED, REAL_PROOF[:-1], ("anchor_not_found", "not_found", "malformed_proof")),
        (ROOTED, proof_of(ROOTED, 7), ("no_provenance", "unchecked", "no_header")),
        (ROOTED, proof_of(ROOTED, 7, HEIGHT), ("anchor_confirmed", "confirmed", None)),
        (b"Text", proof_of(b"Text", 7, HEIGHT), ("no_provenance", "unchecked", "no_header")),
        (
            ROOTED,
            START + b"\xf3" * 7 + b"\xff\x67\0" + bytes(9) + (b"\xff\x67\0" + bytes(9)) * 300,
            ("no_provenance", "unchecked", "too_much_work"),
        ),
    ],
    ids=range(8),
)
def test_what_is_not_confirmed_says_why(content, proof, expected):
    assert outcome(verify(content, proof=proof, block_headers=HEADERS)) == expected


def test_no_changed_byte_of_a_proof_confirms():
    chance = random.Random(1)
    for position in range(len(REAL_PROOF)):
        changed = bytearray(REAL_PROOF)
        changed[position] ^= chance.randrange(1, 256)
        assert aicpm.verify(ROOTED, proof=changed, block_headers=HEADERS).anchor.reason


def test_esplora_is_asked_only_online_and_its_header_is_checked(server):
    options = {"proof": REAL_PROOF, "esplora": serve_esplora(server)}
    offline = verify(ROOTED, **options)["anchor"]
    assert (offline["result"], offline["hosts"], server.requests) == (
        "unchecked",
        ["127.0.0.1"],
        [],
    )
    online = verify(ROOTED, online=True, **options)
    assert (online["status"], online["anchor"]["trusted"]) == ("anchor_confirmed", "127.0.0.1")

    serve_esplora(server, stated=block_hash(b"other"))
    assert verify(ROOTED, online=True, **options)["anchor"]["reason"] == "bad_header"
    server.routes.clear()
    assert outcome(verify(ROOTED, online=True, **options)) == (
        "no_provenance",
        "unchecked",
        "no_answer",
    )
    with pytest.raises(aicpm.InputError, match="must use HTTPS"):
        verify(ROOTED, esplora="http://explorer.example")


def test_a_proof_over_the_manifest_outlives_a_redesign_and_changes_no_status(anchored):
    page = html(f"<h1>New</h1>{mark(RIVER)}", block(json.dumps(MANIFEST, indent=3)))
    report = verify(page, trust=PROVIDER.trust(), **anchored(CANONICAL))
    assert outcome(report) == ("verified_manifest_intact", "confirmed", None)
    assert (report["anchor"]["status"], report["anchor"]["covers"]) == (
        "anchor_confirmed",
        "manifest",
    )
    assert (report["badge"], codes(report)) == ("AI: 95.9% • verified • anchor confirmed", [])

    lost = verify(page, trust=PROVIDER.trust(), proof=REAL_PROOF)
    assert outcome(lost) == ("verified_manifest_intact", "not_found", "other_content")


@pytest.mark.parametrize(
    ("day", "precedes", "warnings"),
    [(2, True, []), (20, False, ["anchored_after_key_end"]), (1, True, ["signed_after_anchor"])],
)
@pytest.mark.parametrize("over", [CANONICAL, signed_page().encode()], ids=["manifest", "file"])
def test_the_anchor_is_held_against_the_keys_end_and_the_signed_time(
    anchored, over, day, precedes, warnings
):
    trust = PROVIDER.trust(not_after="2026-06-10T00:00:00Z")
    report = verify(signed_page(), trust=trust, **anchored(over, day))
    assert [key["anchor_precedes"] for key in report["anchor"]["keys"]] == [precedes]
    assert codes(report) == warnings


def test_a_files_anchor_vouches_only_for_the_signatures_inside_it(anchored):
    trust = anchors() | PROVIDER.trust(not_after="2026-06-10T00:00:00Z")
    text = RIVER.encode()
    detached = verify(text, trust=trust, manifest=CANONICAL, **anchored(text))
    assert (detached["anchor"]["result"], detached["anchor"]["keys"]) == ("confirmed", [])
    image = signed_jpeg()
    (key,) = verify(image, trust=trust, **anchored(image))["anchor"]["keys"]
    assert (key["name"], key["anchor_precedes"]) == ("Test Signer", True)


def test_the_command_finds_the_proof_beside_a_file_but_never_headers(tmp_path):
    (tmp_path / "data.bin").write_bytes(ROOTED)
    (tmp_path / "data.bin.ots").write_bytes(REAL_PROOF)
    (given := tmp_path / "headers.json").write_text(json.dumps(HEADERS))
    assert report_of(tmp_path / "data.bin")["anchor"]["reason"] == "no_header"
    for name in "data.bin", "data.bin.ots", "":
        assert report_of(tmp_path / name, "--block-headers", given)["status"] == "anchor_confirmed"
    assert f"Existed by  {TIME}" in succeed(
        "verify", tmp_path / "data.bin", "--block-headers", given
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[]", "not a JSON object"),
        ("{}", "block headers must be"),
        ('{"headers": {"x": {}}}', "under a height"),
        ('{"headers": {"1": {"header": "00"}}}', "80 bytes"),
    ],
)
def test_bad_headers_are_refused(tmp_path, content, cause):
    (tmp_path / "headers.json").write_text(content)
    assert cause in refuse("verify", "-", "--block-headers", tmp_path / "headers.json")

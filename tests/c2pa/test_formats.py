"""Every media format, beside c2pa-python."""

import json
import random
import subprocess
import sys
from io import BytesIO

import pytest

import aicpm
from aicpm._native import driver
from aicpm._native.large_files import LargeFile
from aicpm._sources.containers.segments import STORE_UUID
from tests.support.command import report_of, succeed
from tests.support.credentials import (
    TRUSTED,
    UNCHECKED,
    box,
    embedded,
    outcome,
    peer_state,
    signed_by_peer,
)
from tests.support.media import KINDS, film, media, packed_pdf, signed_media, with_a_byte_changed
from tests.support.pki import ROOT, anchors
from tests.support.reports import codes, verify

COMPRESS = {"prefer_compress_manifests": True}


def check(data, **options):
    return verify(data, trust=anchors(), **options)


@pytest.mark.parametrize("kind", KINDS)
def test_signed_changed_and_unsigned(kind):
    report = check(signed_media(kind))
    unread = ["text_not_read"] if kind == "pdf" else []  # its one page is blank
    assert (outcome(report), codes(report)) == (TRUSTED, unread)
    assert report["c2pa"]["ai_declared"]
    changed = with_a_byte_changed(kind)
    assert (check(changed)["c2pa"]["verdict"], peer_state(changed, kind)) == ("changed", "Invalid")
    for media_type in None, kind:
        report = check(media(kind), media_type=media_type)
        assert (report["status"], codes(report)) == ("no_provenance", unread)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("intent", ["EDIT", "UPDATE"])
def test_a_second_manifest_gets_the_peers_state(kind, intent):
    data = signed_by_peer(signed_media(kind), kind, intent=intent)
    section = check(data)["c2pa"]
    assert (section["validation_state"], section["ai_declared"]) == (peer_state(data, kind), True)


@pytest.mark.parametrize("kind", KINDS)
def test_a_remote_manifest_is_named_and_fetched_on_request(kind, server):
    address = f"{server.url}/m.c2pa?a=1&b=2"
    data, manifests = signed_by_peer(media(kind), kind, remote=address)
    server.add(manifests, "/m.c2pa")
    report = check(data)
    assert (outcome(report), report["c2pa"]["remote_manifest"]) == (UNCHECKED, address)
    assert outcome(check(data, online=True, allow_private=True)) == TRUSTED


@pytest.mark.parametrize("kind", KINDS)
def test_no_change_outside_the_store_passes_unless_the_peer_lets_it(kind):
    data, seeded = signed_media(kind), random.Random(1)
    start = data.find(b"jumb") - 4 if kind != "svg" else data.index(b"<c2pa:manifest>")
    outside = [*range(12, start), *range(start + len(data) - len(media(kind)), len(data))]
    for place in seeded.sample(outside, 25):
        changed = data[:place] + bytes([data[place] ^ 4]) + data[place + 1 :]
        if state_of(changed, kind) == "Trusted":
            assert peer_state(changed, kind) == "Trusted", place
    for length in range(0, len(data), len(data) // 25):
        assert state_of(data[:length], kind) != "Trusted", length


def state_of(data, kind):
    try:
        report = aicpm.verify(data, media_type=kind, trust=anchors()).to_dict()
    except aicpm.InputError:
        return None
    return report.get("c2pa", {}).get("validation_state")


@pytest.mark.parametrize("kind", ["jpeg", "png", "gif"])
def test_compressed_manifests_and_their_box_hashes(kind):
    first = signed_by_peer(media(kind), kind, core=COMPRESS)
    second = signed_by_peer(first, kind, core=COMPRESS, intent="EDIT")
    for data in first, second:
        report = check(data)
        assert (b"brob" in data, outcome(report), report["c2pa"]["ai_declared"]) == (
            True,
            TRUSTED,
            True,
        )
    assert check(first.replace(b"brob\x1b", b"brob\x11"))["c2pa"]["failures"] == [
        "manifest.compressed.invalid"
    ]


@pytest.mark.parametrize("proofs", [0, 1, 5])
def test_media_data_under_a_merkle_tree(proofs):
    core = {"merkle_tree_chunk_size_in_kb": 1, "merkle_tree_max_proofs": proofs}
    data = signed_by_peer(media("mp4"), "mp4", core=core)
    assert (outcome(report := check(data)), codes(report)) == (TRUSTED, [])
    places = [data.rindex(b"mdat") + offset for offset in (5, 20, 5_000)]
    for place in places + [len(data) - 5] * bool(proofs):
        changed = data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :]
        assert check(changed)["c2pa"]["failures"] == ["assertion.bmffHash.mismatch"], place


def test_bmff_version_2_and_a_fragmented_file_that_is_hashed_whole():
    assert outcome(check(signed_by_peer(media("mp4"), "mp4", claim_version=1))) == TRUSTED
    film(fragmented := BytesIO(), "mp4", movflags="frag_keyframe+empty_moov")
    assert outcome(check(signed_by_peer(fragmented.getvalue(), "mp4"))) == TRUSTED


def test_the_content_outranks_a_wrong_label():
    assert outcome(check(signed_media("avif"), media_type="image/jpeg")) == TRUSTED
    assert outcome(check(signed_media("mov"), media_type="video/quicktime")) == TRUSTED
    assert codes(check(b"<h1>Not found</h1>", media_type="video/mp4")) == ["unexpected_format"]
    assert check(b"\x1a\x45\xdf\xa3\1\0")["status"] == "no_provenance"
    for text in b"GIF89a is a format.", b"Our ftyp box.", b"<svg></svg><p>Then text.</p>":
        assert check(text)["aicpm"]["summary"]["total_chars"] > 0


def test_a_drawing_saved_as_utf_16_is_not_said_to_have_nothing():
    assert (
        outcome(check(signed_media("svg").decode().encode("utf-16"), media_type="svg")) == UNCHECKED
    )


def test_without_a_decoder_a_compressed_manifest_is_unchecked(monkeypatch):
    monkeypatch.setattr(driver, "_decompress", lambda request: None)
    assert outcome(check(signed_by_peer(media("jpeg"), core=COMPRESS))) == UNCHECKED


def test_a_wrong_stream_length_does_not_hide_a_pdfs_store():
    before = b"%PDF-1.4\n1 0 obj\n<</Length 12>>stream\nBT ET\nendstream\nendobj\n"
    before += b"2 0 obj\n<<>>stream\n"
    after = b"\nendstream\nendobj\n3 0 obj\n<</Type/Catalog/AF[4 0 R]>>endobj\n"
    after += b"4 0 obj\n<</AFRelationship/C2PA_Manifest/EF<</F 2 0 R>>>>endobj\n"
    assert check(embedded(before, after, lambda store: store))["c2pa"]["verdict"] == "trusted"


def test_a_pdfs_store_is_found_through_its_catalogue_even_if_its_text_is_unreadable():
    report = check(packed_pdf())
    assert (outcome(report), codes(report)) == (TRUSTED, ["text_not_read"])
    with pytest.raises(aicpm.InputError, match="damaged"):
        check(packed_pdf(associated=b""))  # a picture's store is not the document's


@pytest.mark.parametrize("before_the_edge", [0, 1, 19])
def test_a_store_out_of_place_is_noticed_across_two_pieces(before_the_edge):
    padding = bytes((1 << 20) - len(media("mp4")) - 8 - before_the_edge)
    report = check(media("mp4") + box(b"free", padding + b"jumd" + STORE_UUID))
    assert report["c2pa"]["verdict"] == "unchecked"


def test_a_folder_of_media(tmp_path):
    for kind in KINDS:
        (tmp_path / f"signed.{kind}").write_bytes(signed_media(kind))
    lines = succeed("verify", tmp_path, "--json").splitlines()
    assert [json.loads(line)["c2pa"]["validation_state"] for line in lines] == ["Valid"] * len(
        KINDS
    )


# The process's own figure, since `ru_maxrss` starts from that of its parent.
PEAK_MEMORY = """
import sys, aicpm
(result,) = aicpm.verify_many(sys.argv[1:2], c2pa_anchors=sys.argv[2])
peak = next(line for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(result.report.status, peak.split()[1])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads its peak memory from /proc")
def test_a_large_film_is_never_held_whole(tmp_path):
    size, path = 150 << 20, tmp_path / "long.mp4"
    path.write_bytes(signed_by_peer(media("mp4") + box(b"mdat", bytes(size)), "mp4"))
    (tmp_path / "root.pem").write_bytes(ROOT.pem)
    command = [sys.executable, "-c", PEAK_MEMORY, path, tmp_path / "root.pem"]
    status, kilobytes = subprocess.check_output(command, text=True).split()
    assert (status, int(kilobytes) < size // 2048) == ("verified_manifest_intact", True)

    opened = LargeFile(path)
    with path.open("r+b") as stream:
        stream.seek(-size // 2, 2)
        stream.write(b"\1")
    assert report_of(path)["c2pa"]["verdict"] == "changed"
    with pytest.raises(aicpm.InputError, match="changed while"):
        opened[:1]

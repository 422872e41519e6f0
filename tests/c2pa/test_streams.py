"""Fragmented MP4, in one file and in many."""

import random
import tracemalloc
from functools import cache
from io import BytesIO

import c2pa
import encypher_c2pa
import pytest

import aicpm
from aicpm._core import limits
from aicpm._pipeline import answer_of, exhibits_of
from tests.support import command
from tests.support.credentials import (
    TRUSTED,
    UNCHECKED,
    box,
    c2pa_box,
    outcome,
    peer_context,
    peer_state,
    picture,
    signed_by_peer,
    tampered,
)
from tests.support.paths import third_party
from tests.support.pki import ROOT, anchors
from tests.support.reports import codes, verify
from tests.support.streams import (
    EXCLUSIONS,
    boxes_of,
    dash,
    flipped,
    fragmented,
    proof_box,
    signed_file,
    signed_tracks,
)

MISMATCH = "assertion.bmffHash.mismatch"
CHANGED = tampered(MISMATCH)
PARTLY = "partial_provenance", "Trusted", []


@cache
def stream(tracks=1, seed=0, offsets=True):
    """c2pa-python hashes a segment with its boxes' offsets, and encypher-c2pa without."""
    return signed_tracks(dash(tracks, seed), offsets=offsets)


def check(init, *segments):
    return verify(init, segments=segments, trust=anchors())


def results(report):
    return [(s["number"], s["result"]) for s in report["c2pa"]["stream"]["segments"]]


def faults(report):
    return [found for found in results(report) if found[1] != "verified"]


def screen(report):
    (exhibit,) = exhibits_of(aicpm.Report(report))
    return answer_of(aicpm.Report(report)), dict(exhibit["summary"])


def encypher_failures(init, *segments, **options):
    report = encypher_c2pa.verify(
        init, "video/mp4", segments or None, trust_pem=ROOT.pem.decode(), online=False, **options
    )
    return sorted({found["code"] for found in report["validation_results"]["failure"]})


def c2pa_python_state(init, segment):
    reader = c2pa.Reader("mp4", BytesIO(init), context=peer_context())
    return reader.with_fragment("mp4", BytesIO(init), BytesIO(segment)).get_validation_state()


def tiny(count, size=1):
    fragments = (box(b"moof", b"") + box(b"mdat", n.to_bytes(4) * size) for n in range(count))
    return [[box(b"ftyp", b"isom") + box(b"moov", b""), *fragments]]


@pytest.fixture(autouse=True)
def without_telemetry(monkeypatch):
    monkeypatch.setenv("ENCYPHER_C2PA_TELEMETRY", "off")


def test_a_whole_stream_is_verified():
    ((init, *segments),) = stream()
    report = check(init, *segments)
    assert (outcome(report), codes(report)) == (TRUSTED, [])
    answer, rows = screen(report)
    assert (answer["tone"], rows["Unchanged segments"]) == ("verified", "1 to 5")
    assert {c2pa_python_state(init, segment) for segment in segments} == {"Trusted"}


def test_segments_hashed_without_offsets_hold_but_are_only_partly_signed():
    (files,) = stream(offsets=False)
    report = check(*files)
    assert (outcome(report), codes(report)) == (PARTLY, ["c2pa_content_excluded"])
    assert encypher_failures(*files) == []


def test_offsets_that_are_written_out_do_not_pass_for_a_segment():
    ((init, first),) = signed_tracks(tiny(1))
    (*_, proof), *hashed = boxes_of(first)
    spelled = b"".join(at.to_bytes(8) + whole for at, _, whole in hashed)
    assert outcome(check(init, proof + spelled)) == CHANGED


@pytest.mark.parametrize("offsets", [True, False])
def test_a_wrong_segment_is_named_and_the_peers_agree(offsets):
    ((init, first, second, third, *rest),) = stream(offsets=offsets)
    for wrong, fault in (
        (flipped(second), (2, "changed")),
        (second[:-1], (2, "changed")),
        (second + box(b"mdat", b"more"), (2, "changed")),
        (stream(seed=1, offsets=offsets)[0][2], (2, "changed")),
        (dash()[0][2], (None, "unsigned")),
    ):
        report = check(init, first, wrong, third, *rest)
        assert (outcome(report), faults(report)) == (CHANGED, [fault])
        assert screen(report)[0]["tone"] == "alert"
        if offsets:
            assert c2pa_python_state(init, wrong) == "Invalid"
        elif wrong != second[:-1]:  # which it refuses to read
            assert encypher_failures(init, first, wrong, third, *rest) != []


@pytest.mark.parametrize("offsets", [True, False])
def test_swapped_and_repeated_segments_fail(offsets):
    ((init, first, second, third, *_),) = stream(offsets=offsets)
    for segments in (first, third, second), (first, second, second):
        report = check(init, *segments)
        assert (outcome(report), faults(report)) == (CHANGED, [(2, "out_of_order")])
        if not offsets:
            assert encypher_failures(init, *segments) == [MISMATCH]


def test_missing_segments_are_no_failure_and_no_success():
    ((init, first, second, _, fourth, _),) = stream()
    report = check(init, first, second, fourth)
    assert (outcome(report), codes(report)) == (PARTLY, ["c2pa_segments_missing"])
    assert (report["proves"], report["origin"]["evidence"]) == ([], "signed")
    answer, rows = screen(report)
    assert (answer["tone"], answer["caveat"]) == ("caution", "partly checked")
    assert rows["Segments"] == "3 of 5 signed segments checked. 2 were not given."
    assert rows["Unchanged segments"] == "1 to 2, 4"
    unlisted = verify(init, segments=[first])
    assert (screen(unlisted)[0]["caveat"], unlisted["proves"]) == ("partly checked", [])


def test_encypher_allows_a_gap_only_where_a_player_seeks():
    ((init, first, second, _, fourth, _),) = stream(offsets=False)
    assert outcome(check(init, first, second, fourth)) == PARTLY
    assert encypher_failures(init, first, second) == []
    assert encypher_failures(init, first, second, fourth, expected_seek_positions=[2]) == []
    assert encypher_failures(init, first, second, fourth) == [MISMATCH]


def test_either_part_alone_is_not_checked_and_says_what_to_do():
    ((init, first, *_),) = stream()
    without_type = b"".join(b for _, kind, b in boxes_of(first) if kind not in (b"styp", b"sidx"))
    for alone in init, first, without_type:
        report = check(alone)
        assert (outcome(report), screen(report)[0]["tone"]) == (UNCHECKED, "caution")
        assert sum("--segments" in warning["message"] for warning in report["warnings"]) == 1
    assert screen(check(first))[0]["headline"] == "Could not be checked"


def test_a_changed_initialisation_segment_fails_with_or_without_segments():
    ((init, first, *_),) = stream(offsets=False)
    changed = init[:-1] + bytes([init[-1] ^ 1])
    assert outcome(check(changed)) == outcome(check(changed, first)) == CHANGED
    assert encypher_failures(changed, first) == [MISMATCH]


def test_each_track_needs_its_own_start_and_all_are_needed_for_the_whole():
    one, other = signed_tracks([*dash(), *tiny(3)])
    report = check(*one, *other)
    assert outcome(report) == TRUSTED
    assert screen(report)[1]["Unchanged segments"] == "1 to 5 of track 1, 1 to 3 of track 2"
    assert outcome(check(one[0], *other[1:], *one[1:], *other[:1], one[0])) == TRUSTED
    assert (outcome(check(*one)), check(*one)["c2pa"]["stream"]["missing"]) == (PARTLY, 3)
    assert faults(check(*one, other[1])) == [(1, "other_track")]
    assert c2pa_python_state(one[0], other[1]) == "Invalid"


def test_the_peers_accept_each_of_several_tracks():
    for init, *segments in stream(tracks=2):
        assert outcome(check(init, *segments)) == PARTLY
        assert c2pa_python_state(init, segments[0]) == "Trusted"
    for files in stream(tracks=2, offsets=False):
        assert (outcome(check(*files)), encypher_failures(*files)) == (PARTLY, [])


@pytest.mark.parametrize("tracks", [1, 2])
def test_a_single_fragmented_file(tracks):
    data = signed_file(tracks)
    report, changed = check(data), check(flipped(data))
    count = report["c2pa"]["stream"]["signed"]
    assert (outcome(report), len(results(report)), count > 2) == (TRUSTED, count, True)
    assert (outcome(changed), faults(changed)) == (CHANGED, [(count, "changed")])
    assert (peer_state(data, "mp4"), peer_state(flipped(data), "mp4")) == ("Trusted", "Invalid")

    *_, third_last, second_last, last = (at for at, kind, _ in boxes_of(data) if kind == b"uuid")
    assert (outcome(check(data[:last])), peer_state(data[:last], "mp4")) == (PARTLY, "Invalid")
    assert outcome(check(data + b"x")) == CHANGED
    for wrong in (
        data[:second_last] + data[last:],
        data[:third_last] + data[second_last:last] + data[third_last:second_last] + data[last:],
        data + data[last:],
    ):
        assert (outcome(check(wrong)), peer_state(wrong, "mp4")) == (CHANGED, "Invalid")


def test_a_fragmented_file_that_the_peer_signs_block_by_block():
    data = signed_by_peer(fragmented(), "mp4", core={"merkle_tree_chunk_size_in_kb": 1})
    assert (outcome(check(data)), outcome(check(flipped(data)))) == (TRUSTED, CHANGED)


def test_the_pair_that_c2pa_rs_signed():
    init, first = (
        third_party(f"documents/{n}").read_bytes() for n in ("dashinit.mp4", "dash1.m4s")
    )
    report = check(init, first)
    assert (results(report), report["c2pa"]["stream"]["missing"]) == ([(1, "verified")], 10)
    assert MISMATCH not in report["c2pa"]["failures"]
    assert MISMATCH in check(init, flipped(first))["c2pa"]["failures"]


def test_trees_of_every_shape():
    chance = random.Random(1)
    for count in range(1, 20):
        ((init, *segments),) = signed_tracks(tiny(count), depth=chance.randrange(6))
        at = chance.randrange(count)
        assert outcome(check(init, *segments)) == TRUSTED
        segments[at] = flipped(segments[at])
        assert faults(check(init, *segments)) == [(at + 1, "changed")]


def test_a_proof_cannot_claim_another_place_or_be_spoiled():
    ((init, first, *_),) = signed_tracks(tiny(2), depth=0)
    (_, _, proof), *rest = boxes_of(first)
    ids = {"uniqueId": 1, "localId": 1}
    for claim, fault in (
        (proof_box(ids | {"location": 1}), (2, "changed")),
        (proof_box(ids | {"location": -2}), (None, "unsigned")),
        (proof_box(ids | {"location": 2}), (None, "unsigned")),
        (proof_box(ids | {"location": 0, "localId": 2}), (None, "unsigned")),
        (proof[:-1] + b"\x1b", (None, "unsigned")),
    ):
        assert results(check(init, claim + b"".join(b for *_, b in rest))) == [fault]


@pytest.mark.parametrize("fields", [{"count": 0}, {"hashes": [b"a"] * 4}, {"hashes": None}])
def test_malformed_trees(fields):
    (files,) = signed_tracks(tiny(5), change=lambda tree: tree | fields)
    assert outcome(check(*files)) == tampered("assertion.bmffHash.malformed")


def test_segments_that_no_hash_covers_are_never_verified():
    plain, *segments = dash()[0]
    as_any_file = signed_by_peer(plain, "mp4")
    assert (outcome(check(as_any_file)), codes(check(as_any_file))) == (
        PARTLY,
        ["c2pa_content_excluded"],
    )
    report = check(as_any_file, *segments)
    assert (outcome(report), screen(report)[0]["tone"]) == (CHANGED, "caution")
    assert encypher_failures(as_any_file, *segments) != []
    assert answer_of(aicpm.Report(check(plain, *segments)))["finding"] == "not_checked"
    ((init, first),) = signed_tracks(tiny(1), exclusions=[*EXCLUSIONS, {"xpath": "/trun"}])
    assert outcome(check(init, first + box(b"trun", b"unsigned"))) == PARTLY


def test_live_video_stays_unchecked():
    (files,) = signed_tracks(tiny(2), more={"c2pa.session-keys": {"keys": []}})
    plain, first, *_ = dash()[0]
    assert outcome(check(*files)) == UNCHECKED
    assert outcome(check(signed_by_peer(plain, "mp4"), c2pa_box(b"its own") + first)) == UNCHECKED


def test_segments_are_read_one_at_a_time(tmp_path):
    ((init, *segments),) = signed_tracks(tiny(4, size=2 << 20))
    paths = [tmp_path / f"{number}.m4s" for number in range(4)]
    for path, segment in zip(paths, segments, strict=True):
        path.write_bytes(segment)
    check(init)
    tracemalloc.start()
    report = verify(init, segments=iter(paths), trust=anchors())
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert (outcome(report), peak < len(segments[0]) / 2) == (TRUSTED, True)


def test_limits(monkeypatch):
    (files,) = signed_tracks(tiny(40))
    monkeypatch.setattr(limits, "CBOR_ITEMS", limits.CBOR_ITEMS._replace(most=200))
    assert outcome(check(*files)) == TRUSTED  # each proof brings its own allowance
    monkeypatch.setattr(limits, "STREAM_SEGMENTS", limits.STREAM_SEGMENTS._replace(most=39))
    for segments in files[1:], [files[0]] * 40, [files[1] * 40]:
        with pytest.raises(aicpm.LimitError, match="segments of a stream"):
            check(files[0], *segments)
    monkeypatch.setattr(limits, "STREAM_TRACKS", limits.STREAM_TRACKS._replace(most=0))
    with pytest.raises(aicpm.LimitError, match="tracks of a stream"):
        check(files[0])


def test_the_command(tmp_path):
    ((init, *segments),) = signed_tracks(tiny(11))
    files = {f"s{number}.m4s": data for number, data in enumerate(segments, 1)}
    for name, data in (files | {"init.mp4": init, "ca.pem": ROOT.pem, "a.jpg": picture()}).items():
        (tmp_path / name).write_bytes(data)
    start, here = ("--c2pa-anchors", "ca.pem", "init.mp4", "--segments"), {"cwd": tmp_path}
    as_a_shell_lists_them = sorted(files)
    assert outcome(command.report_of(*start, *as_a_shell_lists_them, **here)) == TRUSTED
    assert command.aicpm("verify", "--strict", *start, "s1.m4s", **here).returncode == 1

    (tmp_path / "s2.m4s").write_bytes(flipped(segments[1]))
    result = command.aicpm("verify", *start, *files, **here)
    assert (result.returncode, "2 (s2.m4s)" in result.stdout) == (1, True)
    assert MISMATCH in command.aicpm("verify", "--format", "jsonl", *start, *files, **here).stdout
    assert "gone.m4s: No such file" in command.refuse("verify", *start, "gone.m4s", **here)
    assert "one input" in command.refuse(
        "verify", "a.jpg", "init.mp4", "--segments", "s1.m4s", **here
    )


def test_bad_arguments(tmp_path):
    ((init, first, *_),) = stream()
    for data, segments, cause in (
        (init, first, "a list of segments"),
        (init, [tmp_path], "must be a file"),
        (picture(), [first], "not an MP4 initialisation segment"),
    ):
        with pytest.raises(aicpm.InputError, match=cause):
            aicpm.verify(data, segments=segments)

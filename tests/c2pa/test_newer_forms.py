"""C2PA 2.5's algorithms, a scan with restart markers, and a stream's segments."""

import random
from io import BytesIO

import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256, SHA384, SHA512
from PIL import Image

from aicpm._sources.c2pa.soft_bindings import is_watermark
from tests.support.credentials import (
    BMFF_UUID,
    TRUSTED,
    UNCHECKED,
    box,
    outcome,
    signed_by_peer,
    signed_jpeg,
    tampered,
)
from tests.support.paths import third_party
from tests.support.pki import INTERMEDIATE, anchors, issue
from tests.support.reports import codes, verify


def check(data):
    return verify(data, trust=anchors())


@pytest.mark.parametrize(
    ("algorithm", "curve", "other"),
    [
        ((-9, SHA256), ec.SECP256R1, ec.SECP384R1),
        ((-51, SHA384), ec.SECP384R1, ec.SECP256R1),
        ((-52, SHA512), ec.SECP521R1, ec.SECP384R1),
    ],
)
def test_each_esp_algorithm_holds_on_its_own_curve_only(algorithm, curve, other):
    own, foreign = (
        signed_jpeg(party=issue("A", INTERMEDIATE, key=key), algorithm=algorithm)
        for key in (ec.generate_private_key(curve()), ec.generate_private_key(other()))
    )
    assert outcome(check(own)) == TRUSTED
    assert outcome(check(foreign)) == tampered("claimSignature.mismatch")


@pytest.mark.parametrize("identifier", [-48, -49, -50])
def test_ml_dsa_is_unchecked_and_hides_no_change(identifier):
    data = signed_jpeg(algorithm=(identifier, SHA256))
    report = check(data)
    assert (outcome(report), report["origin"]["evidence"]) == (UNCHECKED, "unsigned")
    assert report["c2pa"]["unchecked"] == ["a signature that needs ML-DSA"]
    assert check(data + b"more")["c2pa"]["verdict"] == "changed"


def test_every_byte_of_a_scan_with_restart_markers_is_covered():
    noise = Image.frombytes("L", (32, 16), random.Random(0).randbytes(512))
    noise.save(plain := BytesIO(), "jpeg", quality=10, restart_marker_blocks=2)
    data = signed_by_peer(plain.getvalue(), core={"prefer_compress_manifests": True})
    assert (b"\xff\xd2" in plain.getvalue(), outcome(check(data))) == (True, TRUSTED)
    for at in range(data.rindex(b"\xff\xda"), len(data), 3):
        changed = data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]
        assert check(changed)["status"] == "manifest_tampered", at


@pytest.mark.parametrize("start", [box(b"styp", b"msdh" + bytes(4)), b""])
def test_a_lone_segment_says_that_it_is_one(start):
    fragment = box(b"moof", bytes(8)) + box(b"mdat", b"pictures")
    assert codes(check(start + fragment)) == ["stream_segment"]
    report = check(start + fragment + box(b"uuid", BMFF_UUID + bytes(4) + b"merkle\0"))
    assert (outcome(report), "one segment" in report["c2pa"]["unchecked"][0]) == (UNCHECKED, True)


def test_a_segment_that_c2pa_rs_signed():
    assert outcome(check(third_party("documents/dash1.m4s").read_bytes())) == UNCHECKED


def test_fingerprints_are_told_from_watermarks_of_the_same_maker():
    names = "com.evixar.eaw.1", "com.evixar.efp.type3.1", "com.joinmonolith.sha256"
    assert list(map(is_watermark, names)) == [True, False, False]

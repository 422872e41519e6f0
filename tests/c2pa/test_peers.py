"""What c2pa-python and c2patxt sign, and the public test files."""

import json
import random
from datetime import UTC, datetime
from functools import cache

import pytest
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa

import aicpm
from tests.support.credentials import (
    TRUSTED,
    outcome,
    peer_state,
    picture,
    public_cases,
    signed_by_peer,
    signed_html,
    signed_jpeg,
    signed_text,
    state_and_failures,
    tampered,
)
from tests.support.pages import RIVER, html
from tests.support.paths import C2PA_RULES, third_party
from tests.support.pki import INTERMEDIATE, anchors, issue
from tests.support.reports import verify

TRUST = anchors()
RSA_KEY = rsa.generate_private_key(65537, 2048)
KEYS = {
    "es256": ec.generate_private_key(ec.SECP256R1()),
    "es384": ec.generate_private_key(ec.SECP384R1()),
    "es512": ec.generate_private_key(ec.SECP521R1()),
    "ed25519": ed25519.Ed25519PrivateKey.generate(),
    **dict.fromkeys(("ps256", "ps384", "ps512"), RSA_KEY),
}


@cache
def sample(kind):
    if kind == "text":
        return signed_text(RIVER).encode()
    return (
        signed_html(html(f"<p>{RIVER}</p>"))
        if kind == "html"
        else signed_by_peer(picture(kind), kind)
    )


@pytest.mark.parametrize("algorithm", KEYS)
def test_all_seven_algorithms(algorithm):
    party = issue("Signer", INTERMEDIATE, key=KEYS[algorithm])
    report = verify(signed_by_peer(picture(), party=party, algorithm=algorithm), trust=TRUST)
    assert outcome(report) == TRUSTED
    assert report["c2pa"]["signer"]["algorithm"].lower() == algorithm


@pytest.mark.parametrize("kind", ["jpeg", "png", "webp", "text"])
def test_each_carrier_with_and_without_an_anchor(kind):
    report = verify(sample(kind), trust=TRUST)
    assert (outcome(report), report["badge"]) == (TRUSTED, "C2PA: trusted • AI declared")
    assert report["c2pa"]["digital_source_types"] == ["trainedAlgorithmicMedia"]
    assert outcome(verify(sample(kind))) == (
        "trust_list_miss",
        "Valid",
        ["signingCredential.untrusted"],
    )


def test_a_webp_store_of_odd_or_even_length():
    parities = set()
    for length in range(30, 40):
        data = signed_by_peer(picture("webp"), "webp", title="x" * length)
        parities.add(data[data.index(b"C2PA") + 4] % 2)
        assert outcome(verify(data, trust=TRUST)) == TRUSTED
    assert parities == {0, 1}


def test_a_version_1_claim():
    assert outcome(verify(signed_by_peer(picture(), claim_version=1), trust=TRUST)) == TRUSTED


def test_a_store_that_spans_several_jpeg_segments():
    large = [{"label": "org.example.large", "data": {"text": "x" * 150_000}}]
    assert outcome(verify(signed_by_peer(picture(), assertions=large), trust=TRUST)) == TRUSTED


@pytest.mark.parametrize("intent", ["EDIT", "UPDATE"])
def test_an_edit_or_update_keeps_its_parents_declaration(intent):
    data = signed_by_peer(sample("jpeg"), intent=intent)
    report = verify(data, trust=TRUST)
    assert (outcome(report), report["c2pa"]["ai_declared"]) == (TRUSTED, True)
    assert [(i["relationship"], i["failures"]) for i in report["c2pa"]["ingredients"]] == [
        ("parentOf", [])
    ]
    changed = data[:-10] + bytes([data[-10] ^ 1]) + data[-9:]
    assert outcome(verify(changed, trust=TRUST)) == tampered("assertion.dataHash.mismatch")


def test_the_peer_accepts_what_the_tests_build_by_hand():
    assert peer_state(signed_jpeg()) == "Trusted"


@pytest.mark.parametrize("kind", ["jpeg", "png", "webp", "text", "html"])
def test_flipping_a_covered_byte_never_passes(kind):
    data = sample(kind)
    if kind == "text":
        covered = [range(len(RIVER))]
    elif kind == "html":
        covered = [range(data.index(b"<script")), range(data.index(b"</head>"), len(data))]
    else:
        # Box headers, the signature's padding and the labels around them are not covered.
        start = data.index(b"jumb") - 4
        end = start + int.from_bytes(data[start : start + 4])
        first_assertion, claim = data.index(b"c2pa.actions"), data.index(b"instanceID")
        signature = data.rindex(b"c2pa.signature")
        covered = [
            range(start - 12),
            range(first_assertion, claim - 60),
            range(claim, signature - 40),
            range(signature + 40, signature + 900),
            range(end + 4, len(data)),
        ]
    seeded = random.Random(1)
    for position in seeded.sample([p for span in covered for p in span], 90):
        flipped = bytearray(data)
        flipped[position] ^= 1 << seeded.randrange(8)
        assert state_of(bytes(flipped), kind) not in ("Valid", "Trusted"), position


def state_of(data, kind):
    report = aicpm.verify(data, media_type=kind, trust=TRUST).to_dict()
    return report.get("c2pa", {}).get("validation_state")


@pytest.mark.parametrize("kind", ["jpeg", "png", "webp", "text", "html"])
def test_a_file_cut_anywhere_gives_a_result_that_does_not_pass(kind):
    data = sample(kind)
    for length in {*range(80), *range(0, len(data), len(data) // 120), len(data) - 1}:
        assert state_of(data[:length], kind) in ("Invalid", None), length


def test_public_files_get_the_peers_result():
    folder = third_party("c2pa")
    roots, seen_on = folder / "trust/test_cert_root_bundle.pem", datetime(2026, 12, 20, tzinfo=UTC)
    for path, sidecar, expected in public_cases(folder):
        manifest = sidecar and sidecar.read_bytes()
        report = verify(
            path.read_bytes(),
            media_type=path.suffix[1:],
            manifest=manifest,
            c2pa_anchors=roots,
            now=seen_on,
        )
        assert (path.name, state_and_failures(report)) == (path.name, expected)


def test_the_official_lists_load():
    lists = third_party("c2pa/trust")
    for name in "C2PA-TRUST-LIST.pem", "C2PA-TSA-TRUST-LIST.pem":
        assert verify(sample("jpeg"), c2pa_anchors=lists / name)["status"] == "trust_list_miss"


RULES = json.loads((C2PA_RULES / "expected.json").read_text())


@pytest.mark.parametrize("name", RULES["files"])
def test_files_that_each_try_one_rule(name):
    case = RULES["files"][name]
    report = verify(
        (C2PA_RULES / name).read_bytes(),
        c2pa_anchors=C2PA_RULES / case["anchors"],
        now=datetime.fromisoformat(RULES["now"]),
    )
    assert report["c2pa"]["validation_state"] == case["validation_state"], case["why"]

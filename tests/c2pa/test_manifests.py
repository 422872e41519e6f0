"""Claims and their assertions."""

import cbor2
import pytest

from aicpm._messages import c2pa as say
from tests.support.credentials import (
    CREATED,
    PRERELEASE,
    TRUSTED,
    UNCHECKED,
    build,
    data_hash,
    outcome,
    pointer_to,
    reference,
    sidecar_for,
    store,
    super_box,
    tampered,
)
from tests.support.pages import PROVIDER, signed_page
from tests.support.pki import anchors
from tests.support.reports import codes, verify

CONTENT = b"Signed words."
BASE = {"c2pa.actions.v2": CREATED, **data_hash(CONTENT)}
NOTE = {"org.example.note": {"secret": "a private name"}}
LOCATED = {"location": {"url": "https://example.com/"}}
REPRESENTATION = "assertion.alternativeContentRepresentation"


def check(manifest):
    return verify(CONTENT, manifest=manifest, trust=anchors())


def preserved(**parameters):
    fields = {"type": "exif.originalPreservationImage", "parameters": parameters}
    return {"c2pa.alternative-content-representation": fields}


def actions(*names):
    return {"c2pa.actions.v2": {"actions": [{"action": f"c2pa.{name}"} for name in names]}}


@pytest.mark.parametrize(
    ("manifest", "failure"),
    [
        (build({"c2pa.actions.v2": CREATED}), "claim.hardBindings.missing"),
        (
            build(BASE | {"c2pa.hash.data__1": BASE["c2pa.hash.data"]}),
            "assertion.multipleHardBindings",
        ),
        (build(BASE | NOTE, undeclared=NOTE), "assertion.undeclared"),
        (build(BASE | NOTE).data.replace(b"private", b"PRIVATE"), "assertion.hashedURI.mismatch"),
        (build(BASE).data.replace(b"By hand", b"By foot"), "claimSignature.mismatch"),
        (build(BASE, claim={"claim_generator_info": {}}), "claim.malformed"),
        (build(BASE, claim={"signature": "self#jumbf=gone"}), "claimSignature.missing"),
        (
            build(BASE, claim={"gathered_assertions": [reference("c2pa.assertions/gone", b"")]}),
            "assertion.missing",
        ),
        (
            build(BASE, claim={"gathered_assertions": [reference("/c2pa/other/x", b"")]}),
            "assertion.outsideManifest",
        ),
        (
            build(BASE, claim={"redacted_assertions": ["self#jumbf=c2pa.assertions/x"]}),
            "assertion.selfRedacted",
        ),
        (build(BASE | actions("edited", "created")), "assertion.action.malformed"),
        (build(BASE | actions("opened")), "assertion.action.ingredientMismatch"),
        (build(BASE | actions("created", "redacted")), "assertion.action.redactionMismatch"),
        (
            build(BASE | {"c2pa.ingredient.v3": {"relationship": "friendOf"}}),
            "assertion.ingredient.malformed",
        ),
        (
            build(
                BASE | {f"c2pa.ingredient.v3__{n}": {"relationship": "parentOf"} for n in (1, 2)}
            ),
            "manifest.multipleParents",
        ),
        (
            build(BASE | {"c2pa.cloud-data": {"label": "c2pa.hash.data"}}),
            "assertion.cloud-data.hardBinding",
        ),
        (build(BASE | data_hash(CONTENT, (5, 2), (0, 1))), "assertion.dataHash.malformed"),
        (build(BASE | data_hash(b"words.", (0, 7))), "assertion.dataHash.mismatch"),
        (build(data_hash(CONTENT)), "assertion.action.malformed"),
        (
            build(
                BASE | {"c2pa.external-reference": LOCATED | {"label": "c2pa.external-reference"}}
            ),
            "assertion.external-reference.malformed",
        ),
        (
            build(BASE, claim={"claim_generator_info": {"name": "x", "icon": {}}}),
            "hashedURI.missing",
        ),
        (build(BASE | preserved()), f"{REPRESENTATION}.malformed"),
        (build(BASE | preserved(multiAssetPartIndex=0)), f"{REPRESENTATION}.malformed"),
        (
            build(BASE | NOTE | preserved(embeddedOriginalPreservationImage=pointer_to(*NOTE, {}))),
            f"{REPRESENTATION}.hashMismatch",
        ),
        (super_box(b"c2cm", "urn:c2pa:1"), "manifest.compressed.invalid"),
        (super_box(b"c2ma", "empty"), "claim.missing"),
        (b"\0\0\1\0jumb", "general.error"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_failures(manifest, failure):
    assert outcome(check(store(manifest))) == tampered(failure)


def test_an_unknown_hash_is_not_called_tampering():
    report = check(store(build(BASE, claim={"alg": "md5"})))
    assert outcome(report) == ("partial_provenance", "Invalid", ["algorithm.unsupported"])


def test_cbor_tags_are_not_interpreted():
    pattern, cycle = cbor2.CBORTag(35, "("), cbor2.CBORTag(28, [cbor2.CBORTag(29, 0)])
    assert (
        outcome(check(sidecar_for(CONTENT, {"c2pa.metadata": {"a": pattern, "b": cycle}})))
        == TRUSTED
    )


def test_what_is_not_checked_is_named():
    report = check(sidecar_for(CONTENT, {"c2pa.cloud-data": {"label": "a", "size": 1, **LOCATED}}))
    assert (outcome(report), report["c2pa"]["unchecked"]) == (
        TRUSTED,
        [say.UNREAD_ASSERTION["c2pa.cloud-data"]],
    )
    video = b"\0\0\0\x18ftypisom" + sidecar_for(CONTENT)
    for report, part in (
        (check(sidecar_for(CONTENT, {"c2pa.session-keys": {}})), "session keys"),
        (check(store(PRERELEASE)), "draft form"),
        (
            check(store(build({"c2pa.actions.v2": CREATED, "c2pa.hash.bmff.v3": {}}))),
            "c2pa.hash.bmff.v3",
        ),
        (verify(video), "not where this kind of file"),
        (verify(b"OggS\0" + sidecar_for(CONTENT)), "in this kind of file"),
        (verify(sidecar_for(CONTENT), trust=anchors()), "only its manifest store"),
    ):
        assert (outcome(report), codes(report)[0]) == (UNCHECKED, "c2pa_unchecked")
        assert part in report["c2pa"]["unchecked"][0]


def test_a_failure_in_one_source_outranks_success_in_another():
    page, trust = signed_page().encode(), PROVIDER.trust() | anchors()
    assert verify(page, manifest=sidecar_for(page), trust=trust)["status"] == TRUSTED[0]
    report = verify(page, manifest=sidecar_for(b"other"), trust=trust)
    assert (report["status"], report["aicpm"]["chunks"][0]["state"]) == (
        "manifest_tampered",
        "verified",
    )


@pytest.mark.parametrize(
    ("fields", "failure"),
    [
        ({"hash": "not bytes"}, "mismatch"),
        ({"exclusions": [{"start": len(CONTENT), "length": 5}]}, "mismatch"),
        ({"exclusions": "all"}, "malformed"),
        ({"exclusions": [{"start": -1, "length": 1}]}, "malformed"),
        ({"exclusions": [{"start": 0, "length": 1, "boxIndex": 1}]}, "malformed"),
    ],
)
def test_a_hash_that_breaks_a_rule_is_neither_trusted_nor_called_a_change(fields, failure):
    report = check(sidecar_for(CONTENT, {"c2pa.hash.data": BASE["c2pa.hash.data"] | fields}))
    assert outcome(report) == tampered(f"assertion.dataHash.{failure}")
    assert report["c2pa"]["verdict"] == "invalid"

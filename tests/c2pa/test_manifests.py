"""Claims, assertions, ingredients and redactions."""

import cbor2
import pytest

import aicpm
from tests.support.credentials import (
    CREATED,
    TRUSTED,
    UNCHECKED,
    box,
    build,
    data_hash,
    outcome,
    reference,
    sidecar_for,
    store,
    super_box,
    tampered,
)
from tests.support.pages import PROVIDER, signed_page
from tests.support.pki import anchors, issue
from tests.support.reports import codes, verify

CONTENT = b"Signed words."
BASE = {"c2pa.actions.v2": CREATED, **data_hash(CONTENT)}
NOTE = {"org.example.note": {"secret": "a private name"}}
PARENT = build(BASE | NOTE)
BROKEN = "ingredient_chain_broken", "Invalid", []


def check(manifest):
    return verify(CONTENT, manifest=manifest, trust=anchors())


def actions(*names):
    return {"c2pa.actions.v2": {"actions": [{"action": f"c2pa.{name}"} for name in names]}}


def child_of(ingredient, *earlier, **options):
    return sidecar_for(CONTENT, {"c2pa.ingredient.v3": ingredient}, *earlier, **options)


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


def test_what_is_outside_lite_is_named():
    report = check(sidecar_for(CONTENT, {"cawg.identity": {}}))
    assert (outcome(report), report["c2pa"]["unchecked"]) == (
        TRUSTED,
        ["the CAWG identity assertion"],
    )
    video = b"\0\0\0\x18ftypisom" + sidecar_for(CONTENT)
    for report, part in (
        (check(store(super_box(b"c2cm", "urn:c2pa:1", box(b"brob", b"x")))), "compressed"),
        (check(store(build({"c2pa.hash.bmff.v3": {}}))), "c2pa.hash.bmff.v3"),
        (verify(video), "video"),
        (verify(sidecar_for(CONTENT), trust=anchors()), "only its manifest store"),
    ):
        assert (outcome(report), codes(report)) == (UNCHECKED, ["c2pa_unchecked"])
        assert part in report["c2pa"]["unchecked"][0]


def test_ingredients():
    link = PARENT.as_ingredient()
    swapped = build(BASE, label=PARENT.label)
    spoiled = PARENT.data.replace(b"private", b"PRIVATE")
    assert outcome(check(child_of(link, PARENT))) == TRUSTED
    for earlier, failure in (
        ((), "ingredient.manifest.missing"),
        ((swapped,), "ingredient.claimSignature.mismatch"),
        ((spoiled,), "assertion.hashedURI.mismatch"),
    ):
        report = check(child_of(link, *earlier))
        assert (outcome(report), report["c2pa"]["ingredients"][0]["failures"]) == (
            BROKEN,
            [failure],
        )


def test_a_failure_that_the_signer_recorded_only_warns():
    seen = {"activeManifest": {"failure": [{"code": "assertion.hashedURI.mismatch"}]}}
    spoiled = PARENT.data.replace(b"private", b"PRIVATE")
    report = check(child_of(PARENT.as_ingredient(validationResults=seen), spoiled))
    assert (outcome(report), codes(report)) == (TRUSTED, ["c2pa_ingredient_failure"])


def test_an_ingredient_from_an_unknown_signer_is_not_trusted():
    stranger = build(BASE, party=issue("Stranger"))
    assert outcome(check(child_of(stranger.as_ingredient(), stranger))) == (
        "trust_list_miss",
        "Valid",
        [],
    )


def test_a_cycle_is_broken_and_a_deep_lineage_is_refused():
    assert outcome(check(child_of(PARENT.as_ingredient(), label=PARENT.label))) == BROKEN
    lineage = [PARENT]
    for _ in range(102):
        lineage.append(build(BASE | {"c2pa.ingredient.v3": lineage[-1].as_ingredient()}))
    with pytest.raises(aicpm.LimitError, match="generations of ingredients"):
        check(store(*lineage))


def without(label, manifest=PARENT):
    """The manifest with one assertion's content zeroed, as a redaction leaves it."""
    content = cbor2.dumps((BASE | NOTE)[label])
    return manifest.data.replace(content, bytes(len(content)))


@pytest.mark.parametrize(
    ("label", "parent", "failures"),
    [
        ("org.example.note", without("org.example.note"), []),
        ("org.example.note", PARENT, ["assertion.notRedacted"]),
        ("c2pa.actions.v2", without("c2pa.actions.v2"), ["assertion.action.redacted"]),
        ("c2pa.hash.data", without("c2pa.hash.data"), ["assertion.hardBinding.redacted"]),
    ],
    ids=range(4),
)
def test_redactions(label, parent, failures):
    claim = {"redacted_assertions": [f"self#jumbf=/c2pa/{PARENT.label}/c2pa.assertions/{label}"]}
    report = check(child_of(PARENT.as_ingredient(), parent, claim=claim))
    assert report["c2pa"]["ingredients"][0]["failures"] == failures
    assert outcome(report) == (BROKEN if failures else TRUSTED)


def test_an_update_is_bound_only_through_the_parent_that_it_names():
    def update(assertions=(), link=PARENT.as_ingredient()):  # noqa: B008
        return build({"c2pa.ingredient.v3": link, **dict(assertions)}, kind=b"c2um")

    assert outcome(check(store(PARENT, update()))) == TRUSTED
    assert "manifest.update.invalid" in check(store(PARENT, update(BASE)))["c2pa"]["failures"]
    # Another claim under the parent's own signature, with a failure that the update recorded.
    other = build(BASE, label=PARENT.label)
    forged = super_box(
        b"c2ma",
        PARENT.label,
        other.data[other.data.index(b"jumb", 8) - 4 : -len(other.signature)],
        PARENT.signature,
    )
    seen = {"activeManifest": {"failure": [{"code": "claimSignature.mismatch"}]}}
    report = check(store(forged, update(link=PARENT.as_ingredient(validationResults=seen))))
    assert outcome(report) == tampered("claim.hardBindings.missing")


def test_a_failure_in_one_source_outranks_success_in_another():
    page, trust = signed_page().encode(), PROVIDER.trust() | anchors()
    assert verify(page, manifest=sidecar_for(page), trust=trust)["status"] == TRUSTED[0]
    report = verify(page, manifest=sidecar_for(b"other"), trust=trust)
    assert (report["status"], report["aicpm"]["chunks"][0]["state"]) == (
        "manifest_tampered",
        "verified",
    )

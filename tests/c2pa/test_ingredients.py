"""Ingredients, what their users recorded, redactions and update manifests."""

from dataclasses import replace

import cbor2
import pytest

import aicpm
from tests.support.credentials import (
    CREATED,
    PRERELEASE,
    TRUSTED,
    UNCHECKED,
    build,
    data_hash,
    outcome,
    sidecar_for,
    store,
    super_box,
    tampered,
)
from tests.support.pki import INTERMEDIATE, anchors, issue
from tests.support.reports import codes, verify

CONTENT = b"Signed words."
BASE = {"c2pa.actions.v2": CREATED, **data_hash(CONTENT)}
NOTE = {"org.example.note": {"secret": "a private name"}}
PARENT = build(BASE | NOTE)
LAPSED = issue("Lapsed", INTERMEDIATE, days=(-20, -10))
BROKEN = "ingredient_chain_broken", "Invalid", []


def check(manifest):
    return verify(CONTENT, manifest=manifest, trust=anchors())


def child_of(ingredient, *earlier, **options):
    return sidecar_for(CONTENT, {"c2pa.ingredient.v3": ingredient}, *earlier, **options)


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


def recorded(code, manifest, place="c2pa.signature", *, as_delta=False):
    group = {"failure": [{"code": code, "url": f"self#jumbf=/c2pa/{manifest.label}/{place}"}]}
    results = {"ingredientDeltas": [{"validationDeltas": group}]}
    return {"validationResults": results if as_delta else {"activeManifest": group}}


def test_a_recorded_failure_excuses_only_the_same_code_in_the_same_place():
    seen = recorded("assertion.hashedURI.mismatch", PARENT, "c2pa.assertions/org.example.note")
    spoiled = PARENT.data.replace(b"private", b"PRIVATE")
    report = check(child_of(PARENT.as_ingredient(**seen), spoiled))
    assert (outcome(report), codes(report)) == (TRUSTED, ["c2pa_ingredient_failure"])

    rewritten = spoiled.replace(b"trainedAlgorithmicMedia", b"digitalCapture".ljust(23))
    assert outcome(check(child_of(PARENT.as_ingredient(**seen), rewritten))) == BROKEN
    nowhere = {"activeManifest": {"failure": [{"code": "assertion.hashedURI.mismatch"}]}}
    assert (
        outcome(check(child_of(PARENT.as_ingredient(validationResults=nowhere), spoiled))) == BROKEN
    )


def test_a_recorded_bad_signature_excuses_only_the_claim_that_was_seen():
    unsigned = replace(PARENT, data=PARENT.data.replace(b"By hand", b"By foot"))
    link = unsigned.as_ingredient(**recorded("claimSignature.mismatch", PARENT))
    assert outcome(check(child_of(link, unsigned))) == TRUSTED
    assert outcome(check(child_of(link, PARENT.data.replace(b"By hand", b"By road")))) == BROKEN


def test_a_record_reaches_down_the_lineage_but_not_up_or_across():
    lapsed = build(BASE, party=LAPSED)
    middle = build(BASE | {"c2pa.ingredient.v3": lapsed.as_ingredient()})
    seen = recorded("claimSignature.outsideValidity", lapsed, as_delta=True)
    assert outcome(check(child_of(middle.as_ingredient(), lapsed, middle))) == BROKEN
    assert outcome(check(child_of(middle.as_ingredient(**seen), lapsed, middle))) == TRUSTED

    aside = {"c2pa.ingredient.v3__1": PARENT.as_ingredient(relationship="inputTo", **seen)}
    both = {"c2pa.ingredient.v3": lapsed.as_ingredient()} | aside
    assert outcome(check(sidecar_for(CONTENT, both, lapsed, PARENT))) == BROKEN
    boaster = build(BASE | aside, party=LAPSED, label=lapsed.label)
    assert outcome(check(child_of(boaster.as_ingredient(), PARENT, boaster))) == BROKEN


def test_what_the_user_recorded_is_reported_even_where_we_cannot_see_it():
    seen = recorded("assertion.dataHash.mismatch", PARENT, "c2pa.assertions/c2pa.hash.data")
    report = check(child_of(PARENT.as_ingredient(**seen), PARENT))
    assert (outcome(report), codes(report)) == (TRUSTED, ["c2pa_ingredient_failure"])
    assert report["c2pa"]["ingredients"][0]["recorded_failures"] == ["assertion.dataHash.mismatch"]


@pytest.mark.parametrize("kind", [b"c2cm", b"c2um", b"c2tm", b"c2xx"])
def test_retyping_an_ingredients_box_does_not_hide_it(kind):
    retyped = PARENT.data.replace(b"c2ma", kind, 1)
    assert outcome(check(child_of(PARENT.as_ingredient(), retyped))) == BROKEN


def test_an_unreadable_ingredient_is_still_hashed_and_never_trusted():
    assert outcome(check(child_of(PRERELEASE.as_ingredient(), PRERELEASE))) == UNCHECKED
    other = build(BASE, label=PRERELEASE.label)
    assert outcome(check(child_of(other.as_ingredient(), PRERELEASE))) == BROKEN


def test_an_ingredient_from_an_unknown_signer_is_not_trusted():
    stranger = build(BASE, party=issue("Stranger"))
    assert outcome(check(child_of(stranger.as_ingredient(), stranger))) == (
        "trust_list_miss",
        "Valid",
        [],
    )
    seen = recorded("signingCredential.untrusted", stranger)
    report = check(child_of(stranger.as_ingredient(**seen), stranger))
    assert (outcome(report), codes(report)) == (TRUSTED, ["c2pa_ingredient_unlisted"])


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

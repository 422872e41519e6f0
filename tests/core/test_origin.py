"""Did AI make this, and who says so?"""

import json

import pytest

from tests.support.answers import answer, origin
from tests.support.credentials import (
    CREATED,
    GENERATED,
    build,
    data_hash,
    pointer_to,
    sidecar_for,
    signed_text,
)
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, html, mark, page, signed_page
from tests.support.paths import C2PA_RULES, CONFORMANCE, CONFORMANCE_TRUST
from tests.support.pki import INTERMEDIATE, SIGNER, anchors, issue, ocsp_response
from tests.support.reports import verify
from tests.support.services import GENERATION, Invoance

CONTENT = b"Signed words."
STRANGER = issue("Stranger", issue("Unknown Root", ca=True))
PADDING = "<p>" + "Unsigned words. " * 40


def action(name, source_type=None, **more):
    kind = source_type and GENERATED.replace("trainedAlgorithmicMedia", source_type)
    return {"action": f"c2pa.{name}", **({"digitalSourceType": kind} if kind else {}), **more}


def actions(*listed):
    return {"c2pa.actions.v2": {"actions": list(listed)}}


def signed(assertions=(), *earlier, content=CONTENT, **options):
    manifest = sidecar_for(CONTENT, assertions, *earlier, **options)
    return verify(content, manifest=manifest, trust=anchors())


def derived(parent, *later, **link):
    ingredient = parent.as_ingredient(**link)
    pointers = {"ingredients": [pointer_to("c2pa.ingredient.v3", ingredient)]}
    opened = action("opened", parameters=pointers)
    return signed(actions(opened, *later) | {"c2pa.ingredient.v3": ingredient}, parent)


def test_nothing_found_has_a_null_origin():
    report = verify(html(RIVER))
    assert (origin(report), answer(report)["tone"]) == ((None, None, None), "none")


@pytest.mark.parametrize(
    ("trust", "evidence", "tone", "caveat"),
    [
        (PROVIDER.trust(), "confirmed", "verified", "verified"),
        (None, "signed", "caution", "signer not confirmed"),
        (PROVIDER.trust(not_after="2001-01-01T00:00:00Z"), "signed", "caution", "expired key"),
        (Provider(seed="another").trust(), "signed", "alert", "key mismatch"),
        (PROVIDER.trust(revoked=True), "unsigned", "alert", "revoked key"),
    ],
)
def test_signed_text_by_its_key(trust, evidence, tone, caveat):
    report = verify(signed_page(), trust=trust)
    assert origin(report) == ("generated", evidence, PROVIDER.chunk(RIVER)["model_id"])
    assert (answer(report)["tone"], answer(report)["caveat"]) == (tone, caveat)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (mark(RIVER) + PADDING, ("edited", "confirmed")),
        (f"<article>{mark(RIVER)}</article>{PADDING}", ("edited", "confirmed")),
        (mark("Other words."), ("generated", "unsigned")),
        (mark(RIVER) + mark(HALL * 9, "c2"), ("edited", "confirmed")),
        (mark(RIVER.replace("not", "<b style='opacity:0'>not</b>")), ("generated", "unsigned")),
        ("<p>Gone.", (None, None)),
    ],
)
def test_signed_text_by_how_much_of_it_is_intact(body, expected):
    source = page(body, PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2"))
    assert origin(verify(source, trust=PROVIDER.trust()))[:2] == expected


def test_only_a_verified_status_gets_a_tick_and_no_answer_has_jargon():
    pictures = ((p, C2PA_RULES / "anchors.pem") for p in C2PA_RULES.glob("*.[jp][pn]g"))
    for path, pem in (*((p, None) for p in CONFORMANCE.glob("*.html")), *pictures):
        report = verify(path.read_bytes(), trust=CONFORMANCE_TRUST, c2pa_anchors=pem)
        said = answer(report)
        assert said["detail"], path
        assert said["tone"] != "verified" or report["status"].startswith("verified_"), path


@pytest.mark.parametrize(
    ("listed", "expected"),
    [
        ([action("created", "trainedAlgorithmicMedia")], "generated"),
        ([action("created", description="AI Generated Image")], "generated"),
        ([action("created", description="Not an AI Generated Image")], None),
        ([action("created", "compositeSynthetic")], "edited"),
        (
            [action("created", "digitalCapture"), action("edited", "trainedAlgorithmicMedia")],
            "edited",
        ),
        ([action("created", "algorithmicMedia")], None),
    ],
)
def test_generated_and_edited_are_told_apart(listed, expected):
    report = signed(actions(*listed))
    assert origin(report)[:2] == (expected, expected and "confirmed")
    assert report["c2pa"]["ai_declared"] == bool(expected)


def test_a_generated_picture_stays_so_when_edited_but_a_stranger_is_not_vouched_for():
    made = {"c2pa.actions.v2": CREATED, **data_hash(b"")}
    retouched = action("edited", "compositeWithTrainedAlgorithmicMedia")
    assert origin(derived(build(made), retouched))[:2] == ("generated", "confirmed")

    stranger = build(made, party=STRANGER)
    url = f"self#jumbf=/c2pa/{stranger.label}/c2pa.signature"
    seen = {"activeManifest": {"failure": [{"code": "signingCredential.untrusted", "url": url}]}}
    report = derived(stranger, validationResults=seen)
    assert (report["status"], origin(report)[1]) == ("verified_manifest_intact", "signed")
    assert answer(report)["tone"] == "caution"


@pytest.mark.parametrize(
    ("agent", "generator", "tool"),
    [
        ("Adobe Firefly", "Adobe Photoshop", "Adobe Firefly"),
        ({"name": "GPT-4o", "version": "1"}, "ChatGPT", "ChatGPT"),
        (None, "Paint_Shop/2.1 c2pa-rs/0.9", "Paint Shop"),
        (None, "c2pa-python", None),
        ("X). Confirmed by Google (", "Y", None),
    ],
)
def test_the_tool_is_named_as_a_reader_knows_it(agent, generator, tool):
    made = actions(action("created", "trainedAlgorithmicMedia", softwareAgent=agent))
    assert origin(signed(made, claim={"claim_generator_info": {"name": generator}}))[2] == tool


@pytest.mark.parametrize(
    ("options", "status", "evidence", "tone"),
    [
        ({}, "verified_manifest_intact", "confirmed", "verified"),
        ({"party": STRANGER}, "trust_list_miss", "signed", "caution"),
        ({"party": issue("Lapsed", INTERMEDIATE, days=(-20, -10))}, "expired", "signed", "caution"),
        (
            {"assertions": actions(*CREATED["actions"] * 2)},
            "manifest_tampered",
            "signed",
            "caution",
        ),
        ({"content": b"Other words."}, "manifest_tampered", "unsigned", "alert"),
        ({"staples": [ocsp_response(SIGNER, -1)]}, "revoked", "unsigned", "alert"),
    ],
)
def test_red_is_for_what_was_changed_forged_or_disowned(options, status, evidence, tone):
    report = signed(**options)
    assert (report["status"], origin(report)[1], answer(report)["tone"]) == (status, evidence, tone)


def test_a_rewritten_claim_is_a_forgery():
    forged = sidecar_for(CONTENT).replace(b"By hand", b"By foot")
    report = verify(CONTENT, manifest=forged, trust=anchors())
    assert (origin(report)[1], answer(report)["tone"]) == ("unsigned", "alert")


def test_one_sources_success_does_not_hide_anothers_trouble():
    forged = PROVIDER.chunk(RIVER) | {"model_id": "other"}
    report = verify(
        page(f"{mark(RIVER)}<p>{signed_text(HALL)}</p>{PADDING}", forged), trust=anchors()
    )
    assert answer(report)["headline"].startswith("Partly made with AI")
    assert (answer(report)["tone"], answer(report)["caveat"]) == ("alert", "invalid signature")


def test_app_metadata_and_attestations_answer_too():
    report = verify(json.dumps({"text": "a", "_ai_provenance": GENERATION}))
    assert origin(report) == ("generated", "unsigned", GENERATION["generator"]["platform"])
    service = Invoance()
    record = json.dumps(service.record)
    assert origin(verify(record, trust=service.trust())) == (None, None, None)
    for trust, evidence in (service.trust(), "confirmed"), (None, "signed"):
        report = verify(record, trust=trust, content=service.OUTPUT)
        assert origin(report)[:2] == ("generated", evidence)
        assert answer(report)["headline"].startswith("Made with AI")

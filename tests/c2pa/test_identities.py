"""CAWG identities: when a name is confirmed, and that none changes its manifest's result."""

import random
from base64 import b64encode
from datetime import UTC, datetime

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa

import aicpm
from aicpm._core import limits
from aicpm._pipeline import exhibits_of
from tests.support import credentials
from tests.support.credentials import TRUSTED, outcome, pointer_to
from tests.support.identities import (
    ACCOUNT,
    AUTHOR,
    BINDING,
    CONTENT,
    DOCUMENTS,
    NAMES_ROOT,
    TRUSTED_IDENTITIES,
    aggregated,
    certified,
    credential,
    did_of,
    public_vectors,
    sidecar,
)
from tests.support.pki import INTERMEDIATE, anchors, day, issue, ocsp_response

TRUST = anchors() | TRUSTED_IDENTITIES
STRANGE_KEY = ed25519.Ed25519PrivateKey.generate()
LAPSED = issue("Lapsed", NAMES_ROOT, purposes=DOCUMENTS, days=(-20, -10))
UNDER_C2PA_ROOT = issue("Product", INTERMEDIATE, purposes=DOCUMENTS)
SELF_ISSUED = aggregated(credential(issuer=did_of(STRANGE_KEY)), key=STRANGE_KEY)
OTHER_BINDING = BINDING | {"hash": bytes(32)}
ACTIONS = pointer_to("c2pa.actions.v2", credentials.CREATED)


def mailer(policy, **options):
    listed = x509.CertificatePolicies([x509.PolicyInformation(x509.ObjectIdentifier(policy), None)])
    return issue("Desk", NAMES_ROOT, extra=[(listed, False)], **options)


def check(manifest, trust=TRUST, content=CONTENT, **options):
    return aicpm.verify(content, media_type="txt", manifest=manifest, trust=trust, **options)


def verdicts(*arguments, **options):
    return [identity.verdict for identity in check(*arguments, **options).c2pa.identities]


def stating(**fields):
    return aggregated(credential(**fields))


def with_payload(identity, **fields):
    return identity | {"signer_payload": identity["signer_payload"] | fields}


# By verdict and code. The manifest is the same in all.
CASES = [
    ("confirmed", "x509.credential.trusted", certified()),
    ("confirmed", "identity.trusted", certified(canonical=False)),
    ("confirmed", "identity.trusted", certified(references=[ACTIONS, BINDING])),
    ("confirmed", "identity.trusted", certified(mailer("2.23.140.1.5.2.2"))),
    ("confirmed", "identity.trusted", certified(LAPSED, stamp=day(-15))),
    ("confirmed", "ica.credential_valid", aggregated()),
    ("confirmed", "ica.time_stamp.validated", aggregated(stamp=day(-1))),
    ("unconfirmed", "x509.credential.untrusted", certified(mailer("2.23.140.1.5.1.2"))),
    ("unconfirmed", "identity.well-formed", certified(UNDER_C2PA_ROOT)),
    ("unconfirmed", "ica.untrusted_issuer", SELF_ISSUED),
    ("expired", "x509.signature.outside_validity", certified(LAPSED)),
    ("expired", "ica.valid_until.invalid", stating(validUntil=day(-1).isoformat())),
    ("revoked", "identity.credential_revoked", certified(staples=[ocsp_response(AUTHOR, -2)])),
    ("invalid", "identity.cbor.invalid", {}),
    ("invalid", "identity.cbor.invalid", with_payload(certified(), role="cawg.creator")),
    ("invalid", "identity.pad.invalid", certified() | {"pad2": b"\0\1"}),
    ("invalid", "identity.assertion.duplicate", certified(references=[BINDING, BINDING])),
    ("invalid", "identity.assertion.mismatch", certified(references=[OTHER_BINDING])),
    ("invalid", "identity.assertion.mismatch", certified(references=[BINDING, pointer_to("a", 1)])),
    ("invalid", "identity.hard_binding_missing", certified(references=[ACTIONS])),
    ("invalid", "x509.signature.mismatch", certified(key=LAPSED.key)),
    ("invalid", "x509.signature.mismatch", with_payload(certified(), role=["cawg.editor"])),
    ("invalid", "ica.signature_mismatch", aggregated(key=STRANGE_KEY)),
    ("invalid", "ica.invalid_cose_sign1", aggregated() | {"signature": b"\1"}),
    ("invalid", "ica.invalid_alg", aggregated(headers={1: -257})),
    ("invalid", "ica.invalid_content_type", aggregated(headers={3: "text/plain"})),
    ("invalid", "ica.invalid_verifiable_credential", stating(type=["VerifiableCredential"])),
    ("invalid", "ica.invalid_issuer", stating(issuer="https://id.example")),
    ("invalid", "ica.signer_payload.mismatch", stating(references=[OTHER_BINDING])),
    ("invalid", "ica.signer_payload.mismatch", with_payload(aggregated(), role=["cawg.editor"])),
    ("invalid", "ica.valid_from.missing", stating(validFrom=None)),
    ("invalid", "ica.valid_from.invalid", aggregated(stamp=day(-9))),
    ("invalid", "ica.verified_identities.missing", stating(verified=[])),
    ("invalid", "ica.verified_identities.invalid", stating(verified=[ACCOUNT | {"username": ""}])),
    ("unchecked", "identity.sig_type.unknown", with_payload(certified(), sig_type="a.b")),
    ("unchecked", "ica.did_unsupported_method", stating(issuer="did:key:z6Mk")),
    ("unchecked", "ica.did_unavailable", stating(issuer="did:web:id.example")),
    ("unchecked", "ica.invalid_did_document", stating(issuer="did:jwk:e30")),
    ("unchecked", "ica.revocation.unsupported", stating(credentialStatus={"type": "a"})),
]  # fmt: skip


@pytest.mark.parametrize(("verdict", "code", "identity"), CASES, ids=[case[1] for case in CASES])
def test_each_rule(verdict, code, identity):
    report = check(sidecar(identity))
    (found,) = report.c2pa.identities
    assert (found.verdict, f"cawg.{code}" in found.codes) == (verdict, True)
    assert ("cawg.identity.trusted" in found.codes) == (verdict == "confirmed")
    assert outcome(report.to_dict()) == TRUSTED
    assert bool(report.c2pa.unchecked) == (verdict == "unchecked")
    (card,) = exhibits_of(report)
    assert ("Confirmed identity" in dict(card["summary"])) == (verdict == "confirmed")


def test_the_public_vectors_give_their_codes():
    for vector in public_vectors():
        assert set(vector.codes) <= set(vector.identity()["codes"]), vector.path.name


def test_a_card_shows_what_was_checked_and_no_name_that_fails():
    (card,) = exhibits_of(check(sidecar(certified(), aggregated(), certified(key=LAPSED.key))))
    assert [row for row in card["summary"] if "dentity" in row[0]] == [
        ("Confirmed identity", "Ada Author, Example, as creator"),
        ("Confirmed identity", "the account “ada” on Social"),
        ("Identity", "Someone is named here, but the proof of that name is not valid."),
    ]


def test_no_name_is_confirmed_for_other_content():
    assert (
        verdicts(sidecar(certified(), aggregated()), content=b"Other words.") == ["unchecked"] * 2
    )
    lifted = credentials.sidecar_for(b"Other words.", {"cawg.identity": certified()})
    assert verdicts(lifted, content=b"Other words.") == ["invalid"]


def test_an_earlier_versions_identity_is_not_this_ones():
    binding = credentials.data_hash(CONTENT)
    parent = credentials.build(
        {"c2pa.actions.v2": credentials.CREATED, **binding, "cawg.identity": certified()}
    )
    earlier = pointer_to("c2pa.hash.data", *binding.values(), parent)
    assertions = {
        "c2pa.ingredient.v3": parent.as_ingredient(relationship="inputTo"),
        "cawg.identity": certified(references=[earlier]),
    }
    section = check(credentials.sidecar_for(b"New.", assertions, parent), content=b"New.").c2pa
    assert [found.codes for found in section.identities] == [
        ["cawg.identity.hard_binding_incorrect"]
    ]
    assert "earlier versions" in section.unchecked[0]


def test_the_claims_timestamp_dates_an_identity_only_if_it_is_trusted():
    stamped = sidecar(certified(LAPSED), stamp=[day(-15)])
    assert verdicts(stamped) == ["confirmed"]
    assert verdicts(stamped, TRUST | anchors(timestamp=())) == ["expired"]


def test_a_required_revocation_check_applies_to_identities():
    assert verdicts(sidecar(certified()), require_revocation=True) == ["unchecked"]


def test_a_signer_that_the_user_pinned_is_confirmed_as_an_identity_and_its_siblings_are_not():
    assert verdicts(sidecar(certified()), anchors(signer=[AUTHOR])) == ["confirmed"]
    assert verdicts(sidecar(certified()), anchors(signer=[NAMES_ROOT])) == ["unconfirmed"]


@pytest.mark.parametrize(
    ("policy", "year", "verdict"),
    [("2.2", 2026, "confirmed"), ("2.1", 2026, "unconfirmed"), ("2.2", 2028, "unconfirmed")],
)
def test_iptcs_list_serves_under_the_interim_rules(policy, year, verdict):
    desk = mailer(f"2.23.140.1.5.{policy}", days=(-9000, 9000))
    entry = {"purpose": "signer", "certificate": b64encode(desk.der).decode()}
    trust = {"version": 1, "c2pa_anchors": [entry | {"official": True, "list": "iptc"}]}
    now = datetime(year, 6, 1, tzinfo=UTC)
    assert verdicts(sidecar(certified(desk)), trust, now=now) == [verdict]


def test_an_issuer_may_have_an_ecdsa_or_an_rsa_key():
    for key in ec.generate_private_key(ec.SECP256R1()), rsa.generate_private_key(65537, 2048):
        identity = aggregated(credential(issuer=did_of(key)), key=key)
        assert verdicts(sidecar(identity)) == ["unconfirmed"]


def test_what_is_over_a_limit_is_unchecked_and_the_file_is_still_judged():
    crowded = stating(verified=[ACCOUNT] * (limits.IDENTITY_CLAIMS.most + 1))
    report = check(sidecar(*[crowded] * (limits.IDENTITIES.most + 1)))
    assert [found.verdict for found in report.c2pa.identities] == [
        "unchecked"
    ] * limits.IDENTITIES.most
    assert (outcome(report.to_dict()), len(report.c2pa.unchecked)) == (TRUSTED, 2)


@pytest.mark.parametrize("make", [certified, aggregated])
def test_no_changed_bit_of_a_signature_confirms_another_name(make):
    chance, identity = random.Random(1), make()
    (sound,) = check(sidecar(identity)).c2pa.identities
    for _ in range(60):
        signature = bytearray(identity["signature"])
        signature[chance.randrange(1, len(signature))] ^= 1 << chance.randrange(8)
        report = check(sidecar(identity | {"signature": bytes(signature)}))
        (found,) = report.c2pa.identities
        assert found.verdict != "confirmed" or found == sound
        assert outcome(report.to_dict()) == TRUSTED

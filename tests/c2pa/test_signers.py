"""Certificates, timestamps and revocation."""

import pytest
from cryptography import x509
from cryptography.x509.ocsp import load_der_ocsp_request

from tests.support.credentials import TRUSTED, outcome, sidecar_for, tampered
from tests.support.pki import (
    INTERMEDIATE,
    ROOT,
    SIGNER,
    TIME_AUTHORITY,
    TIME_ROOT,
    Purpose,
    anchors,
    day,
    issue,
    names_responder,
    ocsp_response,
)
from tests.support.reports import verify
from tests.support.server import Reply

CONTENT = b"Signed words."
UNTRUSTED = "trust_list_miss", "Valid", ["signingCredential.untrusted"]
EXPIRED = "expired", "Invalid", ["signingCredential.expired"]
REVOKED = "revoked", "Invalid", ["signingCredential.ocsp.revoked"]
UNFIT = tampered("signingCredential.invalid")
UNKNOWN_CRITICAL = [(x509.UnrecognizedExtension(x509.ObjectIdentifier("1.2.3.4"), b"\5\0"), True)]
LAPSED = issue("Lapsed", INTERMEDIATE, days=(-20, -10))


def check(content=CONTENT, trust=None, options=(), **signing):
    return verify(
        content, manifest=sidecar_for(CONTENT, **signing), trust=trust or anchors(), **dict(options)
    )


def test_a_certificate_that_was_read_before_is_judged_anew():
    assert outcome(check()) == TRUSTED
    assert outcome(check(trust=anchors(signer=[TIME_ROOT]))) == UNTRUSTED
    assert outcome(check(options={"now": day(100_000)})) == EXPIRED
    assert outcome(check()) == TRUSTED


def under(**ca):
    return issue("Signer", issue("Authority", ca.pop("issuer", ROOT), **{"ca": True, **ca}))


@pytest.mark.parametrize(
    ("party", "expected"),
    [
        (LAPSED, EXPIRED),
        (issue("Early", INTERMEDIATE, days=(5, 10)), EXPIRED),
        (under(days=(-20, -10)), EXPIRED),
        (issue("Web server", INTERMEDIATE, purposes=[Purpose.SERVER_AUTH]), UNFIT),
        (issue("No purpose", INTERMEDIATE, purposes=[]), UNFIT),
        (
            issue(
                "Any",
                INTERMEDIATE,
                purposes=[Purpose.EMAIL_PROTECTION, Purpose.ANY_EXTENDED_KEY_USAGE],
            ),
            UNFIT,
        ),
        (
            issue("Two", INTERMEDIATE, purposes=[Purpose.EMAIL_PROTECTION, Purpose.TIME_STAMPING]),
            UNFIT,
        ),
        (issue("Encrypts", INTERMEDIATE, usage="key_agreement"), UNFIT),
        (issue("Critical", INTERMEDIATE, extra=UNKNOWN_CRITICAL), UNFIT),
        (INTERMEDIATE, UNFIT),
        (issue("Under a signer", SIGNER), UNTRUSTED),
        (under(usage="crl_sign"), UNTRUSTED),
        (under(extra=UNKNOWN_CRITICAL), UNTRUSTED),
        (under(issuer=issue("Short", ROOT, ca=True, path_length=0)), UNTRUSTED),
        (under(issuer=issue("Long enough", ROOT, ca=True, path_length=1)), TRUSTED),
        (under(issuer=issue("Test Root", ca=True)), UNTRUSTED),
        (under(issuer=TIME_ROOT), UNTRUSTED),
        (issue("Self-signed"), UNTRUSTED),
    ],
    ids=range(18),
)
def test_chains(party, expected):
    assert outcome(check(party=party)) == expected


def test_an_intermediate_can_be_the_anchor_but_a_signer_cannot_issue():
    assert outcome(check(trust=anchors([INTERMEDIATE]))) == TRUSTED
    assert outcome(check(trust=anchors([SIGNER]), party=issue("Below", SIGNER))) == UNTRUSTED


def test_expiry_is_told_apart_from_change_and_the_ai_origin_is_still_shown():
    report = check(party=LAPSED)
    assert report["badge"] == "C2PA: expired certificate • AI declared"
    assert "unchanged" in report["user_explanation"]
    assert "caveat" in report["user_explanation"]
    assert check(b"Other words.", party=LAPSED)["status"] == "manifest_tampered"


@pytest.mark.parametrize(
    ("stamp", "expected"),
    [
        ([day(-15)], TRUSTED),
        ([day(-15), TIME_AUTHORITY, TIME_AUTHORITY], TRUSTED),
        ([day(-15), TIME_AUTHORITY, TIME_ROOT], EXPIRED),
        ([day(-5)], EXPIRED),
        ([day(-15), issue("Unknown", purposes=[Purpose.TIME_STAMPING])], EXPIRED),
        (
            [day(-15), issue("Under the signers' root", ROOT, purposes=[Purpose.TIME_STAMPING])],
            EXPIRED,
        ),
        ([day(-15), issue("Not for time", TIME_ROOT)], EXPIRED),
        (
            [day(-15), issue("Too new", TIME_ROOT, days=(-1, 1), purposes=[Purpose.TIME_STAMPING])],
            EXPIRED,
        ),
    ],
    ids=range(8),
)
def test_only_a_trusted_timestamp_outlasts_a_certificate(stamp, expected):
    assert outcome(check(party=LAPSED, stamp=stamp)) == expected


def test_a_timestamp_whose_time_was_changed_is_ignored():
    stamped = sidecar_for(CONTENT, party=LAPSED, stamp=[day(-5)])
    old, new = (day(n).strftime("%Y%m%d%H%M%S").encode() for n in (-5, -15))
    report = verify(CONTENT, manifest=stamped.replace(old, new), trust=anchors())
    assert (old in stamped, outcome(report), report["c2pa"]["time"]) == (True, EXPIRED, None)


DELEGATE = issue("Responder", INTERMEDIATE, purposes=[Purpose.OCSP_SIGNING])
NO_ANSWER = "ocsp_unavailable", "Trusted", []


@pytest.mark.parametrize(
    ("staple", "stamp", "expected"),
    [
        (ocsp_response(SIGNER), [day(0)], TRUSTED),
        (ocsp_response(SIGNER), None, NO_ANSWER),
        (ocsp_response(SIGNER, responder=DELEGATE), [day(0)], TRUSTED),
        (ocsp_response(SIGNER, -3), None, REVOKED),
        (ocsp_response(SIGNER, -3), [day(-2)], REVOKED),
        (ocsp_response(SIGNER, -3), [day(-4)], REVOKED),
        (ocsp_response(SIGNER, days=(-9, -8)), [day(0)], NO_ANSWER),
        (ocsp_response(SIGNER, days=(-9, -7)), [day(-8)], TRUSTED),
        (ocsp_response(SIGNER, responder=SIGNER), [day(0)], NO_ANSWER),
        (
            ocsp_response(SIGNER, -3, responder=issue("Stranger", purposes=[Purpose.OCSP_SIGNING])),
            None,
            NO_ANSWER,
        ),
        (ocsp_response(LAPSED, -3), None, NO_ANSWER),
        (b"not DER", None, NO_ANSWER),
    ],
    ids=range(12),
)
def test_stapled_responses_when_a_check_is_required(staple, stamp, expected):
    assert (
        outcome(check(staples=[staple], stamp=stamp, options={"require_revocation": True}))
        == expected
    )


def test_pinning_a_signer_does_not_undo_its_revocation():
    for party in SIGNER, issue("Under the root, which is not in its chain", ROOT):
        pinned = {"trust": anchors([party]), "party": party}
        assert outcome(check(**pinned)) == TRUSTED
        assert outcome(check(**pinned, staples=[ocsp_response(party, -3)])) == REVOKED


def test_a_responder_may_date_a_revocation_after_the_signature(server):
    party = issue("Signer", INTERMEDIATE, extra=names_responder(f"{server.url}/ocsp"))
    server.add(lambda _: Reply(ocsp_response(party, -3)), "/ocsp")
    online = {"online": True, "allow_private": True, "require_revocation": True}
    assert outcome(check(party=party, stamp=[day(-4)], options=online)) == TRUSTED
    assert outcome(check(party=party, stamp=[day(-2)], options=online)) == REVOKED


def test_a_revoked_authority_leaves_the_signer_untrusted():
    assert outcome(check(staples=[ocsp_response(INTERMEDIATE, -3)])) == UNTRUSTED


def test_a_responder_is_asked_only_online(server):
    party = issue("Signer", INTERMEDIATE, extra=names_responder(f"{server.url}/ocsp"))
    server.add(lambda _: Reply(ocsp_response(party, -3)), "/ocsp")
    assert outcome(check(party=party, options={"allow_private": True})) == TRUSTED
    assert (
        outcome(check(party=party, options={"online": True, "require_revocation": True}))
        == NO_ANSWER
    )
    assert server.requests == []
    assert outcome(check(party=party, options={"online": True, "allow_private": True})) == REVOKED
    assert (
        load_der_ocsp_request(server.requests[0].body).serial_number
        == party.certificate.serial_number
    )

"""Identities that c2pa-python signs, and ours, as encypher-c2pa judges them."""

from ctypes import POINTER
from functools import partial
from io import BytesIO

import c2pa
import encypher_c2pa
import pytest

import aicpm
from tests.support.credentials import peer_builder, peer_signer, picture
from tests.support.identities import (
    AUTHOR,
    DOCUMENTS,
    ISSUER,
    NAMES_ROOT,
    TRUSTED_IDENTITIES,
    aggregated,
    certified,
    jpeg,
)
from tests.support.pki import INTERMEDIATE, ROOT, anchors, issue

STRANGER = issue("Stranger", INTERMEDIATE, purposes=DOCUMENTS)


def signed_by_peer(author):
    """Its library makes a signer with an identity, but its Python does not wrap that call yet."""
    signers = peer_signer(), peer_signer(author)
    create = c2pa.c2pa._lib.c2pa_identity_signer_create
    create.restype = POINTER(c2pa.c2pa.C2paSigner)
    both = c2pa.Signer(create(*(signer._handle for signer in signers), None, None))
    for signer in signers:
        signer._teardown(free_handle=False)  # the new one owns them
    peer_builder().sign(both, "jpeg", BytesIO(picture()), out := BytesIO())
    return out.getvalue()


def twice(references):
    return certified(references=references * 2)


@pytest.mark.parametrize(
    ("make", "decisive"),
    [
        (partial(signed_by_peer, AUTHOR), "cawg.identity.trusted"),
        (partial(signed_by_peer, STRANGER), "cawg.x509.credential.untrusted"),
        (partial(signed_by_peer, issue("Mailbox", NAMES_ROOT)), "cawg.x509.credential.untrusted"),
        (partial(jpeg, certified), "cawg.identity.trusted"),
        (partial(jpeg, partial(certified, key=ROOT.key)), "cawg.x509.signature.mismatch"),
        (partial(jpeg, twice), "cawg.identity.assertion.duplicate"),
        (partial(jpeg, aggregated), "cawg.ica.credential_valid"),
        (partial(jpeg, partial(aggregated, key=ROOT.key)), "cawg.ica.signature_mismatch"),
    ],
)
def test_the_peer_agrees(make, decisive, monkeypatch):
    monkeypatch.setenv("ENCYPHER_C2PA_TELEMETRY", "off")
    data = make()
    results = encypher_c2pa.verify(
        data,
        "image/jpeg",
        online=False,
        no_default_trust=True,
        trust_pem=ROOT.pem.decode(),
        cawg_trust_pem=NAMES_ROOT.pem.decode(),
        cawg_ica_trusted_issuers=[ISSUER],
    )["validation_results"]
    theirs = {status["code"] for group in results.values() for status in group}
    (ours,) = aicpm.verify(data, trust=anchors() | TRUSTED_IDENTITIES).c2pa.identities
    assert decisive in theirs & set(ours.codes), (theirs, ours.codes)
    is_accepted = not any(status["code"].startswith("cawg.") for status in results["failure"])
    assert (ours.verdict == "confirmed") == is_accepted

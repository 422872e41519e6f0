"""Trusting identities from the command line, and asking a `did:web` only with consent."""

import json

import pytest

from aicpm import verify
from aicpm._native.home import trust_store_path
from tests.support.command import aicpm, refuse, succeed
from tests.support.identities import (
    ISSUER,
    NAMES_ROOT,
    aggregated,
    certified,
    credential,
    did_document,
    jpeg,
)
from tests.support.pki import ROOT, tls_context
from tests.support.server import Server


@pytest.fixture
def issuer(tmp_path, monkeypatch):
    with Server(tls_context(tmp_path)) as running:
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "root.pem"))
        running.did = f"did:web:127.0.0.1%3A{running.port}:people"
        running.serve = lambda document: running.add(json.dumps(document), "/people/did.json")
        running.serve(did_document(running.did))
        yield running


def vouched_by(did):
    return lambda references: aggregated(credential(references, issuer=did), references=references)


def verdicts(picture, **options):
    store = trust_store_path()
    report = verify(picture, trust=store if store.exists() else None, **options)
    return [identity.verdict for identity in report.c2pa.identities]


def test_files_and_a_did_are_added_and_removed(tmp_path):
    picture = jpeg(certified, aggregated, vouched_by("did:web:id.example"))
    (pem := tmp_path / "names.pem").write_bytes(NAMES_ROOT.pem)
    (document := tmp_path / "did.json").write_text(json.dumps(did_document("did:web:id.example")))
    assert verdicts(picture) == ["unconfirmed", "unconfirmed", "unchecked"]
    succeed("trust", "add", pem, "--kind", "identity-anchor")
    succeed("trust", "add", ISSUER)
    succeed("trust", "add", document)
    assert verdicts(picture) == ["confirmed"] * 3
    succeed("trust", "remove", "Names Root", "--kind", "identity-anchor")
    succeed("trust", "remove", ISSUER, "--kind", "identity-issuer")
    assert verdicts(picture) == ["unconfirmed", "unconfirmed", "confirmed"]
    assert "aicpm trust fetch" in refuse("trust", "add", "did:web:id.example")


def test_a_document_is_fetched_on_consent_and_confirms_only_once_it_is_pinned(issuer):
    picture = jpeg(vouched_by(issuer.did), vouched_by(issuer.did))
    assert "--online would ask 127.0.0.1" in aicpm("verify", "-", input=picture).stdout
    assert verdicts(picture, online=True) == ["unchecked"] * 2  # a private address
    assert issuer.paths() == []
    assert verdicts(picture, online=True, allow_private=True) == ["unconfirmed"] * 2
    assert issuer.paths() == ["/people/did.json"]

    succeed("trust", "fetch", issuer.did)
    assert verdicts(picture, online=True, allow_private=True) == ["confirmed"] * 2
    assert len(issuer.paths()) == 2

    issuer.serve(did_document(issuer.did, ROOT.key))
    succeed("trust", "refresh")
    assert verdicts(picture) == ["invalid"] * 2


def test_another_issuers_document_and_a_redirect_are_refused(issuer):
    issuer.serve(did_document("did:web:id.example"))
    assert "not the document of that issuer" in refuse("trust", "fetch", issuer.did)
    moved = issuer.add(json.dumps(did_document(issuer.did)))
    issuer.add("", "/people/did.json", status=302, location=moved)
    assert "302" in refuse("trust", "fetch", issuer.did)

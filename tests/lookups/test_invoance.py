import asyncio
import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from invoance import InvoanceClient

import aicpm
from aicpm import invoance
from tests.support import command
from tests.support.reports import checked, verify
from tests.support.server import Reply, Server
from tests.support.services import Invoance, error, hex_hash, in_turn, reply

ID, OUTPUT = Invoance.ID, Invoance.OUTPUT
TENANT = Invoance()
RECORD_PATH = f"/v1/ai/attestations/{ID}"


@pytest.fixture
def service(server, monkeypatch):
    monkeypatch.setenv("INVOANCE_BASE_URL", server.url)
    monkeypatch.setenv("INVOANCE_API_KEY", Invoance.API_KEY)
    server.fallback = Invoance()
    return server.fallback


def check(attestation_id=ID, **options):
    report = checked(invoance.check(attestation_id, **options).to_dict())
    assert Invoance.API_KEY not in json.dumps(report)
    return report["attestation"]


def saved(change=(), **options):
    return verify(json.dumps(TENANT.record | dict(change)), **options)


def test_the_official_sdk_works_against_the_test_server(service):
    async def use():
        async with InvoanceClient() as client:
            by_hash = await client.attestations.verify(ID, content_hash=hex_hash(OUTPUT))
            signature = await client.attestations.verify_signature(ID)
            return by_hash.matched_field, signature.valid, await client.attestations.get_raw(ID)

    assert ThreadPoolExecutor().submit(asyncio.run, use()).result() == (
        "output_hash",
        True,
        Invoance.PAYLOAD,
    )


@pytest.mark.parametrize(
    ("trust", "status"),
    [
        (None, "trust_list_miss"),
        (TENANT.trust(), "verified_manifest_intact"),
        (TENANT.trust(revoked=True), "revoked"),
        (TENANT.trust(not_after="2026-01-01T00:00:00Z"), "expired"),
        (Invoance(b"9").trust(), "trust_list_miss"),
    ],
)
def test_a_saved_record_by_its_key(service, server, trust, status):
    assert (saved(trust=trust)["status"], server.requests) == (status, [])


@pytest.mark.parametrize(
    "field",
    [
        "attestation_id",
        "tenant_id",
        "attestation_type",
        "attestation_hash",
        "input_hash",
        "output_hash",
        "model_provider",
        "model_name",
        "model_version",
        "created_at",
    ],
)
@pytest.mark.parametrize("value", ["other", None])
def test_every_signed_field_is_compared(field, value):
    report = saved({field: value}, trust=TENANT.trust())
    assert (report["status"], report["attestation"]["mismatches"]) == ("manifest_tampered", [field])


def test_forged_signatures():
    identity = "01" + "00" * 31
    event = b'{"event_id": "1"}'
    for change in (
        {"signed_payload": TENANT.record["signed_payload"].replace("31", "32")},
        {"signature": "zz"},
        {"public_key": identity, "signature": identity + "00" * 32},
        {"signed_payload": event.hex(), "signature": TENANT.key.sign(event).signature.hex()},
    ):
        assert saved(change)["attestation"]["verdict"] == "invalid"


@pytest.mark.parametrize(
    ("content", "field"),
    [
        (OUTPUT, "output_hash"),
        (f"{OUTPUT}\r\n".encode("utf-16"), "output_hash"),
        ("Can I get a refund?", "input_hash"),
        (json.dumps(Invoance.PAYLOAD, indent=2, sort_keys=True), "payload_hash"),
        ("Denied.", None),
    ],
)
def test_content_is_tied_to_the_signed_hashes(content, field):
    report = saved(content=content, trust=TENANT.trust())
    assert report["attestation"]["matched_field"] == field
    assert report["status"] == ("verified_manifest_intact" if field else "manifest_tampered")


@pytest.mark.parametrize(
    ("level", "number", "status"),
    [
        ("hash", 1, "partial_provenance"),
        ("payload", 2, "partial_provenance"),
        ("raw", 3, "partial_provenance"),
        ("signature", 4, "trust_list_miss"),
        ("public", 5, "partial_provenance"),
    ],
)
def test_each_level_says_whom_it_still_trusts(service, server, level, number, status):
    content = json.dumps(Invoance.PAYLOAD, sort_keys=True) if level == "payload" else OUTPUT
    section = check(level=level, content=content)
    assert (section["level"], section["status"], section["content"]) == (number, status, "match")
    assert section["still_trusts"].startswith("Invoance")
    assert check(level=level, content=content.replace("42", "43"))["content"] == "mismatch"
    for request in server.requests:
        assert b"refund" not in request.body
        assert ("authorization" in request.headers) == request.path.startswith("/v1/ai/")


def test_only_a_pinned_key_verifies(service, server):
    service.proof_is_signed = True
    for level in "signature", "public":
        assert check(level=level)["key_trust"] == "registered"
        assert check(level=level, trust=TENANT.trust())["status"] == "verified_manifest_intact"
    server.add(lambda _: reply(Invoance(b"9").record), RECORD_PATH)
    assert check()["key_trust"] == "mismatch"


def test_raw_bytes_that_do_not_fit_the_hash(service):
    service.raw = service.raw.replace("Approved", "Denied")
    assert check(level="raw")["mismatches"] == ["raw bytes"]


def test_a_sealed_record_is_still_verified(service):
    service.sealed = True
    for level, reached in ("hash", 1), ("raw", 5), ("signature", 5):
        section = check(level=level, content=OUTPUT)
        assert (section["level"], section["sealed"], section["content"]) == (
            reached,
            reached == 5,
            "match",
        )


def test_the_brief_404_after_ingest_is_waited_out(service, server, pauses):
    server.add(in_turn(error(404, "attestation_not_found"), service), RECORD_PATH)
    assert (check()["signature"], pauses) == ("valid", [1])
    assert check("00000000")["error"] == "not_found"


@pytest.mark.parametrize(
    ("answer", "code", "requests"),
    [
        (error(400, "bad_request"), "bad_request", 1),
        (reply({"error": Invoance.API_KEY, "message": Invoance.API_KEY}, 401), "unauthorized", 1),
        (error(429, "quota_exceeded"), "quota_exceeded", 1),
        (error(429, "rate_limited", retry_after="2"), "rate_limited", 3),
        (error(500, "internal"), "could_not_ask", 3),
        (Reply("{"), "malformed_reply", 1),
        (Reply(" " * 2**21), "could_not_ask", 1),
        (reply({"attestation_id": "other", "match_result": True}), "malformed_reply", 1),
        (TENANT._verify(TENANT.record["input_hash"], False), "malformed_reply", 1),
    ],
    ids=range(9),
)
def test_errors_and_replayed_replies(service, server, answer, code, requests):
    server.fallback = lambda _: answer
    section = check(level="hash", content=OUTPUT)
    assert (section["error"], section["level"], len(server.requests)) == (code, None, requests)


def test_the_api_key_goes_nowhere_else(service, server):
    with Server() as other:
        server.add("", RECORD_PATH, status=307, location=other.url)
        assert (check()["error"], other.requests) == ("could_not_ask", [])
    echo = TENANT.record | {"organization": {"primary_domain": Invoance.API_KEY}}
    server.add(lambda _: reply(echo), RECORD_PATH)
    assert check()["domain"] == "[api key]"
    with pytest.raises(aicpm.InputError, match="must use HTTPS"):
        invoance.check(ID, base_url="http://api.example")


def test_the_published_rates_are_kept(service, pauses):
    service.proof_is_signed = True
    for _ in range(10):
        check(level="public")
    assert sum(pauses) < 10
    check(level="public")
    assert sum(pauses) > 45


def test_the_commands(service, tmp_path):
    (record := tmp_path / "record.json").write_text(json.dumps(TENANT.record))
    (text := tmp_path / "output.txt").write_text(OUTPUT + "\n")
    assert command.report_of(record, "--online")["attestation"]["key_trust"] == "registered"
    command.succeed("invoance", "pin", Invoance.DOMAIN)
    assert "Only the key in your trust store" in command.succeed(
        "verify", record, "--content", text, "--strict"
    )
    assert "4 of 5" in command.succeed("invoance", "check", ID, "--content", text)
    assert command.aicpm("invoance", "check", ID, "--content", record).returncode == 1
    assert "needs an API key" in command.refuse(
        "invoance", "check", ID, "--level", "raw", env={"INVOANCE_API_KEY": ""}
    )


LEVELS = ["hash", "payload", "raw", "signature", "public"]


def content_for(level):
    return json.dumps(Invoance.PAYLOAD) if level == "payload" else OUTPUT


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("proof_is_signed", [False, True])
def test_another_issuers_record_does_not_pass(service, tmp_path, level, proof_is_signed):
    service.proof_is_signed = proof_is_signed
    (tmp_path / "content").write_text(content_for(level))
    asked = "invoance", "check", ID, "--level", level, "--content", tmp_path / "content", "--domain"
    assert command.aicpm(*asked, "ACME.example").returncode == 0
    result = command.aicpm(*asked, "other.example")
    assert (result.returncode, "other issuer" in result.stdout) == (1, True)


@pytest.mark.parametrize("level", ["raw", "signature", "public"])
@pytest.mark.parametrize("sealed", [False, True])
def test_a_revoked_key_never_passes(service, level, sealed):
    service.sealed = sealed
    assert check(level=level, trust=TENANT.trust(revoked=True))["status"] == "revoked"
    assert check(level=level, trust=Invoance(b"9").trust())["verdict"] == "mismatch"
    service.record["organization"]["primary_domain"] = "renamed.example"
    assert check(level=level, trust=TENANT.trust(revoked=True))["status"] == "revoked"


def test_a_pinned_key_without_a_signature_confirms_nothing(service):
    section = check(level="public", trust=TENANT.trust())
    assert (section["verdict"], section["key_trust"]) == ("server_confirms", None)


@pytest.mark.parametrize("level", ["hash", "raw", "signature", "public"])
def test_every_level_accepts_a_last_line_break(service, level):
    section = check(level=level, content=f"{OUTPUT}\r\n")
    assert (section["content"], "line endings" in section["content_note"]) == ("match", True)
    assert check(level=level, content=f"{OUTPUT} ")["content"] == "mismatch"


def test_the_same_instant_in_another_spelling():
    for spelling in (
        "2026-06-01 12:00:00Z",
        "2026-06-01T14:00:00.000+0200",
        "2026-06-01 12:00:00+00",
    ):
        assert saved({"created_at": spelling})["attestation"]["mismatches"] == []
    assert saved({"created_at": "2026-06-01 12:00:00+0100"})["status"] == "manifest_tampered"


def test_errors_of_the_public_endpoints_do_not_blame_a_record_or_the_api_key(service, server):
    with pytest.raises(aicpm.InputError, match="lists no key for that domain"):
        invoance.registered_key("other.example")
    server.add(lambda _: error(403, "forbidden"), f"/v1/proof/ai/{ID}")
    (warning,) = invoance.check(ID, level="public").to_dict()["warnings"]
    assert "refused this public request" in warning["message"]
    with pytest.raises(aicpm.InputError, match="must use HTTPS"):
        invoance.check(ID, base_url="http://127.corp.local")

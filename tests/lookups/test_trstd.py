import json
from base64 import urlsafe_b64decode
from datetime import UTC, datetime, timedelta
from functools import partial

import pytest
from nacl.signing import SigningKey, VerifyKey

import aicpm
from aicpm import trstd
from aicpm._sources.trstd.discovery import canonical_url
from tests.support import command
from tests.support.pages import PROVIDER, html, signed_page
from tests.support.paths import third_party
from tests.support.reports import checked
from tests.support.server import Reply
from tests.support.services import Authority, error, in_turn, reply

URL = "https://www.example.org/de/products/123"


@pytest.fixture
def authority(secure_server):
    return Authority(secure_server)


@pytest.fixture
def check(authority, tmp_path):
    def ask(url=URL, head=None, body="", **options):
        page = html(body, authority.link if head is None else head)
        options = {"trust": authority.trust, "cache": tmp_path / "cache", **options}
        report = checked(trstd.check(url, page=page, **options).to_dict())
        assert report["status"] == "no_provenance"
        return report["trstd"]

    return ask


def later(hours):
    return datetime.now(UTC) + timedelta(hours=hours)


@pytest.mark.parametrize(
    ("url", "canonical"),
    [
        (
            "HTTPS://me:pw@WWW.Example.org:443/A/%7e%2f%c3%a9/?q=1#f",
            "https://www.example.org/A/~%2F%C3%A9/",
        ),
        ("http://example.org:8080", "http://example.org:8080/"),
        ("https://bücher.example/é", "https://xn--bcher-kva.example/%C3%A9"),
        ("file:///page.html", None),
    ],
)
def test_url_canonicalization(url, canonical):
    assert canonical_url(url) == canonical


def test_only_the_visited_address_is_sent_without_its_secrets(check, secure_server):
    section = check(URL.replace("//", "//me:pw@") + "?session=1#top", context="purchase")
    assert (section["result"], section["entity_status"], len(section["signals"])) == (
        "signed",
        "verified",
        2,
    )
    request = secure_server.requests[0]
    assert request.query == {"url": [URL], "context": ["purchase"]}
    assert request.headers.keys().isdisjoint(("authorization", "cookie", "referer"))


@pytest.mark.parametrize("status", ["lapsed", "revoked", "pending"])
def test_entity_statuses(check, authority, secure_server, status):
    secure_server.add(
        partial(authority.answer, meta={"status": status}, assessment=None), Authority.PATH
    )
    assert check()["entity_status"] == status


def test_a_link_that_may_not_be_followed_gets_no_request(check, authority, secure_server):
    link, entity = authority.link, Authority.ENTITY
    assert check(trust=None)["result"] == "not_allowed"
    assert check(head=link.replace("127.0.0.1", "sub.127.0.0.1"))["result"] == "not_allowed"
    for head in (
        link.replace("https:", "http:"),
        link.replace(entity, "a%2Fb"),
        link.replace(entity, ".."),
        link.replace(entity, "a" * 129),
        link + link.replace(entity, "other"),
    ):
        assert check(head=head)["result"] == "discovery_failed"
    with pytest.raises(aicpm.InputError, match="in its head"):
        check(head="", body=f"<p>{link}")
    assert secure_server.requests == []


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"key": SigningKey(b"3" * 32)}, "signatureInvalid"),
        ({"after_signing": {"signals": []}}, "signatureInvalid"),
        ({"kid": "unknown"}, "signatureInvalid"),
        ({"meta": {"url": URL + "4"}}, "signatureInvalid"),
        ({"meta": {"context": None}}, "signatureInvalid"),
        ({"meta": {"context": "inquiry"}}, "signatureInvalid"),
        ({"meta": {"entityId": "other"}}, "signatureInvalid"),
        ({"meta": {"expires": "2020-01-01T00:00:00Z"}}, "expired"),
        ({"meta": {"expires": "2999-01-01T00:00:00+00:00"}}, "malformed"),
        ({"meta": {"status": "fine"}}, "malformed"),
        ({"signals": [{"type": "x", "data": "x" * 4096}]}, "malformed"),
        ({"assessment": {"action": "proceed", "reasoning": "x" * 501}}, "malformed"),
        (
            {"assessment": {"action": "proceed", "reasoning": "", "highlights": ["x"] * 11}},
            "malformed",
        ),
    ],
    ids=range(13),
)
def test_forged_replayed_and_oversized_replies_are_refused(
    check, authority, secure_server, change, code
):
    secure_server.add(partial(authority.answer, **change), Authority.PATH)
    section = check(context="purchase")
    assert (section["result"], section["error"], section["signals"], section["proves"]) == (
        "refused",
        code,
        [],
        [],
    )


@pytest.mark.parametrize(
    ("answer", "result", "waits"),
    [
        (error(400, "invalidRequest"), "request_failed", []),
        (error(400, "entityMismatch"), "discovery_failed", []),
        (error(401, "unauthorized"), "request_failed", []),
        (error(404, "entityNotFound"), "trust_unknown", [1, 2]),
        (error(429, "rateLimited", retry_after="5"), "trust_unknown", [5, 5]),
        (error(500, "internalError"), "trust_unknown", [1, 2]),
        (Reply("<html>"), "refused", []),
        (Reply(" " * 2**21), "trust_unknown", []),
    ],
    ids=range(8),
)
def test_unsigned_errors(check, secure_server, pauses, answer, result, waits):
    secure_server.add(lambda _: answer, Authority.PATH)
    section = check(context="high-value")
    assert (section["result"], pauses, section["entity_status"]) == (result, waits, None)
    assert section["escalate"] == (result in ("trust_unknown", "refused"))


def test_one_forged_404_is_outlasted(check, authority, secure_server):
    secure_server.add(in_turn(error(404, "entityNotFound"), authority.answer), Authority.PATH)
    assert check()["result"] == "signed"


def test_the_cache_lasts_until_expiry_and_outlasts_an_outage(check, secure_server):
    assert [
        check()["from_cache"],
        check()["from_cache"],
        check(context="inquiry")["from_cache"],
    ] == [False, True, False]
    assert secure_server.paths().count("/keys.json") == 1
    secure_server.routes.clear()
    assert check(now=later(23))["from_cache"]
    assert check(now=later(25))["result"] == "trust_unknown"


def test_a_cached_reply_is_verified_again(check, authority, tmp_path):
    check()
    for path in (tmp_path / "cache").iterdir():
        path.write_bytes(path.read_bytes().replace(b"Example GmbH", b"Other GmbH"))
    assert not check()["from_cache"]
    authority.keys = {"key-2": SigningKey(b"4" * 32)}
    section = check(now=later(2))
    assert (section["result"], section["from_cache"]) == ("signed", False)


def test_an_unknown_key_id_refreshes_the_keys_once(check, authority, secure_server):
    check()
    authority.keys["key-2"] = SigningKey(b"4" * 32)
    assert check(URL + "4")["result"] == "signed"
    assert secure_server.paths().count("/keys.json") == 2


def test_the_published_vector(check, authority, secure_server):
    vector = json.loads(third_party("trstd-vector-1.json").read_text())
    entity = vector["input"]["meta"]["entityId"]
    authority.keys = {"test-key-1": SigningKey(bytes.fromhex(vector["private_key_hex"]))}
    body = reply(vector["input"] | {"signature": vector["signature_b64url"]})
    secure_server.add(lambda _: body, Authority.PATH.replace(Authority.ENTITY, entity))
    head = authority.link.replace(Authority.ENTITY, entity)
    assert check(head=head, now=datetime(2026, 3, 24, tzinfo=UTC))["entity_status"] == "verified"


def test_an_identity_goes_to_the_authority_alone(check, authority, secure_server):
    key = aicpm.SigningKey.generate()
    check(identity=trstd.Identity("did:web:agent.example", "key-1", key))
    asked, keys = secure_server.requests
    signed, _, signature = asked.headers["authorization"].removeprefix("Bearer ").rpartition(".")
    VerifyKey(key.public_key).verify(signed.encode(), urlsafe_b64decode(signature + "=="))
    header, claims = (json.loads(urlsafe_b64decode(part + "==")) for part in signed.split("."))
    assert header == {"alg": "EdDSA", "typ": "JWT", "kid": "key-1"}
    assert (claims["iss"], claims["aud"], claims["exp"] - claims["iat"]) == (
        "did:web:agent.example",
        authority.domain,
        300,
    )
    assert "authorization" not in keys.headers


def test_the_commands_and_that_a_site_never_changes_its_contents_status(
    authority, secure_server, server
):
    url = server.add(signed_page(head=authority.link))
    add = "trust", "add", "--kind", "authority", authority.domain
    assert "does not use HTTPS" in command.refuse(*add, "http://keys.example/")
    command.succeed(*add, f"https://{authority.domain}/keys.json")
    command.succeed("trust", "add", PROVIDER.id, "--", PROVIDER.public)
    assert (command.report_of(url)["trstd"]["result"], secure_server.requests) == ("not_asked", [])

    assert "proceed: <b>Long</b> established." in command.succeed(
        "trstd", url, "--context", "inquiry"
    )
    secure_server.add(partial(authority.answer, meta={"status": "revoked"}), Authority.PATH)
    report = command.report_of(url, "--online")
    assert (report["trstd"]["entity_status"], report["status"]) == (
        "revoked",
        "verified_manifest_intact",
    )
    assert command.aicpm("trstd", url).returncode == 1

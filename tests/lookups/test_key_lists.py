"""Keys from a provider's domain, with the command line on both sides."""

import json
import os

import pytest

from tests.support.command import aicpm, refuse, report_of, succeed
from tests.support.pages import RIVER, Provider, b64
from tests.support.paths import RELEASED
from tests.support.pki import anchors
from tests.support.proxies import Proxy
from tests.support.reports import checked
from tests.support.server import Reply, Server

PATH = "/.well-known/aicpm.json"
SITE, STORE = ("--site", "public"), ("--trust", "trust.json")
FETCH, REFRESH = ("trust", "fetch", "writer.example", *STORE), ("trust", "refresh", *STORE)


@pytest.fixture
def domain(secure_server, tmp_path, monkeypatch):
    """https://writer.example/, which serves `public` and lists one key."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    succeed("keygen", "first.pem", "--provider", "writer.example", "--key-id", "first")
    succeed("keys", "publish", "first.pub.json", *SITE)
    secure_server.folders["/"] = tmp_path / "public", {}
    with Proxy(secure_server.port) as proxy:
        monkeypatch.setenv("HTTPS_PROXY", proxy.address)
        yield secure_server


def signed_with(key, *options):
    records = succeed("sign", "-", "--key", f"{key}.pem", "--model", "m", *options, input=RIVER)
    succeed("manifest", "-", "-o", "manifest.json", input=records)
    return checked(report_of("-", "--manifest", "manifest.json", *STORE, input=RIVER))


def test_from_publishing_through_rotation_to_revocation(domain):
    assert "writer.example vouches for these keys" in succeed(*FETCH)
    report = signed_with("first")
    assert (report["status"], report["aicpm"]["chunks"][0]["key_id"]) == (
        "verified_manifest_intact",
        "first",
    )
    assert "The domain writer.example vouched for its key on" in report["user_explanation"]
    assert "by writer.example on" in succeed("trust", "list", *STORE)

    succeed("keys", "rotate", "second.pem", *SITE)
    report = signed_with("second")
    assert (
        "key mismatch" in report["badge"],
        "did not list this key" in report["user_explanation"],
    ) == (True, True)
    succeed(*REFRESH)
    assert (
        signed_with("second")["status"]
        == signed_with("first")["status"]
        == "verified_manifest_intact"
    )
    assert signed_with("first", "--time", "2099-01-01")["status"] == "expired"

    succeed("keys", "revoke", "first", *SITE)
    assert "revoked" in succeed(*REFRESH)
    assert (signed_with("first")["status"], signed_with("second")["status"]) == (
        "revoked",
        "verified_manifest_intact",
    )
    assert domain.paths() == [PATH] * 3, "verifying asks nothing"


def listing(*keys, name="writer.example"):
    return {"version": 1, "providers": [{"provider_id": name, "keys": list(keys)}]}


KEYS = [{"key_id": f"k{n}", "key": Provider(seed=str(n)).public} for n in range(3)]


def stored(tmp_path):
    return json.loads((tmp_path / "trust.json").read_text())


def test_only_the_providers_own_keys_are_taken(domain, tmp_path):
    others = listing(KEYS[1], name="bank.example")["providers"]
    served = listing(KEYS[0] | {"extra": 1}, name="Writer.Example.") | anchors()
    served["providers"] += others
    served["providers"][0]["listed_at"] = {"url": "https://other.example/", "fetched_at": ""}
    served["trstd_authorities"] = [{"domain": "a.example", "jwksUrl": "https://a.example/"}]
    domain.add(json.dumps(served), PATH)
    succeed(*FETCH)
    (owner,) = (store := stored(tmp_path))["providers"]
    assert (store.keys(), owner["keys"]) == ({"version", "providers"}, [KEYS[0] | {"listed": True}])
    assert owner["listed_at"]["url"] == f"https://writer.example{PATH}"


def test_a_list_cannot_undo_what_the_user_did(domain, tmp_path):
    succeed("trust", "add", "writer.example", KEYS[1]["key"], "--not-after", "2030-01-01", *STORE)
    domain.add(
        json.dumps(listing(KEYS[0], KEYS[1] | {"not_after": "2040-01-01T00:00:00Z"}, KEYS[2])), PATH
    )
    succeed(*FETCH)
    succeed("trust", "revoke", "writer.example", "k0", *STORE)
    for keys in [KEYS[2]], [KEYS[0] | {"revoked": False, "key_id": KEYS[1]["key"]}]:
        domain.add(json.dumps(listing(*keys)), PATH)
        succeed(*REFRESH)
    by_hand, revoked = stored(tmp_path)["providers"][0]["keys"]
    assert (by_hand["key"], by_hand["not_after"]) == (KEYS[1]["key"], "2030-01-01T00:00:00Z")
    assert (revoked["key"], revoked["revoked"]) == (KEYS[0]["key"], True)


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (Reply(status=404), "status 404"),
        (Reply("<html>"), "not valid JSON"),
        (Reply(json.dumps(listing(KEYS[0], name="other.example"))), "lists no key"),
        (Reply(json.dumps(listing(KEYS[0], {"key": "short"}))), "not 32 bytes"),
        (Reply(json.dumps(listing({"key": b64(bytes(32))}))), "anyone can make"),
        (Reply(json.dumps(listing(KEYS[0]) | {"version": 2})), "version"),
        (Reply(status=302, headers={"location": f"https://site.example{PATH}2"}), "another host"),
        (Reply(status=302, headers={"location": f"http://writer.example{PATH}2"}), "another host"),
    ],
    ids=range(8),
)
def test_a_failed_refresh_changes_nothing(domain, tmp_path, reply, cause):
    succeed(*FETCH)
    before = (tmp_path / "trust.json").read_bytes()
    domain.add(lambda _: reply, PATH)
    assert cause in refuse(*REFRESH)
    assert ((tmp_path / "trust.json").read_bytes(), domain.paths()) == (before, [PATH] * 2)


def test_a_provider_that_is_down_does_not_hold_back_another(domain, tmp_path):
    with Server() as mirror:
        mirror.add(json.dumps(listing(KEYS[0], name="Some AI")), "/keys.json")
        url = mirror.add("", status=301, location="/keys.json")
        succeed("trust", "fetch", "Some AI", "--from", url, *STORE)
        succeed(*FETCH)
        succeed("keys", "revoke", "first", *SITE)
        mirror.routes.clear()
        assert aicpm(*REFRESH).returncode == 2
    assert [o["keys"][0].get("revoked") for o in stored(tmp_path)["providers"]] == [None, True]


def test_a_released_store_takes_a_list_and_keeps_all_else(domain, tmp_path):
    released = json.loads((RELEASED / "trust.json").read_text())
    (tmp_path / "trust.json").write_text(json.dumps(released))
    assert "nothing to refresh" in succeed(*REFRESH)
    domain.add(json.dumps(listing(KEYS[0], name="site.example")), PATH)
    succeed("trust", "fetch", "site.example", *STORE)
    after = stored(tmp_path)
    assert after["providers"].pop()["provider_id"] == "site.example"
    assert after == released


def test_what_is_refused(domain, tmp_path):
    assert "not a domain name" in refuse("trust", "fetch", "writer.example/x", *STORE)
    assert "only over HTTPS" in refuse(*FETCH, "--from", "http://writer.example/keys.json")
    sign = "sign", "-", "--key", "first.pem", "--model", "m"
    assert "first.pub.json says that the key is writer.example's" in refuse(
        *sign, "--provider", "bank.example", input="A"
    )
    succeed("keygen", "other.pem", "--provider", "other.example")
    assert "one provider" in refuse("keys", "publish", "other.pub.json", *SITE)
    assert "inside the site" in refuse("keys", "rotate", "public/new.pem", *SITE)
    assert "no key 'gone'" in refuse("keys", "revoke", "gone", *SITE)
    (tmp_path / "first.pub.json").unlink()
    assert "--provider is needed" in refuse(*sign, input="A")

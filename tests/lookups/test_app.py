import json
from hashlib import sha256, sha512

import ai_provenance_protocol as sdk
import pytest
from hypothesis import given
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from aicpm import app
from aicpm._sources.app.metadata import problems_in
from tests.support.command import aicpm, report_of, succeed
from tests.support.pages import PROVIDER, html, signed_page
from tests.support.paths import third_party
from tests.support.reports import checked, codes, verify
from tests.support.server import Reply
from tests.support.services import GENERATION, error, reply, serve_app

ID = GENERATION["generation_id"]
CONTENT = {"title": "Café", "price": 1.0, "10": 1, "9": 2}
SPELLINGS = {
    "json": '{"10":1,"9":2,"price":1.0,"title":"Café"}',
    "json_javascript_numbers": '{"10":1,"9":2,"price":1,"title":"Café"}',
    "json_javascript_keys": '{"9":2,"10":1,"price":1.0,"title":"Café"}',
    "json_javascript": '{"9":2,"10":1,"price":1,"title":"Café"}',
}
HASH = f"sha256:{sha256(SPELLINGS['json'].encode()).hexdigest()}"
ONLINE = {"online": True, "allow_private": True}


def document(content=CONTENT, **fields):
    return json.dumps(content | {"_ai_provenance": GENERATION | fields})


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_each_spelling_of_the_hash_is_tried_and_named(spelling):
    section = verify(
        document(content_hash=f"sha512:{sha512(SPELLINGS[spelling].encode()).hexdigest()}")
    )["app"]
    assert (section["content_hash"], section["hash_spelling"], section["problems"]) == (
        "match",
        spelling,
        [],
    )


def test_changed_content_is_seen_locally():
    report = verify(document(CONTENT | {"price": 2}, content_hash=HASH))
    assert (report["status"], report["badge"]) == ("partial_provenance", "APP: content changed")


def test_what_the_official_sdk_writes_is_read():
    metadata = sdk.attach_hash(sdk.create(generator=GENERATION["generator"]), CONTENT)
    metadata = sdk.review(metadata, human_reviewed=True, reviewer_role="editor")
    source = json.dumps(sdk.embed(CONTENT, metadata))
    report = verify(source)
    assert (report["app"]["content_hash"], report["app"]["problems"]) == (
        "match",
        ["content_hash is not valid"],
    )
    assert "Yes. editor" in succeed("verify", "-", input=source)


@given(
    st.sampled_from([*GENERATION, "usage", "inputs", "extensions", "other"]),
    st.sampled_from([None, 1, "x", [], {}, {"type": "text"}, True]),
)
def test_no_value_raises_and_validation_agrees_with_the_schema(name, value):
    assert verify(document(**{name: value}))["status"] == "partial_provenance"
    schema = json.loads(third_party("schemas/app-metadata.schema.json").read_text())
    if name not in ("generated_at", "generation_id"):  # the schema leaves formats unchecked
        metadata = GENERATION | {name: value}
        assert Draft202012Validator(schema).is_valid(metadata) == (
            list(problems_in(metadata)) == []
        )


def test_both_levels_are_asked_only_online_and_never_verify(server):
    source = document(content_hash=HASH, verification_uri=serve_app(server, HASH))
    assert verify(source, allow_private=True)["app"]["hosts"] == ["127.0.0.1"]
    assert verify(source, online=True)["app"]["lookup"]["result"] == "could_not_ask"
    assert server.requests == []

    report = verify(source, **ONLINE)
    lookup, match = report["app"]["lookup"], report["app"]["match"]
    assert (lookup["result"], lookup["host"], lookup["disagreements"]) == ("found", "127.0.0.1", [])
    assert (match["generation_ids"], report["status"]) == ([ID], "partial_provenance")
    assert not any("Caf" in str(request) for request in server.requests)


def test_disagreements_are_listed(server):
    claims = {
        "generator": {"platform": "example-platform", "model": "other"},
        "generated_at": "2026-03-06T15:22:00+01:00",
    }
    report = verify(document(**claims, verification_uri=serve_app(server)), **ONLINE)
    assert report["app"]["lookup"]["disagreements"] == [
        {"field": "generator.model", "content": "other", "server": "example/model-1"}
    ]
    assert any("produced this content" in line for line in report["does_not_prove"])


@pytest.mark.parametrize(
    ("answer", "result"),
    [
        (reply({"found": False}), "not_found"),
        (error(404, "x"), "could_not_ask"),
        (error(429, "x"), "could_not_ask"),
        (error(500, "x"), "could_not_ask"),
        (Reply("<html>"), "could_not_ask"),
        (reply({"found": "false"}), "could_not_ask"),
        (reply({"found": True, "generation_id": "another"}), "could_not_ask"),
        (reply({"found": True, "pad": "x" * 2**20}), "could_not_ask"),
    ],
)
def test_not_found_is_not_could_not_ask(server, answer, result):
    server.fallback = lambda _: answer
    assert checked(app.lookup(server.url, ID).to_dict())["app"]["lookup"]["result"] == result
    assert app.match(server.url, b"text").to_dict()["app"]["match"]["result"] == "could_not_ask"


def test_metadata_in_headers(server):
    headers = {
        "X-APP-Version": "1.0.0",
        "X-APP-AI-Generated": "true",
        "X-APP-Generation-Id": ID,
        "X-APP-Generator-Platform": "p",
        "X-APP-Generator-Model": "m",
        "X-APP-Generated-At": "2026-03-06T14:22:00Z",
        "X-APP-Human-Reviewed": "false",
        "X-APP-Content-Hash": f"sha256:{sha256(b'Text').hexdigest()}",
    }
    section = report_of(server.add("Text", content_type="text/plain", **headers))["app"]
    assert (section["found_in"], section["problems"], section["hash_spelling"]) == (
        "headers",
        [],
        "raw_bytes",
    )
    assert section["metadata"]["review"] == {"human_reviewed": False}
    assert "app" not in app.check(b"Text", headers={"X-App-Version": "7"}).to_dict()


def test_linked_metadata(server):
    server.add(json.dumps(GENERATION), "/meta", "application/app+json")
    for url in (
        server.add(html("Text", '<link rel="ai-provenance" href="/meta">')),
        server.add("Text", link='</x>; rel=next, </meta>; type="a,b"; rel="ai-provenance"'),
    ):
        assert report_of(url, "--allow-private")["app"]["link"]["result"] == "not_asked"
        assert report_of(url, "--allow-private", "--online")["app"]["metadata"] == GENERATION


def test_untroubled_metadata_leaves_a_verified_page_verified(server):
    source = signed_page(head=f'<link rel="ai-provenance" href="{server.url}/meta">')
    for stated, status in (
        ({}, "verified_manifest_intact"),
        ({"content_hash": HASH}, "partial_provenance"),
    ):
        server.add(json.dumps(GENERATION | stated), "/meta")
        report = verify(source, trust=PROVIDER.trust(), **ONLINE)
        assert (report["status"], report["aicpm"]["chunks"][0]["state"], codes(report)) == (
            status,
            "verified",
            [],
        )


def test_the_commands_exit_by_the_answer(server):
    uri = serve_app(server, HASH)
    assert "says that it made this" in succeed("app", "lookup", uri, ID)
    assert ID in succeed("app", "match", uri, "-", input=json.dumps(CONTENT))
    succeed("app", "check", "-", "--allow-private", input=document(verification_uri=uri))
    assert aicpm("app", "lookup", uri, ID.replace("a", "b")).returncode == 1
    assert aicpm("app", "check", "-", input=document(verification_uri=uri)).returncode == 2

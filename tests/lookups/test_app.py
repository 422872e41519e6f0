import json
import random
import string
import subprocess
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
from tests.support.paths import ROOT, third_party
from tests.support.reports import checked, codes, verify
from tests.support.server import Reply
from tests.support.services import GENERATION, error, reply, serve_app

ID = GENERATION["generation_id"]
SAMPLES = ROOT / "tests/data/lookups"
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


@pytest.mark.parametrize(
    ("name", "content", "spelling"),
    [
        ("ts-sdk-sku.json", None, "json_typescript_sdk"),
        ("ts-sdk-nested.json", None, "json_typescript_sdk"),
        ("py-meta.json", "py-content.txt", "json_string"),
        ("raw-meta.json", "raw-content.txt", "raw_bytes"),
    ],
)
def test_intact_content_matches_however_an_sdk_hashed_it(name, content, spelling):
    data = content and (SAMPLES / content).read_bytes()
    assert verify((SAMPLES / name).read_bytes(), content=data)["app"]["hash_spelling"] == spelling


WITH_THE_NPM_SDK = """
const { readFileSync } = require("node:fs");
const { create, embed, hashContent } = require("@ai-provenance-protocol/sdk");
const metadata = create({ generator: { platform: "p", model: "a/m" } });
const sealed = (content) => embed(content, { ...metadata, content_hash: hashContent(content) });
console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(sealed)));
"""


def test_what_the_npm_sdk_writes_is_read():
    seeded = random.Random(1)
    alphabets = string.printable, "aAbB_-1", "eéèêëEÉoöøsßaæåäcçnñ", "zдДяαΩ中文あ한"

    def content(depth=2):
        letters = seeded.choice(alphabets)
        names = ("".join(seeded.choices(letters, k=seeded.randint(1, 4))) for _ in range(8))
        values = [1.0, 1e21, "é\n", None, *([[content(depth - 1)]] if depth else [])]
        nested = {"_ai_provenance": {}} if depth < 2 else {}
        return {name: seeded.choice(values) for name in names} | nested

    command = ["node", "--eval", WITH_THE_NPM_SDK]
    contents = json.dumps([content() for _ in range(150)])
    for sealed in json.loads(subprocess.check_output(command, input=contents.encode(), cwd=ROOT)):
        section = verify(json.dumps(sealed))["app"]
        assert (section["content_hash"], section["problems"]) == ("match", []), sealed
    assert verify(json.dumps(sealed | {"more": 1}))["app"]["content_hash"] == "mismatch"


def test_later_versions_and_other_spellings_of_a_time():
    def problems(source):
        return verify(source)["app"]["problems"]

    for name in "app-minor.json", "app-notz.json":
        assert problems((SAMPLES / name).read_bytes()) == []
    assert problems((SAMPLES / "app-major.json").read_bytes()) == ["app_version is not valid"]
    review = {
        "human_reviewed": True,
        "review_type": "sampled",
        "reviewed_at": "2026-03-06T14:22:00+0000",
    }
    assert problems(document(app_version="1.2.0", review=review)) == []
    assert problems(document(review=review, generated_at="2026-03-06")) == [
        "generated_at is not valid",
        "review.review_type is not valid",
    ]


def test_a_server_does_not_disagree_by_a_patch_version_or_a_spelling(server):
    fields = {"app_version": "1.0.7", "generated_at": "2026-03-06 15:22+01"}
    report = verify(document(verification_uri=serve_app(server), **fields), **ONLINE)
    assert report["app"]["lookup"]["disagreements"] == []


@pytest.mark.parametrize(
    "label", ["application/x-ndjson", "application/json", "text/event-stream", ""]
)
def test_lines_of_json_with_app_headers(label):
    body = b'{"a": 1}\n{"a": 2}\n'
    headers = {
        "Content-Type": label,
        "X-APP-AI-Generated": "true",
        "X-APP-Content-Hash": f"sha256:{sha256(body).hexdigest()}",
    }
    assert (
        app.check(body, headers=headers, online=False).to_dict()["app"]["content_hash"] == "match"
    )

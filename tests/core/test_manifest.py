import base64
import json

import pytest
import rfc8785
from hypothesis import given
from hypothesis import strategies as st

from aicpm._core import limits, strict_json
from aicpm._core.errors import LimitError
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, block, html, manifest, mark, page
from tests.support.paths import third_party
from tests.support.reports import codes, states, states_of, verify

CHUNK = PROVIDER.chunk(RIVER)
GOOD = json.dumps(manifest(CHUNK))
BODY = mark(RIVER)


def with_field(literal):
    return f'{GOOD[:-1]}, "extensions": {literal}}}'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "it ends too soon at line 1"),
        ("[]", "not a JSON object"),
        (GOOD + "x", "something is out of place"),
        (with_field('{"a": 1, "a": 1}'), "duplicate key 'a'"),
        (with_field("NaN"), "NaN"),
        (with_field("1e999"), "finite"),
        (with_field("9" * 5000), "finite"),
        (with_field('"\\ud800"'), "lone surrogate"),
        (with_field("[" * 100_000), "levels of nesting"),
        (json.dumps(manifest() | {"chunks": {}}), "chunks is missing or not a list"),
        (json.dumps(manifest(created_at=None)), "created_at"),
        (json.dumps(manifest(aicpm_version=0.1)), "aicpm_version"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_malformed_manifest_is_rejected_with_its_cause(text, cause):
    report = verify(html(BODY, block(text)))
    assert (report["aicpm"]["manifest"], report["aicpm"]["reason"]) == (
        "rejected",
        "malformed_manifest",
    )
    assert cause in report["developer_explanation"]


def test_brackets_and_surrogate_pairs_in_strings_are_fine():
    text = with_field('"\\\\\\"' + "[" * 100 + '\\ud83d\\ude00"')
    assert states_of(html(BODY, block(text))) == ["verified"]


@pytest.mark.parametrize(
    ("head", "outcome"),
    [
        (f'<script type=" Application/AICPM+json; charset=utf-8 ">{GOOD}</script>', "found"),
        (f"<!-- {block(GOOD)} -->", "missing"),
        (f"<template>{block(GOOD)}</template>", "missing"),
        (f"<noscript>{block(GOOD)}</noscript>", "missing"),
        (block(with_field("1.0")) + block(with_field("1")), "found"),
        (block(with_field("true")) + block(with_field("1")), "found"),
        (block(GOOD) + block("{"), "rejected"),
    ],
    ids=range(7),
)
def test_which_blocks_count(head, outcome):
    assert verify(html(BODY, head))["aicpm"]["manifest"] == outcome


def test_unknown_fields_only_warn():
    report = verify(page(BODY, CHUNK | {"mood": 1}, colour="red"), trust=PROVIDER.trust())
    assert (report["status"], codes(report)) == ("verified_manifest_intact", ["unknown_field"])
    assert "'colour', 'mood'" in report["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("model_id", None),
        ("session_id", ""),
        ("sig_b64u", 5),
        ("timestamp", "2026-06-01"),
        ("timestamp", "2026-02-30T00:00:00Z"),
        ("timestamp", "2026-06-01T12:00:00"),
        ("chunk_hash_b64u", "AAAA"),
        ("text_len", True),
        ("text_len", -1),
        ("text_len", 1.5),
        ("text_len", "90"),
        ("text_len", 2**60),
        ("signed_payload", []),
    ],
)
def test_a_malformed_chunk_names_its_field_and_spares_the_others(field, value):
    report = verify(
        page(BODY + mark(HALL, "c2"), CHUNK | {field: value}, PROVIDER.chunk(HALL, "c2"))
    )
    assert states(report) == ["unverifiable:malformed_chunk", "verified"]
    assert field in report["aicpm"]["chunks"][0]["explanation"]


@pytest.mark.parametrize("time", ["2016-12-31t23:59:60z", "2026-06-01T12:00:00.123456789+05:30"])
def test_every_rfc_3339_spelling_is_read(time):
    assert states_of(page(BODY, PROVIDER.chunk(RIVER, timestamp=time))) == ["verified"]


def test_chunks_that_share_an_id_are_both_unverifiable():
    assert states_of(page(BODY, CHUNK, CHUNK)) == ["unverifiable:duplicate_id"] * 2


STANDARD_BASE64 = base64.b64encode(bytes(PROVIDER.key.verify_key)).decode()
NESTED = {"key_id": "key-1", "alg": "Ed25519", "public_key_b64": STANDARD_BASE64}


@pytest.mark.parametrize(
    ("providers", "state"),
    [
        ([{"provider_id": PROVIDER.id, "keys": [NESTED]}], "verified"),
        ([PROVIDER.entry, {"provider_id": PROVIDER.id, "keys": [NESTED]}], "verified"),
        ([7, {"provider_id": []}, PROVIDER.entry], "verified"),
        ([PROVIDER.entry, Provider(seed="other").entry], "unverifiable:ambiguous_key"),
        ([{"provider_id": PROVIDER.id, "keys": 3}], "unverifiable:unknown_key"),
        ([PROVIDER.entry | {"alg": "rsa"}], "unverifiable:unsupported_algorithm"),
        ([PROVIDER.entry | {"public_key_b64u": "AAAA"}], "unverifiable:malformed_key"),
        ([PROVIDER.entry | {"public_key_b64u": None}], "unverifiable:malformed_key"),
    ],
)
def test_provider_entries(providers, state):
    assert states_of(page(BODY, CHUNK, providers=providers)) == [state]


def test_another_hash_algorithm_is_unsupported():
    chunk = CHUNK | {"hash_alg": "sha3-256"}
    assert states_of(page(BODY, chunk)) == ["unverifiable:unsupported_algorithm"]


json_values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner),
    max_leaves=5,
)
FIELDS = [*CHUNK, *manifest(), *PROVIDER.entry, "extensions", "signed_payload", "keys", "hash_alg"]


@given(st.sampled_from(["top", "provider", "chunk", "entry"]), st.sampled_from(FIELDS), json_values)
def test_no_value_anywhere_raises(place, field, value):
    content = json.loads(GOOD)
    holders = {"top": content, "provider": content["providers"][0], "chunk": content["chunks"][0]}
    if place == "entry":
        content["chunks"].append(value)
    else:
        holders[place][field] = value
    assert verify(html(BODY, block(content)))["status"] != "verified_manifest_intact"


def test_canonical_json_matches_the_published_vectors():
    folder = third_party("rfc8785")
    for path in sorted((folder / "input").iterdir()):
        expected = (folder / "output" / path.name).read_bytes()
        assert strict_json.canonical(strict_json.parse(path.read_bytes())) == expected


def test_a_large_integer_is_canonicalized_as_a_double():
    assert strict_json.canonical([10**22]) == rfc8785.dumps([1e22])


@given(st.lists(st.text('"\\[]{}a'), min_size=64, max_size=64), st.sampled_from([63, 64]))
def test_only_brackets_outside_strings_are_nesting(strings, levels):
    value = []
    for string in strings[:levels]:
        value = {string: value} if len(string) % 2 else [string, "", value]
    if levels < limits.JSON_DEPTH.most:
        assert strict_json.parse(json.dumps(value)) == value
    else:
        with pytest.raises(LimitError):
            strict_json.parse(json.dumps(value))

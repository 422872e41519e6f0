"""Watermarks, as `c2pa-text-binding` writes them and as a caller's decoder reads them."""

import json
import random
import re
import textwrap
import unicodedata
from hashlib import sha256

import c2pa_text_binding as peer
import pytest

from aicpm._sources.watermark import simhash, zero_width
from aicpm._sources.watermark.letters import surface
from tests.support.command import refuse, report_of, succeed
from tests.support.credentials import sidecar_for
from tests.support.originals import (
    KEY,
    POINTER,
    TRUST,
    ZWC,
    Resolver,
    bindings,
    catalogue,
    marked,
    photo,
    prose,
    store_of,
    stripped_copy,
)
from tests.support.pages import PROVIDER, html, signed_page
from tests.support.paths import third_party
from tests.support.pki import anchors
from tests.support.reports import codes, states, verify

TEXT = prose(1)
MARKED = marked(TEXT)
NAMED = ZWC, POINTER.hex()
SHARD = re.compile("[\u200b-\u200d\u2060]{4}")
TRUSTMARK = "com.adobe.trustmark.Q"


def outcome(data, **options):
    report = verify(data, **{"trust": TRUST} | options)
    return report["status"], report.get("watermark", {}).get("result")


def with_manifest(text, *declared, **options):
    return outcome(text, manifest=sidecar_for(text.encode(), bindings(*declared)), **options)


def test_the_published_vector():
    vector = json.loads(third_party("recovery/text/zwc2-vector.json").read_text())
    pointer = zero_width.decode(vector["marked"], bytes.fromhex(vector["key_hex"]))
    assert pointer.hex() == vector["pointer_hex"]


def test_we_read_what_the_peer_reads_in_many_scripts_and_with_shards_lost():
    chance = random.Random(1)
    words = "Café İzmir ΟΔΟΣ किताब น้ำ كِتَاب 道路 x² a_b ❤️ — it's ⓐ \x1cq".split(" ")  # noqa: SIM905
    for lost in range(0, 30, 2):
        text, pointer = " ".join(chance.choices(words, k=70)), chance.randbytes(16)
        assert sha256(surface(text).encode()).hexdigest() == peer.content_hash(text)
        assert simhash.simhash(text).hex() == peer.text_fingerprint(text)
        pieces = re.split(f"({SHARD.pattern})", marked(text, pointer))
        for number in chance.sample(range(48), lost):
            pieces[2 * number + 1] = ""
        assert zero_width.decode("".join(pieces), KEY) == (pointer if lost <= 24 else None)


@pytest.mark.parametrize(
    "copy",
    [
        textwrap.fill(MARKED, 30),
        unicodedata.normalize("NFD", MARKED.upper()),
        html(f"<nav>Home</nav><h1>News</h1><p>{MARKED}</p><p>More</p><footer>Contact</footer>"),
        html(f"<h1>News</h1>{''.join(f'<p>{line}' for line in textwrap.wrap(MARKED, 20))}<p>End"),
    ],
    ids=["reflowed", "in capitals", "among other text", "in many blocks"],
)
def test_a_mark_leads_to_its_one_trusted_manifest(tmp_path, copy):
    folder = catalogue(tmp_path, a=store_of(TEXT, NAMED), b=store_of(prose(2), (ZWC, "ff" * 16)))
    report = verify(copy, trust=TRUST, catalogue=folder)
    assert (report["status"], "fingerprint" in report) == ("watermark_only", False)
    assert [c["found_in"] for c in report["watermark"]["candidates"]] == ["a"]


def test_markdown_that_was_marked_as_typed():
    assert outcome(marked(f"# News\n\n- {TEXT}"), media_type="md")[1] == "untraced"


def test_each_passage_of_a_page_is_read():
    page = html(f"<p>{MARKED}<p>Between<p>{marked(prose(2), bytes(16))}")
    marks = verify(page, trust=TRUST)["watermark"]["marks"]
    assert [mark["value"] for mark in marks] == [POINTER.hex(), "00" * 16]


def test_a_mark_alone_confirms_nothing_since_it_can_be_forged(tmp_path):
    folder = catalogue(tmp_path, a=store_of(TEXT, NAMED))
    assert outcome(marked(prose(2)), catalogue=folder) == ("partial_provenance", "transplanted")
    assert outcome(MARKED) == ("partial_provenance", "untraced")
    no_anchors = TRUST | {"c2pa_anchors": []}
    assert outcome(MARKED, catalogue=folder, trust=no_anchors) == ("partial_provenance", "untraced")
    catalogue(tmp_path, a=sidecar_for(b"", bindings(NAMED)))
    assert outcome(MARKED, catalogue=folder) == ("partial_provenance", "transplanted")


def test_a_short_text_must_have_the_very_fingerprint(tmp_path):
    short = prose(1, 50)
    folder = catalogue(tmp_path, a=store_of(short, NAMED))
    assert outcome(marked(short), catalogue=folder)[0] == "watermark_only"
    assert outcome(marked(short.replace(" ", " not ", 2)), catalogue=folder)[1] == "transplanted"


def test_the_peers_own_fingerprint_and_a_resolver(server):
    own = simhash.ALGORITHM, peer.text_fingerprint(TEXT)
    resolver = Resolver(server, a=sidecar_for(b"", bindings(NAMED, own)))
    assert outcome(MARKED, resolver=resolver.url, online=True) == ("watermark_only", "traced")
    assert resolver.queries[0] == (ZWC, POINTER)
    resolver.stores["b"] = store_of(TEXT, NAMED)
    assert outcome(MARKED, resolver=resolver.url, online=True) == ("multiple_candidates", "several")


def test_without_its_key_or_after_an_edit_no_mark_is_read():
    for text, trust in (
        (MARKED, anchors()),
        (marked(TEXT, key=b"other"), TRUST),
        (f"Not {MARKED}", TRUST),
    ):
        assert outcome(text, trust=trust) == ("no_provenance", None)


def test_a_mark_is_held_against_the_manifest_that_it_lies_under():
    intact = "verified_manifest_intact"
    for value in POINTER, POINTER.hex(), list(POINTER):
        assert with_manifest(MARKED, (ZWC, value)) == (
            "verified_manifest_and_watermark_match",
            "match",
        )
    assert with_manifest(MARKED, (ZWC, "ff" * 16)) == ("partial_provenance", "conflict")
    assert with_manifest(MARKED) == (intact, "undeclared")
    assert with_manifest(TEXT, NAMED) == (intact, "not_found")
    assert with_manifest(MARKED, NAMED, trust=anchors()) == (intact, "not_checked")
    unlisted = TRUST | {"c2pa_anchors": []}
    assert with_manifest(MARKED, NAMED, trust=unlisted) == ("trust_list_miss", "unconfirmed_match")
    other = sidecar_for(b"Other", bindings(NAMED))
    assert outcome(MARKED, manifest=other) == ("manifest_tampered", "unconfirmed_match")


def test_a_mark_changes_no_aicpm_result():
    page = signed_page(re.sub("[\u200b\u2060]", "", MARKED), shown=MARKED)
    report = verify(page, trust=TRUST | PROVIDER.trust())
    assert (report["status"], states(report)) == ("verified_manifest_intact", ["verified"])
    assert report["watermark"]["result"] == "untraced"


def test_a_page_of_decoys_meets_the_limit():
    decoys = f"<p>{'word ' * 40}<p>word\u200b\u200b\u200b\u200b" * 400
    report = verify(html(decoys), trust=TRUST)
    assert (report["status"], codes(report)) == ("no_provenance", ["watermark_unread"])


def test_a_real_trustmark_is_declared_and_not_checked():
    report = verify(third_party("recovery/c2pa/trustmark-Q-signed.jpg").read_bytes())
    assert [(m["alg"], m["result"]) for m in report["watermark"]["marks"]] == [
        (TRUSTMARK, "not_checked")
    ]
    assert "declared, not checked" in report["user_explanation"]


def test_a_callers_own_decoder(tmp_path):
    image, declared = stripped_copy(1), (TRUSTMARK, "2*0110")
    store = sidecar_for(image, bindings(declared))

    def decoded_as(value, **options):
        return outcome(image, watermark_decoders={TRUSTMARK: lambda data: value}, **options)

    assert decoded_as("2*0110", manifest=store)[0] == "verified_manifest_and_watermark_match"
    assert decoded_as(b"2*1111", manifest=store)[0] == "partial_provenance"
    assert decoded_as(None, manifest=store) == ("verified_manifest_intact", "not_found")
    folder = catalogue(tmp_path, a=store_of(photo(1), declared))
    assert decoded_as("2*0110", catalogue=folder)[0] == "watermark_only"


def test_the_command_keeps_the_key_and_never_lists_it(tmp_path):
    listed = succeed("trust", "add", "writer.example", "-", "--kind=watermark", input=KEY.hex())
    assert "watermark  writer.example" in listed
    assert TRUST["watermark_keys"][0]["key"] not in listed
    assert report_of("-", input=MARKED)["watermark"]["marks"][0]["key_name"] == "writer.example"
    succeed("trust", "remove", "writer.example", "--kind=watermark")
    assert "watermark" not in report_of("-", input=MARKED)
    assert "hex or base64url" in refuse("trust", "add", "a", "?", "--kind=watermark")

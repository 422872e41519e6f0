"""Reading signature links."""

import json
from html import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

import aicpm
from aicpm._core.canonical import canonicalize
from aicpm._readers.html import parse_html, read_html
from aicpm._sources.aicpm.link_format import Place, address_of, unpack
from tests.support.answers import answer
from tests.support.links import address, anchor, body_of, fragment_of, link
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, html, mark, page
from tests.support.paths import LINKS

OWN = "I walked down to the mill this morning, and the water was already over the second step."
STEPS = "Move the cars. Fetch a torch. Ring the neighbours."


def check(body, **options):
    return aicpm.verify(html(body), trust=PROVIDER.trust(), **options)


def found(body):
    text = read_html(parse_html(html(body))).canonical.text
    return [
        (chunk.reason or chunk.state, *(text[start:end] for start, end in chunk.ranges))
        for chunk in check(body).chunks
    ]


def test_a_link_needs_no_manifest_and_is_outside_the_shares():
    report = check(f"<p>{RIVER} {link(RIVER)}</p><p>{HALL} {link(HALL, 'c2')}</p>")
    assert (report.status, report.badge) == ("verified_manifest_intact", "AI: 100.0% • verified")
    assert report.aicpm.summary.total_chars == len((RIVER + HALL).replace(" ", ""))


EDITED = RIVER.replace("not safe", "safe")
ITEMS = "".join(f"<li>{step}.</li>" for step in STEPS.rstrip(".").split(". "))
LINK, LIST_LINK = link(RIVER), link(STEPS, flags="b")
PLACES = {
    "no space": (f"<p>{RIVER}{LINK}", ("verified", RIVER)),
    "raised": (f"<p>{RIVER} <sup>{LINK}</sup>", ("verified", RIVER)),
    "a line of its own": (f"<pre>{RIVER}</pre><p>{LINK}", ("verified", RIVER)),
    "words before": (f"<p>It said: {RIVER} {LINK} I agree.", ("verified", RIVER)),
    "split by an editor": (
        f"<p>{RIVER} " + "".join(link(RIVER, label=part) for part in ("[", "AI", "]")),
        ("verified", RIVER),
    ),
    "quoted twice": (f"<p>{RIVER} {LINK}<p>{OWN}<p>{RIVER} {LINK}", ("verified", RIVER, RIVER)),
    "hidden": (f"<p>{RIVER}<p>{OWN} <span hidden>{LINK}</span>", ("verified", RIVER)),
    "a word changed": (f"<p>{OWN}<p>{EDITED} {LINK}", ("hash_mismatch", EDITED)),
    "halved": (f"<p>Note<p>{RIVER[:40]} {LINK}", ("hash_mismatch", RIVER[:40].strip())),
    "words added": (f"<p>{RIVER} Not so. {LINK}", ("hash_mismatch", f"{RIVER} Not so.")),
    "moved": (f"<p>{RIVER}<p>{OWN} {LINK}", ("hash_mismatch", OWN)),
    "left alone in a paragraph": (f"<p>{OWN}<p>{LINK}", ("text_not_found",)),
    "left at the start": (f"<p>{LINK} {OWN}", ("text_not_found",)),
    "a list": (f"<p>{OWN}<ul>{ITEMS[:-5]} {LIST_LINK}</ul>", ("verified", STEPS)),
    "a caption between": (f"<ul>{ITEMS}</ul><p>Copy<p>{LIST_LINK}", ("verified", STEPS)),
    "an item changed": (
        f"<p>{OWN}<ul>{ITEMS.replace('torch', 'lamp')}</ul><p>{LIST_LINK}",
        ("hash_mismatch", STEPS.replace("torch", "lamp")),
    ),
    "code changed": (f"<pre>{STEPS[5:]}</pre><p>{LIST_LINK}", ("hash_mismatch", STEPS[5:])),
    "a paragraph in a list's place": (f"<p>{OWN[:50]}<ul><li>{LIST_LINK}", ("text_not_found",)),
    "a list deleted": (f"<p>{OWN} {OWN}<p>{LIST_LINK}", ("text_not_found",)),
    "behind a note": (f"<p>{RIVER}<sup>1</sup> {link(RIVER, flags='n')}", ("verified", RIVER)),
    "edited behind a note": (f"<p>{EDITED}1 {link(RIVER, flags='n')}", ("text_not_found",)),
    "a flag of a later release": (f"<p>{RIVER} {link(RIVER, flags='z')}", ("verified", RIVER)),
}


@pytest.mark.parametrize(("body", "expected"), PLACES.values(), ids=PLACES)
def test_where_the_passage_is(body, expected):
    assert found(body) == [expected]


def test_a_link_left_beside_another_claims_nothing():
    body = f"<p>{RIVER} {LINK} {link(HALL, 'c2')}"
    assert found(body) == [("verified", RIVER), ("text_not_found",)]


def test_a_links_text_is_never_skipped_inside_a_passage():
    head, tail = RIVER.split(" two ")
    inner = link(HALL, "c2", label="less than")
    assert found(f"<p>{head} {inner} two {tail} {LINK}")[1][0] == "hash_mismatch"
    marked = page(mark(f"{head} {inner} two {tail}"), PROVIDER.chunk(RIVER))
    assert aicpm.verify(marked).chunks[0].state == "edited"


def test_other_words_in_a_link_count_as_unsigned_text():
    summary = check(f"<p>{RIVER} {link(RIVER, label=OWN)}").aicpm.summary
    assert summary.verified_chunks == 1
    assert summary.ai_percent < 55


WHOLE = address(RIVER)
BODY = body_of(PROVIDER.chunk(RIVER))
BASE = WHOLE.partition("#")[0]
FAULTS = {
    "cut": (WHOLE[:-30], "damaged_link"),
    "cut in its version": (f"{BASE}#aic", "damaged_link"),
    "one letter changed": (WHOLE[:150] + "AB"[WHOLE[150] == "A"] + WHOLE[151:], "damaged_link"),
    "a space in it": (f"{WHOLE[:150]}%20{WHOLE[150:]}", "damaged_link"),
    "in lower case": (WHOLE.lower(), "damaged_link"),
    "too few fields": (f"{BASE}#{fragment_of(BODY[:150])}", "damaged_link"),
    "not UTF-8": (f"{BASE}#{fragment_of(BODY + bytes([255]))}", "damaged_link"),
    "no time": (f"{BASE}#{fragment_of(BODY.replace(b'2026', b'soon'))}", "malformed_chunk"),
    "oversized": (WHOLE + "A" * 100_000, "oversized_link"),
    "a later version": (WHOLE.replace("#aicpm1", "#aicpm2"), "unsupported_link"),
    "another's id": (address(RIVER, "c2", provider=Provider(seed="other")), "duplicate_id"),
}


@pytest.mark.parametrize(("href", "reason"), FAULTS.values(), ids=FAULTS)
def test_a_faulty_link_says_why_and_spoils_no_other(href, reason):
    report = check(f"<p>{HALL} {link(HALL, 'c2')}<p>{RIVER} {anchor(href)}")
    good, bad = report.chunks
    assert (good.state, bad.state, bad.reason) == ("verified", "unverifiable", reason)
    assert report.status == "partial_provenance"


@pytest.mark.parametrize("vector", json.loads((LINKS / "vectors.json").read_text())["vectors"])
def test_the_published_vectors(vector):
    record, place = vector["record"], Place(vector["near"], vector["blocks"])
    assert address_of(record, place) == vector["address"]
    assert unpack(vector["address"].split("#")[1]) == (record["provider"], record["chunk"], place)
    assert aicpm.verify(f"{record['text']} {vector['address']}").chunks[0].state == "verified"


def test_a_damaged_link_is_not_taken_for_missing_text():
    cut = anchor(address(HALL, "2of2-answer")[:-9])
    alone = check(f"<p>{HALL} {cut}").to_dict()
    assert answer(alone)["headline"] == "Marked as made with AI, but it cannot be checked"
    assert "cut short" in answer(alone)["detail"]
    first = f"<p>{RIVER} {link(RIVER, '1of2-answer')}"
    assert [[w.code for w in check(first + rest).warnings] for rest in (cut, "")] == [
        [],
        ["excerpt"],
    ]


def test_a_forged_record_is_invalid():
    forged = fragment_of(BODY.replace(b"model-1", b"model-2"))
    assert found(f"<p>{RIVER} {anchor(f'{BASE}#{forged}')}") == [("bad_signature", RIVER)]


def test_the_address_proves_nothing():
    impostor = address(RIVER, provider=Provider(seed="other"))
    assert check(f"<p>{RIVER} {anchor(impostor)}").chunks[0].key_trust == "mismatch"
    elsewhere = WHOLE.replace(BASE, "https://elsewhere.example/")
    assert check(f"<p>{RIVER} {anchor(elsewhere)}").chunks[0].key_trust == "pinned"


def test_a_link_to_the_landing_page_is_no_signature():
    assert check(f"<p>{anchor(BASE)} {anchor(BASE + '#')} {anchor('#aicpm1')}").chunks == []


def test_a_link_and_a_manifest_may_hold_the_same_chunk():
    body = f"<p>{mark(RIVER, tag='span')} {LINK}"
    report = aicpm.verify(page(body, PROVIDER.chunk(RIVER)), trust=PROVIDER.trust())
    assert (len(report.chunks), report.badge) == (1, "AI: 100.0% • verified")


@pytest.mark.parametrize("form", ["[[AI]]({})", r"[\[AI\]]({})", "[AI] <{}>", "[AI]({})", "{}"])
def test_plain_text_that_spells_a_link_out(form):
    text = RIVER.replace(", ", ",\n") + f" {form.format(WHOLE)}\n"
    report = aicpm.verify(text, media_type="text/plain", trust=PROVIDER.trust())
    assert report.badge == "AI: 100.0% • verified"


SIGNED = {"c1": RIVER, "c2": HALL, "c3": "Safety"}
WORDS = st.sampled_from([*SIGNED.values(), *RIVER.partition(" not "), OWN, "not", "[AI]", " ", "."])
TAGS = st.sampled_from(["<p>", "<li>", "<br>", "<b>", "</b>", "<span hidden>", "</span>", "<pre>"])
ANY_LINK = st.builds(
    lambda id, flags, label: link(SIGNED[id], id, flags, escape(label)),
    st.sampled_from(list(SIGNED)),
    st.text("nbs", max_size=3),
    st.one_of(WORDS, st.text(max_size=4)),
)


@given(st.lists(st.one_of(WORDS, WORDS, TAGS, ANY_LINK), max_size=14))
def test_no_link_gives_a_tick_to_words_that_were_not_signed(parts):
    body = "".join(parts)
    text = read_html(parse_html(html(body))).canonical.text
    for chunk in check(body).chunks:
        shown = {canonicalize(text[start:end]) for start, end in chunk.ranges}
        assert chunk.state != "verified" or shown == {SIGNED[chunk.id]}


@given(st.integers(0, len(BODY)), st.integers(0, 8), st.binary(max_size=8))
def test_no_change_to_a_links_signed_bytes_is_verified(at, length, put):
    changed = BODY[:at] + put + BODY[at + length :]
    (chunk,) = check(f"<p>{RIVER} {anchor(f'{BASE}#{fragment_of(changed)}')}").chunks
    if chunk.state == "verified":
        assert changed[:128] == BODY[:128]
        assert (chunk.id, chunk.model_id, chunk.key_trust) == ("c1", "model-1", "pinned")

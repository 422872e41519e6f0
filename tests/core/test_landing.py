"""The landing page is a second checker, so it is held to Python's answers. No browser runs."""

import json
import random
import re
import subprocess
from datetime import UTC, datetime

import pytest

from aicpm._core import b64
from aicpm._core.canonical import canonicalize
from aicpm._core.errors import InputError
from aicpm._core.plain_form import plain_form
from aicpm._core.trust import TrustStore
from aicpm._publish.insertions import read_markup
from aicpm._sources.aicpm.link_format import Place, UnreadableLinkError, address_of, unpack
from aicpm._sources.aicpm.manifest import SIGNED_FIELDS, read_chunk
from aicpm._sources.aicpm.matching import Matcher
from aicpm._trust_store.key_lists import listed_keys
from tests.support.forgeries import FORGERIES
from tests.support.links import body_of, fragment_of
from tests.support.pages import HALL, PROVIDER, RIVER, Provider
from tests.support.paths import ROOT
from tests.support.typesetting import TYPESET, hinted
from tools.landing import expected_files

SPELLINGS = [
    ['"', "“", "”", "„", "«", "»", "« ", " »", "''", "「", "″"],
    ["'", "‘", "’", "‚", "‹", "』"],
    ["-", "--", "---", "–", "—", "−", "‑", "—-"],
    ["...", "…", ". . ."],
    ["x", "×"],
    ["(tm)", "(TM)", "™"],
    ["(c)", "(C)", "©"],
    ["1/2", "½"],
    ["[x]", "[X]"],
    ["", " ", "\xa0", "\n", "\u3000", "\x1c", "\ufeff\ufe0f", "\xad"],
    ["", " "],
    ["é", "e\u0301"],
    *([own] for own in "  a5٣漢か𠀀😀!?:/.,([_"),
]
NOW = datetime(2026, 9, 1, tzinfo=UTC)


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    script = tmp_path_factory.mktemp("landing") / "driver.mjs"
    options = "--bundle", "--platform=node", "--format=esm", "--log-level=error"
    esbuild, source = ROOT / "node_modules/.bin/esbuild", ROOT / "tests/support/landing_driver.ts"
    subprocess.run([esbuild, source, *options, f"--outfile={script}"], check=True)

    def answers(question, cases):
        given = json.dumps(list(cases)).encode()
        return json.loads(subprocess.check_output(["node", script, question], input=given))

    return answers


def fragment(chunk, provider=PROVIDER.entry):
    return address_of({"provider": provider, "chunk": chunk}, Place()).partition("#")[2]


def pairs(seed, count):
    """Two spellings of one text, which a typesetter may or may not turn into each other."""
    chance = random.Random(seed)
    for _ in range(count):
        rows = chance.choices(SPELLINGS, k=chance.randint(1, 7))
        one = [chance.choice(row) for row in rows]
        other = [
            chance.choice([own, chance.choice(row)]) for own, row in zip(one, rows, strict=True)
        ]
        yield "".join(one), "".join(other)


def test_the_tables_are_up_to_date():
    for path, content in expected_files().items():
        assert path.read_text() == content, "run python -m tools.landing, then scripts/build"


def test_canonical_text_and_the_plain_form_are_pythons(ask):
    texts = [one + other for one, other in pairs(1, 2000)]
    expected = [[own, plain_form(own).text] for own in map(canonicalize, texts)]
    assert ask("forms", ([text] for text in texts)) == expected


def test_typeset_text_matches_exactly_when_it_does_in_python(ask):
    matcher = Matcher(read_markup(""), is_bounded=False)
    texts = [*TYPESET, *((b, a) for a, b in TYPESET), *pairs(2, 3000)]
    cases = [(hinted(canonicalize(signed)), shown) for signed, shown in texts]
    expected = [matcher.is_signed(canonicalize(shown), read_chunk(c).claim) for c, shown in cases]
    assert 500 < sum(expected) < len(expected) - 500
    found = ask("isSigned", ((fragment(chunk), shown) for chunk, shown in cases))
    assert [own for own, a, b in zip(texts, found, expected, strict=True) if a != b] == []


def test_a_hint_cannot_turn_other_words_into_the_signed_ones(ask):
    hint = {"spelling": {"plain": 1, "edits": [[6, 9, "not"]]}}
    forged = fragment(PROVIDER.chunk("It is not safe.") | {"extensions": hint})
    assert ask("compare", [(forged, "It is now safe.")]) == [{"kind": "differs", "length": 15}]


def unpacked_by_python(own):
    try:
        provider, fields, _ = unpack(own)
    except UnreadableLinkError as error:
        return error.fault
    if (claim := read_chunk(fields).claim) is None:
        return "damaged_link"
    signed = {name: fields[name] for name in SIGNED_FIELDS}
    return [signed, provider["public_key_b64u"], claim.time.timestamp() * 1000]


def test_links_are_read_or_refused_as_python_does(ask):
    chance = random.Random(3)
    whole = fragment(
        hinted("It’s – so", "1of2-0b7e3c1a-57d2-4c1e-9a55-0123456789ab", model_id="模")
    )
    body = b64.decode_url(whole.removeprefix("aicpm1."))[4:]
    cases = [whole[:end] for end in range(len(whole) + 1)]
    cases += [
        whole + "=",
        whole + ")",
        whole + "A" * 1500,
        "aicpm2.x",
        "aicpm10.",
        "aicpm01.",
        "top",
    ]
    cases += [fragment_of(body[:end]) for end in range(len(body))]
    for _ in range(2000):
        at = chance.randrange(len(body))
        cases.append(
            fragment_of(body[:at] + bytes([chance.choice(b"\0\1039aZ:\xff")]) + body[at + 1 :])
        )
    times = "2026-02-30T00:00:00Z", "2016-12-31t23:59:60z", "2026-06-01T00:00:00.5-23:59", "2026"
    times += "2026-06-01T00:00:00+24:00", "0000-01-01T00:00:00Z", "2026-06-01T00:60:00Z"
    cases += [fragment(PROVIDER.chunk(RIVER, timestamp=time)) for time in times]
    assert ask("unpack", ([own] for own in cases)) == list(map(unpacked_by_python, cases))


@pytest.mark.parametrize("question", ["signed", "signedWithoutWebCrypto"])
def test_signatures_hold_only_when_they_do_in_python(ask, question):
    expected = {
        fragment(PROVIDER.chunk(RIVER, model_id='"模\\\x7f\x1f\u2028😀')): "metadata",
        fragment(PROVIDER.chunk(RIVER, over="hash")): "hash",
        fragment(PROVIDER.chunk(RIVER) | {"model_id": "another"}): None,
    }
    for name, (page, state) in FORGERIES.items():
        manifest = json.loads(re.search(r'json">(.*?)</script>', page)[1])
        if name != "short":  # a link has no room for one of another length
            own = fragment(manifest["chunks"][0], manifest["providers"][0])
            expected[own] = "metadata" if state == "verified" else None
    assert ask(question, ([own] for own in expected)) == list(expected.values())


def site(key_list, **changes):
    now = NOW.timestamp() * 1000
    return {"host": PROVIDER.id, "isSecure": True, "list": key_list, "now": now} | changes


def test_a_key_has_the_standing_that_python_gives_it(ask):
    chance, chunk = random.Random(4), PROVIDER.chunk(RIVER)
    dates = [None, "2026-01-01T00:00:00Z", chunk["timestamp"], "2026-07-01T00:00:00Z"] * 5 + ["May"]
    choices = {
        "key": [PROVIDER.public, PROVIDER.public + "=", Provider(seed="other").public] * 5 + ["AA"],
        "revoked": [False] * 12 + [True, True, None, "no"],
        "not_before": dates,
        "not_after": dates,
    }
    cases, expected = [], []
    for _ in range(600):
        keys = [
            {k: chance.choice(v) for k, v in choices.items()} for _ in range(chance.randint(1, 2))
        ]
        name = chance.choice([PROVIDER.id, "Provider.Example."])
        listed = {"version": chance.choice([1] * 20 + [2, True])}
        listed["providers"] = [{"provider_id": name, "keys": keys}]
        signed, moment = chance.choice([("hash", NOW), ("metadata", read_chunk(chunk).claim.time)])
        cases.append((fragment(chunk), signed, site(listed)))
        try:
            listed_keys(PROVIDER.id, json.dumps(listed).encode())
            key = b64.decode_url(PROVIDER.public)
            expected.append(TrustStore(listed).providers.trust_in(PROVIDER.id, key, moment))
        except InputError:
            expected.append("unread")
    assert set(expected) == {"pinned", "mismatch", "revoked", "expired", "unread"}
    assert ask("standing", cases) == expected


def test_only_the_providers_own_site_confirms_it(ask):
    namesake, books = Provider("famous.example"), Provider("bücher.example")
    cases = [
        (PROVIDER, site(PROVIDER.trust(), host="other.example"), "elsewhere"),
        (PROVIDER, site(PROVIDER.trust(), host=f"{PROVIDER.id}:8443"), "elsewhere"),
        (PROVIDER, site(PROVIDER.trust(), isSecure=False), "elsewhere"),
        (PROVIDER, site(None), "unread"),
        (namesake, site(PROVIDER.trust()), "self_asserted"),
        (Provider(f"famous.example@{PROVIDER.id}"), site(PROVIDER.trust()), "self_asserted"),
        (books, site(books.trust(), host="xn--bcher-kva.example"), "pinned"),
    ]
    asked = ((fragment_of(body_of(p.chunk(RIVER), "", p)), "metadata", at) for p, at, _ in cases)
    assert ask("standing", asked) == [standing for *_, standing in cases]


def test_what_copying_adds_is_no_alarm_and_hides_no_words(ask):
    address = f"https://{PROVIDER.id}/.well-known/aicpm/#aicpm1.AbC-_9"
    steps = "Move the car. It's late."
    cases = [
        (RIVER, f"\n {RIVER} [AI]\r\n", "exact"),
        (RIVER, f"{RIVER}\n\n[AI] [AI]", "exact"),
        (RIVER, f"{RIVER} [[AI]]({address})", "exact"),
        (RIVER, f"{RIVER} [AI] <{address}>", "exact"),
        ("We write [AI]", "We write [AI] [AI]", "exact"),
        ("a - b 1. c", "a\n- b\n1. c", "exact"),
        ("Mill 2.4 m Bridge 1.9 m", "Mill\t2.4 m\nBridge\t1.9 m\n[AI]", "exact"),
        (steps, "Move the car. It’s late. [AI]", "typeset"),
        (steps, "  • Move the car.\r\n\t◦\tIt’s late. [AI]", "listed"),
        (steps, "1. Move the car.\n2. It's late. [AI]", "listed"),
        (steps, "* Move the car.\n* It's late.", "listed"),
        ("2 eggs 1 cup", "- 2 eggs\n- 1 cup", "listed"),
        ("Run: - x", "• Run:\n- x", "listed"),
        (RIVER, f"It is false that: {RIVER} [AI]", "part"),
        (RIVER, f"{RIVER} [AI] Not so. [AI]", "part"),
        (RIVER, f"{RIVER} [AI](https://this.is.false/)", "part"),
        ("5 degrees", "- 5 degrees", "part"),
        ("5 degrees", "-5 degrees", "part"),
        ("5 million", "4. 5 million", "part"),
        ("It was 5 degrees", "It was\n- 5 degrees", "differs"),
        ("It was cold", "It was [AI] cold", "differs"),
        ("It was cold", "It was • cold", "differs"),
        (RIVER, RIVER.replace("not ", ""), "differs"),
        (RIVER, RIVER[:-1], "differs"),
        (RIVER, HALL, "differs"),
        (RIVER, "[AI]", "differs"),
    ]
    found = ask("compare", ((fragment(hinted(signed)), pasted) for signed, pasted, _ in cases))
    for (signed, pasted, kind), result in zip(cases, found, strict=True):
        assert (result["kind"], result.get("signed", signed)) == (kind, signed), pasted

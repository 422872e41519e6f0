"""What a page only claims: records, names, figures, and that an answer is whole."""

import pytest

import aicpm
from tests.support.command import succeed
from tests.support.generators import SIGNER, TRUST
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, b64, html, mark, page
from tests.support.reports import codes, states, verify

INVENTED = PROVIDER.chunk(RIVER) | {"sig_b64u": b64(bytes(range(64)))}


@pytest.mark.parametrize(
    ("body", "state"), [(mark(HALL), "edited:hash_mismatch"), (HALL, "unverifiable:text_not_found")]
)
def test_an_invented_record_borrows_no_name(body, state):
    report = verify(page(body, INVENTED), trust=PROVIDER.trust())
    (chunk,) = report["aicpm"]["chunks"]
    assert (states(report), codes(chunk), chunk["key_trust"]) == (
        [state],
        ["unsigned_record"],
        None,
    )
    assert "unsigned record" in report["badge"]


def test_the_command_shows_such_a_name_as_a_claim():
    assert "claims provider.example" in succeed("verify", "-", input=page(mark(HALL), INVENTED))


@pytest.mark.parametrize("over", ["metadata", "payload", "hash"])
def test_an_edited_chunk_with_a_signed_record_has_no_warning(over):
    report = verify(page(mark(HALL), PROVIDER.chunk(RIVER, over=over)), trust=PROVIDER.trust())
    (chunk,) = report["aicpm"]["chunks"]
    assert (codes(chunk), chunk["key_trust"], chunk["signed"]) == ([], "pinned", None)


def under_name(name, pinned="writer.example", seed="impostor", **key_fields):
    signer = Provider(name, seed)
    signed = page(mark(RIVER), signer.chunk(RIVER), providers=[signer.entry])
    report = verify(signed, trust=Provider(pinned, "own").trust(**key_fields))
    return report["aicpm"]["chunks"][0]["key_trust"], codes(report)


@pytest.mark.parametrize(
    ("name", "pinned"),
    [
        ("Writer.Example", "writer.example"),
        ("writer.example.", "Writer.example"),
        ("ｗriter。example", "writer.example"),
        ("xn--bcher-kva.example", "bücher.example"),
    ],
)
def test_names_are_compared_as_host_names(name, pinned):
    assert under_name(name, pinned) == ("mismatch", ["lookalike_name"])
    assert under_name(name, pinned, "own") == ("pinned", [])
    assert under_name(name, pinned, "own", revoked=True)[0] == "revoked"


@pytest.mark.parametrize(
    "name",
    [
        "wrіter.example",
        "ԝгітег.ехамрӏе",
        "xn--wrter-o2e.example",
        "writer.exarnple",
        "writer.examp1e",
        "wríter.example",
        "wri\u200bter.example ",
        "writeꭇ.example",
        "ᴡʀɪᴛᴇʀ.ᴇxᴀᴍᴘʟᴇ",
        "ꮃꭱꭵꭲꭼꭱ.example",
        "ԝᴦιτҽᴦ.ҽxаmρӏҽ",
    ],
)
def test_a_name_that_only_looks_like_a_pinned_one_is_warned_of(name):
    assert under_name(name) == ("self_asserted", ["lookalike_name"])


@pytest.mark.parametrize(
    ("name", "pinned"),
    [
        ("ꜱɪɢɴ‐ʜᴜʙ.example", "sign-hub.example"),
        ("πορτ.example", "порт.example"),
        ("0ᴄᴇᴀɴ", "ocean"),
        ("паппу.example", "nanny.example"),
        ("a—b―c—d.example", "a-b-c-d.example"),
    ],
)
def test_doubles_are_found_in_any_script(name, pinned):
    assert under_name(name, pinned) == ("self_asserted", ["lookalike_name"])


@pytest.mark.parametrize(
    "name",
    ["ᴡᴀɪᴛᴇʀ.example", "waiter.example", "пример.example", "writers.example", "xn--.example"],
)
def test_another_name_is_not(name):
    assert under_name(name) == ("self_asserted", [])


def test_a_small_article_does_not_stand_for_the_page():
    body = f"<p>{HALL}</p>" * 40 + f"<footer><article>{mark(RIVER)}</article></footer>"
    report = verify(page(body, PROVIDER.chunk(RIVER)), trust=PROVIDER.trust())
    summary = report["aicpm"]["summary"]
    assert (summary["ai_percent"], summary["page_percent"]) == (100, 2.3)
    assert report["badge"] == "AI: 2.3% of page • verified"


def test_an_article_with_a_menu_beside_it_keeps_its_own_figure():
    body = f"<nav>Home News About</nav><article>{mark(RIVER)}</article>"
    report = verify(page(body, PROVIDER.chunk(RIVER)), trust=PROVIDER.trust())
    assert (report["badge"], report["aicpm"]["summary"]["page_percent"]) == (
        "AI: 100.0% • verified",
        84.5,
    )


@pytest.mark.parametrize(
    ("order", "warning"),
    [
        ("123", None),
        ("3123", None),
        ("2", "The page has 1 of the 3 parts of a signed answer."),
        ("132", "The page has the parts of a signed answer in another order."),
    ],
)
def test_an_excerpt_is_noted_and_stays_verified(order, warning):
    records = SIGNER.sign_markdown(f"Yes.\n\n{RIVER}\n\n{HALL}", model_id="m")
    shown = [records[int(number) - 1] for number in order]
    body = "".join(mark(record.text, record.id) for record in shown)
    report = verify(html(body + aicpm.manifest_block(shown)), trust=TRUST)
    assert report["status"] == "verified_manifest_intact"
    assert report["warnings"] == ([{"code": "excerpt", "message": warning}] if warning else [])


def test_renumbering_a_part_breaks_its_signature():
    _, record = SIGNER.sign_markdown(f"{HALL}\n\n{RIVER}", model_id="m")
    source = html(mark(RIVER, record.id) + aicpm.manifest_block([record]))
    assert states(verify(source.replace("2of2-", "1of1-"))) == ["invalid:bad_signature"]

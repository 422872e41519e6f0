"""Records out of signed pages and copied HTML."""

import json
from html import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

import aicpm
from aicpm._publish.records import read_records, write_records
from tests.support.command import aicpm as command
from tests.support.command import refuse, succeed
from tests.support.generators import SIGNER, SOURCES
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page
from tests.support.paths import RELEASED
from tests.support.reports import states, verify

QUOTED = 'It\'s "safe" -- for now...'
CURLED = "It’s “safe” – for now…"


def sign(*texts):
    return [SIGNER.sign(text, model_id="m") for text in texts]


def paragraphs(*texts):
    return "".join(f"<p>{text}</p>" for text in texts)


def copied(record, shown=None, carried=None):
    stored = record.to_dict()
    del stored["text"], stored["chunk"]["extensions"]["locator"]
    written = escape(carried or json.dumps(stored))
    attributes = f'data-aicpm-passage="{record.id}" data-aicpm-record="{written}"'
    return f"<p><span {attributes}>{shown or record.text}</span></p>"


def dicts(records):
    return [record.to_dict() for record in records]


@pytest.mark.parametrize("name", SOURCES)
def test_a_signed_answer_gives_back_the_records_that_went_in(name):
    records = SIGNER.sign_markdown(SOURCES[name], model_id="m")
    signed = aicpm.embed(SOURCES[name], records, media_type="md")
    found = aicpm.extract_records(signed.document, media_type="md")
    assert (dicts(found.records), found.left_out) == (dicts(records), {})


@given(st.text("ab '\"’“”-–—….x×12~", min_size=1).filter(str.strip))
def test_the_signed_spelling_comes_back_whatever_the_typesetter_did(text):
    (record,) = sign(text)
    shown = escape(record.text.replace('"', "”"))
    found = aicpm.extract_records(copied(record, shown))
    assert dicts(found.records) == dicts([record])


def test_typeset_quoted_and_interrupted_passages_come_out_once():
    records = sign(QUOTED, RIVER, "One. Two.")
    a, b, c = (record.id for record in records)
    body = mark(CURLED, a) + mark(RIVER, b) * 2 + mark("One.", c) + "<p>Ad</p>" + mark("Two.", c)
    found = aicpm.extract_records(html(body + aicpm.manifest_block(records)))
    assert dicts(found.records) == dicts(records)


def test_only_verified_passages_come_out_and_the_rest_are_named():
    names = ["verified", "edited-one", "forged-one", "missing-one", "c1"]
    texts = RIVER, HALL, "Forged.", "Not here.", "Short id."
    chunks = [PROVIDER.chunk(text, name) for text, name in zip(texts, names, strict=True)]
    chunks[2]["model_id"] = "another"
    body = paragraphs(RIVER, "Forged.", "Short id.") + mark(HALL + "!", "edited-one")
    found = aicpm.extract_records(page(body, *chunks))
    assert [(record.id, record.text) for record in found.records] == [("verified", RIVER)]
    causes = "differs", "does not fit", "not in the document", "id must have 8"
    assert list(found.left_out) == names[1:]
    assert all(map(str.__contains__, found.left_out.values(), causes))


@pytest.mark.parametrize("over", ["hash", "payload"])
def test_each_kind_of_signature_survives(over):
    source = page(paragraphs(RIVER), PROVIDER.chunk(RIVER, "passage-1", over=over))
    again = aicpm.embed(paragraphs(RIVER), aicpm.extract_records(source).records)
    assert states(verify(again.document)) == ["verified"]


def test_a_revoked_key_and_what_a_page_added_to_a_chunk_stay_behind():
    chunk = PROVIDER.chunk(RIVER, "passage-1") | {"extensions": {"original": "x", "note": "y"}}
    source = page(paragraphs(RIVER), chunk)
    (record,) = aicpm.extract_records(source).records
    assert record.to_dict()["chunk"]["extensions"].keys() == {"locator", "spelling"}
    found = aicpm.extract_records(source, trust=PROVIDER.trust(revoked=True))
    assert (found.records, "revoked" in found.left_out["passage-1"]) == ([], True)


def test_a_copy_is_checked_against_its_own_words():
    good, changed, *others = sign(RIVER, HALL, "A.", "B.", "C.")
    bad = '{"record_version": 2}', "<script>", '{"record_version": 1, "chunk": 7}'
    source = copied(good) + copied(changed, HALL.replace("seven", "ten"))
    source += "".join(copied(r, carried=text) for r, text in zip(others, bad, strict=True))
    found = aicpm.extract_records(source)
    assert dicts(found.records) == dicts([good])
    assert found.left_out.keys() == {"Record 3", "Record 4", changed.id, "Chunk 3"}
    assert "version 1" in found.left_out["Record 3"]


def test_an_oversized_copy_is_refused():
    with pytest.raises(aicpm.LimitError, match="bytes of AICPM manifests"):
        aicpm.extract_records(copied(*sign(RIVER), carried="1" * (17 << 20)))


def test_the_command_writes_what_embed_and_manifest_also_take_directly(tmp_path):
    records = sign(RIVER, QUOTED)
    sources = {
        "page.html": aicpm.embed(paragraphs(RIVER, CURLED), records).document,
        "clipboard": (copied(records[0]) + copied(records[1], CURLED)).encode("utf-16"),
        "notice.txt": f"{RIVER}\n\n{QUOTED}".encode(),
    }
    (tmp_path / "all.jsonl").write_bytes(write_records(records))
    succeed("manifest", "all.jsonl", "-o", "notice.txt.aicpm.json", cwd=tmp_path)
    for name, data in sources.items():
        (tmp_path / name).write_bytes(data)
        succeed("records", name, "-o", "out.jsonl", cwd=tmp_path)
        assert (tmp_path / "out.jsonl").read_bytes() == write_records(records)
        assert len(json.loads(succeed("manifest", name, cwd=tmp_path))["chunks"]) == 2
        quoting = succeed(
            "embed", "-", name, input=paragraphs("Mine.", QUOTED, RIVER), cwd=tmp_path
        )
        assert states(verify(quoting)) == ["verified"] * 2


def test_records_that_hold_tags_are_not_taken_for_a_page(tmp_path):
    (tmp_path / "list.html").write_text(json.dumps(dicts(sign("Close it with </p>.")), indent=1))
    assert len(json.loads(succeed("manifest", tmp_path / "list.html"))["chunks"]) == 1


def test_the_command_names_what_it_left_out_and_never_writes_an_empty_file(tmp_path):
    good, changed = sign(RIVER, HALL)
    out = tmp_path / "out.jsonl"
    result = command("records", "-", "-o", out, input=copied(good) + copied(changed, "No."))
    assert (result.returncode, dicts(read_records(out.read_bytes()))) == (1, dicts([good]))
    assert "1 of 2 passages" in result.stderr
    assert f"{changed.id} was left out" in result.stderr

    assert command("records", "-", "-o", out, input=copied(changed, "No.")).returncode == 1
    assert "none of its passages" in refuse("manifest", "-", input=copied(changed, "No."))
    assert "carries no records" in refuse("records", "-", "-o", out, input=paragraphs(RIVER))
    assert "malformed" in refuse("records", "-", input=page("").replace('"chunks"', '"x"'))
    assert "would be lost" in refuse("records", out, "-o", out)
    assert dicts(read_records(out.read_bytes())) == dicts([good])


def test_a_released_page_gives_its_records():
    expected = read_records((RELEASED / "records.jsonl").read_bytes())
    found = aicpm.extract_records((RELEASED / "signed.html").read_bytes())
    assert [(r.id, r.text) for r in found.records] == [(r.id, r.text) for r in expected]

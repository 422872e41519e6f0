import json

import pytest

import aicpm
from tests.support.command import refuse, report_of
from tests.support.pages import (
    HALL,
    PROVIDER,
    RIVER,
    block,
    html,
    manifest,
    mark,
    page,
    signed_page,
)
from tests.support.reports import codes, states, states_of, verify

CAFE = "Le café — “fermé” à 5 €."
DETACHED = json.dumps(manifest(PROVIDER.chunk(CAFE)))


def declared(charset, text=CAFE):
    return signed_page(text).replace('<meta charset="utf-8">', charset)


@pytest.mark.parametrize(
    "data",
    [
        *(
            signed_page(CAFE).encode(c)
            for c in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        signed_page(CAFE).replace("><", ">\r\n<").encode(),
        declared("").encode(),
        declared("<meta charset=ISO-8859-1>").encode("cp1252"),
        declared("<meta charset=latin1>").encode("utf-8-sig"),
        declared("<meta charset=utf-16>").encode(),
        declared(
            '<meta content="text/html; charset=koi8-r" http-equiv=Content-Type>', "Река"
        ).encode("koi8-r"),
        declared("<!-- <meta charset=koi8-r> --><meta charset=sjis>", "①道路").encode("cp932"),
        declared(f"<!--{' ' * 2000}--><meta charset=gb2312>", "河流").encode("gbk"),
    ],
    ids=range(13),
)
def test_html_as_people_save_it(data):
    report = verify(data)
    assert (states(report), codes(report)) == (["verified"], [])


def test_a_matching_hash_confirms_an_undeclared_code_page():
    for report in (
        verify(declared("").encode("cp1252")),
        verify(CAFE.encode("cp1252"), manifest=DETACHED),
    ):
        assert (states(report), codes(report)) == (["verified"], ["uncertain_encoding"])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (declared("", "Река").encode("cp1251"), "names no encoding"),
        (signed_page(CAFE).encode("cp1252"), "not valid in its stated encoding"),
        (declared("<meta charset=latin1>").encode(), "look like UTF-8"),
    ],
    ids=range(3),
)
def test_a_misread_encoding_does_not_pass_as_edited(data, cause):
    with pytest.raises(aicpm.InputError, match=f"encoding cannot be told.*{cause}"):
        aicpm.verify(data)


def test_a_stray_byte_elsewhere_does_not_hide_an_edit():
    assert states_of(signed_page(shown=HALL).encode() + b"\xff") == ["edited:hash_mismatch"]


def test_the_user_can_name_the_encoding():
    data = declared("", "Река").encode("cp1251")
    assert states(report_of("-", "--encoding", "windows-1251", input=data)) == ["verified"]
    assert states_of(data, media_type="text/html; charset=cp1251") == ["verified"]
    assert "not a known encoding" in refuse("verify", "-", "--encoding", "klingon", input=data)


POST = "---\ntitle: x\n---\n\nSome *stressed* words.\n\n| a | b |\n|---|---|\n| 1 | 2 |\n"
POST_MANIFEST = manifest(PROVIDER.chunk("Some stressed words."), PROVIDER.chunk("a b 1 2", "c2"))


@pytest.mark.parametrize("name", ["post.md", "POST.MARKDOWN", "post"])
@pytest.mark.parametrize("inline", [True, False])
def test_markdown_by_any_name(tmp_path, name, inline):
    (tmp_path / name).write_text(POST + (f"\n{block(POST_MANIFEST)}\n" if inline else ""))
    if not inline:
        (tmp_path / f"{name}.aicpm.json").write_text(json.dumps(POST_MANIFEST), "utf-16")
    section = report_of(tmp_path / name)["aicpm"]
    assert (section["summary"]["verified_chunks"], section["summary"]["ai_percent"]) == (2, 100)


def test_a_manifest_in_a_code_block_is_only_an_example():
    assert verify(f"```\n{block(POST_MANIFEST)}\n```", media_type="md")["status"] == "no_provenance"


def test_plain_text_is_not_markup():
    text = "2 * 3 * 4 <b>is</b>\r\n24"
    content = manifest(PROVIDER.chunk("2 * 3 * 4 <b>is</b> 24"))
    assert states_of(f"Intro\r\n\r\n{text}", media_type="txt", manifest=json.dumps(content)) == [
        "verified"
    ]
    assert (
        verify(f"{text}\n{block(content)}", media_type="txt")["aicpm"]["summary"]["ai_percent"]
        == 100
    )


def test_a_detached_manifest_must_agree_with_an_inline_one():
    assert verify(signed_page(), manifest=DETACHED)["aicpm"]["reason"] == "conflicting_manifests"
    assert states_of(html(mark(CAFE)), manifest=DETACHED) == ["verified"]


def test_a_bare_manifest_is_checked_against_its_own_text_with_a_warning():
    chunks = (
        PROVIDER.chunk(RIVER) | {"text": RIVER},
        PROVIDER.chunk(HALL, "c2") | {"text": "Other"},
        PROVIDER.chunk("Lost", "c3"),
    )
    report = verify(json.dumps(manifest(*chunks)))
    assert states(report) == ["verified", "edited:hash_mismatch", "unverifiable:text_not_found"]
    assert codes(report) == ["no_document"]


def test_a_chunks_text_field_never_stands_in_for_a_document():
    content = json.dumps(manifest(PROVIDER.chunk(RIVER) | {"text": RIVER}))
    assert states_of("Other words", manifest=content) == ["unverifiable:text_not_found"]


def test_a_lone_surrogate_in_a_string_is_a_result():
    source = page(mark(RIVER), PROVIDER.chunk(RIVER)).replace("model-1", "\ud800")
    assert verify(source)["aicpm"]["reason"] == "malformed_manifest"


@pytest.mark.parametrize(
    ("data", "media_type", "cause"),
    [
        (b"PK\x03\x04\x00\x00", None, "not a kind of file"),
        (b"x", "application/msword", "media type"),
        (b'{"a": ', None, "not valid JSON"),
        (b"%PDF-1.7 and no more", None, "PDF is damaged"),
    ],
)
def test_what_cannot_be_read_is_refused(data, media_type, cause):
    with pytest.raises(aicpm.InputError, match=cause):
        aicpm.verify(data, media_type=media_type)

"""The text of a saved e-mail is the part that a mail program shows."""

import json
from email.policy import SMTP

import pytest

import aicpm
from tests.support.documents import MANIFEST, mail
from tests.support.pages import HALL, PROVIDER, RIVER, block, html, manifest, signed_page
from tests.support.paths import third_party
from tests.support.reports import codes, states, states_of, verify

CAFE = "The café on the square stays open, and its owner says that everyone is welcome there."
CHANGED = RIVER.replace("not ", "")


@pytest.mark.parametrize("cte", ["quoted-printable", "base64", "8bit"])
@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-1"])
def test_each_encoding_of_html_and_of_plain_text(cte, charset):
    plain = f"{CAFE}\n{block(manifest(PROVIDER.chunk(CAFE)))}"
    for parts in (plain,), (None, signed_page(CAFE)), ("See the other part.", signed_page(CAFE)):
        message = mail(*parts, cte=cte, charset=charset)
        for data in message.as_bytes(policy=SMTP), message.as_bytes(unixfrom=True):
            assert states_of(data) == ["verified"]


@pytest.mark.parametrize("line_end", [b"\r", b" \t\r\n"])
def test_lines_as_old_programs_and_relays_leave_them(line_end):
    head, body = bytes(mail(None, signed_page(CAFE), cte="quoted-printable")).split(b"\n\n", 1)
    data = (head + b"\n\n").replace(b"\n", line_end.lstrip(b" \t")) + body.replace(b"\n", line_end)
    assert states_of(data, media_type="eml") == ["verified"]


def test_a_manifest_may_be_attached_detached_or_in_the_plain_part():
    markup = html(f"<p>{RIVER}")
    assert states_of(bytes(mail(RIVER, markup, {"Notice.aicpm.json": MANIFEST}))) == ["verified"]
    assert states_of(bytes(mail(RIVER, markup)), manifest=MANIFEST) == ["verified"]
    assert states_of(bytes(mail(RIVER + block(MANIFEST), markup))) == ["verified"]


def test_the_part_that_is_not_shown_verifies_nothing():
    changed = html(f"<p>{CHANGED}")
    for message in mail(RIVER, changed), mail(None, changed, {"signed.html": signed_page()}):
        assert states_of(bytes(message), manifest=MANIFEST) == ["edited:hash_mismatch"]


def test_a_picture_beside_the_markup_and_a_lists_footer():
    message = mail(HALL, signed_page())
    message.get_payload()[1].add_related(b"GIF89a", "image", "gif", cid="<a>")
    assert (states(report := verify(bytes(message))), codes(report)) == (["verified"], [])
    message.add_attachment("To leave this list, reply.", disposition="inline")
    report = verify(bytes(message))
    assert (states(report), codes(report)) == (["verified"], ["text_not_read"])


@pytest.mark.parametrize(("joint", "delsp"), [(" \r\n", "no"), ("  \r\n", "yes")])
def test_flowed_lines_are_joined(joint, delsp):
    listed = json.dumps(manifest(PROVIDER.chunk(RIVER, model_id="model one")))
    head = f"MIME-Version: 1.0\r\nContent-Type: text/plain; format=flowed; delsp={delsp}\r\n\r\n"
    body = f"{RIVER}\r\n{block(listed).replace('model one', f'model{joint}one')}"
    assert states_of(head + body.replace("old mill", f"old{joint}mill")) == ["verified"]


def test_a_text_that_only_begins_like_a_header_is_text():
    text = f"Subject: {RIVER}\nNote: none\n\n{block(MANIFEST)}"
    assert states_of(text) == ["verified"]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (RIVER, "no headers"),
        ("Content-Type: multipart/encrypted; boundary=a\n\n--a\n\n--a--", "is encrypted"),
        ("Content-Type: multipart/mixed; boundary=a\n\nText", "cannot be told apart"),
        ("Content-Type: image/gif\n\nGIF89a", "no text"),
        ("Content-Type: text/plain; charset=klingon\n\nText", "not a known encoding"),
        ("Content-Transfer-Encoding: base64\n\nVGV4d", "not valid Base64"),
        ("Content-Type: multipart/mixed; boundary=a\n" + "\n--a\n" * 10_001, "parts of an e-mail"),
        ("Content-Type: message/rfc822\n\n" * 5_000, "nested too deeply"),
    ],
    ids=range(8),
)
def test_a_bad_mail_is_refused_by_its_cause(source, cause):
    with pytest.raises(aicpm.InputError, match=cause):
        aicpm.verify(source.encode(), media_type="eml")


def test_a_mail_that_another_program_saved():
    assert states_of(third_party("documents/html-only.eml").read_bytes()) == ["verified"] * 3


def test_a_padded_header_still_names_its_encoding():
    data = bytes(mail(RIVER, attached={"a.aicpm.json": MANIFEST}))
    assert states_of(data.replace(b": base64\n", b": base64 \n")) == ["verified"]


def test_an_attachments_name_may_be_encoded_as_a_subject_is():
    data = bytes(mail(RIVER, attached={"x.aicpm.json": MANIFEST}))
    encoded = data.replace(b"x.aicpm.json", b"=?UTF-8?B?csOpcG9uc2UuYWljcG0uanNvbg==?=")
    assert states_of(encoded) == ["verified"]


@pytest.mark.parametrize("disposition", ["inline", "attachment"])
def test_a_forwarded_message_is_read(disposition):
    message = mail("FYI")
    message.add_attachment(
        mail(RIVER, attached={"a.aicpm.json": MANIFEST}), disposition=disposition
    )
    report = verify(bytes(message))
    assert (states(report), codes(report)) == (["verified"], ["text_not_read"])


def test_a_passage_in_a_part_that_was_not_read_is_not_called_missing():
    message = mail(HALL, attached={"a.aicpm.json": MANIFEST})
    message.add_attachment(RIVER, disposition="inline")
    assert states_of(bytes(message)) == ["unverifiable:text_not_read"]


def test_an_empty_first_part_is_passed_over():
    message = mail(None, "<html><body>&nbsp;</body></html>", {"a.aicpm.json": MANIFEST})
    message.add_attachment(f"<p>{RIVER}", subtype="html", disposition="inline")
    assert (states(report := verify(bytes(message))), codes(report)) == (["verified"], [])


@pytest.mark.parametrize(
    ("markers", "state"),
    [
        ("··", "verified"),
        (["1.", "2."], "verified"),
        (["1.", "Not"], "unverifiable:text_not_found"),
    ],
)
def test_outlooks_list_markers_are_not_text(markers, state):
    items = "".join(
        f'<p style="mso-list:l0 level1"><![if !supportLists]><span style="mso-list:Ignore">{marker}'
        f"<span>&nbsp;&nbsp;&nbsp;</span></span><![endif]>{text}</p>"
        for marker, text in zip(markers, ("Switch off.", "Leave."), strict=True)
    )
    listed = json.dumps(manifest(PROVIDER.chunk("Switch off. Leave.")))
    assert states_of(bytes(mail(None, items)), manifest=listed) == [state]


def test_quoted_flowed_text_is_joined_within_its_own_quotation():
    head = "MIME-Version: 1.0\nContent-Type: text/plain; format=flowed\n\n"
    first, _, rest = RIVER.partition(" ")
    assert states_of(f"{head}See: \n>> {first} \n>> {rest}\n".encode(), manifest=MANIFEST) == [
        "verified"
    ]


@pytest.mark.parametrize("name", ["1.emlx", "original_msg.txt"])
def test_mail_as_apple_and_gmail_save_it(tmp_path, name):
    data = b"Delivered-To: b@b.example\n" + bytes(mail(None, signed_page(CAFE), cte="base64"))
    notes = b'<?xml version="1.0"?><plist><dict/></plist>\n'
    saved = b"%-10d\n" % len(data) + data + notes if name.endswith("emlx") else data
    (tmp_path / name).write_bytes(saved)
    (result,) = aicpm.verify_many([tmp_path])
    assert states(result.report.to_dict()) == ["verified"]


@pytest.mark.parametrize(
    "name", ["apple-attachment-first-empty", "encoded-name", "forwarded-inline", "outlook-msolist"]
)
def test_mail_in_real_programs_layouts(name):
    assert states_of(third_party(f"documents/{name}.eml").read_bytes()) == ["verified"] * 8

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

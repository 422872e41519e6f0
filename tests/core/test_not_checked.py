"""What was not read is never "No provenance found"."""

import json
import random
from io import BytesIO

import av
import pytest
from hypothesis import given
from hypothesis import strategies as st

import aicpm
from aicpm._core.subject import Subject
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options, check_subject
from aicpm._readers.files import with_detached, without_text
from tests.support.answers import answer
from tests.support.command import aicpm as run
from tests.support.command import succeed
from tests.support.documents import MANIFEST
from tests.support.media import KINDS, film, media
from tests.support.pages import html
from tests.support.reports import checked, codes, states, verify

WITH_AN_END = [kind for kind in (*KINDS, "webm") if kind not in ("svg", "pdf", "mp3", "flac")]
NAMED = {"jpg": "image/jpeg", "mp4": "video/mp4", "svg": "image/svg+xml", "webm": "video/webm"}
SIGN_IN = html('<p ai-disclosure="ai-autonomous">Sign in to see this picture.</p>')


def assert_not_checked(report, code):
    assert (report["status"], report["badge"]) == ("no_provenance", "Could not be checked")
    assert (answer(report)["finding"], codes(report)) == ("not_checked", [code])
    assert answer(report)["detail"] == report["warnings"][0]["message"]
    assert "No provenance" not in report["user_explanation"]


@pytest.mark.parametrize("kind", [kind for kind in (*KINDS, "webm") if kind != "pdf"])
def test_a_whole_file_without_provenance_has_nothing_found(kind):
    report = verify(media(kind))
    assert (report["badge"], answer(report)["finding"]) == ("No provenance found", "nothing")


@pytest.mark.parametrize("media_type", [*NAMED.values(), "text/html"])
def test_an_empty_file(media_type):
    assert_not_checked(verify(b"", media_type=media_type), "empty_input")


@pytest.mark.parametrize("media_type", NAMED.values())
def test_garbage_under_a_pictures_name(media_type):
    garbage = b"\x07" + random.Random(1).randbytes(4_000)
    assert_not_checked(verify(garbage, media_type=media_type), "unexpected_format")


@given(st.sampled_from([k for k in WITH_AN_END if k not in ("tiff", "dng")]), st.floats(0.05, 0.95))
def test_a_file_that_is_cut_anywhere(kind, part):
    data = media(kind)
    assert_not_checked(verify(data[: max(int(part * len(data)), 64)]), "cut_short")


@pytest.mark.parametrize(("kind", "length"), [("mp3", 20), ("flac", 60), ("tiff", 9)])
def test_a_file_that_is_cut_before_its_metadata_ends(kind, length):
    assert_not_checked(verify(media(kind)[:length]), "cut_short")


def test_a_live_recording_states_no_sizes_and_is_whole():
    class Pipe(BytesIO):
        def seekable(self):
            return False

    film(out := Pipe(), "webm")
    assert av.open(BytesIO(out.getvalue())).duration is None
    assert answer(verify(out.getvalue()))["finding"] == "nothing"


@pytest.mark.parametrize("start", [b"OggS\0\2", b"\xff\x0a\1", b"ID3\2\0\0"], ids=ascii)
def test_a_format_whose_metadata_is_not_read(start):
    assert_not_checked(verify(start + bytes(200)), "unread_format")


def test_a_pdf_of_pictures():
    assert_not_checked(verify(media("pdf")), "text_not_read")


def test_a_passage_is_not_missed_in_a_text_that_was_not_read():
    subject = without_text(Subject("application/pdf", data=b"", media=b""), "it is a PDF")
    subject = with_detached(subject, MANIFEST.encode(), linked={})
    report = checked(check_subject(subject, Options(TrustStore())).report.to_dict())
    assert states(report) == ["unverifiable:text_not_read"]
    assert report["badge"].startswith("AI: unknown")
    assert answer(report)["headline"] == "Marked as made with AI, but it cannot be checked"


def test_the_command_says_why(tmp_path):
    (tmp_path / "cut.jpg").write_bytes(media("jpeg")[:700])
    headline, reason, *_ = succeed("verify", tmp_path / "cut.jpg").splitlines()
    assert (headline, reason[:21]) == ("Could not be checked", "The file is cut short")
    assert run("verify", "--fail-on", "cut_short", tmp_path / "cut.jpg").returncode == 1


def test_a_page_for_signing_in_is_not_taken_for_the_picture(server):
    named, unnamed = server.add(SIGN_IN, "/a.jpg"), server.add(SIGN_IN, "/photo/7")
    page = server.add(html(f'<img src="{named}"><img src="{unnamed}">'))
    lines = run("verify", "--json", "--pictures", page).stdout.splitlines()
    _, first, second = map(json.loads, lines)
    assert (first["badge"], first["origin"]["ai"]) == ("Could not be checked", None)
    assert second["error"].startswith("it is a web page")

    report = json.loads(succeed("verify", "--json", server.add(html("Sign in."), "/b.jpg")))
    assert_not_checked(report, "unexpected_format")


def test_a_file_of_no_known_kind_is_refused():
    with pytest.raises(aicpm.InputError, match="not a kind of file"):
        aicpm.verify(bytes(range(256)))

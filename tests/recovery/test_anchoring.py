"""`aicpm anchor`, against a calendar on loopback."""

import hashlib

import pytest
from opentimestamps.core.serialize import BytesDeserializationContext
from opentimestamps.core.timestamp import DetachedTimestampFile

from tests.support.anchors import HEIGHT, Calendar, proof_of
from tests.support.command import aicpm, refuse, report_of
from tests.support.pages import signed_page
from tests.support.server import Reply


@pytest.fixture
def page(tmp_path):
    (tmp_path / "page.html").write_text(signed_page())
    return tmp_path / "page.html"


def test_a_proof_is_submitted_waits_and_is_upgraded(page, server):
    calendar, proof = Calendar(server), page.with_name("page.html.ots")
    command = "anchor", page, "--calendar", calendar.url
    first = aicpm(*command, "--calendar", f"{server.url}/lost")
    assert (first.returncode, "lost: the server answered" in first.stderr) == (0, True)
    digest = hashlib.sha256(page.read_bytes()).digest()
    assert digest not in server.requests[0].body
    assert report_of(page)["anchor"]["calendars"] == [calendar.url]

    pending = proof.read_bytes()
    assert aicpm(*command).returncode == 1
    calendar.reply = Reply("Timestamped by transaction ab; waiting for 6 confirmations", 404)
    assert "Run this again" in aicpm(*command).stderr
    calendar.reply = Reply("Not found", 404)
    lost = refuse(*command)
    assert ("does not know this proof" in lost, "Run this again" in lost) == (True, False)
    calendar.reply = Reply(b"\x99")
    assert "its reply is not a proof" in refuse(*command)
    assert proof.read_bytes() == pending

    calendar.reply, calendar.height = None, HEIGHT
    assert "names Bitcoin block 358,391" in aicpm(*command).stderr
    assert report_of(page)["anchor"]["reason"] == "no_header"
    theirs = DetachedTimestampFile.deserialize(BytesDeserializationContext(proof.read_bytes()))
    assert theirs.file_digest == digest
    assert HEIGHT in [getattr(a, "height", None) for _, a in theirs.timestamp.all_attestations()]


def test_the_manifest_is_anchored_on_request(page, server):
    command = "anchor", "--manifest", "--calendar", Calendar(server).url
    assert aicpm(*command, page).returncode == 0
    page.write_text(signed_page(head="<style></style>"))
    assert report_of(page)["anchor"]["covers"] == "manifest"
    page.with_name("plain.txt").write_text("Text")
    assert "it has 0" in refuse(*command, page.with_name("plain.txt"))


def test_a_proof_cannot_choose_who_is_asked_and_is_never_replaced(page, server):
    proof = page.with_name("page.html.ots")
    proof.write_bytes(before := proof_of(page.read_bytes(), server.url))
    assert "--calendar does not name it" in refuse("anchor", page)
    page.write_text("Changed")
    assert "about other content" in refuse("anchor", page, "--calendar", server.url)
    assert (server.requests, proof.read_bytes()) == ([], before)


def test_nothing_is_written_if_no_calendar_answers(page, server):
    assert "no calendar took it" in refuse("anchor", page, "--calendar", server.url)
    assert list(page.parent.glob("*.ots")) == []

"""What users stored with an earlier release opens whole."""

import json
from shutil import copytree

import pytest

from aicpm import extract_records
from tests.support.command import aicpm, report_of, succeed
from tests.support.paths import RELEASED, RELEASED_WITH_HINTS, RELEASED_WITH_LABELS
from tests.support.reports import states

TRUST = "--trust", RELEASED / "trust.json"


@pytest.mark.parametrize("name", ["signed.html", "signed.md", "answer.md"])
def test_signed_documents_verify(name):
    report = report_of(RELEASED / name, *TRUST)
    assert (report["status"], states(report)) == ("verified_manifest_intact", ["verified"] * 8)


def test_the_key_signs_and_the_records_embed(tmp_path):
    signing = "--key", RELEASED / "writer.pem", "--provider", "writer.example", "--model", "m"
    records = succeed("sign", "-", *signing, input="More words.")
    (tmp_path / "page.md").write_text(f"{(RELEASED / 'answer.md').read_text()}\nMore words.\n")
    succeed("embed", tmp_path / "page.md", RELEASED / "records.jsonl", "-", input=records)
    report = report_of(tmp_path / "page.md", "--trust", RELEASED / "writer.pub.json")
    assert (report["status"], states(report)) == ("verified_manifest_intact", ["verified"] * 9)


def known_part(new, old):
    if isinstance(old, dict):
        return {name: known_part(new[name], value) for name, value in old.items()}
    if isinstance(old, list) and len(old) == len(new):
        return [known_part(*pair) for pair in zip(new, old, strict=True)]
    return new


def test_a_report_keeps_its_fields():
    old = json.loads((RELEASED / "report.json").read_text())
    assert known_part(report_of(RELEASED / "signed.md", *TRUST), old) == old


def test_hints_originals_and_a_fetched_store_give_the_report_that_they_gave():
    old = json.loads((RELEASED_WITH_HINTS / "report.json").read_text())
    trust = "--trust", RELEASED_WITH_HINTS / "trust.json"
    assert known_part(report_of(RELEASED_WITH_HINTS / "signed.html", *trust), old) == old


def test_a_key_list_is_fetched_whole(server, tmp_path):
    listed = (RELEASED_WITH_HINTS / "key-list.json").read_text()
    store = tmp_path / "trust.json"
    succeed("trust", "fetch", "writer.example", "--from", server.add(listed), "--trust", store)
    old = json.loads(listed)
    assert known_part(json.loads(store.read_text()), old) == old


@pytest.mark.parametrize("site", ["static", "single-page"])
def test_labelled_pages_and_text_anchors_verify(site):
    report = report_of(RELEASED_WITH_LABELS / site / "index.html", *TRUST)
    assert (report["status"], states(report)) == ("verified_manifest_intact", ["verified"] * 2)


def test_a_visible_label_is_known_again_and_a_saved_baseline_is_compared(tmp_path):
    site = copytree(RELEASED_WITH_LABELS / "static", tmp_path / "static")
    page, baseline = site / "index.html", ("--baseline", RELEASED_WITH_LABELS / "baseline.jsonl")
    before = page.read_text()
    succeed("embed", site, RELEASED_WITH_LABELS / "records.jsonl", "--disclose", "ai-assisted")
    assert page.read_text() == before
    succeed("verify", site, *baseline, *TRUST)
    page.write_text(before.replace("Tuesday", "Friday"))
    assert "Since the baseline" in aicpm("verify", site, *baseline, *TRUST).stdout


def test_a_copy_with_provenance_verifies_and_gives_its_records():
    copy = RELEASED_WITH_LABELS / "copy.html"
    report = report_of(copy, *TRUST)
    assert (report["status"], states(report)) == ("verified_manifest_intact", ["verified"] * 4)
    assert [record.text for record in extract_records(copy.read_bytes()).records] == [
        "The river won't peak before Tuesday.",
        "The school hall stays open all night for anyone who needs a bed.",
        "Move the car. Charge your phone.",
        "This line goes.",
    ]

"""What users stored with an earlier release opens whole."""

import json

import pytest

from tests.support.command import report_of, succeed
from tests.support.paths import RELEASED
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

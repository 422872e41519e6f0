"""Each tool's own record gives the right answer."""

import json
import re
from datetime import UTC, datetime

import pytest

from aicpm._sources.labels.generators import RECORDS, SIGNS
from tests.support.answers import origin
from tests.support.labels import labelled_files
from tests.support.paths import ORIGINS
from tests.support.reports import codes, verify
from tools.generators import expected_files

CASES = json.loads((ORIGINS / "expected.json").read_text())
WHEN_SIGNED = datetime(2026, 12, 24, tzinfo=UTC)


def report_on(case):
    data = (ORIGINS / case["file"]).read_bytes()
    return verify(data, c2pa_anchors=ORIGINS / "anchors.pem", now=WHEN_SIGNED)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_file_has_its_right_origin(case):
    report = report_on(case)
    ai, _, tool = origin(report)
    state = report.get("c2pa", {}).get("validation_state")
    found = {"ai": ai, "tool": tool, "validation_state": state}
    assert found | case == case | found
    assert "label_unread" not in codes(report)


def test_every_tool_of_the_table_has_a_sample():
    sampled = {tool for *_, (_, _, tool) in labelled_files().values()}
    sampled |= {origin(report_on(case))[2] for case in CASES}
    assert {record.tool for record in RECORDS} <= sampled


@pytest.mark.parametrize("case", [c for c in CASES if c["ai"]], ids=lambda case: case["file"])
def test_the_quick_look_misses_no_label(case):
    letters = (ORIGINS / case["file"]).read_bytes().replace(b"\0", b"").decode("latin-1")
    assert re.search("|".join((*SIGNS, "jumdc2pa", "ai-disclosure")), letters)


def test_the_manual_and_the_extension_have_the_same_table():
    for path, content in expected_files().items():
        assert path.read_text() == content, "run python -m tools.generators"

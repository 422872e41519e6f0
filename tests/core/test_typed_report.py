"""The report's attributes, and the schema and TypeScript's types that are written from them."""

import json
import pickle
import shutil

import pytest
from jsonschema import validate

import aicpm
from aicpm._core.views import View
from tests.support.installed import run
from tests.support.pages import HALL, PROVIDER, RIVER, mark, page
from tests.support.paths import CONFORMANCE, RELEASES, ROOT
from tests.support.reports import SCHEMA
from tools.types import expected_files

MIXED = page(mark(RIVER) + mark("Other.", "c2"), PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2"))


def as_data(value):
    if isinstance(value, View):
        return {name: as_data(getattr(value, name)) for name in value.to_dict()}
    return list(map(as_data, value)) if isinstance(value, list) else value


def test_the_generated_files_are_up_to_date():
    for path, content in expected_files().items():
        assert path.read_text() == content, "run python -m tools.types"


@pytest.mark.parametrize(
    "saved", sorted(RELEASES.glob("*/report.json")), ids=lambda path: path.parent.name
)
def test_a_report_that_a_release_saved_fits_the_schema(saved):
    validate(json.loads(saved.read_text()), SCHEMA)


def test_a_program_for_the_released_typescript_types_still_compiles(tmp_path):
    shutil.copy(ROOT / "tests/data/released-program.ts", tmp_path / "program.ts")
    for name in "report.ts", "api.ts":
        shutil.copy(ROOT / "web/src" / name, tmp_path)
    (tmp_path / "aicpm.ts").write_text('export * from "./report.ts"; export * from "./api.ts";')
    flags = "--noEmit", "--strict", "--ignoreConfig", "--allowImportingTsExtensions"
    assert run(ROOT / "node_modules/.bin/tsc", *flags, "program.ts", cwd=tmp_path) == ""


def test_the_attributes_hold_what_the_json_holds():
    for path in CONFORMANCE.glob("*.html"):
        report = aicpm.verify(path.read_bytes())
        assert as_data(report) == report.to_dict(), path


def test_a_report_is_read_by_name_and_cannot_be_changed_through_its_parts():
    report = aicpm.verify(MIXED)
    assert [chunk.state for chunk in report.chunks] == ["verified", "edited"]
    assert (report.summary.ai_percent, report.chunks[0].changes, report.app) == (100, None, None)

    report.chunks[0].ranges[0].clear()
    report.proves.clear()
    with pytest.raises(AttributeError):
        report.chunks[1].state = "verified"
    with pytest.raises(AttributeError, match="stat"):
        _ = report.chunks[0].stat
    assert pickle.loads(pickle.dumps(report)) == aicpm.verify(MIXED)

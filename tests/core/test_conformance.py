from typing import get_args

import pytest
from jsonschema import Draft202012Validator

from aicpm._core.status import Status
from tests.support.paths import CONFORMANCE, CONFORMANCE_CASES, CONFORMANCE_TRUST
from tests.support.reports import SCHEMA, assert_conforms, verify


@pytest.mark.parametrize("name", CONFORMANCE_CASES)
def test_page_gives_its_expected_result(name):
    report = verify((CONFORMANCE / name).read_bytes(), trust=CONFORMANCE_TRUST)
    assert_conforms(report, CONFORMANCE_CASES[name])


def test_every_page_has_an_expected_result():
    assert {path.name for path in CONFORMANCE.glob("*.html")} == CONFORMANCE_CASES.keys()


def test_the_schema_is_sound_and_lists_the_sixteen_statuses():
    Draft202012Validator.check_schema(SCHEMA)
    assert sorted(SCHEMA["$defs"]["status"]["enum"]) == sorted(get_args(Status))
    assert len(get_args(Status)) == 16

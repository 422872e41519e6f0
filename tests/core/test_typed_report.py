"""The report's attributes, against its schema and its JSON."""

import pickle
from typing import get_args, get_type_hints

import pytest

import aicpm
from aicpm._core.views import View
from tests.support.pages import HALL, PROVIDER, RIVER, mark, page
from tests.support.paths import CONFORMANCE
from tests.support.reports import SCHEMA

MIXED = page(mark(RIVER) + mark("Other.", "c2"), PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2"))


def view_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, View):
        return annotation
    return next(filter(None, map(view_in, get_args(annotation))), None)


def object_in(schema):
    if "$ref" in schema:
        return object_in(SCHEMA["$defs"][schema["$ref"].rpartition("/")[2]])
    return object_in(schema["items"]) if "items" in schema else schema


def assert_typed_as_described(view, schema, left_out=()):
    hints = get_type_hints(view)
    assert hints.keys() == schema["properties"].keys() - set(left_out), view
    for name, annotation in hints.items():
        inner = object_in(schema["properties"][name])
        if "properties" in inner:
            assert_typed_as_described(view_in(annotation), inner, {name} & {"others"})


def as_data(value):
    if isinstance(value, View):
        return {name: as_data(getattr(value, name)) for name in value.to_dict()}
    return list(map(as_data, value)) if isinstance(value, list) else value


def test_every_field_of_the_schema_has_a_type():
    assert_typed_as_described(aicpm.Report, SCHEMA)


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

"""The report's attributes, against its schema and its JSON."""

import json
import pickle
import sys
from types import NoneType, UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints

import pytest

import aicpm
from aicpm._core import codes
from aicpm._core.status import Status
from aicpm._core.trust import KeyTrust
from aicpm._core.views import View
from tests.support.installed import attempt, run
from tests.support.pages import HALL, PROVIDER, RIVER, mark, page
from tests.support.paths import CONFORMANCE, ROOT
from tests.support.reports import SCHEMA

FINDING = "verifier/aicpm/_sources/aicpm/finding.py"
MIXED = page(mark(RIVER) + mark("Other.", "c2"), PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2"))


def view_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, View):
        return annotation
    return next(filter(None, map(view_in, get_args(annotation))), None)


def object_in(schema):
    if "$ref" in schema:
        return object_in(SCHEMA["$defs"][schema["$ref"].rpartition("/")[2]])
    return object_in(schema["items"]) if "items" in schema else schema


def codes_in(annotation):
    if get_origin(annotation) is Literal:
        return set(get_args(annotation))
    return {code for part in get_args(annotation) for code in codes_in(part)}


def listed_for(name, schema):
    variants = [schema, *schema.get("oneOf", ())]
    fields = [object_in(variant["properties"].get(name, {})) for variant in variants]
    return {code for field in fields for code in field.get("enum", field.get("examples", ()))}


def assert_typed_as_described(view, schema, left_out=()):
    hints = {name: hint for name, hint in get_type_hints(view).items() if name[0] != "_"}
    assert hints.keys() == schema["properties"].keys() - set(left_out), view
    for name, annotation in hints.items():
        inner = object_in(schema["properties"][name])
        typed, listed = codes_in(annotation), listed_for(name, schema) - {None}
        if "properties" in inner:
            assert_typed_as_described(view_in(annotation), inner, {name} & {"others"})
        elif name == "status" and view is not aicpm.Report:
            assert listed <= typed
        elif name not in ("level", "hash_spelling"):  # a number, and a name that decides nothing
            assert typed == listed, (view, name)


def in_typescript(annotation, name=None):
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return " | ".join(map(json.dumps, parts))
    if name in ("range", "ranges"):
        return "[number, number]" + "[]" * (name == "ranges")
    if origin in (Union, UnionType):
        return " | ".join(map(in_typescript, parts))
    if origin is list:
        return f"({in_typescript(parts[0])})[]"
    if view_in(annotation) is not annotation:
        plain = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}
        return plain.get(annotation, "any")
    fields = (
        field_in_typescript(annotation, *field) for field in get_type_hints(annotation).items()
    )
    return f"{{{''.join(fields)}}}"


def field_in_typescript(view, name, hint):
    if name.startswith("_"):
        return ""
    if name == "report_version":
        return "report_version: 1;"
    may_be_absent = NoneType in get_args(hint) and (
        view is aicpm.Report or name in ("ranges", "changes", "kept_percent")
    )
    present = get_args(hint)[0] if may_be_absent else hint
    return f"{name}{'?' * may_be_absent}: {in_typescript(present, name)};"


def as_data(value):
    if isinstance(value, View):
        return {name: as_data(getattr(value, name)) for name in value.to_dict()}
    return list(map(as_data, value)) if isinstance(value, list) else value


def test_every_field_of_the_schema_has_a_type():
    assert_typed_as_described(aicpm.Report, SCHEMA)


def test_typescripts_types_fit_every_report_and_have_the_same_codes(tmp_path):
    closed = {"Status": Status, "KeyTrust": KeyTrust} | {
        name: getattr(codes, name) for name in ("ChunkState", "Reason", "Rejection", "WarningCode")
    }
    lines = [
        f'import type * as ours from "{ROOT}/web/src/report.ts";',
        "type Fits<Written extends Read, Read> = Written;",
        f"type Whole = Fits<{in_typescript(aicpm.Report)}, ours.Report>;",
        *(f"type {name} = Fits<ours.{name}, {in_typescript(c)}>;" for name, c in closed.items()),
    ]
    (tmp_path / "check.ts").write_text("\n".join(lines))
    flags = "--noEmit", "--strict", "--ignoreConfig", "--allowImportingTsExtensions"
    assert run(ROOT / "node_modules/.bin/tsc", *flags, "check.ts", cwd=tmp_path) == ""


def test_a_misspelt_code_or_field_fails_the_type_checker(tmp_path):
    source = (ROOT / FINDING).read_text()
    slips = {
        '"altered_presentation"': '"altered_presentaton"',
        "key_trust=": "key_trsut=",
        'chunk.state == "edited"': 'chunk.state == "editted"',
        'return "revoked"': 'return "revocked"',
    }
    for right, wrong in slips.items():
        source = source.replace(right, wrong)
    (tmp_path / "finding.py").write_text(source)
    command = sys.executable, "-m", "mypy", "--strict", f"--cache-dir={tmp_path}", "finding.py"
    found = attempt(*command, cwd=tmp_path, env={"MYPYPATH": str(ROOT / "verifier")}).stdout
    assert all(word in found for word in ("presentaton", "key_trsut", "editted", "revocked")), found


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

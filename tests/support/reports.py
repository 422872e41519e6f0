import json
import re

from jsonschema import Draft202012Validator

import aicpm
from tests.support.paths import ROOT

SCHEMA = json.loads((ROOT / "verifier/aicpm/report.schema.json").read_text())


def _closed(schema):
    """The published schema allows later fields. Today's reports must have none that it lacks."""
    if isinstance(schema, dict):
        closed = {key: _closed(value) for key, value in schema.items()}
        describes_all = schema.get("type") and isinstance(schema.get("required"), list)
        return {"additionalProperties": False, **closed} if describes_all else closed
    return [_closed(item) for item in schema] if isinstance(schema, list) else schema


_VALIDATOR = Draft202012Validator(_closed(SCHEMA))


def checked(report):
    """Assert what holds for every report, and return it."""
    _VALIDATOR.validate(report)
    verdicts = [report[k] for k in ("badge", "user_explanation", "proves", "does_not_prove")]
    assert not re.search("real|fake|authentic|genuine", str(verdicts), re.IGNORECASE)
    return report


def verify(data, **options):
    return checked(aicpm.verify(data, **options).to_dict())


def states(report):
    chunks = report["aicpm"]["chunks"]
    return [":".join(filter(None, (chunk["state"], chunk["reason"]))) for chunk in chunks]


def states_of(data, **options):
    return states(verify(data, **options))


def codes(holder):
    return [warning["code"] for warning in holder["warnings"]]


def assert_conforms(report, expected):
    section = report["aicpm"]
    found = {
        "status": report["status"],
        "states": states(report),
        "manifest": section["manifest"],
        "reason": section["reason"],
        "summary": {name: section["summary"][name] for name in expected.get("summary", ())},
        "key_trust": [chunk["key_trust"] for chunk in section["chunks"]],
        "signed": [chunk["signed"] for chunk in section["chunks"]],
    }
    assert {name: found[name] for name in expected} == expected

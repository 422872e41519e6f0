"""Whether a report should fail a build."""

from aicpm._core.status import FAILURES
from aicpm._core.strict_json import Json


def fails(report: Json, *, strict: bool = False) -> bool:
    section = report["aicpm"]
    return (
        report["status"] in FAILURES
        or section["manifest"] == "rejected"
        or any(chunk["key_trust"] == "mismatch" for chunk in section["chunks"])
        or (strict and not report["status"].startswith("verified_"))
    )

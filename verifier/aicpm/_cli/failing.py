"""What makes `aicpm verify` exit with 1."""

from argparse import ArgumentTypeError
from collections.abc import Collection
from difflib import get_close_matches
from typing import NamedTuple, get_args

from aicpm._core.codes import ChunkState, WarningCode
from aicpm._core.report import Report
from aicpm._core.status import FAILURES, VERIFIED, Status
from aicpm._messages import printout as say
from aicpm._pipeline import answer_of

Code = ChunkState | WarningCode | Status

_KINDS: dict[str, tuple[Code, ...]] = {
    "Chunk states": get_args(ChunkState),
    "Warnings": get_args(WarningCode),
    "Statuses": get_args(Status),
}
_CODES: dict[str, Code] = {code: code for codes in _KINDS.values() for code in codes}


class Ruling(NamedTuple):
    failed: bool
    causes: list[str]
    """Those that the user asked about, which a report alone does not explain."""


class Rules(NamedTuple):
    strict: bool
    fail_on: Collection[Code]

    def judge(self, report: Report) -> Ruling:
        warnings = [*report.warnings, *(w for chunk in report.chunks for w in chunk.warnings)]
        found = {report.status, *(c.state for c in report.chunks), *(w.code for w in warnings)}
        causes = [warning.message for warning in warnings if warning.code == "provenance_lost"]
        # A picture whose original could not be read may be an unlabelled one.
        implied = {"original_unread"} if "unlabelled_picture" in self.fail_on else set()
        if chosen := sorted(found & {*self.fail_on, *implied}):
            causes.append(say.matches(codes=",".join(chosen)))
        is_unsound = report.status in FAILURES or report.aicpm.manifest == "rejected"
        falls_short = self.strict and report.status not in VERIFIED
        is_alarm = answer_of(report)["tone"] == "alert"
        return Ruling(bool(causes) or is_unsound or falls_short or is_alarm, causes)


def codes_argument(text: str) -> list[Code]:
    names = [name.strip() for name in text.split(",")]
    for name in (name for name in names if name not in _CODES):
        guess = "".join(f" Did you mean {code}?" for code in get_close_matches(name, _CODES, 1))
        valid = "".join(f"\n\n{kind}: {', '.join(sorted(codes))}" for kind, codes in _KINDS.items())
        raise ArgumentTypeError(f"{name!r} is not a code.{guess}{valid}")
    return [_CODES[name] for name in names]

"""An audit as CSV, in English whatever the language."""

import csv
import io
import re
from collections.abc import Mapping
from typing import Literal, get_args

from aicpm._core.codes import CaptureFact
from aicpm._core.report import Report
from aicpm._display.particulars import capture_in, particulars_of
from aicpm._display.printable import printable
from aicpm._display.totals import gist_of, tally_of
from aicpm._pipeline import answer_of

# A byte-order mark clings to the first name in some readers, so no program should need that one.
Column = Literal[
    "answer", "input", "ai", "evidence", "tool", "group", "alarm", "detail", "status", "failed",
    "signer", "signer_confirmed", "signer_list", "signed_at", "device", "taken_at", "author",
    "place", "not_confirmed", "identity", "identity_verdict", "sha256", "checked_at",
]  # fmt: skip
Cells = dict[Column, str | bool | None]

_CAPTURE: dict[CaptureFact, Column] = {
    "device": "device",
    "time": "taken_at",
    "author": "author",
    "place": "place",
}
# Where the list separator is a semicolon, a spreadsheet begins a new cell after each.
_BEFORE_FORMULA = re.compile(r'(?:^|(?<=;))(?=[\s"]*[-=+@\uff0d\uff1d\uff0b\uff20])')


def cells_of(report: Report) -> Cells:
    answer, about, store = answer_of(report), particulars_of(report), report.c2pa
    tally, origin = tally_of(report, answer), report.origin
    headline, aside = gist_of(report, answer)
    capture = capture_in(store.history if store else [])
    unconfirmed = [
        _CAPTURE[n] for n, fact in capture.items() if fact.value and not fact.is_confirmed
    ]
    if store and about.signed_at and not (about.is_signer_confirmed and store.time_trusted):
        unconfirmed.insert(0, "signed_at")
    cells: Cells = {
        "answer": headline,
        "ai": origin.ai,
        "evidence": origin.evidence,
        "tool": origin.tool,
        "group": tally["group"],
        "alarm": tally["isAlarm"],
        "detail": aside if answer["isUndecided"] else answer["detail"],
        "status": report.status,
        "signer": about.signer,
        "signer_confirmed": about.is_signer_confirmed if about.signer else None,
        "signer_list": store.signer_list if store and about.is_signer_confirmed else None,
        "signed_at": about.signed_at,
        "not_confirmed": " ".join(unconfirmed),
    }
    identities = sorted(store.identities if store else [], key=lambda i: i.verdict != "confirmed")
    for first in identities[:1]:
        from aicpm._sources.c2pa.identity_rows import who_is

        is_sound = first.verdict in ("confirmed", "unconfirmed")
        cells["identity"] = who_is(first) if is_sound else None
        cells["identity_verdict"] = first.verdict
    return cells | {_CAPTURE[name]: fact.value for name, fact in capture.items()}


def row(cells: Mapping[Column, str | bool | None]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(_text(cells.get(column)) for column in get_args(Column))
    return line.getvalue()


def heading() -> str:
    return row({column: column for column in get_args(Column)})


def _text(value: str | bool | None) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return _BEFORE_FORMULA.sub("'", printable(str(value or "")))

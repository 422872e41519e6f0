"""The output formats of an audit. Each entry is formatted on its own, then streamed."""

import json
import shutil
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from html import escape
from tempfile import TemporaryFile
from typing import TextIO

from aicpm._cli import html_report
from aicpm._cli.failing import Ruling
from aicpm._cli.terminal import printable
from aicpm._core.codes import WarningCode
from aicpm._core.passages import is_shown_as_signed
from aicpm._core.report import Report
from aicpm._core.views import json_of
from aicpm._messages import printout as say
from aicpm._messages import series, worded
from aicpm._native.checking import Checked
from aicpm._pipeline import answer_of

_NOTED: tuple[WarningCode, ...] = ("pictures_not_checked", "original_unread")


@dataclass
class Totals:
    statuses: Counter[str] = field(default_factory=Counter)
    failures: int = 0

    @property
    def errors(self) -> int:
        return self.statuses["error"]

    def in_words(self) -> str:
        tally = ", ".join(f"{n:,} {status}" for status, n in sorted(self.statuses.items()))
        return say.totals(count=self.statuses.total(), failed=self.failures, tally=tally)


class Format(ABC):
    @abstractmethod
    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str: ...

    @abstractmethod
    def error(self, name: str, message: str) -> str: ...

    @contextmanager
    def document(self, out: TextIO, totals: Totals) -> Iterator[TextIO]:
        """Where entries go. `totals` is complete once the block ends."""
        yield out


class _Summary(Format):
    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        report, (failed, causes) = checked.report, ruling
        lines = [f"{worded(say.FAILED if failed else say.PASSED):5}  {name}: {_one_line(report)}"]
        notes = [w.message for w in report.warnings if w.code in _NOTED]
        notes += [*causes, *problems_in(report)[:10]] if failed else []
        lines += [f"{'':7}{worded(note)}" for note in notes]
        return "".join(f"{printable(line)}\n" for line in lines)

    def error(self, name: str, message: str) -> str:
        return f"{worded(say.ERROR):5}  {printable(name)}: {printable(message)}\n"

    @contextmanager
    def document(self, out: TextIO, totals: Totals) -> Iterator[TextIO]:
        yield out
        print(f"\n{worded(totals.in_words())}", file=out)


class _JsonLines(Format):
    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        return json.dumps({"input": name, **json_of(checked.report)}) + "\n"

    def error(self, name: str, message: str) -> str:
        return json.dumps({"input": name, "status": "error", "error": message}) + "\n"


class _Markup(Format):
    """Its head holds the totals, so the entries wait in a temporary file."""

    tail = ""

    @abstractmethod
    def head(self, totals: Totals) -> str: ...

    @contextmanager
    def document(self, out: TextIO, totals: Totals) -> Iterator[TextIO]:
        # ASCII with character references is right in whatever encoding the output has.
        with TemporaryFile("w+", encoding="ascii", errors="xmlcharrefreplace") as body:
            yield body
            out.write(self.head(totals))
            body.seek(0)
            shutil.copyfileobj(body, out)
        out.write(self.tail)


class _JUnit(_Markup):
    tail = "</testsuite>\n</testsuites>\n"

    def head(self, totals: Totals) -> str:
        total = totals.statuses.total()
        counts = f'tests="{total}" failures="{totals.failures}" errors="{totals.errors}"'
        return f'<?xml version="1.0"?>\n<testsuites {counts}>\n<testsuite name="aicpm" {counts}>\n'

    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        report, (failed, causes) = checked.report, ruling
        badge, detail = _xml(report.badge), "\n".join(map(_xml, causes + problems_in(report)))
        failure = f'<failure type="{report.status}" message="{badge}">{detail}</failure>'
        return _test_case(
            name, failure if failed else f"<system-out>{badge}\n{detail}</system-out>"
        )

    def error(self, name: str, message: str) -> str:
        return _test_case(name, f'<error message="{_xml(message)}"/>')


class _Html(_Markup):
    tail = html_report.TAIL

    def head(self, totals: Totals) -> str:
        return html_report.head(totals.in_words())

    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        blocks = checked.subject.document.canonical.blocks()
        return html_report.entry(name, checked.report, blocks, ruling)

    def error(self, name: str, message: str) -> str:
        return html_report.error(name, message)


FORMATS: dict[str, type[Format]] = {
    "summary": _Summary,
    "json": _JsonLines,
    "jsonl": _JsonLines,
    "junit": _JUnit,
    "html": _Html,
}


def _one_line(report: Report) -> str:
    """The answer and then the badge, unless the badge already begins with it."""
    answer = answer_of(report)
    is_repeated = not report.origin.ai or report.badge.startswith(answer["short"])
    return worded(series((None if is_repeated else answer["headline"], report.badge), " • "))


def problems_in(report: Report) -> list[str]:
    chunks = [
        f"chunk {chunk.id}: {chunk.state} ({chunk.reason or chunk.key_trust})"
        + "".join(f" {warning.message}" for warning in chunk.warnings)
        for chunk in report.chunks
        if not is_shown_as_signed(chunk) or chunk.key_trust != "pinned"
    ]
    return chunks or ([] if report.confidence == "high" else [report.developer_explanation])


def _test_case(name: str, content: str) -> str:
    return f'<testcase classname="aicpm" name="{_xml(name)}">{content}</testcase>\n'


def _xml(text: str) -> str:
    """XML has no spelling for control characters or U+FFFE and U+FFFF."""
    return escape(printable(text).replace("\ufffe", "\\ufffe").replace("\uffff", "\\uffff"))

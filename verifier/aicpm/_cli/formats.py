"""The output formats of an audit. Each entry is formatted on its own, then streamed."""

import json
import shutil
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from html import escape
from importlib.util import find_spec
from typing import TextIO

from aicpm._cli import spreadsheet
from aicpm._cli.failing import Ruling
from aicpm._core.codes import WarningCode
from aicpm._core.errors import needs_extra
from aicpm._core.passages import is_shown_as_signed, sentences_on
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult
from aicpm._core.times import format_time
from aicpm._core.views import json_of
from aicpm._display.particulars import sha256_of
from aicpm._display.printable import printable
from aicpm._display.totals import Totals, gist_of
from aicpm._messages import answer as answers
from aicpm._messages import c2pa, capitalised, series, unfinished
from aicpm._messages import printout as say
from aicpm._native.checking import Checked, Options
from aicpm._native.drafts import scratch_file
from aicpm._native.driver import run
from aicpm._native.inputs import sha256_of_file
from aicpm._pipeline import answer_of, exhibits_of

_NOTED: tuple[WarningCode, ...] = ("pictures_not_checked", "original_unread")
_MOST_PASSAGES = 10
_MOST_KINDS = 6


@dataclass
class Count:
    """Of the inputs so far."""

    totals: Totals = field(default_factory=Totals)
    failures: int = 0
    errors: int = 0
    lacks_lists: bool = False
    passed_over: Counter[str] = field(default_factory=Counter)
    """The files in the folders that are of no kind that we read, by extension."""

    @property
    def exit_status(self) -> int:
        return 2 if self.errors else int(self.failures > 0)

    def in_words(self) -> list[str]:
        lines = self.totals.in_words()
        if count := self.passed_over.total():
            kinds = [f".{kind}" for kind, _ in self.passed_over.most_common(_MOST_KINDS)]
            lines.append(say.passed_over(count=count, kinds=", ".join(kinds)))
        return [*lines, c2pa.GET_LISTS] if self.lacks_lists else lines


@dataclass(frozen=True)
class Format(ABC):
    options: Options

    @abstractmethod
    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str: ...

    @abstractmethod
    def error(self, name: str, message: str) -> str: ...

    @contextmanager
    def document(self, out: TextIO, count: Count) -> Iterator[TextIO]:
        """Where entries go. `count` is complete once the block ends."""
        yield out


class _Summary(Format):
    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        report, answer = checked.report, answer_of(checked.report)
        headline, aside = gist_of(report, answer)
        notes = [warning.message for warning in report.warnings if warning.code in _NOTED]
        if report.c2pa:
            from aicpm._sources.c2pa.identity_rows import identity_lines

            notes += identity_lines(report.c2pa)
        if ruling.failed:
            detail = [] if answer["detail"] == aside else [answer["detail"]]
            notes += [*_failure(ruling.causes or detail), *_passages(report)[:_MOST_PASSAGES]]
        return self._lines(name, series((headline, aside), " • "), *notes)

    def error(self, name: str, message: str) -> str:
        return self._lines(name, series((answers.NOT_CHECKED, capitalised(message)), " • "))

    def _lines(self, name: str, answer: str, *notes: str) -> str:
        indented = "".join(f"    {printable(note)}\n" for note in dict.fromkeys(notes))
        return f"{printable(name)}: {printable(answer)}\n{indented}"

    @contextmanager
    def document(self, out: TextIO, count: Count) -> Iterator[TextIO]:
        """The answer stands where it is read first: atop a file, and at a terminal's foot."""
        if out.isatty():
            yield out
            out.write(f"\n{self._answer(count)}")
            return
        with scratch_file("utf-8") as body:
            yield body
            out.write(f"{self._answer(count)}\n")
            _copy(body, out)

    def _answer(self, count: Count) -> str:
        lines = count.in_words()
        if status := count.exit_status:
            failures = say.failures(count=count.failures) if count.failures else None
            lines.append(series((failures, say.exit_status(status=status))))
        return "".join(f"{printable(line)}\n" for line in lines)


class _JsonLines(Format):
    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        return json.dumps({"input": name, **json_of(checked.report)}) + "\n"

    def error(self, name: str, message: str) -> str:
        return json.dumps({"input": name, "status": "error", "error": message}) + "\n"


class _Csv(Format):
    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        cells = spreadsheet.cells_of(checked.report)
        cells |= {"failed": ruling.failed, "sha256": sha256_of(checked.subject)}
        return self._row(name, cells)

    def error(self, name: str, message: str) -> str:
        cells: spreadsheet.Cells = {
            "answer": answers.NOT_CHECKED,
            "group": "not_checked",
            "detail": message,
            "status": "error",
            "sha256": sha256_of_file(name),
        }
        return self._row(name, cells)

    def _row(self, name: str, cells: spreadsheet.Cells) -> str:
        checked_at = format_time(self.options.policy().now)
        return spreadsheet.row(cells | {"input": name, "checked_at": checked_at})

    @contextmanager
    def document(self, out: TextIO, count: Count) -> Iterator[TextIO]:
        # Without the mark, Excel reads UTF-8 as the system's own encoding.
        needs_mark = not out.isatty() and out.encoding.lower() == "utf-8"
        out.write("\ufeff" * needs_mark + spreadsheet.heading())
        yield out


class _Markup(Format):
    """Its head holds the totals, so the entries wait in a temporary file."""

    @abstractmethod
    def around(self, count: Count) -> tuple[str, str]: ...

    @contextmanager
    def document(self, out: TextIO, count: Count) -> Iterator[TextIO]:
        # ASCII with character references is right in whatever encoding the output has.
        with scratch_file("ascii", "xmlcharrefreplace") as body:
            yield body
            head, tail = self.around(count)
            out.write(head.encode("ascii", "xmlcharrefreplace").decode())
            _copy(body, out)
        out.write(tail)


class _JUnit(_Markup):
    def around(self, count: Count) -> tuple[str, str]:
        counts = f'tests="{len(count.totals)}" failures="{count.failures}" errors="{count.errors}"'
        head = f'<?xml version="1.0"?>\n<testsuites {counts}>\n<testsuite name="aicpm" {counts}>\n'
        return head, "</testsuite>\n</testsuites>\n"

    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        report, (failed, causes) = checked.report, ruling
        badge, detail = _xml(report.badge), "\n".join(map(_xml, causes + problems_in(report)))
        failure = f'<failure type="{report.status}" message="{badge}">{detail}</failure>'
        return _test_case(
            name, failure if failed else f"<system-out>{badge}\n{detail}</system-out>"
        )

    def error(self, name: str, message: str) -> str:
        return _test_case(name, f'<error message="{_xml(message)}"/>')


class _Sheet(_Markup):
    """Its modules are imported late, since every worker of every audit imports this one."""

    def around(self, count: Count) -> tuple[str, str]:
        from aicpm._sheet.frame import frame_of

        lines = count.in_words()
        if not find_spec("PIL"):
            lines.append(capitalised(f"{needs_extra('showing pictures', 'images')}."))
        frame = frame_of(lines, self.options.policy())
        return frame["head"] + frame["opening"], frame["closing"] + frame["tail"]

    def entry(self, name: str, checked: Checked, ruling: Ruling) -> str:
        from aicpm._sheet.previews import previews_of
        from aicpm._sheet.tiles import tile

        report, subject = checked.report, checked.subject
        previews = run(previews_of(subject, exhibits_of(report)))
        failure = [say.IS_FAILURE, *ruling.causes] if ruling.failed else []
        return tile(name, report, subject, previews, failure)

    def error(self, name: str, message: str) -> str:
        from aicpm._sheet.tiles import unreadable_tile

        return unreadable_tile(name, message, sha256_of_file(name))


FORMATS: dict[str, type[Format]] = {
    "summary": _Summary,
    "json": _JsonLines,
    "jsonl": _JsonLines,
    "csv": _Csv,
    "junit": _JUnit,
    "html": _Sheet,
}


def _copy(body: TextIO, out: TextIO) -> None:
    body.seek(0)
    shutil.copyfileobj(body, out)


def _failure(causes: list[str]) -> list[str]:
    return [say.fails(cause=unfinished(causes[0])), *causes[1:]] if causes else [say.IS_FAILURE]


def _falling_short(report: Report) -> list[ChunkResult]:
    return [c for c in report.chunks if not is_shown_as_signed(c) or c.key_trust != "pinned"]


def _passages(report: Report) -> list[str]:
    return [
        say.passage(
            id=chunk.id or "-",
            state=say.STATE[chunk.state],
            reasons=series(sentences_on(chunk)),
        )
        for chunk in _falling_short(report)
    ]


def problems_in(report: Report) -> list[str]:
    chunks = [
        f"chunk {chunk.id}: {chunk.state} ({chunk.reason or chunk.key_trust})"
        + "".join(f" {warning.message}" for warning in chunk.warnings)
        for chunk in _falling_short(report)
    ]
    return chunks or ([] if report.confidence == "high" else [report.developer_explanation])


def _test_case(name: str, content: str) -> str:
    return f'<testcase classname="aicpm" name="{_xml(name)}">{content}</testcase>\n'


def _xml(text: str) -> str:
    """XML has no spelling for control characters or U+FFFE and U+FFFF."""
    return escape(printable(text).replace("\ufffe", "\\ufffe").replace("\uffff", "\\uffff"))

"""Runs each source that an input needs, and combines what they find."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from typing import Any, Protocol, cast

from aicpm._core.errors import InputError, encoding_advice
from aicpm._core.origin import origin_of
from aicpm._core.report import Finding, Notice, Report, combine
from aicpm._core.sections import AicpmSection
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._core.views import json_of
from aicpm._display.answers import Answer, Statement, answer_from, leading
from aicpm._display.cards import Card
from aicpm._sources.aicpm.statement import statements as statements_on_chunks
from aicpm._sources.aicpm.verify import verify as verify_chunks
from aicpm._sources.discovery import SOURCES, SUPPLEMENTS


class Source(Protocol):
    """What the `verify` module of each further source offers."""

    def verify(self, subject: Subject, policy: Policy, *so_far: Report) -> Task[Finding | None]: ...

    def describe(self, section: Any) -> list[Card]: ...

    def statements(self, section: Any) -> list[Statement]: ...


def verify_subject(subject: Subject, policy: Policy) -> Task[Report]:
    # All imports come first: the browser may have to fetch one and start again.
    sources = [_source(name) for name, may_hold in SOURCES.items() if may_hold(subject)]
    chunks = yield from verify_chunks(subject, policy)
    findings = [chunks]
    for source in sources:
        if finding := (yield from source.verify(subject, policy)):
            findings.append(finding)
    warnings = [
        *subject.warnings,
        *_encoding_warnings(subject, AicpmSection.over(json_of(chunks.section))),
    ]
    report = report_from(findings, warnings)
    for supplement in [
        _source(n) for n, is_due in SUPPLEMENTS.items() if is_due(subject, policy, report)
    ]:
        if finding := (yield from supplement.verify(subject, policy, report)):
            findings.append(finding)
            report = report_from(findings, warnings)
    if subject.unread and not any(finding.badge for finding in findings):
        raise InputError(subject.unread)
    return report


def report_from(findings: Sequence[Finding], warnings: Sequence[Notice] = ()) -> Report:
    report = combine(findings, warnings)
    lead = leading(_statements_of(report))
    return Report(
        json_of(report) | {"origin": json_of(origin_of(lead.ai, lead.evidence, lead.tool))}
    )


def answer_of(report: Report) -> Answer:
    return answer_from(_statements_of(report), report)


def cards_of(report: Report) -> list[Card]:
    return [card for source, section in _sections(report) for card in source.describe(section)]


def _statements_of(report: Report) -> list[Statement]:
    further = (said for source, section in _sections(report) for said in source.statements(section))
    warnings = {warning.code for warning in report.warnings}
    return [*statements_on_chunks(report.aicpm, warnings), *further]


def _sections(report: Report) -> Iterator[tuple[Source, Any]]:
    for name in (*SOURCES, *SUPPLEMENTS):
        if section := getattr(report, name):
            yield _source(name), section


def _source(name: str) -> Source:
    return cast(Source, import_module(f"aicpm._sources.{name}.verify"))


def _encoding_warnings(subject: Subject, section: AicpmSection) -> list[Notice]:
    """A matching hash confirms a doubtful encoding. A mismatch must not be blamed on an edit."""
    if not subject.encoding_doubt:
        return []
    text = subject.document.canonical.text
    for chunk in section.chunks:
        is_plain = all(text[start:end].isascii() for start, end in chunk.ranges)
        if chunk.reason == "text_not_found" or (chunk.state == "edited" and not is_plain):
            raise InputError(encoding_advice(subject.encoding_doubt))
    message = f"The document's encoding is uncertain: {subject.encoding_doubt}."
    return [Notice(code="uncertain_encoding", message=message)]

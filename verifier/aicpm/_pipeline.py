"""Runs each source that an input needs, and combines what they find."""

from collections.abc import Iterator
from importlib import import_module
from typing import Any, Protocol, cast

from aicpm._core.assessment import Assessment
from aicpm._core.errors import InputError, encoding_advice
from aicpm._core.report import Finding, Report, combine
from aicpm._core.sections import AicpmSection, Notice
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._core.views import json_of
from aicpm._display.answers import Answer, answer_from
from aicpm._display.exhibits import Exhibit
from aicpm._messages import input as say
from aicpm._sources.aicpm.assessment import assess as assess_chunks
from aicpm._sources.aicpm.verify import verify as verify_chunks
from aicpm._sources.discovery import SOURCES, SUPPLEMENTS


class Source(Protocol):
    """What the `verify` module of each further source offers."""

    def verify(self, subject: Subject, policy: Policy, *so_far: Report) -> Task[Finding | None]: ...

    def describe(self, section: Any) -> list[Exhibit]: ...

    def assess(self, section: Any) -> list[Assessment]: ...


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
    report = combine(findings, warnings)
    for supplement in [
        _source(n) for n, is_due in SUPPLEMENTS.items() if is_due(subject, policy, report)
    ]:
        if finding := (yield from supplement.verify(subject, policy, report)):
            findings.append(finding)
            report = combine(findings, warnings)
    if subject.unread and not any(phrase for finding in findings for phrase in finding.badge):
        raise InputError(subject.unread)
    return report


def answer_of(report: Report) -> Answer:
    further = (one for source, section in _sections(report) for one in source.assess(section))
    return answer_from([*assess_chunks(report.aicpm, report.warnings), *further], report)


def exhibits_of(report: Report) -> list[Exhibit]:
    return [one for source, section in _sections(report) for one in source.describe(section)]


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
    message = say.uncertain_encoding(cause=subject.encoding_doubt)
    return [Notice(code="uncertain_encoding", message=message)]

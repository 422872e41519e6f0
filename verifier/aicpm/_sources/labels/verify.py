"""The steps that find unsigned labels. They come last, so that no other result depends on them."""

from aicpm._core.report import Finding, Report
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._sources.labels.assessment import assess, describe
from aicpm._sources.labels.files import read_file, what_is_unread
from aicpm._sources.labels.finding import to_finding
from aicpm._sources.labels.pages import (
    disclosures_in,
    disclosures_on,
    said_of_picture,
    source_types_in,
)
from aicpm._sources.labels.scan import Scan
from aicpm._sources.labels.table import labels_among

__all__ = ["assess", "describe", "verify"]


def verify(subject: Subject, _: Policy, so_far: Report) -> Task[Finding | None]:
    yield from ()
    scan, document, unread = Scan(), subject.document, []
    if subject.media is None:
        labels = [
            *disclosures_in(document),
            *source_types_in(document.json_ld, scan),
            *disclosures_on(document.disclosed_pictures),
        ]
    else:
        read_file(scan, subject.media, subject.media_type)
        labels = labels_among(scan)
        labels += said_of_picture(subject.shown_as, scan) if subject.shown_as else ()
        unread = [] if subject.warnings else what_is_unread(scan, subject.media, subject.media_type)
    return to_finding(labels, unread + scan.warnings, document.canonical, so_far)

"""What the public `app`, `invoance` and `trstd` modules share."""

import os

from aicpm._core.addresses import confidential
from aicpm._core.document import Document
from aicpm._core.report import Finding, Report, combine, released
from aicpm._sources.aicpm.finding import without_manifest


def report_of(finding: Finding) -> Report:
    """The usual report, for a lookup that has no document."""
    return released(combine([without_manifest(Document()), finding]))


def invoance_url(named: str | None = None) -> str | None:
    return confidential(named or os.environ.get("INVOANCE_BASE_URL"), "the Invoance API")

"""What the public `app`, `invoance` and `trstd` modules share."""

import os

from aicpm._core.addresses import is_confidential
from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.report import Finding, Report, combine
from aicpm._sources.chunks.finding import without_manifest


def report_of(finding: Finding) -> Report:
    """The usual report, for a lookup that has no document."""
    return combine([without_manifest(Document()), finding])


def invoance_url(named: str | None = None) -> str | None:
    url = named or os.environ.get("INVOANCE_BASE_URL")
    if url and not is_confidential(url):
        raise InputError("the Invoance API's address must use HTTPS, unless it is on loopback")
    return url or None

"""What the public `app`, `invoance` and `trstd` modules share."""

import os

from aicpm._core.addresses import host_of, is_private_host
from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.report import Finding, Report, combine
from aicpm._sources.chunks.finding import without_manifest


def report_of(finding: Finding) -> Report:
    """The usual report, for a lookup that has no document."""
    return Report(combine([without_manifest(Document()), finding]))


def invoance_url(named: str | None = None) -> str | None:
    url = named or os.environ.get("INVOANCE_BASE_URL")
    if url:
        host = host_of(url)
        if not host or not (
            url.startswith("https:") or (is_private_host(host) and _is_local(host))
        ):
            raise InputError("the Invoance API's address must use HTTPS, unless it is on loopback")
    return url or None


def _is_local(host: str) -> bool:
    return host in ("localhost", "::1") or host.startswith("127.")

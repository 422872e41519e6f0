"""`aicpm.verify`."""

from datetime import UTC, datetime

from aicpm._core.report import Report
from aicpm._core.subject import Policy, Subject
from aicpm._core.trust import TrustStore
from aicpm._native.driver import run
from aicpm._native.files import TrustSource, read_trust
from aicpm._pipeline import verify_subject
from aicpm._readers.charset import decode
from aicpm._readers.html import parse_html, read_html


def verify(
    data: bytes | str,
    *,
    media_type: str | None = None,
    trust: TrustSource = None,
    now: datetime | None = None,
) -> Report:
    """Verify a document."""
    text = data if isinstance(data, str) else decode(data, is_html=True).text
    subject = Subject(media_type or "text/html", read_html(parse_html(text)))
    policy = Policy(now or datetime.now(UTC), TrustStore(read_trust(trust)))
    return Report(run(verify_subject(subject, policy)))

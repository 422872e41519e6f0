"""An attestation in an input: a saved record, or a page's link to a public proof."""

import re
from hashlib import sha256

from aicpm._core import media_types, strict_json
from aicpm._core.document import Document
from aicpm._core.report import Finding
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._messages import attestation as say
from aicpm._sources.attestation.evidence import Evidence
from aicpm._sources.attestation.finding import assess, describe, to_finding
from aicpm._sources.attestation.ladder import climb, compare_with_registry
from aicpm._sources.attestation.records import check_record, is_record
from aicpm._sources.attestation.service import Service

__all__ = ["assess", "describe", "verify"]

_PROOF_LINK = re.compile(
    r"https://invoance\.com/proof/ai/([0-9A-Fa-f]{8}[0-9A-Fa-f-]{28})(?:[/?#].*)?"
)


def verify(subject: Subject, policy: Policy) -> Task[Finding | None]:
    service = Service(policy)
    if subject.media_type == media_types.JSON:
        record = strict_json.parse(subject.source)
        if not is_record(record):
            return None
        evidence = Evidence(str(record["attestation_id"])[:200], level="signature")
        yield from check_record(record, subject.content, evidence, policy)
        yield from compare_with_registry(evidence, service)
        return to_finding(evidence)

    link = next(filter(None, map(_PROOF_LINK.fullmatch, subject.document.proof_links)), None)
    if link is None:
        return None
    evidence = Evidence(link[1], is_only_linked=True)
    yield from climb("public", evidence, None, service)
    if _shows_output(subject.document, evidence.statement.get("output_hash", "").lower()):
        evidence.content, evidence.matched_field = "match", "output_hash"
        evidence.content_note = say.ONE_PARAGRAPH
    return to_finding(evidence)


def _shows_output(document: Document, digest: str) -> bool:
    return bool(digest) and any(
        sha256(block.encode()).hexdigest() == digest for block in document.canonical.blocks()
    )

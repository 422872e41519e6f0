"""The steps that trace content to a signed original."""

from aicpm._core.report import Finding, Report
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._sources.fingerprint.finding import assess, describe, to_finding
from aicpm._sources.originals.candidates import nearest, sort_out
from aicpm._sources.originals.codes import codes_of
from aicpm._sources.originals.search import Search, search

__all__ = ["assess", "describe", "verify"]


def verify(subject: Subject, policy: Policy, so_far: Report) -> Task[Finding | None]:
    if so_far.watermark and so_far.watermark.candidates:
        return None

    # 1. Compute the content's fingerprints, and 2. fetch and validate what they lead to.
    codes = yield from codes_of(subject)
    clues = [*codes.found, *codes.earlier]
    found = (yield from search(clues, policy)) if clues else Search()

    # 3. Measure each distance here, against what was signed.
    distances = ((o, nearest(clues, [*o.declared, *o.of_content])) for o in found.originals)
    fits = sort_out((original, bits) for original, bits in distances if bits is not None)
    return to_finding(codes, found, fits)

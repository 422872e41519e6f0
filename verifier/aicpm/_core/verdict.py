"""A report boiled down for an exit status or a badge."""

from typing import get_args

from aicpm._core.codes import PresentationWarning
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult, Summary
from aicpm._core.status import FAILURES

DOUBTS: tuple[PresentationWarning, ...] = get_args(PresentationWarning)


def fails(report: Report, *, strict: bool = False) -> bool:
    return (
        report.status in FAILURES
        or report.aicpm.manifest == "rejected"
        or any(chunk.key_trust == "mismatch" for chunk in report.chunks)
        or (report.attestation is not None and report.attestation.key_trust == "mismatch")
        or (strict and not report.status.startswith("verified_"))
    )


def is_shown_as_signed(chunk: ChunkResult) -> bool:
    codes = {warning.code for warning in chunk.warnings}
    return chunk.state == "verified" and codes.isdisjoint(DOUBTS)


def headline_share(summary: Summary) -> tuple[float, bool]:
    """The figure for a badge, and whether it is the page's because the article is small."""
    is_small = 3 * summary.page_percent < summary.ai_percent - 0.3  # beyond what rounding does
    return summary.page_percent if is_small else summary.ai_percent, is_small

"""The 16 status codes, and how the statuses of several sources combine."""

from collections.abc import Iterable
from typing import Literal, get_args

Status = Literal[
    "error",
    "manifest_tampered",
    "revoked",
    "expired",
    "ingredient_chain_broken",
    "ocsp_unavailable",
    "trust_list_miss",
    "partial_provenance",
    "multiple_candidates",
    "anchor_not_found",
    "fingerprint_match_only",
    "watermark_only",
    "anchor_confirmed",
    "verified_manifest_and_watermark_match",
    "verified_manifest_intact",
    "no_provenance",
]
"""In order of precedence: a failure in one source outranks success in another."""

Confidence = Literal["high", "medium", "low", "none"]

FAILURES: frozenset[Status] = frozenset(
    ("manifest_tampered", "revoked", "expired", "ingredient_chain_broken")
)

VERIFIED: frozenset[Status] = frozenset(
    ("verified_manifest_and_watermark_match", "verified_manifest_intact")
)

_BANDS: dict[Status, Confidence] = {
    "verified_manifest_and_watermark_match": "high",
    "verified_manifest_intact": "high",
    "watermark_only": "medium",
    "fingerprint_match_only": "medium",
    "multiple_candidates": "low",
    "partial_provenance": "low",
}


def confidence_of(status: Status) -> Confidence:
    return _BANDS.get(status, "none")


def precedence_of(status: Status | None) -> int:
    return get_args(Status).index(status or "no_provenance")


def worst_of(statuses: Iterable[Status | None]) -> Status | None:
    return min(filter(None, statuses), key=precedence_of, default=None)

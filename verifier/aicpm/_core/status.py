"""The 16 status codes, and how the statuses of several sources combine."""

from typing import Literal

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

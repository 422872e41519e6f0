"""Whether an input may hold each further source. Cheap, so that the rest is imported on need."""

import re
from collections.abc import Callable

from aicpm._core import media_types
from aicpm._core.report import Report
from aicpm._core.subject import Policy, Subject

C2PA_TEXT_START = (
    "\ufeff\U000e0133\U000e0122\U000e0140\U000e0131\U000e0144\U000e0148\U000e0144\ufe00"
)
"""U+FEFF, then "C2PATXT\\0" in variation selectors."""
WATERMARK_SHARD = re.compile(
    "(?<![\u200b-\u200d\u2060])[\u200b-\u200d\u2060]{4}(?![\u200b-\u200d\u2060])"
)


def _may_hold_c2pa(subject: Subject) -> bool:
    document = subject.document
    if subject.sidecar is not None or _links_to(subject, "c2pa-manifest") or document.c2pa_scripts:
        return True
    if subject.media_type == media_types.PDF:
        return media_types.has_c2pa_signs(subject.data or b"")
    if subject.media_type not in media_types.TEXTUAL:
        return True
    in_source = subject.media_type != media_types.HTML and "BEGIN C2PA" in subject.source
    return in_source or C2PA_TEXT_START in document.text or "<c2pa:manifest" in subject.source


def _links_to(subject: Subject, relation: str) -> bool:
    return (
        bool(subject.document.linked(relation))
        or relation in subject.headers.get("link", "").lower()
    )


def _may_hold_app(subject: Subject) -> bool:
    in_headers = any(name.startswith("x-app-") for name in subject.headers)
    in_json = _json_mentions(subject, "_ai_provenance") or _json_mentions(subject, "app_version")
    return in_headers or in_json or _links_to(subject, "ai-provenance")


def _may_hold_attestation(subject: Subject) -> bool:
    return bool(subject.document.proof_links) or _json_mentions(subject, "attestation_id")


def _json_mentions(subject: Subject, key: str) -> bool:
    is_manifest = subject.document.text_source == "manifest"
    return (
        subject.media_type == media_types.JSON and not is_manifest and f'"{key}"' in subject.source
    )


def _may_hold_watermark(subject: Subject, policy: Policy, so_far: Report) -> bool:
    stores = [so_far.c2pa, *so_far.c2pa.others] if so_far.c2pa else []
    is_marked = policy.trust.watermark_keys and WATERMARK_SHARD.search(subject.document.text)
    return bool(
        is_marked or policy.recovery.watermark_decoders or any(s.soft_bindings for s in stores)
    )


def _needs_an_original(_: Subject, policy: Policy, so_far: Report) -> bool:
    can_search = policy.recovery.catalogue or policy.recovery.resolver
    return bool(can_search) and not so_far.chunks and not (so_far.c2pa and so_far.c2pa.signer)


def is_silent(report: Report) -> bool:
    """Whether a picture's original could say more than the picture does."""
    return not report.origin.ai and not (report.c2pa and report.c2pa.unchanged)


def _may_hold_labels(subject: Subject, *_: object) -> bool:
    document = subject.document
    return subject.media is not None or bool(document.disclosures or document.json_ld)


SOURCES: dict[str, Callable[[Subject], bool]] = {
    "c2pa": _may_hold_c2pa,
    "app": _may_hold_app,
    "attestation": _may_hold_attestation,
    "trstd": lambda subject: bool(subject.document.linked("trstd-protocol")),
}
"""By the name of the report's section, which is also the name of the subpackage."""

SUPPLEMENTS: dict[str, Callable[[Subject, Policy, Report], bool]] = {
    "watermark": _may_hold_watermark,
    "fingerprint": _needs_an_original,
    "anchor": lambda subject, *_: subject.proof is not None,
    "labels": _may_hold_labels,
    "resized": lambda subject, _, so_far: subject.original is not None and is_silent(so_far),
}
"""These run afterwards and in this order, each knowing what the earlier ones found."""

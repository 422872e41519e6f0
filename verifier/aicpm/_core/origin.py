"""The report's `origin`, and the source types and names that go into it."""

import re

from aicpm._core.sections import Ai, C2paStore, Evidence, Origin

AI_SOURCE_TYPES: dict[str, Ai] = {
    "trainedAlgorithmicMedia": "generated",
    "trainedAlgorithmicData": "generated",
    "compositeWithTrainedAlgorithmicMedia": "edited",
    "compositedWithTrainedAlgorithmicMedia": "edited",
    "compositeSynthetic": "edited",
}
"""IPTC's digital source types that mean AI, with C2PA's addition and a common misspelling."""
CAPTURE_SOURCE_TYPES = ("digitalCapture", "computationalCapture")

_NAME = re.compile(r"(?!.*\. )\w[\w .,&:+/@·-]{0,59}")


def origin_of(ai: Ai | None, evidence: Evidence, tool: str | None) -> Origin:
    return Origin(ai=ai, evidence=ai and evidence, tool=ai and as_name(tool))


def is_captured(store: C2paStore) -> bool:
    """A camera made it, and nothing was added that came without credentials."""
    is_capture = any(name in CAPTURE_SOURCE_TYPES for name in store.digital_source_types)
    return is_capture and not store.ai_declared and all(i.has_manifest for i in store.ingredients)


def as_name(text: str | None) -> str | None:
    """A stranger's name for a tool or signer, unless it could pass for a sentence of ours."""
    name = (text or "").strip().removesuffix(".")
    return name if _NAME.fullmatch(name) else None

"""Lets a live page be checked again without repeating what depends on its manifest alone."""

from collections.abc import Sequence
from typing import Any

from aicpm._sources.aicpm.manifest import Manifest, read_manifest
from aicpm._sources.aicpm.model import Chunk


def recall_manifest(blocks: Sequence[str], memory: dict[str, Any]) -> Manifest:
    """The manifest with unchecked chunks. It is parsed only if it differs from the last one."""
    if memory.get("aicpm blocks") != blocks:
        memory.clear()
        memory.update({"aicpm manifest": read_manifest(blocks), "aicpm blocks": blocks})
    manifest: Manifest = memory["aicpm manifest"]
    chunks = [
        Chunk(c.fields, c.id, c.claim, c.reason, c.detail, c.block, warnings=c.warnings.copy())
        for c in manifest.chunks
    ]
    return manifest._replace(chunks=chunks)

"""Lets a live page be checked again without repeating what depends on its manifest alone."""

from collections.abc import Sequence
from typing import Any

from aicpm._core.document import Document
from aicpm._sources.aicpm.manifest import Manifest, read_manifest
from aicpm._sources.aicpm.model import Chunk


def recall_manifest(document: Document, memory: dict[str, Any]) -> Manifest:
    """The manifest with unchecked chunks. It is parsed only if it differs from the last one."""
    fragments = list(dict.fromkeys([link[0] for link in document.signature_links]))
    sources = document.manifests, fragments
    if memory.get("aicpm sources") != sources:
        memory.update({"aicpm manifest": None, "aicpm sources": None})  # even if reading fails
        memory.update({"aicpm manifest": _read(*sources), "aicpm sources": sources})
    manifest: Manifest = memory["aicpm manifest"]
    return manifest._replace(chunks=list(map(_unchecked, manifest.chunks)))


def _read(blocks: Sequence[str], fragments: Sequence[str]) -> Manifest:
    manifest = read_manifest(blocks)
    if fragments:
        from aicpm._sources.aicpm.link_chunks import add_links

        add_links(manifest, fragments)
    return manifest


def _unchecked(chunk: Chunk) -> Chunk:
    declared = chunk.fields, chunk.id, chunk.claim, chunk.reason, chunk.detail, chunk.block
    return Chunk(*declared, chunk.links, warnings=chunk.warnings.copy())

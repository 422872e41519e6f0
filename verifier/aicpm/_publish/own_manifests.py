"""Brings the manifests in a document's source up to date."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.offsets import Rewrite
from aicpm._core.strict_json import Json
from aicpm._publish.insertions import Marker, insert
from aicpm._publish.records import ChunkRecord, build_manifest, script_element
from aicpm._readers.html import MANIFEST_TYPE
from aicpm._sources.aicpm.manifest import RejectedError, read_chunk, read_manifest
from aicpm._sources.aicpm.model import Chunk


def chunks_in(document: Document) -> list[Chunk]:
    try:
        return read_manifest(document.manifests).chunks
    except RejectedError as error:
        raise InputError(f"the document's own manifest cannot be used: {error}") from None


def with_records(
    source: str,
    syntax: type[Marker],
    document: Document,
    records: Sequence[ChunkRecord],
    *,
    without: Collection[str],
) -> str:
    """A record stays in the manifests that list it. A new one goes into the first."""
    if not document.manifests:
        element = script_element(build_manifest(records))
        return insert(source, [syntax.manifest_insertion(source, element)])

    listed = {chunk.id for chunk in chunks_in(document)}
    elements = {}
    for number, block in enumerate(dict.fromkeys(document.manifests)):
        base = read_manifest([block]).blocks[0].fields
        own = {read_chunk(entry).id for entry in base["chunks"]}
        chosen = [r for r in records if r.id in own or (number == 0 and r.id not in listed)]
        manifest = build_manifest(chosen, base=without_chunks(base, without))
        if manifest != build_manifest([], base=base):
            elements[_squeezed(block)] = script_element(manifest) if manifest["chunks"] else ""
    edits = (
        (tag.start, closing.end, elements[content])
        for tag, closing in pairwise(syntax.tags_in(source))
        if tag.name == "script"
        and (kind := tag.get("type"))
        and MANIFEST_TYPE in kind.value.lower()
        if (content := _squeezed(source[tag.end : closing.start])) in elements
    )
    return Rewrite(source, edits).text


def without_chunks(manifest: Json, ids: Collection[str]) -> Json:
    """Keys go with their last chunk, so that a new key may take an old one's name."""

    def key_of(entry: object) -> object:
        return isinstance(entry, dict) and [entry.get("provider_id"), entry.get("key_id")]

    kept = [entry for entry in manifest["chunks"] if read_chunk(entry).id not in ids]
    in_use = list(map(key_of, kept))
    freed = [key for key in map(key_of, manifest["chunks"]) if key not in in_use]
    providers = [entry for entry in manifest["providers"] if key_of(entry) not in freed]
    return manifest | {"chunks": kept, "providers": providers}


def _squeezed(block: str) -> str:
    """A parser changes line ends, and Markdown the indentation."""
    return "".join(block.split())

"""Step 1 for signature links: each is a manifest of one chunk, and can spoil no other."""

from collections.abc import Sequence

from aicpm._core import limits
from aicpm._sources.aicpm.keys import ManifestKeys
from aicpm._sources.aicpm.link_format import UnreadableLinkError, unpack
from aicpm._sources.aicpm.manifest import Block, Manifest, contents_of, read_chunk
from aicpm._sources.aicpm.model import Chunk


def add_links(manifest: Manifest, fragments: Sequence[str]) -> None:
    """Of two different chunks with one id, the earlier keeps it."""
    blocks, chunks = manifest.blocks, manifest.chunks
    limits.CHUNKS.check(len(chunks) + len(fragments))
    by_id = {chunk.id: chunk for chunk in chunks if chunk.id is not None}
    unread = len(blocks)
    blocks.append(Block({}, ManifestKeys([])))
    block_of: dict[tuple[str, ...], int] = {}
    for fragment in fragments:
        try:
            provider, fields, place = unpack(fragment)
        except UnreadableLinkError as error:
            chunks.append(Chunk({}, None, reason=error.fault, block=unread))
            continue
        chunk = read_chunk(fields)
        chunk.block = block_of.setdefault(tuple(provider.values()), len(blocks))
        if chunk.block == len(blocks):
            blocks.append(Block({}, ManifestKeys([provider])))
        known = by_id.setdefault(fields["id"], chunk)
        if known is not chunk and contents_of(known, blocks) != contents_of(chunk, blocks):
            chunks.append(Chunk(fields, None, reason="duplicate_id", block=unread))
            continue
        if known is chunk:
            chunks.append(chunk)
        known.links += ((fragment, place),)

"""Finds the chunks of a page whose text has been signed again, and takes their markers out."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from aicpm._core.document import Document
from aicpm._core.offsets import Edit, Rewrite
from aicpm._publish.answers import Entry
from aicpm._publish.insertions import Marker
from aicpm._publish.own_manifests import chunks_in
from aicpm._publish.placement import Place
from aicpm._publish.tags import Tag
from aicpm._readers.html import MARKER
from aicpm._sources.aicpm.locate import locate
from aicpm._sources.aicpm.model import Chunk

_MOSTLY = 0.7
_INTACT, _CHANGED = b"\1", b"\2"


def superseded_by(
    entries: Sequence[Entry], places: Mapping[str, Place], document: Document
) -> list[str]:
    """The same provider's chunks that the new ones cover. Another provider's word stands."""
    old = [chunk for chunk in chunks_in(document) if chunk.id not in places and chunk.claim]
    if not old:
        return []
    locate(old, document)
    covered: dict[str, bytearray] = defaultdict(lambda: bytearray(len(document.canonical.text)))
    signed_again = {(entry.provider, entry.digest) for entry in entries}
    for entry in entries:
        place = places[entry.id]
        for start, end in *place.spans, *place.quotes:
            covered[entry.provider][start:end] = (_CHANGED if place.difference else _INTACT) * (
                end - start
            )

    def is_superseded(chunk: Chunk) -> bool:
        assert chunk.claim
        provider = chunk.fields["provider_id"]
        if not chunk.occurrences:
            return (provider, chunk.claim.digest) in signed_again
        # A record that only resembles the text does not push out one that matches it.
        kinds = [_INTACT] if chunk.match else [_INTACT, _CHANGED]
        return any(
            sum(covered[provider].count(kind, *span) for span in spans for kind in kinds)
            >= _MOSTLY * sum(end - start for start, end in spans)
            for spans in chunk.occurrences
        )

    return [str(chunk.id) for chunk in old if is_superseded(chunk)]


def without_markers(source: str, ids: Collection[str], syntax: type[Marker]) -> str:
    """An element that holds nothing but the marker was added with it, and goes with it."""
    tags = list(syntax.tags_in(source)) if ids else []
    edits: list[Edit] = []
    for index, tag in enumerate(tags):
        if not (marker := tag.get(MARKER)) or marker.value not in ids:
            continue
        _, start, end = marker
        is_ours = tag.name in syntax.own_elements and (start, end) == (tag.name_end, tag.end - 1)
        gap = " " if source[end : end + 1].strip("/> \t\n\f\r") else ""  # as in `a="b"c="d"`
        edits += (is_ours and list(_unwrapping(source, tags, index))) or [(start, end, gap)]
    return Rewrite(source, sorted(edits)).text


def _unwrapping(source: str, tags: list[Tag], index: int) -> Iterator[Edit]:
    opening, depth = tags[index], 0
    for tag in map(tags.__getitem__, range(index, len(tags))):
        depth += (tag.name == opening.name) - (tag.name == f"/{opening.name}")
        if depth == 0:
            inside = source[opening.end : tag.start]
            # Markdown needs blank lines inside a div, and they were added with it.
            kept = inside.strip("\r\n") if opening.name == "div" else inside
            start = opening.end + inside.index(kept)
            yield opening.start, start, ""
            yield start + len(kept), tag.end, ""
            return

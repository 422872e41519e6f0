"""Adds markers and a manifest to a document, and changes no other byte."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from aicpm._core import media_types
from aicpm._core.document import Document
from aicpm._core.errors import InputError, encoding_advice
from aicpm._core.offsets import Span
from aicpm._core.strict_json import Json
from aicpm._publish.insertions import Insertion, Marker, insert
from aicpm._publish.mark_html import HtmlMarker
from aicpm._publish.mark_markdown import MarkdownMarker
from aicpm._publish.records import ChunkRecord, build_manifest, script_element
from aicpm._readers.charset import charset_parameter, decode
from aicpm._readers.formats import known_type
from aicpm._readers.html import MARKER
from aicpm._sources.chunks.locate import locate, marked_spans
from aicpm._sources.chunks.manifest import RejectedError, read_chunk, read_manifest
from aicpm._sources.chunks.matching import Matcher
from aicpm._sources.chunks.model import Chunk
from aicpm._sources.chunks.search import search

_MARKERS: dict[str | None, type[Marker]] = {
    media_types.HTML: HtmlMarker,
    media_types.MARKDOWN: MarkdownMarker,
}
_MANIFEST_ELEMENT = re.compile(
    r"<script\b[^>]*application/aicpm\+json[^>]*>(.*?)</script\s*>", re.IGNORECASE | re.DOTALL
)


@dataclass(frozen=True)
class Embedded:
    document: bytes
    unplaced: dict[str, str]
    """The id of each record that was left out, with the reason."""
    unmarked: list[str]
    """Ids that are in the manifest without markers, since the syntax around their text has no
    room for one. They are found by hash."""


def embed(
    document: bytes | str, records: Iterable[ChunkRecord], *, media_type: str = media_types.HTML
) -> Embedded:
    """Mark the records' text in an HTML or Markdown document, and add them to its manifest."""
    kind = known_type(media_type)
    if kind not in _MARKERS:
        raise InputError("markers need HTML or Markdown; give other files a detached manifest")
    data = document.encode() if isinstance(document, str) else document
    label = "utf-8" if isinstance(document, str) else charset_parameter(media_type)
    decoded = decode(data, label=label, is_html=kind == media_types.HTML)
    if decoded.encode(decoded.text) != data:
        raise InputError(encoding_advice(decoded.doubt or "it would not be written back as it is"))

    page = _Page(decoded.text, _MARKERS[kind])
    unique = list({(r.id, r.to_dict()["chunk"]["sig_b64u"]): r for r in records}.values())
    unplaced = page.place(unique)
    if unplaced and decoded.doubt:
        raise InputError(encoding_advice(decoded.doubt))
    source = page.finish([record for record in unique if record.id not in unplaced])
    return Embedded(decoded.encode(source), unplaced, page.unmarked)


class _Page:
    def __init__(self, source: str, marker: type[Marker]) -> None:
        self._source = source
        self._marker = marker(source)
        self._document = marker.read(source)
        self._plans: dict[Chunk, list[Insertion]] = {}
        self.unmarked: list[str] = []

    def place(self, records: list[ChunkRecord]) -> dict[str, str]:
        """Plan the markers of each chunk that has none. Returns the ids that have no place."""
        marked = marked_spans(self._document)
        chunks = [read_chunk(r.to_dict()["chunk"]) for r in records if r.id not in marked]
        taken = {span for spans in marked.values() for span in spans}
        rivals = Counter(chunk.fields["chunk_hash_b64u"] for chunk in chunks)
        unplaced = {}
        for chunk, result in search(chunks, Matcher(self._document)):
            if result.spans and not result.match:
                unplaced[str(chunk.id)] = "the document's text differs from what was signed"
            elif not result.spans:
                unplaced[str(chunk.id)] = result.gave_up or "its text is not in the document"
            else:
                # Records with the same text each take one occurrence. A lone one takes all.
                free = [span for span in result.spans if span not in taken] or [result.spans[0]]
                spans = free if rivals[chunk.fields["chunk_hash_b64u"]] == 1 else free[:1]
                taken.update(spans)
                self._plan(chunk, spans)
        self._drop_unsound_plans()
        return unplaced

    def finish(self, records: list[ChunkRecord]) -> str:
        base = self._existing_manifest()
        insertions = [insertion for plan in self._plans.values() for insertion in plan]
        if not records:
            return self._source
        manifest = build_manifest(records, base=base)
        if base is None:
            insertions.append(self._marker.manifest_insertion(script_element(manifest)))
        source = insert(self._source, insertions)
        if base is not None and manifest != build_manifest([], base=base):
            source = self._replace_manifest(source, script_element(manifest))

        result = self._marker.read(source)
        ids = {chunk.id for chunk in _read(result)[1]} if result.manifests else set()
        if not self._has_same_text(result) or not ids >= {record.id for record in records}:
            raise InputError("the manifest has no place: is a comment or code block left open?")
        return source

    def _plan(self, chunk: Chunk, spans: list[Span]) -> None:
        first, *quotes = (self._marker.mark(str(chunk.id), span) for span in spans)
        if not first:
            self.unmarked.append(str(chunk.id))
            return
        # A chunk can be quoted again only where each quotation is one element.
        plans = [first, *filter(None, quotes)]
        single = [plan for plan in plans if sum(MARKER in i.text for i in plan) == 1]
        self._plans[chunk] = [i for plan in (single if first in single else [first]) for i in plan]

    def _drop_unsound_plans(self) -> None:
        """The real reader has the last word on whether markers do what they were meant to."""
        if self._is_sound(self._plans):
            return
        sound: dict[Chunk, list[Insertion]] = {}
        pending = [list(self._plans)]
        while pending:
            group = pending.pop()
            if self._is_sound(trial := sound | {chunk: self._plans[chunk] for chunk in group}):
                sound = trial
            elif len(group) == 1:
                self.unmarked.append(str(group[0].id))
            else:
                pending += group[len(group) // 2 :], group[: len(group) // 2]
        self._plans = sound

    def _is_sound(self, plans: dict[Chunk, list[Insertion]]) -> bool:
        result = self._marker.read(insert(self._source, (i for p in plans.values() for i in p)))
        chunks = [read_chunk(chunk.fields) for chunk in plans]
        locate(chunks, result)
        marked = marked_spans(result)
        return self._has_same_text(result) and all(
            chunk.reason is None and marked.get(str(chunk.id)) for chunk in chunks
        )

    def _has_same_text(self, other: Document) -> bool:
        return other.canonical.text == self._document.canonical.text

    def _existing_manifest(self) -> Json | None:
        return _read(self._document)[0] if self._document.manifests else None

    def _replace_manifest(self, source: str, element: str) -> str:
        known = {_squeezed(block) for block in self._document.manifests}
        return _MANIFEST_ELEMENT.sub(
            lambda m: element if _squeezed(m[1]) in known else m[0], source
        )


def _read(document: Document) -> tuple[Json, list[Chunk]]:
    try:
        manifest = read_manifest(document.manifests)
    except RejectedError as error:
        raise InputError(f"the document's own manifest cannot be used: {error}") from None
    return manifest.blocks[0].fields, manifest.chunks


def _squeezed(block: str) -> str:
    """A parser changes line ends, and Markdown the indentation."""
    return "".join(block.split())

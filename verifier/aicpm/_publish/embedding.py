"""Adds markers and a manifest to a document, and changes no other byte."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from aicpm._core import media_types
from aicpm._core.document import Document
from aicpm._core.errors import InputError, encoding_advice
from aicpm._publish.answers import Entry, answers_in
from aicpm._publish.insertions import Insertion, Marker, insert, read_markup
from aicpm._publish.mark_html import HtmlMarker
from aicpm._publish.mark_markdown import MarkdownMarker
from aicpm._publish.outline import Outline
from aicpm._publish.own_manifests import chunks_in, with_records
from aicpm._publish.placement import Miss, Place, Placer
from aicpm._publish.records import ChunkRecord, with_original
from aicpm._publish.superseded import superseded_by, without_markers
from aicpm._readers.charset import charset_parameter, decode
from aicpm._readers.formats import known_type
from aicpm._readers.html import MARKER
from aicpm._sources.aicpm.locate import locate, marked_spans
from aicpm._sources.aicpm.manifest import read_chunk

_MARKERS: dict[str | None, type[Marker]] = {
    media_types.HTML: HtmlMarker,
    media_types.MARKDOWN: MarkdownMarker,
}


@dataclass(frozen=True)
class Embedded:
    document: bytes
    unplaced: dict[str, str]
    """The id of each record that was left out, with the reason and the nearest text."""
    unmarked: list[str]
    """Ids that are in the manifest without markers, since the syntax around their text has no
    safe room for one. They are found by hash."""
    edited: dict[str, str] = field(default_factory=dict)
    """Ids that were placed on text which differs from the signed one, each with the difference."""
    replaced: list[str] = field(default_factory=list)
    """Ids that were taken out of the document, since their text was signed again."""


def embed(
    document: bytes | str,
    records: Iterable[ChunkRecord],
    *,
    media_type: str = media_types.HTML,
    show_changes: bool = False,
) -> Embedded:
    """Mark the records' text in an HTML or Markdown document, and add them to its manifest.

    `show_changes` also publishes the signed text, and so whatever an editor removed from it.
    """
    records = map(with_original, records) if show_changes else records
    page, answers = Page(document, media_type), answers_in(records)
    placer = page.place(answers)
    page.refuse_if_misread(is_all_intact=is_all_intact(placer))
    entries = [entry for answer in answers for entry in answer]
    unplaced = {e.id: describe(placer.misses[e.id]) for e in entries if e.id in placer.misses}
    return replace(page.write(entries, placer.places), unplaced=unplaced)


def is_all_intact(placer: Placer) -> bool:
    return not placer.misses and not any(place.difference for place in placer.places.values())


def describe(miss: Miss) -> str:
    return f"{miss.reason}; the nearest is: {miss.nearest}" if miss.nearest else miss.reason


class Page:
    def __init__(self, document: bytes | str, media_type: str) -> None:
        kind = known_type(media_type)
        if kind not in _MARKERS:
            raise InputError("markers need HTML or Markdown; give other files a detached manifest")
        self._syntax = _MARKERS[kind]
        self._data = document.encode() if isinstance(document, str) else document
        label = "utf-8" if isinstance(document, str) else charset_parameter(media_type)
        self._decoded = decode(self._data, label=label, is_html=kind == media_types.HTML)

    @cached_property
    def outline(self) -> Outline:
        return Outline(self._syntax.markup_of(self._decoded.text))

    def place(self, answers: Iterable[Sequence[Entry]]) -> Placer:
        placer = Placer(self.outline)
        placer.place(answers)
        return placer

    def refuse_if_misread(self, *, is_all_intact: bool) -> None:
        """A doubtful encoding must not be taken for an edit."""
        decoded = self._decoded
        if decoded.encode(decoded.text) != self._data or (decoded.doubt and not is_all_intact):
            doubt = decoded.doubt or "it would not be written back as it is"
            raise InputError(encoding_advice(doubt))

    @property
    def source(self) -> str:
        return self._decoded.text

    def encoded(self, source: str) -> bytes:
        return self._decoded.encode(source)

    def changed_to(self, source: str) -> bytes:
        """For additions that leave the text alone."""
        if source == self.source:
            return self._data
        if not _has_same_text(read_markup(self._syntax.markup_of(source)), self.outline.document):
            raise InputError("a tag has no place: is a comment or an element left open?")
        return self._decoded.encode(source)

    def write(
        self,
        entries: Sequence[Entry],
        places: Mapping[str, Place],
        finish: Callable[[str], str] | None = None,
    ) -> Embedded:
        """`finish` may add to the source what leaves its text alone."""
        placed = [entry for entry in entries if entry.id in places]
        if not placed:
            return Embedded(self._data, {}, [])
        document = self.outline.document
        replaced = superseded_by(placed, places, document)
        source = without_markers(self._decoded.text, replaced, self._syntax)

        marked = marked_spans(document)
        marking = _Marking(source, self._syntax, document)
        marking.plan([(entry, places[entry.id]) for entry in placed if entry.id not in marked])
        source = insert(source, marking.insertions)
        records = [entry.record for entry in placed]
        source = with_records(source, self._syntax, document, records, without=replaced)
        source = finish(source) if finish else source

        result = read_markup(self._syntax.markup_of(source))
        ids = {chunk.id for chunk in chunks_in(result)}
        if not _has_same_text(result, document) or not ids >= {entry.id for entry in placed}:
            raise InputError("the manifest has no place: is a comment or code block left open?")
        edited = {e.id: difference for e in placed if (difference := places[e.id].difference)}
        return Embedded(self._decoded.encode(source), {}, marking.unmarked, edited, replaced)


class _Marking:
    def __init__(self, source: str, syntax: type[Marker], document: Document) -> None:
        self._source = source
        self._marker = syntax(source)
        self._document = document
        self._plans: dict[str, list[Insertion]] = {}
        self._placed: dict[str, tuple[Entry, Place]] = {}
        self.unmarked: list[str] = []

    @property
    def insertions(self) -> list[Insertion]:
        return [insertion for plan in self._plans.values() for insertion in plan]

    def plan(self, placed: Iterable[tuple[Entry, Place]]) -> None:
        for entry, place in placed:
            if plan := self._plan_of(entry.id, place):
                self._plans[entry.id], self._placed[entry.id] = plan, (entry, place)
            else:
                self.unmarked.append(entry.id)
        self._drop_unsound_plans()

    def _plan_of(self, chunk_id: str, place: Place) -> list[Insertion]:
        parts = [self._marker.mark(chunk_id, span) for span in place.spans]
        plan = [insertion for part in parts for insertion in part] if all(parts) else []
        # A chunk can be quoted again only where each quotation is one element.
        if _is_one_element(plan):
            quotes = (self._marker.mark(chunk_id, span) for span in place.quotes)
            plan += [insertion for quote in filter(_is_one_element, quotes) for insertion in quote]
        return plan

    def _drop_unsound_plans(self) -> None:
        """The real reader has the last word on whether markers do what they were meant to."""
        sound: dict[str, list[Insertion]] = {}
        pending = [list(self._plans)] if self._plans else []
        while pending:
            group = pending.pop()
            if self._is_sound(trial := sound | {name: self._plans[name] for name in group}):
                sound = trial
            elif len(group) == 1:
                self.unmarked += group
            else:
                pending += group[len(group) // 2 :], group[: len(group) // 2]
        self._plans = sound

    def _is_sound(self, plans: dict[str, list[Insertion]]) -> bool:
        source = insert(self._source, (insertion for plan in plans.values() for insertion in plan))
        result = read_markup(self._marker.markup_of(source))
        placed = [self._placed[name] for name in plans]
        chunks = [read_chunk(entry.chunk.fields) for entry, _ in placed]
        locate(chunks, result)
        marked = marked_spans(result)
        return _has_same_text(result, self._document) and all(
            marked.get(entry.id)
            and (chunk.ranges == place.spans if place.difference else chunk.reason is None)
            for chunk, (entry, place) in zip(chunks, placed, strict=True)
        )


def _is_one_element(plan: list[Insertion]) -> bool:
    return sum(MARKER in insertion.text for insertion in plan) == 1


def _has_same_text(one: Document, other: Document) -> bool:
    return one.canonical.text == other.canonical.text

"""Embeds into every page of a built site."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from aicpm._core.errors import InputError
from aicpm._core.plain_form import plain_form
from aicpm._core.report import count
from aicpm._native.files import naming, read_file, write_if_changed
from aicpm._publish import single_page
from aicpm._publish.answers import Entry, is_distinctive
from aicpm._publish.badge import Badge
from aicpm._publish.disclosure import Disclosure, without_label
from aicpm._publish.embedding import Page, describe
from aicpm._publish.fuzzy import tokens_of
from aicpm._publish.outline import Rank
from aicpm._publish.placement import Miss, Place

_PHRASE_LENGTH = 4
_MOST_USES = 3
_OFFLINE_SHIM = re.compile(r"<script[^<>]*/iframe-worker")  # of Material's offline plug-in
FILES_WARNING = (
    "These pages seem to be meant for file://, where browsers do not run the badge. "
    "It needs a web server."
)

_Phrase = tuple[str, ...]
_Places = dict[str, Place]


@dataclass(frozen=True)
class Additions:
    """What a site gets besides its manifests."""

    badge: Badge | None = None
    is_single_page: bool = False
    """It needs the badge, whose loader follows the address."""
    disclosure: Disclosure | None = None


@dataclass
class Outcome:
    chunks_given: int
    pages_read: int
    pages: list[str] = field(default_factory=list)
    """Those that hold a chunk."""
    edited: dict[str, str] = field(default_factory=dict)
    """For each id that reads as edited, a page where it does."""
    replaced: set[str] = field(default_factory=set)
    misses: dict[str, tuple[Miss, str | None]] = field(default_factory=dict)
    """For each id that was placed nowhere, its nearest miss and that page."""
    outdated: list[str] = field(default_factory=list)
    """The pages whose manifest was left from other text."""
    errors: list[str] = field(default_factory=list)
    framework: str | None = None
    """One that replaces or hydrates the signed pages."""
    is_for_files: bool = False
    """The pages are meant to be opened from a disk."""

    def summary(self) -> str:
        placed = f"{self.chunks_given - len(self.misses):,} of {count(self.chunks_given, 'chunk')}"
        return f"Placed {placed}, on {len(self.pages):,} of {count(self.pages_read, 'page')}."

    def reasons(self) -> dict[str, str]:
        return {
            chunk_id: f"{page}: {describe(miss)}" if page else miss.reason
            for chunk_id, (miss, page) in self.misses.items()
        }


def embed_site(
    pages: Sequence[str],
    answers: Sequence[Sequence[Entry]],
    media_type: str,
    additions: Additions,
    progress: Callable[[str], None] = lambda _: None,
) -> Outcome:
    """All pages are read before any is written: a text belongs where most of its answer is."""
    entries = [entry for answer in answers for entry in answer]
    outcome, index = Outcome(len(entries), len(pages)), _Index(answers)
    misses: dict[str, tuple[Miss, str | None]] = {
        entry.id: (Miss("its text is on no page"), None) for entry in entries
    }
    found: dict[str, _Places] = {}
    for number, name in enumerate(pages, 1):
        progress(f"Reading page {number:,} of {len(pages):,}")
        with noting_errors(outcome.errors):
            data = read_file(name)
            with naming(name):
                page = Page(data, media_type)
                placer = page.place(index.answers_on(page))
            found[name] = placer.places
            for chunk_id, miss in placer.misses.items():
                if miss.similarity > misses[chunk_id][0].similarity:
                    misses[chunk_id] = miss, name

    chosen = _choose(found, answers)
    for number, (name, places) in enumerate(chosen.items(), 1):
        progress(f"Writing page {number:,} of {len(chosen):,}")
        with noting_errors(outcome.errors):
            _write(name, media_type, entries, places, additions, outcome)
            for chunk_id in places:
                misses.pop(chunk_id, None)
    outcome.misses = misses
    if (badge := additions.badge) and outcome.pages:
        badge.install(entry.record for entry in entries if entry.id not in misses)
    if badge and additions.is_single_page and badge.folder.is_dir():
        _add_routes(pages, media_type, badge, additions.disclosure, outcome)
    return outcome


def _write(
    name: str,
    media_type: str,
    entries: Sequence[Entry],
    places: _Places,
    additions: Additions,
    outcome: Outcome,
) -> None:
    def finish(source: str) -> str:
        source = additions.badge.with_tag(source, name) if additions.badge else source
        disclosure = additions.disclosure
        return disclosure.added_to(source, is_hydrated=False) if disclosure else source

    data = read_file(name)
    with naming(name):
        page = Page(data, media_type)
        page.refuse_if_misread(is_all_intact=not any(p.difference for p in places.values()))
    if additions.is_single_page:
        placed = [entry for entry in entries if entry.id in places]
        replaced = single_page.write_beside(name, page.outline.document, placed, places)
    else:
        with naming(name):
            result = page.write(entries, places, finish)
        write_if_changed(Path(name), result.document)
        replaced = result.replaced
    outcome.pages.append(name)
    outcome.edited |= {chunk_id: name for chunk_id, place in places.items() if place.difference}
    outcome.replaced.update(replaced)
    outcome.framework = outcome.framework or single_page.framework_of(page.source)
    outcome.is_for_files |= _OFFLINE_SHIM.search(page.source) is not None


def _add_routes(
    pages: Sequence[str],
    media_type: str,
    badge: Badge,
    disclosure: Disclosure | None,
    outcome: Outcome,
) -> None:
    """A reader may enter on any page, so each gets the loader."""
    labels: dict[str, object] = {}
    for name in pages:
        with noting_errors(outcome.errors):
            data, manifest = read_file(name), Path(name + single_page.SUFFIX)
            with naming(name):
                page = Page(data, media_type)
                page.refuse_if_misread(is_all_intact=True)
                was_signed, document = manifest.is_file(), page.outline.document
                is_signed = was_signed and single_page.drop_outdated(
                    name, document, is_placed=name in outcome.pages
                )
                source = badge.with_tag(page.source, name, index=single_page.INDEX)
                if was_signed and not is_signed:
                    source = without_label(single_page.without_link(source))
                if is_signed:
                    source = single_page.with_link(source, name)
                    within = Path(name).relative_to(badge.folder.parent).as_posix()
                    labels[within] = disclosure.label_for(source) if disclosure else None
                if is_signed and disclosure:
                    source = disclosure.added_to(source, is_hydrated=True)
                data = page.changed_to(source)
            write_if_changed(Path(name), data)
            if was_signed and not is_signed:
                outcome.outdated.append(name)
                with naming(manifest):
                    manifest.unlink()
    single_page.write_index(badge.folder, labels)


@contextmanager
def noting_errors(errors: list[str]) -> Iterator[None]:
    """One bad page never stops the rest."""
    try:
        yield
    except InputError as error:
        errors.append(str(error))


def _choose(found: dict[str, _Places], answers: Sequence[Sequence[Entry]]) -> dict[str, _Places]:
    pages_of = defaultdict(list)
    for name, places in found.items():
        for chunk_id in places:
            pages_of[chunk_id].append(name)
    chosen: dict[str, _Places] = defaultdict(dict)
    for answer in answers:
        shares = {
            name: _Share(answer, found[name])
            for name in dict.fromkeys(name for entry in answer for name in pages_of[entry.id])
        }
        for entry in answer:
            held = [name for name in pages_of[entry.id] if shares[name].is_no_accident]
            kept = [name for name in held if shares[name].admits(found[name][entry.id])]
            if held and not kept:
                kept = [max(held, key=lambda name: shares[name].weight)]
            for name in kept:
                chosen[name][entry.id] = found[name][entry.id]
    return dict(sorted(chosen.items()))


class _Share:
    """How much of one answer a page holds."""

    def __init__(self, answer: Sequence[Entry], places: _Places) -> None:
        here = [entry for entry in answer if entry.id in places]
        in_content = [entry for entry in here if places[entry.id].rank < Rank.FURNITURE]
        half = sum(entry.length for entry in answer) / 2
        self.weight = sum(e.length for e in in_content), sum(e.length for e in here)
        self.is_no_accident = self.weight[1] >= half or any(map(is_distinctive, here))
        self._holds_most = self.weight[0] >= half
        self._quotes = any(is_distinctive(e) and not places[e.id].difference for e in in_content)

    def admits(self, place: Place) -> bool:
        """A list page's cut-off summary is not an edit, and a menu's title is not the article."""
        if place.rank is Rank.FURNITURE:
            return False
        return self._holds_most or (self._quotes and not place.difference)


class _Index:
    """Spares trying each answer on each page, by the phrases that tell it from the others."""

    def __init__(self, answers: Sequence[Sequence[Entry]]) -> None:
        self._answers = answers
        by_entry = [
            [set(_own_phrases(entry)) for entry in list(filter(is_distinctive, answer)) or answer]
            for answer in answers
        ]
        uses = Counter(phrase for own in by_entry for phrase in set[_Phrase]().union(*own))
        self._without_text = {number for number, own in enumerate(by_entry) if not all(own)}
        self._by_phrase: dict[_Phrase, list[tuple[int, int]]] = defaultdict(list)
        self._needed: dict[tuple[int, int], int] = {}
        for number, own in enumerate(by_entry):
            rare = [{phrase for phrase in phrases if uses[phrase] <= _MOST_USES} for phrases in own]
            for position, phrases in enumerate(rare if any(rare) else own):
                self._needed[number, position] = max(len(phrases) // 5, 1)
                for phrase in phrases:
                    self._by_phrase[phrase].append((number, position))
        self._lengths = {len(phrase) for phrase in self._by_phrase}

    def answers_on(self, page: Page) -> list[Sequence[Entry]]:
        words = _words_of(page.outline.text_without_menus())
        hits = Counter(
            entry
            for length in self._lengths
            for phrase in self._by_phrase.keys() & _phrases(words, length)
            for entry in self._by_phrase[phrase]
        )
        numbers = {entry[0] for entry, found in hits.items() if found >= self._needed[entry]}
        return [self._answers[number] for number in sorted(numbers | self._without_text)]


def _own_phrases(entry: Entry) -> Iterator[_Phrase]:
    """Shorter ones for a short text, in which one changed word would spoil them all."""
    words = _words_of(entry.text or "")
    return _phrases(words, min((len(words) + 1) // 3 or len(words), _PHRASE_LENGTH))


def _words_of(text: str) -> list[str]:
    return [token for token in tokens_of(plain_form(text).text) if token[0].isalnum()]


def _phrases(words: list[str], length: int) -> Iterator[_Phrase]:
    return zip(*(words[offset:] for offset in range(length)), strict=False)

"""Labels the pictures of a built site whose originals declare AI."""

import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from aicpm._core.errors import InputError
from aicpm._core.report import count
from aicpm._core.sections import Ai
from aicpm._native.files import naming, read_file, write_if_changed
from aicpm._native.pictures import candidates_for
from aicpm._publish.embedding import Page
from aicpm._publish.insertions import insert
from aicpm._publish.mark_html import HtmlMarker
from aicpm._publish.pictures import markup
from aicpm._publish.pictures.files import Files, absolute
from aicpm._publish.pictures.originals import OnProgress, Originals, Verdict
from aicpm._publish.single_page import framework_of
from aicpm._publish.site import noting_errors
from aicpm._sources.labels.pages import DISCLOSURES

LOADER = "aicpm-pictures.js"


class Settings(NamedTuple):
    site: str
    originals: str | None = None
    base_url: str | None = None
    is_single_page: bool = False


@dataclass
class Outcome:
    labelled: dict[str, Verdict] = field(default_factory=dict)
    """By the picture's file, or its address if it has none."""
    plain: set[str] = field(default_factory=set)
    unplaced: dict[str, str] = field(default_factory=dict)
    """Each with the reason."""
    unread: dict[str, str] = field(default_factory=dict)
    unlabelled: list[str] = field(default_factory=list)
    """A sentence for each label of an earlier run that was taken off."""
    errors: list[str] = field(default_factory=list)
    framework: str | None = None
    """One that replaces or hydrates the labelled pages."""

    def summary(self) -> str:
        total = len({*self.labelled, *self.plain, *self.unplaced})
        return f"Labelled {len(self.labelled):,} of {count(total, 'picture')}."

    def labels(self) -> Iterator[str]:
        for name, (original, ai) in self.labelled.items():
            yield f"{name} is labelled AI-{ai}" + (f", by {original}" if original != name else "")

    def misses(self) -> Iterator[str]:
        yield from (f"{name} could not be read: {cause}" for name, cause in self.unread.items())
        for name, reason in self.unplaced.items():
            if name not in self.unread:
                yield f"{name} was not placed: {reason}"
        yield from self.unlabelled


def label_site(
    pages: Sequence[str], media_type: str, settings: Settings, progress: OnProgress
) -> Outcome:
    if settings.originals and not Path(settings.originals).is_dir():
        raise InputError(f"{settings.originals} is not a folder of originals")
    site = _Site(media_type, settings, Originals(progress))
    shown: dict[str, list[str]] = {}
    readable = []
    for done, name in enumerate(pages, 1):
        progress(done, len(pages), "pages read")
        with noting_errors(site.outcome.errors):
            for one in site.shown_on(name, site.open(name)[1]):
                if one.files and one.picture.disclosure not in DISCLOSURES:
                    shown.setdefault(one.files[0], site.suggested_for(one))
            readable.append(name)

    site.originals.find(shown, site.files.served.values(), site.files.originals)
    site.outcome.unread = site.originals.unread
    for done, name in enumerate(readable, 1):
        progress(done, len(readable), "pages labelled")
        with noting_errors(site.outcome.errors):
            site.label(name)
    site.write_loader()
    return site.outcome


class _Shown(NamedTuple):
    picture: markup.Picture
    addresses: list[str]
    link: str | None
    files: list[str]


class _Site:
    def __init__(self, media_type: str, settings: Settings, originals: Originals) -> None:
        self._media_type, self._settings, self.originals = media_type, settings, originals
        self.files = Files(settings.site, settings.originals, settings.base_url)
        self.outcome = Outcome()
        self._loader = Path(settings.site, LOADER)
        self._for_loader: dict[str, Ai] = {}

    def open(self, name: str) -> tuple[Page, str]:
        data = read_file(name)
        with naming(name):
            page = Page(data, self._media_type)
            page.refuse_if_misread(is_all_intact=True)
        return page, markup.without_labels(page.source)

    def shown_on(self, name: str, source: str) -> Iterator[_Shown]:
        base = self.files.base_of(name, source)
        for picture in markup.pictures_in(source):
            if addresses := list(absolute(base, picture.addresses)):
                link = next(absolute(base, [picture.link] if picture.link else []), None)
                files = list(filter(None, map(self.files.served_at, addresses)))
                yield _Shown(picture, addresses, link, files)

    def suggested_for(self, shown: _Shown) -> list[str]:
        candidates = candidates_for(shown.addresses, shown.link)
        found = (name for address in candidates for name in self.files.originals_at(address))
        return [name for name in dict.fromkeys(found) if name != shown.files[0]]

    def label(self, name: str) -> None:
        page, source = self.open(name)
        labelled = [(s.picture, ai) for s in self.shown_on(name, source) if (ai := self._ai_of(s))]
        kept = [picture.addresses for picture, _ in labelled]
        self.outcome.unlabelled += (
            f"{name}: the label was taken off {picture.addresses[0][:200]}"
            for picture in markup.labelled_in(page.source)
            if picture.addresses and picture.addresses not in kept
        )
        if labelled and not self.outcome.framework:
            self.outcome.framework = framework_of(source)
        with naming(name):
            if self._settings.is_single_page:
                source = self._with_loader(markup.with_attributes(source, labelled), name)
            else:
                source = markup.with_labels(source, labelled)
            data = page.encoded(source)
        write_if_changed(Path(name), data)

    def _ai_of(self, shown: _Shown) -> Ai | None:
        name, outcome = [*shown.files, shown.addresses[0][:200]][0], self.outcome
        if says := DISCLOSURES.get(shown.picture.disclosure):
            ai: Ai | None = says if says in ("generated", "edited") else None
            verdict: Verdict | None = Verdict("your own ai-disclosure", ai)
        elif verdict := self.originals.verdicts.get(name):
            self._for_loader |= dict.fromkeys(shown.files, verdict.ai) if verdict.ai else {}
        if not verdict:
            outcome.unplaced[name] = self._why_unplaced(name, shown)
        elif verdict.ai:
            outcome.labelled[name] = verdict
        else:
            outcome.plain.add(name)
        return verdict.ai if verdict else None

    def _why_unplaced(self, name: str, shown: _Shown) -> str:
        if name.startswith("data:"):
            return "it stands in the page itself"
        if not shown.files:
            is_own = self.files.is_own(shown.addresses[0])
            return "there is no such file" if is_own else "it is on another host"
        if rivals := self.originals.rivals.get(name):
            return f"it resembles originals that disagree: {', '.join(rivals)}"
        return "it declares nothing itself, and no original was found"

    def _with_loader(self, source: str, page: str) -> str:
        """A reader may enter on any page, so each gets it."""
        if base_url := self._settings.base_url:
            address = f"{base_url.rstrip('/')}/{LOADER}"
        else:
            address = Path(os.path.relpath(self._loader, Path(page).parent)).as_posix()
        return insert(source, [HtmlMarker.manifest_insertion(source, markup.loader_tag(address))])

    def write_loader(self) -> None:
        if self._settings.is_single_page:
            paths = {name: path for path, name in self.files.served.items()}
            pictures = {paths[name]: ai for name, ai in sorted(self._for_loader.items())}
            script = Path(__file__).with_name("loader.js").read_text(encoding="utf-8")
            call = f"loader.drawLabels(import.meta.url, {json.dumps(pictures)});\n"
            write_if_changed(self._loader, (script + call).encode())

"""Writes signature links into Markdown, each after the block whose passage it signs."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from aicpm._core import media_types
from aicpm._core.document import Document
from aicpm._publish.block_ends import Ended
from aicpm._publish.insertions import read_markup
from aicpm._publish.paragraphs import paragraphs_of
from aicpm._publish.raw_html import RawHtml, parser_for
from aicpm._publish.records import ChunkRecord
from aicpm._readers.markdown import parse, render
from aicpm._sources.aicpm.link_format import LABEL, PATH, PREFIX, Place, address_of

_PROBE = f"[{LABEL}]({PATH}#{PREFIX}probe)"
_NOTE = re.compile(r"\[(\^[^\s\[\]]{1,100})\]")
_DEFINED_NOTE = re.compile(f"^ {{0,3}}{_NOTE.pattern}:", re.MULTILINE)
_FULL_REFERENCE = re.compile(r"[^\W\d]\]\[([^\[\]^]{1,100})\]")
_ENDS_A_FORMULA = ("$$", "\\]")
_WRITTEN = re.compile(
    rf"(?:\r?\n\r?\n|\n[ \t>]{{0,60}}| )?"
    rf"\[\\?\[AI\\?\]\]\([^\s()#]{{0,300}}#{re.escape(PREFIX)}[\w-]*+\)?"
)


class Ending(NamedTuple):
    """The passages of a block, and how their links follow it."""

    texts: list[str]
    places: list[Place]
    lead: str | None
    """None where a link would be code, as after a fence that is never closed."""
    trail: str = ""


_NOTHING = Ending([], [], None)


class Linker:
    """Reads blocks one by one. `whole` is the answer, unless it is still being written."""

    def __init__(self, raw_html: RawHtml, whole: str | None = None) -> None:
        self._raw_html = raw_html
        self._dialect = parser_for(raw_html)
        self._references: set[str] = set()
        self._notes = None if whole is None else set(_DEFINED_NOTE.findall(whole))
        self._signed = 0
        """How many passages of a block that goes on have their links."""
        self._note_references(whole or "")

    def ending_of(self, ended: Ended) -> Ending:
        block = f"\n{ended.block}"  # or a rule would open front matter
        self._note_references(block)
        links, notes = self._definitions_for(block)
        texts = self._texts_of(f"{links}{notes}{block}")[self._signed :]
        ending = self._ending(texts, links + block, ended) if texts else _NOTHING
        if ended.goes_on and ending.lead is None:
            return _NOTHING  # they wait for the next link
        self._signed = self._signed + len(texts) if ended.goes_on else 0
        return ending

    def _ending(self, texts: list[str], source: str, ended: Ended) -> Ending:
        shown = self._shown(source)
        lead = next((own for own in self._leads(ended) if self._fits(source, own, shown)), None)
        is_last = "".join(self._texts_of(source, whole=True)).endswith(texts[-1])
        has_blocks = lead != " " or len(shown.canonical.block_starts) > 1
        places = [Place(is_near=True)] * (len(texts) - 1) + [Place(not is_last, has_blocks)]
        return Ending(texts, places, lead, "\n" * (lead == "\n\n" and not ended.is_set_off))

    def _definitions_for(self, block: str) -> tuple[str, str]:
        """A stream cannot wait to see `[^1]` and `[text][label]` defined, so it assumes so."""
        references, notes = self._references, self._notes
        if notes is None:
            references = references | set(_FULL_REFERENCE.findall(block))
            notes = set(_NOTE.findall(block))
        used = " ".join(block.split()).casefold()
        return (
            "".join(f"\n[{own}]: address\n" for own in references if f"[{own.casefold()}]" in used),
            "".join(f"\n[{own}]: . .\n" for own in notes if f"[{own}]" in block),
        )

    def _note_references(self, source: str) -> None:
        if "]:" in source:
            environment: dict[str, Any] = {}
            parse(source, environment, self._dialect)
            self._references |= environment.get("references", {}).keys()

    def _leads(self, ended: Ended) -> Iterator[str]:
        """What may stand between a block and its link, in the order of preference."""
        tokens = parse(f"\n{ended.block}", dialect=self._dialect)
        if tokens[-1].type != "table_close" and not ended.block.endswith(_ENDS_A_FORMULA):
            yield " "
        last_line = ended.block.splitlines()[-1]
        margin = last_line.removesuffix(last_line.lstrip(" \t>"))
        yield f"\n{margin}" if ended.goes_on else "\n\n"

    def _fits(self, source: str, lead: str, shown: Document) -> bool:
        """Whether a link there is a link, and leaves the block's text as it was."""
        linked = self._shown(source + lead + _PROBE)
        is_link = len(linked.signature_links) > len(shown.signature_links)
        _, start, _ = linked.signature_links[-1] if is_link else ("", 0, 0)
        is_code = any(a <= start < b for _, a, b in linked.elements)
        return (
            is_link and not is_code and linked.canonical.text == f"{shown.canonical.text} {LABEL}"
        )

    def _shown(self, source: str) -> Document:
        return read_markup(f"<body>{render(parse(source, dialect=self._dialect))}")

    def _texts_of(self, source: str, *, whole: bool = False) -> list[str]:
        return paragraphs_of(source, media_types.MARKDOWN, whole=whole, raw_html=self._raw_html)


def written(ending: Ending, records: Iterable[ChunkRecord]) -> str:
    """The link that ends a passage goes first, since only that one can show an edit."""
    if ending.lead is None:
        return ""
    placed = sorted(zip(ending.places, records, strict=True), key=lambda pair: pair[0].is_near)
    links = (f"[{LABEL}]({address_of(record.to_dict(), place)})" for place, record in placed)
    return ending.lead + " ".join(links) + ending.trail


def without_links(markdown: str) -> str:
    """As the model wrote it. A link that a client has cut short goes too."""
    return _WRITTEN.sub("", markdown) if PREFIX in markdown else markdown

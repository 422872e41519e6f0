"""Reads the catalogue. Its head says how an entry is written."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from string import Formatter
from typing import Literal

from babel.messages.pofile import read_po

from tools import ROOT

CATALOGUE = ROOT / "locales/aicpm.pot"

Kind = Literal["text", "whole number", "percentage"]

_KINDS: dict[str | None, Kind] = {
    "": "text",
    ",": "whole number",
    "d": "whole number",
    ".1f": "percentage",
}
_ID = re.compile(r"([a-z][a-z0-9_]*)\.([a-z][a-z0-9_]*)(?:\.(.+))?")


@dataclass(frozen=True)
class Entry:
    id: str
    forms: tuple[str, ...]
    """The English, and then its plural if it has one."""

    @property
    def placeholders(self) -> dict[str, Kind]:
        parts = (part for form in self.forms for part in Formatter().parse(form))
        found = {name: _KINDS[spec] for _, name, spec, _ in parts if name is not None}
        return found | {"count": "whole number"} if len(self.forms) > 1 else found


@dataclass
class Family:
    """The entries that share a name: one for each variant, or a single one under ""."""

    entries: dict[str, Entry] = field(default_factory=dict)

    @property
    def placeholders(self) -> dict[str, Kind]:
        return {k: v for entry in self.entries.values() for k, v in entry.placeholders.items()}


Groups = dict[str, dict[str, Family]]


def entries_in(groups: Groups) -> Iterator[Entry]:
    for families in groups.values():
        for family in families.values():
            yield from family.entries.values()


def read_groups(path: Path = CATALOGUE) -> Groups:
    groups: Groups = defaultdict(lambda: defaultdict(Family))
    with path.open("rb") as file:
        messages = [message for message in read_po(file, abort_invalid=True) if message.id]
    for message in messages:
        if not (parts := _ID.fullmatch(message.context or "")):
            raise ValueError(f"{path.name}:{message.lineno}: the msgctxt is not group.name")
        group, name, variant = parts.groups("")
        entries = groups[group][name].entries
        if variant in entries or (entries and "" in (variant, *entries)):
            raise ValueError(f"{path.name}:{message.lineno}: {parts[0]} is taken")
        forms = (message.id,) if isinstance(message.id, str) else tuple(message.id)
        entries[variant] = Entry(parts[0], forms)
    return {group: dict(families) for group, families in groups.items()}

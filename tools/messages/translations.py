"""Reads each translation, and refuses one that lacks a message or has a wrong placeholder."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from gettext import c2py
from pathlib import Path
from string import Formatter

from babel import Locale, UnknownLocaleError
from babel.messages.pofile import PoFileError, read_po

from tools.messages.catalogue import CATALOGUE, Entry, Groups, entries_in

_TAG = re.compile(r"[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?")
_PLURAL_PERIOD = 100
"""Past the first hundred, a number's plural form depends on its last two digits alone."""


class TranslationError(ValueError):
    pass


@dataclass(frozen=True)
class Translation:
    tag: str
    locale: Locale
    plurals: list[int]
    """The form for each number of the first two hundred."""
    messages: dict[str, tuple[str, ...]]


def read_translations(groups: Groups, folder: Path = CATALOGUE.parent) -> list[Translation]:
    return [_read(path, groups) for path in sorted(folder.glob("*.po"))]


def _read(path: Path, groups: Groups) -> Translation:
    if not _TAG.fullmatch(path.stem):
        raise TranslationError(f"{path.name}: name it by a language tag, such as it or pt-BR")
    try:
        locale = Locale.parse(path.stem, sep="-")
        with path.open("rb") as file:
            catalogue = read_po(file, locale, abort_invalid=True)
        plurals = list(map(c2py(catalogue.plural_expr), range(2 * _PLURAL_PERIOD)))
    except (PoFileError, UnknownLocaleError, ValueError) as error:
        raise TranslationError(f"{path.name}: {error}") from None
    given = {(one.context, _forms(one.id)): one for one in catalogue if one.id and not one.fuzzy}
    messages, faults = {}, list[str]()
    for entry in entries_in(groups):
        message = given.pop((entry.id, entry.forms), None)
        messages[entry.id] = _forms(message.string) if message else ()
        place = f"{path.name}:{message.lineno}" if message else path.name
        faults += (f"{place}: {entry.id} {f}" for f in _faults(entry, messages[entry.id], plurals))
    for (name, _), message in given.items():
        if name not in messages:
            faults.append(f"{path.name}:{message.lineno}: {name} is not in the catalogue")
    if faults:
        raise TranslationError("\n".join(faults))
    return Translation(path.stem, locale, plurals, messages)


def _forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text or ())


def _faults(entry: Entry, forms: tuple[str, ...], plurals: list[int]) -> Iterator[str]:
    is_counted = len(entry.forms) > 1
    if len(forms) <= (max(plurals) if is_counted else 0) or not all(forms):
        yield "is missing, fuzzy, lacks a plural form, or translates English that has changed"
        return
    wanted, numbers = _placeholders(entry.forms[-1]), Counter(plurals)
    for index, form in enumerate(forms):
        try:
            found = _placeholders(form)
        except ValueError as error:
            yield f"has a stray brace: {error}"
            continue
        # A form for a single number can say it in a word, as Arabic's for two does.
        is_one_number = is_counted and numbers[index] == 1
        lacking = {p for p in wanted - found if not (is_one_number and p.startswith("{count"))}
        yield from (f"lacks the placeholder {name}" for name in sorted(lacking))
        yield from (f"has the unknown placeholder {name}" for name in sorted(found - wanted))


def _placeholders(form: str) -> set[str]:
    return {
        f"{{{name}{f'!{conversion}' if conversion else ''}{f':{spec}' if spec else ''}}}"
        for _, name, spec, conversion in Formatter().parse(form)
        if name is not None
    }

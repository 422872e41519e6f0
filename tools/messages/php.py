"""The plug-in's words: a function for each message, which asks WordPress's own gettext."""

import struct
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path
from string import Formatter

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

from tools import ROOT
from tools.messages.catalogue import Entry, Groups

FILE = ROOT / "integrations/wordpress/aicpm/includes/words.php"
GROUP = "plugin"
_IN_THE_HEADER = "plugin.description"

_HEAD = """<?php // Generated from locales/aicpm.pot by `python -m tools.messages`.
// phpcs:ignoreFile

namespace Aicpm\\Words;

defined('ABSPATH') || exit;
"""


def files(groups: Groups) -> dict[Path, str]:
    entries = {name: family.entries[""] for name, family in groups[GROUP].items()}
    functions = (_function(name, one) for name, one in entries.items() if one.id != _IN_THE_HEADER)
    return {FILE: _HEAD + "".join(functions)}


def compiled(translation: Path) -> bytes:
    """The plug-in's part of a translation, as the .mo file that WordPress loads."""
    with translation.open("rb") as file:
        catalogue = read_po(file)
    catalogue.creation_date = catalogue.revision_date = datetime.fromtimestamp(0, UTC)
    for message in list(catalogue)[1:]:
        if message.context == _IN_THE_HEADER:
            catalogue.add(message.id, message.string)  # WordPress asks for it without a context
        if not str(message.context).startswith(f"{GROUP}."):
            catalogue.delete(message.id, message.context)
    write_mo(out := BytesIO(), catalogue)
    # Before 6.5, WordPress refuses a file unless its hash table, even an empty one, has an offset.
    count, _, table_of_translations = struct.unpack_from("III", out.getbuffer(), 8)
    struct.pack_into("I", out.getbuffer(), 24, table_of_translations + 8 * count)
    return out.getvalue()


def _function(name: str, entry: Entry) -> str:
    forms, context = ", ".join(map(_quoted, entry.forms)), f"'{entry.id}', 'aicpm'"
    words = (
        f"_nx({forms}, $values['count'], {context})"
        if entry.forms[1:]
        else f"_x({forms}, {context})"
    )
    parts = (part for form in entry.forms for part in Formatter().parse(form))
    if fillings := ", ".join(dict.fromkeys(_filling(k, spec) for _, k, spec, _ in parts if k)):
        words = f"strtr({words}, [{fillings}])"
    parameter = "array $values" if entry.placeholders else ""
    return f"\nfunction {name}({parameter}): string\n{{\n    return {words};\n}}\n"


def _filling(key: str, spec: str | None) -> str:
    value = f"$values['{key}']"
    written = {"": value, "d": value, ",": f"number_format_i18n({value})"}[spec or ""]
    return f"'{{{key}{spec and ':' + spec}}}' => {written}"


def _quoted(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"

"""A module for each group, and in it a function for each message, which a bundler can drop."""

import json
import re
from pathlib import Path

from tools import ROOT
from tools.messages.catalogue import Entry, Family, Groups

FOLDER = ROOT / "web/src/words"
GROUPS = (
    "access", "badge", "card", "copy", "editor", "extension", "failure", "image", "landing",
    "media", "options", "pictures", "popup", "recovery", "signed", "toolbar", "verifier", "welcome",
)  # fmt: skip

_HEAD = """// Generated from locales/aicpm.pot by `python -m tools.messages`.
import { say } from "../language.ts";

"""


def files(groups: Groups) -> dict[Path, str]:
    own = {group: groups[group] for group in GROUPS}
    shared = {"answer": {name: groups["answer"][name] for name in ("nothing", "not_checked")}}
    return {
        FOLDER / f"{group}.ts": _HEAD + "".join(_function(group, *f) for f in families.items())
        for group, families in (own | shared).items()
    }


def _function(group: str, name: str, family: Family) -> str:
    entries = family.entries
    if "" in entries:
        parameters, arguments = [], [f'"{group}.{name}"', _english(entries[""])]
    else:
        items = "".join(f'  "{code}": {_english(entry)},\n' for code, entry in entries.items())
        parameters = [f"variant: {' | '.join(map(json.dumps, entries))}"]
        arguments = [f"`{group}.{name}.${{variant}}`", f"{{\n{items}}}[variant]"]
    if placeholders := sorted(family.placeholders.items()):
        types = (f"{key}: {'string' if kind == 'text' else 'number'}" for key, kind in placeholders)
        parameters.append(f"values: {{ {'; '.join(types)} }}")
        arguments.append("values")
    camel = re.sub(r"_(.)", lambda match: match[1].upper(), name)
    return f"export const {camel} = ({', '.join(parameters)}) => say({', '.join(arguments)});\n"


def _english(entry: Entry) -> str:
    return json.dumps(entry.forms if entry.forms[1:] else entry.forms[0], ensure_ascii=False)

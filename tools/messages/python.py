"""A module for each group: constants for plain messages, and functions for the others."""

import subprocess
import sys
from pathlib import Path

from tools import ROOT
from tools.messages.catalogue import Entry, Family, Groups, Kind

FOLDER = ROOT / "verifier/aicpm/_messages"
GROUPS = (
    "anchor", "answer", "app", "attestation", "c2pa", "date", "identity", "input", "issue",
    "labels", "loss", "originals", "passage", "presentation", "printout", "punctuation",
    "resized", "sheet", "stream", "trstd", "watermark",
)  # fmt: skip

_TYPES: dict[Kind, str] = {"text": "str", "whole number": "int", "percentage": "float"}
_HEAD = """# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal
from aicpm._messages import Message, Variants, message
"""


def files(groups: Groups) -> dict[Path, str]:
    return {
        FOLDER / f"{group}.py": _tidied(_HEAD + "\n".join(map(_definition, families.items())))
        for group, families in groups.items()
        if group in GROUPS
    }


def constant(module: str, name: str, value: object) -> dict[Path, str]:
    return {FOLDER / f"{module}.py": _tidied(f"{_HEAD}{name} = {value!r}")}


def _definition(named: tuple[str, Family]) -> str:
    name, family = named
    entries, placeholders = family.entries, family.placeholders
    codes = f"Literal[{', '.join(map(repr, entries))}]"
    if not placeholders and "" in entries:
        return f"{name.upper()} = message({_words(entries[''])})"
    if not placeholders:
        items = ", ".join(f"{code!r}: message({_words(entry)})" for code, entry in entries.items())
        return f"{name.upper()} = Variants[{codes}]({{{items}}})"
    parameters = ", ".join(f"{key}: {_TYPES[kind]}" for key, kind in placeholders.items())
    arguments = ", ".join(f"{key}={key}" for key in placeholders)
    if "" in entries:
        body = f"return message({_words(entries[''])}, {arguments})"
        return f"def {name}(*, {parameters}) -> Message: {body}"
    items = ", ".join(f"{code!r}: ({_words(entry)})" for code, entry in entries.items())
    return (
        f"def {name}(code: {codes}, /, *, {parameters}) -> Message:\n"
        f"    forms = {{{items}}}\n"
        f"    return message(*forms[code], {arguments})"
    )


def _words(entry: Entry) -> str:
    return ", ".join(map(repr, (entry.id, *entry.forms)))


def _tidied(source: str) -> str:
    for command in ("check", "--fix-only", "--select=F401,I"), ("format",):
        ruff = (sys.executable, "-m", "ruff", *command, "--quiet", "-")
        source = subprocess.check_output(ruff, input=source, cwd=ROOT, encoding="utf-8")
    return source

"""Writes `_sources/labels/generators.py` out for the manual and for the extension's quick look."""

import json
import re
from pathlib import Path

from aicpm._sources.labels.generators import RECORDS, SIGNS
from tools import ROOT

_HEAD = "| Tool | Fields | It says |\n|---|---|---|\n"


def expected_files() -> dict[Path, str]:
    fields: dict[tuple[str, str], dict[str, None]] = {}
    for record in RECORDS:
        row = record.tool or "Hugging Face Spaces, with no tool's name", record.ai.capitalize()
        fields.setdefault(row, {}).update(dict.fromkeys(f"`{name}`" for name in record.fields))
    rows = "".join(f"| {tool} | {', '.join(own)} | {ai} |\n" for (tool, ai), own in fields.items())
    manual = ROOT / "docs/labels.md"
    before, _, after = manual.read_text().partition(_HEAD)
    return {
        manual: before + _HEAD + rows + re.sub(r"\A(\|.*\n)*", "", after),
        ROOT / "extension/src/media/signs.json": f"{json.dumps(SIGNS, indent=2)}\n",
    }


if __name__ == "__main__":
    for path, content in expected_files().items():
        path.write_text(content)

"""Writes `_sources/labels/generators.py` out for the manual and for the extension's quick look."""

import json
import re
from pathlib import Path

from aicpm._sources.labels.generators import RECORDS, SIGNS
from tools import ROOT

_TOOLS = re.compile(r"^- Generated: .*\n- Edited: .*\n", re.MULTILINE)


def expected_files() -> dict[Path, str]:
    tools: dict[str, dict[str, None]] = {"generated": {}, "edited": {}}
    for record in RECORDS:
        tools[record.ai][record.tool or "Hugging Face Spaces (with no tool's name)"] = None
    lists = "".join(f"- {ai.capitalize()}: {', '.join(names)}.\n" for ai, names in tools.items())
    manual = ROOT / "docs/labels.md"
    before, after = _TOOLS.split(manual.read_text())
    return {
        manual: before + lists + after,
        ROOT / "extension/src/media/signs.json": f"{json.dumps(SIGNS, indent=2)}\n",
    }


if __name__ == "__main__":
    for path, content in expected_files().items():
        path.write_text(content)

"""Writes `_core/limits.py` out for the manual and for TypeScript."""

import json
from pathlib import Path

from aicpm._core import limits
from tools import ROOT

_TABLE_RULE = "|---|---|\n"


def expected_files() -> dict[Path, str]:
    table = {name: v for name, v in vars(limits).items() if isinstance(v, limits.Limit)}
    manual = ROOT / "docs/limits.md"
    introduction = manual.read_text().partition(_TABLE_RULE)[0]
    rows = "".join(f"| {limit.most:,} | {limit.what} |\n" for limit in table.values())
    numbers = {name: limit.most for name, limit in table.items()}
    return {
        manual: introduction + _TABLE_RULE + rows,
        ROOT / "web/src/limits.json": f"{json.dumps(numbers, indent=2)}\n",
    }


if __name__ == "__main__":
    for path, content in expected_files().items():
        path.write_text(content)

"""Writes `_core/limits.py` out for the manual and for TypeScript."""

import json
import re
from inspect import getsource
from pathlib import Path

from aicpm._core import limits
from tools import ROOT


def expected_files() -> dict[Path, str]:
    table = {name: v for name, v in vars(limits).items() if isinstance(v, limits.Limit)}
    manual = ROOT / "docs/limits.md"
    text = manual.read_text().partition("\n## ")[0]
    for heading, name in re.findall(r"^# (.+)|^(\w+) = Limit", getsource(limits), re.MULTILINE):
        if heading:
            text += f"\n## {heading}\n\n"
        else:
            text += f"- {_amount(table[name])}\n"
    numbers = {name: limit.most for name, limit in table.items()}
    return {manual: text, ROOT / "web/src/limits.json": f"{json.dumps(numbers, indent=2)}\n"}


def _amount(limit: limits.Limit) -> str:
    """In the words of its message, so that a search finds it."""
    is_round = limit.most % limits.MIB == 0 and limit.what.startswith("bytes")
    hint = f" ({limit.most // limits.MIB} MiB)" if is_round else ""
    return f"{limit.most:,} {limit.what}{hint}"


if __name__ == "__main__":
    for path, content in expected_files().items():
        path.write_text(content)

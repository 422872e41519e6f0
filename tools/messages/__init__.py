"""Writes the catalogue, `locales/aicpm.pot`, out as typed code, so that a wrong id cannot build."""

from pathlib import Path

from tools.messages import php, python, typescript
from tools.messages.catalogue import read_groups


def expected_files() -> dict[Path, str]:
    groups = read_groups()
    return python.files(groups) | typescript.files(groups) | php.files(groups)

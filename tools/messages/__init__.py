"""Writes the catalogue, `locales/aicpm.pot`, out as typed code, so that a wrong id cannot build."""

from pathlib import Path

from tools.messages import python
from tools.messages.catalogue import read_groups


def expected_files() -> dict[Path, str]:
    return python.files(read_groups())

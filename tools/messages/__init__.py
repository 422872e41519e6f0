"""Writes the catalogue, `locales/aicpm.pot`, out as typed code, and its translations as data."""

from pathlib import Path

from tools.messages import languages, php, python, typescript
from tools.messages.catalogue import read_groups
from tools.messages.translations import read_translations


def expected_files() -> dict[Path, str]:
    groups = read_groups()
    code = python.files(groups) | typescript.files(groups) | php.files(groups)
    return code | languages.files(groups, read_translations(groups))

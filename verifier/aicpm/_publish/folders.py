"""The pages of a built site, and the files of records in a folder."""

import os
from pathlib import Path

from aicpm._core import media_types
from aicpm._core.errors import InputError
from aicpm._readers.formats import EXTENSIONS, extension_of, is_picture_name


def pages_in(site: str) -> list[str]:
    pages = [n for n in _files_in(site) if EXTENSIONS.get(extension_of(n)) == media_types.HTML]
    if not pages:
        raise InputError(f"{site} has no HTML pages; name the folder of the built site")
    return pages


def pictures_under(folder: str) -> list[str]:
    def is_own(name: str) -> bool:
        steps = Path(name).relative_to(folder).parts
        return not any(step.startswith(".") or step == "node_modules" for step in steps)

    return [name for name in _files_in(folder) if is_picture_name(name) and is_own(name)]


def record_files_in(folder: str) -> list[str]:
    return [name for name in _files_in(folder) if name.endswith(".jsonl")]


def _files_in(folder: str) -> list[str]:
    """Not through links, which could lead out of the folder."""
    paths = (Path(parent, name) for parent, _, names in os.walk(folder) for name in names)
    return sorted(str(path) for path in paths if path.is_file() and not path.is_symlink())

"""From the names that a user gives to the documents that they stand for."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from aicpm._native.files import StrPath
from aicpm._native.inputs import Target, documents_in, is_url

_SITEMAP_URL = re.compile(r"[^/]*//[^/?#]*/[^?#]*sitemap[^/?#]*(?:[?#]|$)", re.IGNORECASE)
_SITEMAP_FILE = re.compile(r"sitemap[^/\\]*\.xml(?:\.gz)?$", re.IGNORECASE)


def may_be_several(name: str) -> bool:
    return _may_be_sitemap(name) or _is_folder(name)


def expand(names: Iterable[StrPath]) -> Iterator[Target]:
    """A folder gives its documents in the order of their names, and a sitemap in its own."""
    for name in (os.fspath(path) for path in names):
        if _is_folder(name):
            yield from map(Target, documents_in(name))
        elif _may_be_sitemap(name):
            from aicpm._native.sitemaps import targets_in

            yield from targets_in(name)
        else:
            yield Target(name)


def _is_folder(name: str) -> bool:
    return not is_url(name) and Path(name).is_dir()


def _may_be_sitemap(name: str) -> bool:
    return bool(_SITEMAP_URL.match(name) if is_url(name) else _SITEMAP_FILE.search(name))

"""From the names that a user gives to the documents that they stand for, and their reports."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from aicpm._core import media_types
from aicpm._core.errors import InputError
from aicpm._native.checking import Checked, Options, check, read_subject
from aicpm._native.inputs import Target, documents_in, is_url, load_file, load_url
from aicpm._readers.formats import candidate_types

_SITEMAP_URL = re.compile(r"[^/]*//[^/?#]*/[^?#]*sitemap[^/?#]*(?:[?#]|$)", re.IGNORECASE)
_SITEMAP_FILE = re.compile(r"sitemap[^/\\]*\.(?:xml|txt)(?:\.gz)?$", re.IGNORECASE)


def may_be_several(name: str) -> bool:
    return _may_be_sitemap(name) or _is_folder(name)


def needs_requests(name: str) -> bool:
    return is_url(name) or _may_be_sitemap(name)


def expand(
    names: Iterable[str], logins: Mapping[str, str], passed_over: Counter[str] | None = None
) -> Iterator[Target]:
    """A folder gives its documents in the order of their names, and a sitemap in its own."""
    for name in names:
        if _is_folder(name):
            yield from map(Target, documents_in(name, passed_over))
        elif _may_be_sitemap(name):
            from aicpm._native.sitemaps import targets_in

            yield from targets_in(name, logins)
        else:
            yield Target(name)


def check_target(target: Target, options: Options) -> Checked:
    name = target.name
    if target.problem:
        raise InputError(target.problem)
    if is_url(name):
        source = load_url(name, options.policy(), named_by_user=target.named_by_user)
    else:
        source = load_file(name)
    if not options.render:
        return check(source, options)
    from aicpm._native.render import check_rendered

    media_type = candidate_types(source.data, options.media_type or source.media_type, name)[0]
    if media_type == media_types.FEED:
        return check(source, options)
    return check_rendered(read_subject(source, media_type, options), source, options)


def _is_folder(name: str) -> bool:
    return not is_url(name) and Path(name).is_dir()


def _may_be_sitemap(name: str) -> bool:
    return bool(_SITEMAP_URL.match(name) if is_url(name) else _SITEMAP_FILE.search(name))

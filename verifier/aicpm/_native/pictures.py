"""The pictures that a page shows, as further inputs of an audit."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urldefrag, urljoin, urlsplit

from aicpm._core import limits, media_types
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.report import some
from aicpm._core.sections import Notice
from aicpm._core.subject import Subject
from aicpm._messages import input as say
from aicpm._native.checking import Options
from aicpm._native.inputs import Target
from aicpm._native.linked import path_in_site

_SOURCES = "img[src], img[srcset], picture > source[srcset], video[poster]"
# An address runs to white space, and may hold commas. Its descriptors run to the next comma.
_CANDIDATE = re.compile(r"[\s,]*+(\S*[^\s,])(?:,+|[^,]*)")


class Pictures(NamedTuple):
    targets: list[Target]
    warning: Notice | None = None


def pictures_of(name: str, page: Subject, options: Options) -> Pictures:
    targets, unchecked = [], []
    addresses = list(dict.fromkeys(_addresses_in(page)))
    limits.AUDITED_PICTURES.check(len(addresses))
    for address in addresses:
        if target := _target_at(address, name, page.url, options):
            targets.append(target)
        else:
            unchecked.append(host_of(address) or address.partition(",")[0])
    if not unchecked:
        return Pictures(targets)
    message = say.foreign_pictures(count=len(unchecked), hosts=some(sorted(set(unchecked))))
    return Pictures(targets, Notice(code="pictures_not_checked", message=message))


def _addresses_in(page: Subject) -> Iterator[str]:
    from aicpm._readers.html import parse_html
    from aicpm._readers.markdown import to_html

    if page.media_type not in (media_types.HTML, media_types.MARKDOWN):
        return
    tree = parse_html(page.source if page.media_type == media_types.HTML else to_html(page.source))
    base = tree.css_first("base[href]")
    for element in tree.css(_SOURCES):
        attributes = element.attributes
        single = attributes.get("poster" if element.tag == "video" else "src") or ""
        for address in filter(
            None, [single.strip(), *_CANDIDATE.findall(attributes.get("srcset") or "")]
        ):
            try:
                yield _resolved(address, (base and base.attributes["href"]) or "", page.url)
            except ValueError:  # a browser shows nothing for it either
                continue


def _resolved(address: str, base: str, url: str | None) -> str:
    if url:
        address = urljoin(urljoin(url, base), address)
    elif base and not urlsplit(address).scheme:
        is_relative = not (base.startswith("/") or address.startswith("/") or urlsplit(base).scheme)
        # `urljoin` would drop a leading "..", which in a folder leads somewhere.
        address = base[: base.rfind("/") + 1] + address if is_relative else urljoin(base, address)
    return urldefrag(urljoin("https:", address) if address[:2] == "//" else address).url


def _target_at(address: str, name: str, url: str | None, options: Options) -> Target | None:
    parts = urlsplit(address)
    if parts.scheme in ("http", "https"):
        address = address.replace(" ", "%20")
        is_own = url and parts[:2] == urlsplit(url)[:2]
        is_named = parts[:2] == urlsplit(name)[:2]  # a redirect may have led elsewhere
        return Target(address, named_by_user=is_named) if is_own or options.online else None
    if parts.scheme:
        return None
    try:
        return Target(os.path.relpath(path_in_site(address, Path(name).parent, options.sites)))
    except (InputError, OSError, ValueError) as error:
        return Target(f"{address} in {name}", str(error))

"""The pictures that a page shows, as further inputs of an audit."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote, urljoin, urlsplit

from aicpm._core import limits, media_types
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.report import some
from aicpm._core.resizers import MOST_CANDIDATES, originals_of
from aicpm._core.sections import Notice
from aicpm._core.subject import ShownAs, Subject
from aicpm._messages import input as say
from aicpm._native.checking import Options
from aicpm._native.inputs import Target
from aicpm._native.linked import path_in_site, root_of
from aicpm._readers.formats import is_picture_name

if TYPE_CHECKING:
    from selectolax.lexbor import LexborNode

# An address runs to white space, and may hold commas. Its descriptors run to the next comma.
_CANDIDATE = re.compile(r"[\s,]*+(\S*[^\s,])(?:,+|\s*+(\d*+)[^,]*)")
_LAZY = ("data-", "data-lazy-")


class Size(NamedTuple):
    """One of the files that a page offers for a picture."""

    target: Target
    page: str | None = None
    shown_as: ShownAs | None = None
    originals: Sequence[Target] = ()


class Pictures(NamedTuple):
    sizes: list[Size]
    warning: Notice | None = None


def addresses_in(attribute: Callable[[str], str | None]) -> list[str]:
    """Those of one element, the widest last. Where a script will swap one in, that one counts."""

    def final(name: str) -> str:
        return next(filter(None, (attribute(lazy + name) for lazy in (*_LAZY, ""))), "")

    offered = sorted(_CANDIDATE.findall(final("srcset")), key=lambda pair: int(pair[1][:9] or 0))
    return list(filter(None, [final("src").strip(), *(address for address, _ in offered)]))


def candidates_for(addresses: Sequence[str], link: str | None) -> list[str]:
    """Where the original of a picture with these addresses may stand, the likeliest first."""
    linked = [link] if link and is_picture_name(urlsplit(link).path) else []
    by_rule = (found for address in (*addresses, *linked) for found in originals_of(address))
    return list(dict.fromkeys([*by_rule, *linked]))


def pictures_of(name: str, page: Subject, options: Options) -> Pictures:
    from aicpm._readers.html import disclosure_on, parse_html
    from aicpm._readers.markdown import to_html

    if page.media_type not in (media_types.HTML, media_types.MARKDOWN):
        return Pictures([])
    tree = parse_html(page.source if page.media_type == media_types.HTML else to_html(page.source))
    base = tree.css_first("base[href]")
    site = _Site(name, page.url, (base and base.attributes["href"]) or "", options)
    sizes, unchecked = [], {}
    for element in tree.css("img, video[poster]"):
        addresses = site.resolved(_offered_by(element))
        absolute = [urljoin(site.page, address) for address in addresses]
        link = (urljoin(site.page, address) for address in site.resolved(_links_around(element)))
        candidates = list(dict.fromkeys(candidates_for(absolute, next(link, None)) + absolute[-1:]))
        _, _, disclosure, tool = disclosure_on(element)
        known = [*absolute, *candidates]
        shown_as = ShownAs(site.page, known, disclosure, tool, page.document.json_ld)
        originals = [t for t in map(site.target_at, candidates) if t and not t.problem]
        for address in addresses:
            if target := site.target_at(address):
                others = [original for original in originals if original != target]
                sizes.append(Size(target, name, shown_as, others[:MOST_CANDIDATES]))
            else:
                unchecked[address] = host_of(address) or address.partition(",")[0]
    limits.AUDITED_PICTURES.check(len({size.target for size in sizes}) + len(unchecked))
    if not unchecked:
        return Pictures(sizes)
    message = say.foreign_pictures(count=len(unchecked), hosts=some(sorted({*unchecked.values()})))
    return Pictures(sizes, Notice(code="pictures_not_checked", message=message))


def _offered_by(element: "LexborNode") -> Iterator[str]:
    if element.tag == "video":
        yield from filter(None, [(element.attributes["poster"] or "").strip()])
        return
    parent = element.parent
    for source in parent.css("source") if parent and parent.tag == "picture" else ():
        yield from addresses_in(source.attributes.get)
    yield from addresses_in(element.attributes.get)


def _links_around(element: "LexborNode") -> Iterator[str]:
    parent = element.parent
    link = parent.parent if parent and parent.tag == "picture" else parent
    if link and link.tag == "a" and (address := link.attributes.get("href")):
        yield address.strip()


class _Site:
    """What the addresses on one page lead to, on a server or in a folder."""

    def __init__(self, name: str, url: str | None, base: str, options: Options) -> None:
        self._name, self._url, self._base, self._options = name, url, base, options
        self.page = url or _path_within_site(name, options)

    def resolved(self, addresses: Iterable[str]) -> list[str]:
        found = []
        for address in addresses:
            with suppress(ValueError):  # a browser shows nothing for it either
                found.append(resolved(address, self._base, self._url))
        return list(dict.fromkeys(found))

    def target_at(self, address: str) -> Target | None:
        parts, name, url = urlsplit(address), self._name, self._url
        if parts.scheme in ("http", "https"):
            address = address.replace(" ", "%20")
            is_own = url and parts[:2] == urlsplit(url)[:2]
            is_named = parts[:2] == urlsplit(name)[:2]  # a redirect may have led elsewhere
            is_allowed = is_own or self._options.online
            return Target(address, named_by_user=is_named) if is_allowed else None
        if parts.scheme:
            return None
        try:
            path = path_in_site(address, Path(name).parent, self._options.sites)
            return Target(os.path.relpath(path))
        except (InputError, OSError, ValueError) as error:
            return Target(f"{address} in {name}", str(error))


def _path_within_site(name: str, options: Options) -> str:
    folder = Path(name).parent.resolve()
    within = folder.relative_to(root_of(folder, options.sites)) / Path(name).name
    return f"/{quote(os.fsencode(within.as_posix()))}"


def resolved(address: str, base: str, url: str | None) -> str:
    if url:
        address = urljoin(urljoin(url, base), address)
    elif base and not urlsplit(address).scheme:
        is_relative = not (base.startswith("/") or address.startswith("/") or urlsplit(base).scheme)
        # `urljoin` would drop a leading "..", which in a folder leads somewhere.
        address = base[: base.rfind("/") + 1] + address if is_relative else urljoin(base, address)
    return urlsplit(address, "https" if address[:2] == "//" else "")._replace(fragment="").geturl()

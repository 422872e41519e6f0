"""Which file of a built site an address means."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote, unquote_to_bytes, urljoin, urlsplit

from aicpm._publish.folders import pictures_under
from aicpm._publish.pictures.markup import value_of
from aicpm._publish.tags import tags_in

_SITEMAP_HEAD = 4096


class Files:
    def __init__(self, site: str, originals: str | None, base_url: str | None) -> None:
        self._site = site
        self.served = {self._within(name): name for name in pictures_under(site)}
        unpublished = pictures_under(originals) if originals else []
        root = Path(site).resolve()
        self.originals = [name for name in unpublished if root not in Path(name).resolve().parents]
        self._by_name = defaultdict(list)
        for name in self.originals:
            self._by_name[Path(name).name].append(name)
        self._hosts = {"", _host_of(base_url or ""), *self._hosts_in_sitemap()}

    def base_of(self, page: str, source: str) -> str:
        """What the page's addresses are relative to. Its canonical one names the site's host."""
        base = f"/{quote(os.fsencode(self._within(page)))}"
        for tag in tags_in(source):
            if tag.name == "link" and value_of(tag, "rel") == "canonical":
                self._hosts.add(_host_of(value_of(tag, "href")))
            elif tag.name == "base":
                base = next(absolute(base, [value_of(tag, "href")]), base)
            elif tag.name == "body":
                break
        return base

    def is_own(self, address: str) -> bool:
        return _host_of(address) in self._hosts

    def served_at(self, address: str) -> str | None:
        """The site may be served under a path, such as `/blog/`, that its folder lacks."""
        steps = _steps_of(address) if self.is_own(address) else []
        names = ("/".join(steps[first:]) for first in range(len(steps)))
        return next(filter(None, map(self.served.get, names)), None)

    def originals_at(self, address: str) -> list[str]:
        served, name = self.served_at(address), _steps_of(address)[-1]
        return [*self._by_name.get(name, ()), *([served] if served else [])]

    def _within(self, name: str) -> str:
        return Path(name).relative_to(self._site).as_posix()

    def _hosts_in_sitemap(self) -> Iterator[str]:
        with suppress(OSError), Path(self._site, "sitemap.xml").open("rb") as sitemap:
            head = sitemap.read(_SITEMAP_HEAD).decode(errors="replace")
            yield from map(_host_of, re.findall(r"<loc>\s*([^<\s]+)", head))


def absolute(base: str, addresses: Sequence[str]) -> Iterator[str]:
    for address in addresses:
        with suppress(ValueError):  # a browser shows nothing for it either
            yield urljoin(base, address)


def _steps_of(address: str) -> list[str]:
    """As this system spells file names, whatever its locale."""
    return os.fsdecode(unquote_to_bytes(urlsplit(address).path)).split("/")


def _host_of(address: str) -> str:
    try:
        return urlsplit(address).netloc
    except ValueError:
        return "?"

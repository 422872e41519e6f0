"""The pages that a sitemap lists. It may name nothing but addresses on one site."""

import re
import zlib
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from urllib.parse import quote, urlsplit

from aicpm._core import limits
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.media_types import FEED
from aicpm._core.subject import Policy
from aicpm._core.trust import TrustStore
from aicpm._native.bodies import read_body
from aicpm._native.inputs import Target, is_url, load_file, load_url
from aicpm._readers.charset import decode
from aicpm._readers.formats import candidate_types
from aicpm._readers.xml import parse_xml

_GZIP_START = b"\x1f\x8b"
_ROOT = re.compile(rb"<(?:\w+:)?(?:urlset|sitemapindex)[\s>/]")
_FILE_NAME = re.compile(r"\.(?:xml|txt)(?:\.gz)?(?:[?#]|$)", re.IGNORECASE)
_ENTRIES = {"urlset": "{*}url", "sitemapindex": "{*}sitemap"}
_HEAD = 8192
_Site = tuple[str, int | None]


def targets_in(name: str, logins: Mapping[str, str]) -> Iterator[Target]:
    """A page or feed that only has a sitemap's name stands for itself."""
    policy = Policy(datetime.now(UTC), TrustStore(), logins=logins)
    try:
        data, url = _load(name, policy)
        if _ROOT.search(data[:_HEAD].replace(b"\0", b"")) or _is_list(data):
            yield from _Walk(name, url, policy).through(name, data, depth=1)
        elif _FILE_NAME.search(name) and candidate_types(data) != [FEED]:
            raise InputError("it is not a sitemap" if data.strip() else "the sitemap is empty")
        else:
            yield Target(name)
    except InputError as error:
        yield Target(name, str(error))


class _Walk:
    def __init__(self, name: str, url: str | None, policy: Policy) -> None:
        self._sites = {_site_of(address) for address in (name, url) if address and url}
        self._seen = {name}
        self._policy = policy

    def through(self, name: str, data: bytes, depth: int) -> Iterator[Target]:
        limits.SITEMAP_DEPTH.check(depth)
        is_index, addresses = _read(data)
        if not addresses and depth == 1:
            raise InputError("the sitemap lists no addresses")
        for number, address in enumerate(addresses, 1):
            if address in self._seen:
                continue
            self._seen.add(label := address or f"{name}#{number}")
            limits.SITEMAP_ADDRESSES.check(len(self._seen) - 1)
            if not address:
                yield Target(label, f"entry {number} of the sitemap has no address in its <loc>")
            elif problem := self._refusal(address):
                yield Target(address, problem)
            elif is_index:
                yield from self._nested(address, depth + 1)
            else:
                yield Target(address)

    def _nested(self, address: str, depth: int) -> Iterator[Target]:
        try:
            yield from self.through(address, _load(address, self._policy)[0], depth)
        except InputError as error:
            yield Target(address, str(error))

    def _refusal(self, address: str) -> str | None:
        if not is_url(address) or not host_of(address):
            return "the sitemap lists it, but it is not an HTTP or HTTPS URL"
        self._sites = self._sites or {_site_of(address)}  # a file's site is its first address's
        is_own = _site_of(address) in self._sites
        return None if is_own else "the sitemap lists it, but it is on another site"


def _load(name: str, policy: Policy) -> tuple[bytes, str | None]:
    source = load_url(name, policy) if is_url(name) else load_file(name)
    encoding = "gzip" if source.data.startswith(_GZIP_START) else ""
    try:
        return read_body([source.data], encoding, limits.DOCUMENT_BYTES), source.url
    except (ValueError, zlib.error) as error:
        raise InputError(f"the sitemap cannot be decompressed: {error}") from None


def _is_list(data: bytes) -> bool:
    """A sitemap may be plain text, with an address on each line."""
    return is_url(decode(data[:_HEAD]).text.lstrip())


def _read(data: bytes) -> tuple[bool, list[str]]:
    if _is_list(data):
        kind, written = "urlset", [line for line in decode(data).text.splitlines() if line.strip()]
    else:
        root = parse_xml(data, None, "sitemap")
        if (kind := root.tag.rpartition("}")[2]) not in _ENTRIES:
            raise InputError("it is not a sitemap")
        written = [entry.findtext("{*}loc", "") for entry in root.iterfind(_ENTRIES[kind])]
    return kind == "sitemapindex", [text.strip().replace(" ", quote(" ")) for text in written]


def _site_of(url: str) -> _Site:
    port = urlsplit(url).port
    return host_of(url) or "", None if port in (80, 443) else port

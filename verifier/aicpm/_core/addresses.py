"""Which URLs and addresses content may send us to."""

import re
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.parse import urlsplit

from aicpm._core import limits
from aicpm._core.errors import InputError

_NAT64 = ip_network("64:ff9b::/96")
_IPV4_COMPATIBLE = ip_network("::/96")
_LOCAL_SUFFIXES = (".localhost", ".local", ".internal", ".home.arpa")
_NUMERIC_LABEL = re.compile(r"\d+|0x[0-9a-f]*")
# URL parsers disagree about these, so a host could look like one thing and be another.
_AMBIGUOUS = re.compile(r"[\x00-\x20\x7f\\]")
_PLAIN_HOST = re.compile(r"(?:[a-z0-9_-]{1,63}(?:\.|$))++|[0-9a-f.]*:[0-9a-f.:]+")


def host_of(url: str) -> str | None:
    """The ASCII host of a well-formed HTTP or HTTPS URL."""
    try:
        parts = urlsplit(url)
        host, _ = parts.hostname or "", parts.port
        written = parts.netloc.rpartition("@")[2].partition(":")[0]
        if not written.isascii() and len(written) <= limits.HOST_LENGTH.most:
            from aicpm._core.international import ascii_host

            host = ascii_host(written)  # not the lowered one: a last sigma has two small forms
    except ValueError:
        return None
    is_sound = parts.scheme in ("http", "https") and not _AMBIGUOUS.search(url)
    return host if is_sound and _PLAIN_HOST.fullmatch(host) else None


def is_confidential(url: str) -> bool:
    """It uses HTTPS, or never leaves this machine."""
    host = host_of(url)
    return host is not None and (urlsplit(url).scheme == "https" or _is_loopback(host))


def confidential(url: str | None, what: str) -> str | None:
    """The address of a service that the user names, if any."""
    if url and not is_confidential(url):
        raise InputError(f"{what}'s address must use HTTPS, unless it is on loopback")
    return url or None


def refusal(url: str, *, allow_private: bool, allow_http: bool = False) -> str | None:
    """Why a URL from content may not be asked, as far as its text shows."""
    host = host_of(url)
    if host is None or "@" in urlsplit(url).netloc:
        return "it is not a plain HTTP or HTTPS URL"
    if is_private_host(host):
        return None if allow_private else f"{host} is a private, loopback or link-local address"
    return None if allow_http or urlsplit(url).scheme == "https" else "it does not use HTTPS"


def is_private_host(host: str) -> bool:
    name = host.rstrip(".")
    if ":" in name or _NUMERIC_LABEL.fullmatch(name.rpartition(".")[2]):
        return not is_public_address(name)
    return "." not in name or name.endswith(_LOCAL_SUFFIXES)


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def is_public_address(text: str) -> bool:
    try:
        address = ip_address(text)
    except ValueError:
        return False  # such as 0x7f.1, which resolvers read as an address
    if isinstance(address, IPv6Address):
        if address in _NAT64 or address in _IPV4_COMPATIBLE:
            address = IPv4Address(int(address) & 0xFFFFFFFF)
        elif address.is_site_local or address.teredo:
            return False
        else:
            address = address.ipv4_mapped or address.sixtofour or address
    return address.is_global and not address.is_multicast and not address.is_reserved

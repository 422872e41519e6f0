"""Which proxy the environment names for a request. It goes by the host's name, as curl does."""

import os
from functools import lru_cache
from ipaddress import ip_address, ip_network
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

from aicpm._core.errors import InputError

_SCHEMES = {
    "http": "http",
    "https": "https",
    **dict.fromkeys(("socks", "socks5", "socks5h"), "socks5"),
}
_VARIABLES = [
    spelling
    for name in ("http_proxy", "https_proxy", "all_proxy", "no_proxy")
    for spelling in (name, name.upper())
]


def proxy_for(url: str) -> str | None:
    parts, proxies = urlsplit(url), _proxies(*map(os.environ.get, _VARIABLES))
    variable = parts.scheme if proxies.get(parts.scheme) else "all"
    proxy = proxies.get(variable)
    if not proxy or proxy_bypass(parts.netloc) or _is_listed(parts.hostname, proxies.get("no", "")):
        return None
    scheme, _, rest = proxy.strip().rpartition("://")
    if (known := _SCHEMES.get(scheme.lower() or "http")) is None:
        # Only its scheme is shown, since the rest may hold a password.
        named = f"{variable.upper()}_PROXY names a {scheme[:20]} proxy"
        raise InputError(f"{named}; use an HTTP, HTTPS or SOCKS5 one")
    return f"{known}://{rest}"


@lru_cache(maxsize=1)
def _proxies(*_values: str | None) -> dict[str, str]:
    """Read again only when a variable changes, since it costs a fifth of a request."""
    return getproxies()


def _is_listed(host: str | None, exemptions: str) -> bool:
    """Addresses and ranges such as 10.0.0.0/8, which the standard library takes for names."""
    for exemption in exemptions.split(","):
        try:
            if ip_address(host or "") in ip_network(exemption.strip(" []"), strict=False):
                return True
        except ValueError:
            continue
    return False

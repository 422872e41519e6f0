"""Which authority and entity a page names, and the URL to ask about."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import quote, urlencode, urlsplit

from aicpm._core.addresses import host_of
from aicpm._core.codes import TrstdResult
from aicpm._core.trust import TrustStore

_LINK = re.compile(
    r"(?i:https)://([^/?#@]+)/v1/entities/([A-Za-z0-9._~-]{1,128})/trust-signals(?:[?#].*)?"
)
_ESCAPE = re.compile("%[0-9A-Fa-f]{2}")
_UNRESERVED = re.compile("[A-Za-z0-9._~-]")
_DEFAULT_PORTS = {"http": 80, "https": 443}


class UndiscoveredError(Exception):
    def __init__(self, result: TrstdResult, detail: str) -> None:
        super().__init__(detail)
        self.result = result


class Question(NamedTuple):
    authority: str
    jwks_url: str
    entity_id: str
    url: str
    context: str | None

    @property
    def endpoint(self) -> str:
        query = {"url": self.url} | ({"context": self.context} if self.context else {})
        path = f"/v1/entities/{self.entity_id}/trust-signals"
        return f"https://{self.authority}{path}?{urlencode(query, quote_via=quote)}"


def discover(
    links: Sequence[str], page_url: str | None, trust: TrustStore, context: str | None
) -> Question:
    """The tag gives the authority and the entity, and never the URL."""
    matches = filter(None, map(_LINK.fullmatch, links))
    named = {(match[1].lower(), match[2]) for match in matches if match[2] not in (".", "..")}
    if not named:
        raise UndiscoveredError("discovery_failed", "its link is not a #trstd endpoint")
    allowed = [pair for pair in named if pair[0] in trust.trstd_authorities]
    if not allowed:
        raise UndiscoveredError("not_allowed", f"{min(named)[0][:200]} is not on the allowlist")
    if len(allowed) > 1:
        raise UndiscoveredError("discovery_failed", "it names more than one entity")
    url = page_url and canonical_url(page_url)
    if not url:
        raise UndiscoveredError("discovery_failed", "the page has no web address")
    ((authority, entity_id),) = allowed
    return Question(authority, trust.trstd_authorities[authority], entity_id, url, context)


def canonical_url(url: str) -> str | None:
    """Scheme, host and path. A query, a fragment or userinfo may hold a secret, so none is sent."""
    host = host_of(url)
    if host is None:
        return None
    parts = urlsplit(url)
    port = "" if parts.port in (None, _DEFAULT_PORTS[parts.scheme]) else f":{parts.port}"
    path = _ESCAPE.sub(_normal_escape, quote(parts.path or "/", safe="%/:@!$&'()*+,;=[]|^"))
    return f"{parts.scheme}://{f'[{host}]' if ':' in host else host}{port}{path}"


def _normal_escape(match: re.Match[str]) -> str:
    character = chr(int(match[0][1:], 16))
    return character if _UNRESERVED.fullmatch(character) else match[0].upper()

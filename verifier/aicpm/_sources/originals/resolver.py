"""C2PA's Soft Binding Resolution API. It is sent only a clue, and believed in nothing."""

from binascii import b2a_base64
from collections.abc import Iterable
from urllib.parse import quote, urlencode

from aicpm._core import limits
from aicpm._core.addresses import host_of
from aicpm._core.http import describe, fetch, json_body
from aicpm._core.subject import Clue, Policy
from aicpm._core.tasks import NOT_ASKED, HttpFailure, HttpRequest, HttpResponse, Task
from aicpm._sources.originals import iscc


class Resolver:
    def __init__(self, url: str, policy: Policy) -> None:
        self._base, self._policy = url.rstrip("/"), policy
        self.problems: list[str] = []
        self.hosts_to_ask: list[str] = []

    def stores_for(self, clues: Iterable[Clue]) -> Task[list[tuple[str, bytes]]]:
        """Each with the host that it came from."""
        addresses: dict[str, None] = {}
        for clue in clues:
            addresses |= dict.fromkeys((yield from self._matches(clue)))
        if len(addresses) > limits.RESOLVED.most:
            self.problems.append(f"{host_of(self._base)} is {limits.RESOLVED.message}")
        stores = []
        for address in list(addresses)[: limits.RESOLVED.most]:
            if reply := (yield from self._get(address, limits.RESOLVED_BYTES)):
                stores.append((host_of(address) or "", reply.body))
        return stores

    def _matches(self, clue: Clue) -> Task[list[str]]:
        is_iscc = clue.kind in iscc.RADIUS
        algorithm, value = (iscc.ALGORITHM, iscc.unit_of(clue)) if is_iscc else clue
        query = {
            "alg": algorithm,
            "value": b2a_base64(value, newline=False),
            "maxResults": limits.RESOLVED.most,
        }
        url = f"{self._base}/matches/byBinding?{urlencode(query)}"
        if not (reply := (yield from self._get(url, limits.REPLY_BYTES))):
            return []
        body = json_body(reply)
        matches = None if body is None else body.get("matches", [])
        addresses = list(map(self._address_of, matches)) if isinstance(matches, list) else [None]
        if not all(addresses):
            self.problems.append(f"{host_of(url)}: {describe(reply)}")
        return list(filter(None, addresses))

    def _address_of(self, match: object) -> str | None:
        if not isinstance(match, dict):
            return None
        name, base = match.get("manifestId"), match.get("endpoint") or self._base
        if not isinstance(name, str) or not name.strip(".") or not isinstance(base, str):
            return None
        return f"{base.rstrip('/')}/manifests/{quote(name, safe='')}"

    def _get(self, url: str, limit: limits.Limit) -> Task[HttpResponse | None]:
        """An endpoint that the resolver names is a stranger: it is guarded, and gets no token."""
        is_own = url.startswith((f"{self._base}/matches/", f"{self._base}/manifests/"))
        token = self._policy.recovery.resolver_token if is_own else None
        headers = {"authorization": f"Bearer {token}"} if token else {}
        request = HttpRequest(
            url, headers=headers, limit=limit, named_by_user=is_own, follow_redirects=not token
        )
        reply = yield from fetch(request, self._policy)
        host = host_of(url) or "an endpoint"
        if reply == NOT_ASKED:
            self.hosts_to_ask.append(host)
        elif isinstance(reply, HttpFailure) or reply.status != 200:
            self.problems.append(f"{host}: {describe(reply)}")
        else:
            return reply
        return None

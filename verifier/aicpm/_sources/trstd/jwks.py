"""An authority's keys, from the address that the user pinned."""

import json
from datetime import timedelta

from aicpm._core import b64, strict_json
from aicpm._core.errors import InputError
from aicpm._core.http import Outcome, fetch, is_transient, json_body
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpRequest, HttpResponse, Task
from aicpm._core.times import format_time, parse_time

_LIFETIME = timedelta(hours=1)


class KeysUnavailableError(Exception):
    def __init__(self, reply: Outcome) -> None:
        super().__init__()
        self.reply = reply


def is_worth_retrying(reply: HttpResponse) -> bool:
    """An error is unsigned, so one 404 settles nothing."""
    return reply.status == 404 or is_transient(reply)


class AuthorityKeys:
    """Fetched at most once: when the cached set is old, or lacks the key that a reply names."""

    def __init__(self, url: str, policy: Policy) -> None:
        self._url = url
        self._policy = policy
        self._fetched: Outcome | None = None
        self._keys: object = None
        self._is_fresh = False
        try:
            cached = strict_json.parse_object(policy.cache.get(url) or b"{}")
        except InputError:
            return
        if fetched_at := parse_time(cached.get("fetched")):
            self._keys = cached.get("keys")
            self._is_fresh = timedelta(0) <= policy.now - fetched_at < _LIFETIME

    def key(self, kid: object, *, accept_old: bool = False) -> Task[bytes | None]:
        """None if the authority does not list it. `accept_old` is for replies already accepted."""
        if self._fetched is None and not (self._is_fresh and self._find(kid)):
            self._is_fresh = False
            yield from self._refresh()
        found = self._find(kid)
        if self._fetched and not self._is_fresh and not (accept_old and found):
            raise KeysUnavailableError(self._fetched)
        return found

    def _refresh(self) -> Task[None]:
        request = HttpRequest(self._url, named_by_user=True, follow_redirects=False)
        self._fetched = reply = yield from fetch(request, self._policy, is_worth_retrying)
        body = json_body(reply) if isinstance(reply, HttpResponse) and reply.status == 200 else None
        if body and isinstance(body.get("keys"), list):
            self._keys, self._is_fresh = body["keys"], True
            entry = {"fetched": format_time(self._policy.now), "keys": self._keys}
            self._policy.cache[self._url] = json.dumps(entry).encode()

    def _find(self, kid: object) -> bytes | None:
        entries: list[Json] = self._keys if isinstance(self._keys, list) else []
        found = {
            str(entry.get("x"))
            for entry in entries
            if isinstance(entry, dict)
            and (entry.get("kid"), entry.get("kty"), entry.get("crv")) == (kid, "OKP", "Ed25519")
            and entry.get("use", "sig") == "sig"
        }
        return b64.decode_url(found.pop()) if isinstance(kid, str) and len(found) == 1 else None

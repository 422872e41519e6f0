"""Finds the keys of a credential's issuer: pinned, in its name, or on its host."""

from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.addresses import host_of
from aicpm._core.codes import IdentityCode
from aicpm._core.errors import InputError
from aicpm._core.http import fetch
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import NOT_ASKED, HttpFailure, Task
from aicpm._sources.c2pa.identity import dids


class Resolution(NamedTuple):
    keys: list[Json]
    failure: IdentityCode = "cawg.ica.invalid_did_document"
    """Why there are none, if there are none."""
    host_to_ask: str | None = None


class Issuers:
    """One document asks about each issuer once, and about only a few."""

    def __init__(self, policy: Policy) -> None:
        self._policy = policy
        self._asked: dict[str, Resolution] = {}

    def resolve(self, did: str) -> Task[Resolution]:
        if did.startswith(dids.JWK):
            return Resolution(dids.keys_in_name(did))
        if (pinned := self._policy.trust.identity_issuers.get(did)) is not None:
            return Resolution(pinned)
        if not did.startswith(dids.WEB):
            return Resolution([], "cawg.ica.did_unsupported_method")
        if did not in self._asked:
            limits.DID_LOOKUPS.check(len(self._asked) + 1)
            self._asked[did] = yield from self._ask(did)
        return self._asked[did]

    def _ask(self, did: str) -> Task[Resolution]:
        if (address := dids.address_of(did)) is None:
            return Resolution([], "cawg.ica.did_unavailable")
        reply = yield from fetch(dids.request_for(address), self._policy)
        if isinstance(reply, HttpFailure) or reply.status != 200:
            host = host_of(address) if reply == NOT_ASKED else None
            return Resolution([], "cawg.ica.did_unavailable", host)
        try:
            return Resolution(dids.keys_in_reply(did, reply.body))
        except InputError:
            return Resolution([])

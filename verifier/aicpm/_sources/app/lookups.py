"""The two lookups. What a server answers is its unsigned word."""

import json
from typing import Any, NamedTuple

from aicpm._core import limits, strict_json
from aicpm._core.addresses import host_of
from aicpm._core.codes import LookupResult
from aicpm._core.http import Outcome, describe, fetch, json_body
from aicpm._core.sections import AppDisagreement, AppLookup, AppMatch, AppStep
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import NOT_ASKED, HttpRequest, HttpResponse, Task
from aicpm._core.times import parse_iso_time
from aicpm._core.views import fields_of
from aicpm._sources.app.metadata import field

ACCEPT = {"accept": "application/app+json, application/json"}

_COMPARED = (
    "app_version", "ai_generated", "generator.platform", "generator.model", "generated_at",
    "generation_id", "content_hash", "review.human_reviewed", "review.reviewer_role",
    "review.reviewed_at", "review.review_type",
)  # fmt: skip


class Server(NamedTuple):
    uri: str
    named_by_user: bool = False

    def request(self, segment: str) -> HttpRequest:
        base, mark, query = self.uri.partition("#")[0].partition("?")
        url = f"{base.rstrip('/')}/{segment}{mark}{query}"
        return HttpRequest(url, headers=ACCEPT, named_by_user=self.named_by_user)


def look_up(server: Server, generation_id: str, claimed: Json, policy: Policy) -> Task[AppLookup]:
    """Level 1: whether the generation happened, and where the server disagrees with `claimed`."""
    reply = yield from fetch(server.request(generation_id), policy)
    body = _body(reply)
    named = str(body.get("generation_id", generation_id)) if body else ""
    if (
        not body
        or not isinstance(body.get("found"), bool)
        or named.lower() != generation_id.lower()
    ):
        return AppLookup(**fields_of(_unanswered(server, reply)), record=None, disagreements=[])
    record = {
        path: value for path in _COMPARED if isinstance(value := field(body, path), str | bool)
    }
    found = body["found"]
    return AppLookup(
        **fields_of(_answered(reply, "found" if found else "not_found")),
        record=record if found else None,
        disagreements=disagreements(claimed, body) if found else [],
    )


def match(server: Server, content_hash: str, media_type: str, policy: Policy) -> Task[AppMatch]:
    """Level 2: the generations that have this hash."""
    question = json.dumps({"content_hash": content_hash, "content_type": media_type}).encode()
    headers = ACCEPT | {"content-type": "application/json"}
    request = server.request("match")._replace(method="POST", headers=headers, body=question)
    reply = yield from fetch(request, policy)
    matches = (_body(reply) or {}).get("matches")
    ids = (
        [field(item, "generation_id") for item in matches] if isinstance(matches, list) else [None]
    )
    if not all(isinstance(item, str) for item in ids):
        return AppMatch(
            **fields_of(_unanswered(server, reply)), content_hash=content_hash, generation_ids=[]
        )
    return AppMatch(
        **fields_of(_answered(reply, "found" if ids else "not_found")),
        content_hash=content_hash,
        generation_ids=list(map(str, ids[: limits.LISTED_MATCHES.most])),
    )


def disagreements(claimed: Json, other: Json) -> list[AppDisagreement]:
    """The fields that both state, and state differently."""
    pairs = ((path, field(claimed, path), field(other, path)) for path in _COMPARED)
    return [
        AppDisagreement(field=path, content=ours, server=theirs)
        for path, ours, theirs in pairs
        if ours is not None and theirs is not None and not _agree(path, ours, theirs)
    ]


def _agree(path: str, ours: Any, theirs: Any) -> bool:
    if path.endswith("_at") and (moment := parse_iso_time(ours)):
        return moment == parse_iso_time(theirs)
    if path == "app_version":  # within one major version, each can read the other
        return str(ours).partition(".")[0] == str(theirs).partition(".")[0]
    if path == "generation_id":
        return str(ours).lower() == str(theirs).lower()
    return strict_json.same(ours, theirs)


def _body(reply: Outcome) -> Json | None:
    return json_body(reply) if isinstance(reply, HttpResponse) and reply.status == 200 else None


def _answered(reply: Outcome, result: LookupResult) -> AppStep:
    assert isinstance(reply, HttpResponse)
    return AppStep(result=result, host=host_of(reply.url), error=None)


def _unanswered(server: Server, reply: Outcome) -> AppStep:
    """Even a 404 is "could not ask": the protocol says "not found" with a 200."""
    if reply == NOT_ASKED:
        return AppStep(result="not_asked", host=host_of(server.uri), error=None)
    return AppStep(result="could_not_ask", host=host_of(server.uri), error=describe(reply))

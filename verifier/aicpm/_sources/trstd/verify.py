"""Asks an allowlisted authority about a page, by the rules that bind a #trstd agent."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from aicpm._core import strict_json
from aicpm._core.errors import InputError
from aicpm._core.http import Outcome, fetch, json_body
from aicpm._core.http import describe as describe_reply
from aicpm._core.report import Finding
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import NOT_ASKED, HttpFailure, HttpRequest, Task
from aicpm._sources.trstd.discovery import Question, UndiscoveredError, discover
from aicpm._sources.trstd.finding import Standing, assess, describe, to_finding
from aicpm._sources.trstd.jwks import AuthorityKeys, KeysUnavailableError, is_worth_retrying
from aicpm._sources.trstd.replies import RefusedError, check_reply

__all__ = ["assess", "describe", "evaluate", "verify"]

RELATION = "trstd-protocol"

Token = Callable[[str], str]
"""Makes the agent's JWT for an authority's domain."""


def verify(subject: Subject, policy: Policy) -> Task[Finding | None]:
    return (yield from evaluate(subject.document.linked(RELATION), subject.url, policy))


def evaluate(
    links: Sequence[str],
    url: str | None,
    policy: Policy,
    context: str | None = None,
    token: Token | None = None,
) -> Task[Finding]:
    try:
        question = discover(links, url, policy.trust, context)
    except UndiscoveredError as error:
        return to_finding(Standing(error.result, str(error)), None)

    keys = AuthorityKeys(question.jwks_url, policy)
    if cached := (yield from _from_cache(question, keys, policy)):
        return to_finding(Standing("signed", contents=cached, from_cache=True), question)
    try:
        standing = yield from _from_authority(question, keys, policy, token)
    except RefusedError as error:
        standing = Standing("refused", f"the reply was refused: {error}", error.code)
    except KeysUnavailableError as error:
        standing = _unanswered(error.reply, "the authority's keys could not be had: ")
    return to_finding(standing, question)


def _from_cache(question: Question, keys: AuthorityKeys, policy: Policy) -> Task[Json | None]:
    """Checked like a new reply, so that neither a changed file nor a dropped key passes."""
    if (stored := policy.cache.get(question.endpoint)) is not None:
        with suppress(InputError, RefusedError, KeysUnavailableError):
            reply = strict_json.parse_object(stored)
            key = yield from keys.key(reply.get("kid"), accept_old=True)
            return (yield from check_reply(reply, key, question, policy.now))
    return None


def _from_authority(
    question: Question, keys: AuthorityKeys, policy: Policy, token: Token | None
) -> Task[Standing]:
    headers = {"accept": "application/json"}
    if token:
        headers["authorization"] = f"Bearer {token(question.authority)}"
    request = HttpRequest(
        question.endpoint, headers=headers, named_by_user=True, follow_redirects=False
    )
    response = yield from fetch(request, policy, is_worth_retrying)
    if isinstance(response, HttpFailure) or response.status != 200:
        return _unanswered(response)

    reply = json_body(response)
    media_type = response.headers.get("content-type", "").partition(";")[0].strip().lower()
    if reply is None or media_type != "application/json":
        raise RefusedError("malformed", "it is not JSON")
    contents = yield from check_reply(
        reply, (yield from keys.key(reply.get("kid"))), question, policy.now
    )
    policy.cache[question.endpoint] = response.body
    return Standing("signed", contents=contents)


def _unanswered(outcome: Outcome, prefix: str = "") -> Standing:
    """An error is unsigned, so it never shows that an entity is unknown or untrusted."""
    if outcome == NOT_ASKED:
        return Standing("not_asked")
    if not isinstance(outcome, HttpFailure) and not prefix:
        if outcome.status == 400 and (json_body(outcome) or {}).get("error") == "entityMismatch":
            return Standing(
                "discovery_failed", "the page is outside the entity's scope", "entityMismatch"
            )
        if outcome.status == 400:
            return Standing(
                "request_failed", "the authority found the request malformed", "invalidRequest"
            )
        if outcome.status == 401:
            return Standing(
                "request_failed", "the authority refused the agent's token", "unauthorized"
            )
    return Standing("trust_unknown", prefix + describe_reply(outcome))

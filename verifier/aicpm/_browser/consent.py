"""In a browser a request needs a click that named its host. Later checks replay the replies."""

from binascii import a2b_base64, b2a_base64
from dataclasses import replace
from hashlib import sha256

from aicpm._core.addresses import host_of, is_private_host
from aicpm._core.report import Report
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import NOT_ASKED, HttpFailure, HttpRequest, HttpResponse, Running, Task, Wait
from aicpm._pipeline import verify_subject


def verify_with_consent(
    subject: Subject, policy: Policy, hosts: list[str], replies: Json
) -> Task[Report]:
    """`hosts` may be asked during this call. What they answer is added to `replies`."""
    # A page that is itself on a private address may name others. No public page may.
    page_host = host_of(subject.url or "")
    is_private = page_host is not None and is_private_host(page_host)
    policy = replace(policy, online=True, allow_private=is_private)
    running, is_replaying = Running(verify_subject(subject, policy)), False
    while (request := running.request) is not None:
        if isinstance(request, HttpRequest):
            is_replaying = host_of(request.url) not in hosts
            running.answer(
                _replay(request, replies) if is_replaying else (yield from _ask(request, replies))
            )
        else:  # nobody need wait between the retries of a replay
            running.answer(None if isinstance(request, Wait) and is_replaying else (yield request))
    return running.result


def _ask(request: HttpRequest, replies: Json) -> Task[HttpResponse | HttpFailure]:
    outcome: HttpResponse | HttpFailure = yield request
    replies[_key_of(request)] = {"host": host_of(request.url), **_recorded(outcome)}
    return outcome


def _key_of(request: HttpRequest) -> str:
    return sha256(f"{request.method} {request.url} ".encode() + request.body).hexdigest()


def _recorded(outcome: HttpResponse | HttpFailure) -> Json:
    if isinstance(outcome, HttpFailure):
        return {"failure": outcome.message}
    return outcome._asdict() | {"body": b2a_base64(outcome.body).decode()}


def _replay(request: HttpRequest, replies: Json) -> HttpResponse | HttpFailure:
    if (record := replies.get(_key_of(request))) is None:
        return NOT_ASKED
    if "failure" in record:
        return HttpFailure(record["failure"])
    return HttpResponse(
        record["url"], record["status"], record["headers"], a2b_base64(record["body"])
    )

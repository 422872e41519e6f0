"""In a browser a request needs a click that named its host. Later checks replay the replies."""

from binascii import a2b_base64, b2a_base64
from dataclasses import replace
from hashlib import sha256
from typing import Any

from aicpm._core.addresses import host_of, is_private_host
from aicpm._core.report import Report
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import NOT_ASKED, HttpFailure, HttpRequest, HttpResponse, Task, Wait
from aicpm._pipeline import verify_subject


def verify_with_consent(
    subject: Subject, policy: Policy, hosts: list[str], replies: Json
) -> Task[Report]:
    """`hosts` may be asked during this call. What they answer is added to `replies`."""
    # A page that is itself on a private address may name others. No public page may.
    page_host = host_of(subject.url or "")
    is_private = page_host is not None and is_private_host(page_host)
    task = verify_subject(subject, replace(policy, online=True, allow_private=is_private))
    answer: Any = None
    is_replaying = False
    while True:
        try:
            request = task.send(answer)
        except StopIteration as end:
            report: Report = end.value
            return report
        if isinstance(request, HttpRequest):
            host = host_of(request.url)
            key = sha256(f"{request.method} {request.url} ".encode() + request.body).hexdigest()
            is_replaying = host not in hosts
            if is_replaying:
                answer = _replayed(replies[key]) if key in replies else NOT_ASKED
            else:
                answer = yield request
                replies[key] = {"host": host, **_recorded(answer)}
        else:
            answer = None if isinstance(request, Wait) and is_replaying else (yield request)


def _recorded(outcome: HttpResponse | HttpFailure) -> Json:
    if isinstance(outcome, HttpFailure):
        return {"failure": outcome.message}
    return outcome._asdict() | {"body": b2a_base64(outcome.body).decode()}


def _replayed(record: Json) -> HttpResponse | HttpFailure:
    if "failure" in record:
        return HttpFailure(record["failure"])
    return HttpResponse(
        record["url"], record["status"], record["headers"], a2b_base64(record["body"])
    )

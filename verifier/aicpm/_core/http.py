"""The one way in which the core uses the network: guarded, bounded, and retried with care."""

from collections.abc import Callable
from datetime import UTC, datetime

from aicpm._core import limits, strict_json
from aicpm._core.addresses import host_of, refusal
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import NOT_ASKED, HttpFailure, HttpRequest, HttpResponse, Task, Wait

Outcome = HttpResponse | HttpFailure

_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"


def is_transient(response: HttpResponse) -> bool:
    return response.status in (429, 500, 502, 503, 504)


def fetch(
    request: HttpRequest,
    policy: Policy,
    should_retry: Callable[[HttpResponse], bool] = is_transient,
) -> Task[Outcome]:
    """The last outcome, after retries that are at least a second apart."""
    if not policy.online:
        return NOT_ASKED
    request = request._replace(
        allow_private=policy.allow_private, allow_http=policy.allow_http, logins=policy.logins
    )
    if request.named_by_user:
        problem = None if host_of(request.url) else "it is not an HTTP or HTTPS URL"
    else:
        problem = refusal(
            request.url, allow_private=policy.allow_private, allow_http=policy.allow_http
        )
    if problem:
        return HttpFailure(f"the address was not asked: {problem}")

    outcome: Outcome = yield request
    for attempt in range(limits.HTTP_RETRIES.most):
        if isinstance(outcome, HttpFailure):
            pause = 1.0 + attempt if outcome.may_pass else None
        else:
            pause = (
                max(1.0 + attempt, _retry_after(outcome, policy.now))
                if should_retry(outcome)
                else None
            )
        if pause is None or pause > limits.RETRY_AFTER.most:
            break
        yield Wait(pause)
        outcome = yield request
    return outcome


def json_body(response: HttpResponse) -> Json | None:
    try:
        return strict_json.parse_object(response.body)
    except InputError:
        return None


def describe(outcome: Outcome) -> str:
    """Why an outcome is not the answer that was wanted."""
    if isinstance(outcome, HttpFailure):
        return outcome.message
    if outcome.status == 200:
        return "the server's reply is malformed"
    return f"the server answered with HTTP status {outcome.status}"


def _retry_after(response: HttpResponse, now: datetime) -> float:
    value = response.headers.get("retry-after", "").strip()
    if not value:
        stated = (json_body(response) or {}).get("retry_after")
        return float(stated) if isinstance(stated, int | float) else 0.0
    if value.isascii() and value.isdigit():
        return float(value)
    try:
        _, day, month, year, time, _ = value.split()
        hour, minute, second = map(int, time.split(":"))
        month_number = _MONTHS.split().index(month) + 1
        moment = datetime(int(year), month_number, int(day), hour, minute, second, tzinfo=UTC)
    except (ValueError, OverflowError):
        return 0.0
    return (moment - now).total_seconds()

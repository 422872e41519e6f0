"""How the core asks for what it cannot do itself.

A task is a generator. It yields a request, and its driver sends back the answer: at once in
CPython, after a promise in the browser. So one code path serves both.
"""

from collections.abc import Generator, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from aicpm._core.limits import REPLY_BYTES, Limit


class SignatureCheck(NamedTuple):
    scheme: str
    key: bytes
    message: bytes
    signature: bytes


class SignatureBatch(NamedTuple):
    """Answered with one `bool` for each check."""

    checks: Sequence[SignatureCheck]


class HttpRequest(NamedTuple):
    """Answered with an `HttpResponse` or an `HttpFailure`. It never carries cookies."""

    url: str
    method: str = "GET"
    headers: Mapping[str, str] = {}
    body: bytes = b""
    limit: Limit = REPLY_BYTES
    named_by_user: bool = False
    """The user chose this host, so it may be private. A host that content names may not."""
    allow_private: bool = False
    follow_redirects: bool = True


class HttpResponse(NamedTuple):
    url: str
    status: int
    headers: Mapping[str, str]
    """With lower-case names."""
    body: bytes


class HttpFailure(NamedTuple):
    message: str
    may_pass: bool = False
    """Whether trying again could help."""


class Wait(NamedTuple):
    seconds: float


Request = SignatureBatch | HttpRequest | Wait

_Result = TypeVar("_Result")
Task = Generator[Request, Any, _Result]

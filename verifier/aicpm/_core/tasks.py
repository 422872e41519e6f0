"""How the core asks for what it cannot do itself.

A task is a generator. It yields a request, and its driver sends back the answer: at once in
CPython, after a promise in the browser. So one code path serves both.
"""

from collections.abc import Generator, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from aicpm._core.limits import REPLY_BYTES, Limit


class SignatureCheck(NamedTuple):
    """`scheme` is in WebCrypto's words, and decides the form of the key and the signature.

    "Ed25519": a raw key. "ECDSA SHA-256 P-256": a raw point, and r and s side by side.
    "RSA-PSS SHA-256 32" (the salt's length) and "RSASSA-PKCS1-v1_5 SHA-256": an SPKI key.
    """

    scheme: str
    key: bytes
    message: bytes
    signature: bytes


class SignatureBatch(NamedTuple):
    """Answered with a ticket. A driver that can goes on checking while the task does other work."""

    checks: Sequence[SignatureCheck]


class BatchResults(NamedTuple):
    """Answered with a `bool` for each check, or None where the runtime lacks the scheme."""

    ticket: Any
    """The driver's own. A later task of the same interpreter may bring it too."""


class Rate(NamedTuple):
    name: str
    per_second: int
    per_minute: int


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
    allow_http: bool = False
    follow_redirects: bool = True
    rate: Rate | None = None
    logins: Mapping[str, str] = {}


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


NOT_ASKED = HttpFailure("it was not asked, since this check is offline")


class Wait(NamedTuple):
    seconds: float


class Decompression(NamedTuple):
    """Answered with what Brotli data expands to, or with no bytes if it is malformed.

    The answer is None where the runtime has no decoder.
    """

    data: bytes
    enough: int
    """Expanding may stop once there are this many bytes."""


class Reduction(NamedTuple):
    """Answered with a list of 32 by 32 grey miniatures, or with the reason why there are none.

    The image is first turned upright, laid on white, and trimmed of its border in each usual way.
    """

    image: bytes


class Comparison(NamedTuple):
    """Answered like a `Reduction`, with three miniatures and no border trimmed.

    They are of the copy, of the original, and of the original's centre in the copy's shape.
    """

    copy: bytes
    original: bytes


class Preview(NamedTuple):
    """Answered like a `Reduction`, with one JPEG whose longer side is at most `side`."""

    image: bytes
    side: int


Request = (
    SignatureBatch
    | BatchResults
    | HttpRequest
    | Wait
    | Decompression
    | Reduction
    | Comparison
    | Preview
)

_Result = TypeVar("_Result")
Task = Generator[Request, Any, _Result]


class Running(Generic[_Result]):
    """A task that has been started. Every driver is one loop:

    while running.request is not None:
        running.answer(do(running.request))
    return running.result
    """

    request: Request | None
    """What the task waits for, until it has ended."""
    result: _Result

    def __init__(self, task: Task[_Result]) -> None:
        self._task = task
        self.answer(None)

    def answer(self, value: Any) -> None:
        try:
            self.request = self._task.send(value)
        except StopIteration as end:
            self.request, self.result = None, end.value

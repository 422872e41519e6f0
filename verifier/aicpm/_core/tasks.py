"""How the core asks for what it cannot do itself.

A task is a generator. It yields a request, and its driver sends back the answer: at once in
CPython, after a promise in the browser. So one code path serves both.
"""

from collections.abc import Generator, Sequence
from typing import Any, NamedTuple, TypeVar


class SignatureCheck(NamedTuple):
    scheme: str
    key: bytes
    message: bytes
    signature: bytes


class SignatureBatch(NamedTuple):
    """Answered with one `bool` for each check."""

    checks: Sequence[SignatureCheck]


Request = SignatureBatch

_Result = TypeVar("_Result")
Task = Generator[Request, Any, _Result]

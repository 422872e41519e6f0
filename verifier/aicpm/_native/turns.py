"""Lets threads wait for servers side by side, but compute one at a time.

They would otherwise hand the interpreter to each other at every signature, which is slower.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Lock

_held: "ContextVar[Lock | None]" = ContextVar("held", default=None)


@contextmanager
def taking(turn: Lock) -> Iterator[None]:
    with turn:
        token = _held.set(turn)
        try:
            yield
        finally:
            _held.reset(token)


@contextmanager
def waiting() -> Iterator[None]:
    """Gives this thread's turn to the others meanwhile, if it has one."""
    if turn := _held.get():
        turn.release()
    try:
        yield
    finally:
        if turn:
            turn.acquire()

"""Runs many jobs on any executor, in order and with a bounded number in flight."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import islice
from threading import Lock
from typing import TypeVar

from aicpm._core.errors import InputError
from aicpm._native import turns

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")

_LARGEST_GROUP = 16
_LEAST_IN_FLIGHT = 32
_WAIT_SECONDS = 0.2


def run_all(
    job: Callable[[_Item], _Value],
    items: Iterable[_Item],
    executor: Executor | None,
    threads: int = 1,
) -> Iterator[tuple[_Item, _Value | Exception]]:
    """Each item with its result or its error. `job` must be picklable for a process pool.

    With `threads`, each of the executor's workers has that many jobs waiting for a server at once.
    """
    if executor is None:
        for item in items:
            yield item, _attempt(job, item)
        return

    in_flight: deque[tuple[list[_Item], Future[list[_Value | Exception]]]] = deque()
    most = max(_LEAST_IN_FLIGHT, 4 * (os.cpu_count() or 1))
    try:
        for group in _groups(iter(items), threads, most):
            in_flight.append((group, executor.submit(_attempt_all, job, group, threads)))
            while in_flight and (len(in_flight) >= most or in_flight[0][1].done()):
                yield from _collect(job, *in_flight.popleft(), executor)
        while in_flight:
            yield from _collect(job, *in_flight.popleft(), executor)
    finally:
        for _, future in in_flight:
            future.cancel()


def describe_error(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    return f"the verifier failed on it ({type(error).__name__}: {error})"


def _groups(items: Iterator[_Item], least: int, per_size: int) -> Iterator[list[_Item]]:
    """Small at first, to spread a small batch; then larger, to save round trips."""
    started = 0
    while group := list(islice(items, min(least << started // per_size, _LARGEST_GROUP))):
        started += len(group) < _LARGEST_GROUP
        yield group


def _attempt(job: Callable[[_Item], _Value], item: _Item) -> _Value | Exception:
    try:
        return job(item)
    except Exception as error:  # one bad input never stops the run
        return InputError(describe_error(error))


def _attempt_all(
    job: Callable[[_Item], _Value], group: list[_Item], threads: int
) -> list[_Value | Exception]:
    if threads == 1:
        return [_attempt(job, item) for item in group]
    turn = Lock()

    def attempt(item: _Item) -> _Value | Exception:
        with turns.taking(turn):
            return _attempt(job, item)

    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(attempt, group))


def _collect(
    job: Callable[[_Item], _Value],
    group: list[_Item],
    future: Future[list[_Value | Exception]],
    executor: Executor,
) -> Iterator[tuple[_Item, _Value | Exception]]:
    # In short waits, since Python misses a Ctrl-C that comes just as an endless one begins.
    while not future.done():
        with suppress(TimeoutError):
            future.exception(_WAIT_SECONDS)
    if future.exception() is None:
        yield from zip(group, future.result(), strict=True)
        return
    # A worker died, and took innocent items with it. Alone, only the guilty one fails.
    for item in group:
        try:
            result = executor.submit(_attempt, job, item).result()
        except Exception as error:
            result = error
        yield item, result

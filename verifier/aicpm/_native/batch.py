"""Runs many jobs on any executor, in order and with a bounded number in flight."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from itertools import islice
from typing import TypeVar

from aicpm._core.errors import InputError

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")

_LARGEST_GROUP = 16
_LEAST_IN_FLIGHT = 32


def run_all(
    job: Callable[[_Item], _Value], items: Iterable[_Item], executor: Executor | None
) -> Iterator[tuple[_Item, _Value | Exception]]:
    """Each item with its result or its error. `job` must be picklable for a process pool."""
    if executor is None:
        for item in items:
            yield item, _attempt(job, [item])[0]
        return

    in_flight: deque[tuple[list[_Item], Future[list[_Value | Exception]]]] = deque()
    most = max(_LEAST_IN_FLIGHT, 4 * (os.cpu_count() or 1))
    try:
        for group in _groups(iter(items), most):
            in_flight.append((group, executor.submit(_attempt, job, group)))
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


def _groups(items: Iterator[_Item], per_size: int) -> Iterator[list[_Item]]:
    """Single items at first, to spread a small batch; then groups, to save round trips."""
    started = 0
    while group := list(islice(items, min(2 ** (started // per_size), _LARGEST_GROUP))):
        started += 1
        yield group


def _attempt(job: Callable[[_Item], _Value], group: list[_Item]) -> list[_Value | Exception]:
    results: list[_Value | Exception] = []
    for item in group:
        try:
            results.append(job(item))
        except Exception as error:  # one bad input never stops the run
            results.append(InputError(describe_error(error)))
    return results


def _collect(
    job: Callable[[_Item], _Value],
    group: list[_Item],
    future: Future[list[_Value | Exception]],
    executor: Executor,
) -> Iterator[tuple[_Item, _Value | Exception]]:
    if future.exception() is None:
        yield from zip(group, future.result(), strict=True)
        return
    # A worker died, and took innocent items with it. Alone, only the guilty one fails.
    for item in group:
        try:
            result = executor.submit(_attempt, job, [item]).result()[0]
        except Exception as error:
            result = error
        yield item, result

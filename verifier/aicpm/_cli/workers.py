"""How an audit shares its work among processes and threads."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from typing import Protocol, TypeVar

from aicpm._native.batch import run_all
from aicpm._native.checking import Options
from aicpm._native.driver import cores
from aicpm._native.processes import RestartingPool

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")

_MOST_REQUESTS = 6
"""At once, which is what a browser asks of one site."""


class RunAll(Protocol):
    def __call__(
        self, job: Callable[[_Item], _Value], items: Iterable[_Item], /
    ) -> Iterator[tuple[_Item, _Value | Exception]]: ...


@contextmanager
def workers(jobs: int | None, options: Options, *, fetches: bool) -> Iterator[RunAll]:
    """`jobs` inputs are checked at once. By default that is one a core, or a few from a server."""
    processes = jobs or (min(cores(), _MOST_REQUESTS) if fetches else cores())
    waits = fetches and not jobs and not options.render
    threads = _MOST_REQUESTS // processes if waits else 1
    if processes * threads == 1:
        yield partial(run_all, executor=None)
        return
    # Threads share one count of requests against each service's rate.
    pool = ThreadPoolExecutor(processes) if options.online else RestartingPool(processes)
    try:
        for _ in range(processes if fetches else 0):  # they start while a sitemap is fetched
            pool.submit(_prepare)
        yield partial(run_all, executor=pool, threads=threads)
    except BaseException:
        pool.shutdown(wait=False, cancel_futures=True)
        raise
    pool.shutdown(cancel_futures=True)


def _prepare() -> None:
    for module in "aicpm._cli.audit", "aicpm._native.http":
        import_module(module)

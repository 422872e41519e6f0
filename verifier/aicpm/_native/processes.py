"""Worker processes for an audit."""

import signal
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context
from typing import Any, TypeVar

_Value = TypeVar("_Value")


class RestartingPool(Executor):
    """A process pool that outlives a worker which a file has crashed.

    Workers are spawned. A forked one would inherit the locks that other threads hold, such as
    OpenSSL's, and wait on them for ever.
    """

    def __init__(self, jobs: int) -> None:
        ignore_interrupt = partial(signal.signal, signal.SIGINT, signal.SIG_IGN)
        self._start = partial(ProcessPoolExecutor, jobs, get_context("spawn"), ignore_interrupt)
        self._pool = self._start()

    def submit(self, fn: Callable[..., _Value], /, *args: Any, **kwargs: Any) -> Future[_Value]:
        with _interrupt_deferred():
            try:
                return self._pool.submit(fn, *args, **kwargs)
            except BrokenExecutor:
                self._pool.shutdown()
                self._pool = self._start()
                return self._pool.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._pool.shutdown(wait, cancel_futures=cancel_futures)


@contextmanager
def _interrupt_deferred() -> Iterator[None]:
    """A new worker inherits this, so Ctrl-C gives no traceback while it is still starting."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)

"""Worker processes for an audit."""

import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import active_children, get_context, parent_process
from threading import Thread
from typing import Any, TypeVar

_Value = TypeVar("_Value")


class RestartingPool(Executor):
    """A process pool that outlives a worker which a file has crashed.

    Workers are spawned. A forked one would inherit the locks that other threads hold, such as
    OpenSSL's, and wait on them for ever.
    """

    def __init__(self, jobs: int) -> None:
        self._start = partial(ProcessPoolExecutor, jobs, get_context("spawn"), _start_worker)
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
        """If it is not to wait, the jobs that have begun are ended too."""
        for worker in () if wait else active_children():
            worker.kill()
        self._pool.shutdown(cancel_futures=cancel_futures)


def _start_worker() -> None:
    """The command decides when to stop. However it ends, its workers end with it."""

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow_parent, daemon=True).start()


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

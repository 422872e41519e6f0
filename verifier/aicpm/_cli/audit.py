"""`aicpm verify` on many inputs: all cores, a fixed order, flat memory."""

import os
import signal
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterator
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple, TypeVar

from aicpm._cli.common import output_to
from aicpm._cli.formats import FORMATS, Format, Totals
from aicpm._cli.terminal import text_to
from aicpm._cli.verify import check_argument
from aicpm._core.errors import InputError
from aicpm._core.verdict import fails
from aicpm._native.batch import describe_error, run_all
from aicpm._native.checking import Options
from aicpm._native.inputs import expand

_Value = TypeVar("_Value")


class _Entry(NamedTuple):
    """Formatted by the worker, so that the parent only has to write it."""

    status: str
    failed: bool
    text: str


def audit(arguments: Namespace, options: Options) -> int:
    names = expand(arguments.inputs)
    first = list(islice(names, 2))
    if not first:
        raise InputError("there are no documents in those folders")
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError("--jobs must be at least 1")
    alone = len(first) == 1 or "-" in arguments.inputs  # a worker has no standard input
    shape = FORMATS[arguments.format]()
    job = partial(_entry, shape, options, arguments.strict)

    totals = Totals()
    progress = _Progress()
    with (
        _executor(1 if alone else arguments.jobs or _cores(), online=options.online) as executor,
        output_to(arguments.output) as stream,
        text_to(stream) as out,
        shape.document(out, totals) as body,
    ):
        for name, entry in run_all(job, chain(first, names), executor):
            if isinstance(entry, Exception):
                entry = _Entry("error", False, shape.error(name, describe_error(entry)))
            totals.statuses[entry.status] += 1
            totals.failures += entry.failed
            if body.isatty():
                progress.clear()
            body.write(entry.text)
            body.flush()
            progress.show(totals.statuses.total(), totals.failures + totals.errors)
        progress.clear()
    return 2 if totals.errors else int(totals.failures > 0)


def _entry(shape: Format, options: Options, strict: bool, name: str) -> _Entry:
    checked = check_argument(name, options)
    failed = fails(checked.report, strict=strict)
    return _Entry(checked.report["status"], failed, shape.entry(name, checked, failed))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _executor(jobs: int, *, online: bool) -> Iterator[Executor | None]:
    if jobs == 1:
        yield None
        return
    # Lookups wait on servers, and threads share one count of requests against their rates.
    pool = ThreadPoolExecutor(jobs) if online else RestartingPool(jobs)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


class RestartingPool(Executor):
    """A process pool that outlives a worker which a file has crashed."""

    def __init__(self, jobs: int) -> None:
        ignore_interrupt = partial(signal.signal, signal.SIGINT, signal.SIG_IGN)
        self._start = partial(ProcessPoolExecutor, jobs, initializer=ignore_interrupt)
        self._pool = self._start()

    def submit(self, fn: Callable[..., _Value], /, *args: Any, **kwargs: Any) -> Future[_Value]:
        try:
            return self._pool.submit(fn, *args, **kwargs)
        except BrokenExecutor:
            self._pool.shutdown()
            self._pool = self._start()
            return self._pool.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._pool.shutdown(wait, cancel_futures=cancel_futures)


class _Progress:
    """One line on standard error, if that is a terminal."""

    def __init__(self) -> None:
        self._enabled = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        self._shown_at = 0.0

    def show(self, done: int, problems: int) -> None:
        if self._enabled and time.monotonic() - self._shown_at > 0.1:
            self._shown_at = time.monotonic()
            print(f"\r{done:,} checked, {problems:,} failing", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._shown_at:
            self._shown_at = 0.0
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

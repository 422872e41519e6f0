"""Parses the command line and turns errors into exit statuses."""

import argparse
import errno
import io
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from aicpm import __version__
from aicpm._cli import (
    anchor,
    catalogue,
    completion,
    embed,
    explain,
    keys,
    lookups,
    publish,
    records,
    trust,
    verify,
)
from aicpm._cli.outputs import spare_keys
from aicpm._core.errors import InputError
from aicpm._display.printable import printable

_COMMANDS = (verify, explain, keys, publish, records, embed, anchor, catalogue, trust, lookups)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        with _stoppable():
            spare_keys(options)
            status: int = options.run(options)
            sys.stdout.flush()
    except _Stopped as stopped:
        if any(not thread.daemon for thread in threading.enumerate()[1:]):
            os._exit(stopped.status)  # or Python would wait for their servers
        return stopped.status
    except BrokenPipeError:
        _give_up_output()
        return 141
    except (InputError, OSError) as error:
        print(f"aicpm: {printable(_cause_of(error))}", file=sys.stderr)
        return 2
    return status


class _Stopped(KeyboardInterrupt):
    def __init__(self, status: int) -> None:
        self.status = status


@contextmanager
def _stoppable() -> Iterator[None]:
    """Ctrl-C and SIGTERM unwind the command, so that it clears up. A second one ends it at once."""

    def stop(number: int, _: object) -> None:
        for each in before:
            signal.signal(each, lambda again, _: os._exit(128 + again))
        raise _Stopped(128 + number)

    is_main = threading.current_thread() is threading.main_thread()
    heeded = (n for n in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(n) != signal.SIG_IGN)
    before = {number: signal.getsignal(number) for number in heeded if is_main}
    try:
        for number in before:
            signal.signal(number, stop)
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _cause_of(error: InputError | OSError) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        _give_up_output()  # every other file names itself when it is full
        return f"standard output: {error.strerror}"
    return str(error)


def _give_up_output() -> None:
    """Python flushes again at exit, which would print a traceback."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="aicpm", description="Verify which passages of a document an AI provider signed."
    )
    parser.add_argument("--version", action="version", version=f"aicpm {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in _COMMANDS:
        module.register(commands.add_parser)
    completion.register(commands.add_parser, parser)
    return parser

"""What several commands share."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import BinaryIO

from aicpm._core.strict_json import Json
from aicpm._core.times import parse_time
from aicpm._native.files import naming, read_file, read_stream, read_trust, replacing
from aicpm._native.home import trust_store_path

AddParser = Callable[..., ArgumentParser]


def read_argument(name: str) -> bytes:
    if name != "-":
        return read_file(name)
    with naming("standard input"):
        return read_stream(sys.stdin.buffer)


@contextmanager
def output_to(name: str | None) -> Iterator[BinaryIO]:
    if name is None or name == "-":
        yield sys.stdout.buffer
    else:
        with replacing(name) as stream:
            yield stream


def add_trust_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--trust", metavar="STORE", help="the trust store (default: the one `aicpm trust` keeps)"
    )


def add_format_options(parser: ArgumentParser) -> None:
    parser.add_argument("--type", metavar="TYPE", help="html, md, txt or any media type we read")
    parser.add_argument(
        "--encoding", metavar="NAME", help="the encoding, where the file names none"
    )


def add_output_option(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="write here; - is standard output")


def add_network_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--allow-private", action="store_true", help="let content name private and loopback hosts")
    add("--allow-http", action="store_true", help="let content name http: URLs, as OCSP does")
    add("--now", type=time_argument, metavar="TIME", help="the time of checking")


def chosen_trust(options: Namespace) -> Json:
    if options.trust:
        return read_trust(options.trust)
    own = trust_store_path()
    return read_trust(own if own.exists() else None)


def time_argument(text: str) -> datetime:
    if moment := parse_time(text) or parse_time(f"{text}T00:00:00Z"):
        return moment
    raise ArgumentTypeError("expected a date or an RFC 3339 time, like 2026-01-31T12:00:00Z")

"""Parses the command line and turns errors into exit statuses."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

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
from aicpm._core.errors import InputError
from aicpm._display.printable import printable

_COMMANDS = (verify, explain, keys, publish, records, embed, anchor, catalogue, trust, lookups)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes again at exit, which would print a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (InputError, OSError) as error:
        print(f"aicpm: {printable(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return status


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

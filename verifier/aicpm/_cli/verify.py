"""`aicpm verify`."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from aicpm._api import verify
from aicpm._cli.show import show_report
from aicpm._cli.terminal import Terminal
from aicpm._core.verdict import fails
from aicpm._native.files import read_file, read_stream


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("verify", help="verify a document")
    parser.add_argument("input", metavar="FILE", help="the document, or - for standard input")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    parser.add_argument("--trust", metavar="STORE", help="the trust store")
    parser.add_argument("--strict", action="store_true", help="exit 1 unless fully verified")
    parser.set_defaults(run=_run)


def _run(options: Namespace) -> int:
    data = read_stream(sys.stdin.buffer) if options.input == "-" else read_file(options.input)
    report = verify(data, trust=options.trust)
    if options.json:
        print(report.to_json())
    else:
        show_report(report.to_dict(), Terminal(sys.stdout))
    return int(fails(report.to_dict(), strict=options.strict))

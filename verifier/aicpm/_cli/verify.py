"""`aicpm verify`."""

import sys
from argparse import Namespace
from dataclasses import replace

from aicpm._cli.common import (
    AddParser,
    output_to,
)
from aicpm._cli.failing import Rules, codes_argument
from aicpm._cli.language import language_argument, language_of_locale, speaking
from aicpm._cli.outputs import refuse_to_overwrite
from aicpm._cli.reading import add_reading_options, check_argument, reading_options
from aicpm._cli.show import show_report
from aicpm._cli.terminal import Terminal, text_to
from aicpm._core.errors import InputError
from aicpm._messages import printout as say
from aicpm._messages._choice import ENGLISH
from aicpm._native.driver import cores
from aicpm._native.files import naming
from aicpm._native.logins import without_login
from aicpm._native.segments import open_segments
from aicpm._native.targets import may_be_several


def register(add_parser: AddParser) -> None:
    parser = add_parser("verify", help="verify files, folders and URLs")
    parser.add_argument(
        "inputs", nargs="+", metavar="INPUT", help="a file, folder, URL or sitemap, or -"
    )
    parser.add_argument("--strict", action="store_true", help="exit 1 unless fully verified")
    parser.add_argument(
        "--fail-on",
        type=codes_argument,
        action="extend",
        default=[],
        metavar="CODE,...",
        help="also exit 1 on these chunk states, warnings or statuses",
    )
    parser.add_argument(
        "--baseline",
        metavar="EARLIER",
        help="exit 1 if a file has lost provenance since this folder or saved JSON report",
    )
    parser.add_argument("--pictures", action="store_true", help="check each page's pictures too")
    parser.add_argument(
        "--segments",
        nargs="+",
        action="extend",
        metavar="FILE",
        help="the segments of a stream, in order, where INPUT is its initialisation segment",
    )
    shape = parser.add_mutually_exclusive_group()
    shape.add_argument(
        "--format",
        choices=("summary", "json", "jsonl", "csv", "junit", "html"),
        default="summary",
        help="with several inputs, json is JSON Lines too",
    )
    shape.add_argument(
        "--json", action="store_const", dest="format", const="json", help="same as --format json"
    )
    parser.add_argument(
        "--language",
        type=language_argument,
        metavar="TAG",
        help="of the summary and the HTML report, such as de (default: the locale's)",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")
    parser.add_argument(
        "-j",
        "--jobs",
        type=int,
        metavar="N",
        help="inputs at once (default: one a core, or 6 URLs)",
    )
    add_reading_options(parser)
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    is_for_people = arguments.format in ("summary", "html")
    arguments.language = (arguments.language or language_of_locale()) if is_for_people else ENGLISH
    with speaking(arguments.language):
        return _verify(arguments)


def _verify(arguments: Namespace) -> int:
    if "unlabelled_picture" in arguments.fail_on and not arguments.pictures:
        raise InputError("--fail-on unlabelled_picture needs --pictures")
    companions = arguments.manifest, arguments.content, arguments.proof, arguments.block_headers
    lists = *arguments.inputs, *arguments.c2pa_anchors, *(arguments.segments or ())
    refuse_to_overwrite(arguments.output, *companions, *lists)
    logins: dict[str, str] = {}
    arguments.inputs = [without_login(name, logins) for name in arguments.inputs]
    options = replace(reading_options(arguments), logins=logins)
    rules = Rules(arguments.strict, arguments.fail_on)
    name, *others = arguments.inputs
    is_audit = (
        others or may_be_several(name) or arguments.pictures or arguments.baseline is not None
    )
    if arguments.segments:
        if is_audit or arguments.render:
            raise InputError(
                "--segments needs exactly one input, and no --pictures, --baseline or --render"
            )
        options = replace(options, segments=open_segments(arguments.segments))
    if is_audit or arguments.format not in ("summary", "json"):
        from aicpm._cli.audit import audit

        return audit(arguments, options, rules)

    with naming("standard input" if name == "-" else name):
        checked = check_argument(name, replace(options, threads=cores()))
    if checked.items:
        from aicpm._cli.audit import list_items

        return list_items(arguments, options, rules, checked)
    report = checked.report
    with output_to(arguments.output) as stream, text_to(stream) as text:
        if arguments.format == "json":
            print(report.to_json(), file=text)
        else:
            show_report(report, Terminal(text), checked.subject.document.canonical.text)
    failed, causes = rules.judge(report)
    for cause in causes:
        failure = say.input_fails(name=name, reason=cause)
        Terminal(sys.stderr).line(("aicpm: ", "red"), (failure, "red"))
    return int(failed)

"""`aicpm verify`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from aicpm._cli.common import (
    AddParser,
    add_format_options,
    add_network_options,
    add_trust_option,
    chosen_trust,
    output_to,
    read_argument,
)
from aicpm._cli.show import show_report
from aicpm._cli.terminal import Terminal, text_to
from aicpm._core.errors import InputError
from aicpm._core.trust import TrustStore
from aicpm._core.verdict import fails
from aicpm._native.cache import DiskCache
from aicpm._native.checking import Checked, Options, check, check_named
from aicpm._native.files import naming, read_file, with_c2pa_anchors
from aicpm._native.home import cache_folder
from aicpm._native.inputs import Input, folders_among, is_url


def register(add_parser: AddParser) -> None:
    parser = add_parser("verify", help="verify files, folders and URLs")
    parser.add_argument("inputs", nargs="+", metavar="INPUT", help="a file, folder, URL, or -")
    parser.add_argument("--strict", action="store_true", help="exit 1 unless fully verified")
    shape = parser.add_mutually_exclusive_group()
    shape.add_argument(
        "--format",
        choices=("summary", "json", "jsonl", "junit", "html"),
        default="summary",
        help="with several inputs, json is JSON Lines too",
    )
    shape.add_argument(
        "--json", action="store_const", dest="format", const="json", help="same as --format json"
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")
    parser.add_argument(
        "-j", "--jobs", type=int, metavar="N", help="processes (default: all cores)"
    )
    add_reading_options(parser)
    parser.set_defaults(run=_run)


def add_reading_options(parser: ArgumentParser) -> None:
    add_trust_option(parser)
    add_format_options(parser)
    add = parser.add_argument
    add("--manifest", metavar="FILE", help="a detached AICPM manifest, or a C2PA manifest store")
    add("--content", metavar="FILE", help="the content that a record or APP metadata is about")
    add("--render", action="store_true", help="verify what Chromium renders")
    add("--c2pa-anchors", action="append", default=[], metavar="PEM", help="trust these too")
    add("--require-revocation", action="store_true", help="insist on a C2PA revocation check")
    add("--online", action="store_true", help="ask the hosts that content names")
    add_network_options(parser)


def reading_options(arguments: Namespace) -> Options:
    return Options(
        TrustStore(with_c2pa_anchors(chosen_trust(arguments), arguments.c2pa_anchors)),
        now=arguments.now,
        media_type=arguments.type,
        encoding=arguments.encoding,
        manifest=read_file(arguments.manifest) if arguments.manifest else None,
        render=arguments.render,
        online=arguments.online,
        allow_private=arguments.allow_private,
        allow_http=arguments.allow_http,
        cache=DiskCache(cache_folder()),
        require_revocation=arguments.require_revocation,
        sites=folders_among(getattr(arguments, "inputs", ())),
        content=read_file(arguments.content) if arguments.content else None,
    )


def check_argument(name: str, options: Options) -> Checked:
    if name != "-":
        return check_named(name, options)
    if options.render:
        raise InputError("--render needs a file or a URL")
    return check(Input(read_argument(name)), options)


def _run(arguments: Namespace) -> int:
    options = reading_options(arguments)
    name, *others = arguments.inputs
    is_folder = not is_url(name) and Path(name).is_dir()
    if others or is_folder or arguments.format not in ("summary", "json"):
        from aicpm._cli.audit import audit

        return audit(arguments, options)

    with naming("standard input" if name == "-" else name):
        checked = check_argument(name, options)
    if checked.items:
        from aicpm._cli.audit import list_items

        return list_items(arguments, name, checked)
    report = checked.report
    with output_to(arguments.output) as stream, text_to(stream) as text:
        if arguments.format == "json":
            print(report.to_json(), file=text)
        else:
            show_report(report, Terminal(text), checked.subject.document.canonical.text)
    return int(fails(report, strict=arguments.strict))

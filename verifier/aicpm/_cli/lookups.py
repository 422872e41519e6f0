"""`aicpm app`, `invoance` and `trstd`: the commands whose job is to ask a server.

They exit with 0 for a confirmation, 1 for a denial, and 2 if there was no usable answer.
"""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace

from aicpm._cli.common import (
    AddParser,
    add_trust_option,
    chosen_trust,
    read_argument,
    time_argument,
)
from aicpm._cli.keys import ask_passphrase
from aicpm._cli.reading import add_reading_options, check_argument, reading_options
from aicpm._cli.show import show_report
from aicpm._cli.stores import change_store
from aicpm._cli.terminal import Terminal
from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.report import Report
from aicpm._native.files import naming
from aicpm._native.home import cache_folder

_LEVELS = ("hash", "payload", "raw", "signature", "public")


def register(add_parser: AddParser) -> None:
    parsers = [
        *_register_app(add_parser),
        _register_invoance(add_parser),
        _register_trstd(add_parser),
    ]
    for parser in parsers:
        parser.add_argument("--json", action="store_true", help="print the report as JSON")


def _register_app(add_parser: AddParser) -> list[ArgumentParser]:
    actions = add_parser("app", help="ask an APP server").add_subparsers(
        metavar="ACTION", required=True
    )
    check = actions.add_parser("check", help="find a document's metadata, and ask on both levels")
    check.add_argument("input", metavar="INPUT", help="a file, a URL, or -")
    add_reading_options(check)
    check.set_defaults(run=_app_check)
    lookup = actions.add_parser("lookup", help="level 1: ask about a generation id")
    match = actions.add_parser("match", help="level 2: ask about a file's hash")
    for parser, name in (lookup, "ID"), (match, "FILE"):
        parser.add_argument("uri", metavar="URI", help="the verification_uri")
        parser.add_argument("subject", metavar=name)
        parser.set_defaults(run=_app_ask, is_match=parser is match)
    return [check, lookup, match]


def _register_invoance(add_parser: AddParser) -> ArgumentParser:
    invoance = add_parser("invoance", help="check an attestation online, or pin an issuer's key")
    actions = invoance.add_subparsers(metavar="ACTION", required=True)
    check: ArgumentParser = actions.add_parser("check", help="check an attestation on one level")
    check.add_argument("id", metavar="ID", help="the attestation's id")
    check.add_argument(
        "--level", choices=_LEVELS, help="default: signature, or public without a key"
    )
    check.add_argument("--content", metavar="FILE", help="the input, output or ingest request")
    check.add_argument("--domain", help="the issuer that you expect")
    check.set_defaults(run=_invoance_check)
    pin = actions.add_parser("pin", help="pin the key that Invoance lists for a domain")
    pin.add_argument("domain", metavar="DOMAIN")
    pin.set_defaults(run=_invoance_pin)
    for parser in check, pin:
        add_trust_option(parser)
    return check


def _register_trstd(add_parser: AddParser) -> ArgumentParser:
    parser = add_parser("trstd", help="ask an allowlisted authority about a site")
    add = parser.add_argument
    add("url", metavar="URL", help="the page that is visited")
    add("--page", metavar="FILE", help="a copy of the page, so that it is not fetched")
    add("--context", help="the intent, such as purchase, inquiry or high-value")
    add("--identity", nargs=3, metavar=("DID", "KEY_ID", "KEY.pem"), help="identify as a did:web")
    add("--now", type=time_argument, metavar="TIME", help="the time of checking")
    add_trust_option(parser)
    parser.set_defaults(run=_trstd)
    return parser


def _app_check(arguments: Namespace) -> int:
    options = replace(reading_options(arguments), online=True)
    with naming(arguments.input):
        report = check_argument(arguments.input, options).report
        if not report.app:
            raise InputError("it has no APP metadata")
    return _finish_app(report, arguments)


def _app_ask(arguments: Namespace) -> int:
    from aicpm import app

    if arguments.is_match:
        return _finish_app(app.match(arguments.uri, read_argument(arguments.subject)), arguments)
    return _finish_app(app.lookup(arguments.uri, arguments.subject), arguments)


def _finish_app(report: Report, arguments: Namespace) -> int:
    section = _show(report, arguments).app
    assert section
    if section.content_hash == "mismatch" or (section.lookup and section.lookup.disagreements):
        return 1
    # Level 2 is optional for a server, so it decides only where it alone was asked.
    step = section.lookup or section.match
    return {"found": 0, "not_found": 1}.get(step.result, 2) if step else 2


def _invoance_check(arguments: Namespace) -> int:
    from aicpm import invoance

    report = invoance.check(
        arguments.id,
        level=arguments.level,
        content=read_argument(arguments.content) if arguments.content else None,
        domain=arguments.domain,
        trust=chosen_trust(arguments),
    )
    section = _show(report, arguments).attestation
    assert section
    if section.verdict == "unchecked":
        return 1 if section.error == "not_found" else 2
    return int(section.verdict not in ("pinned", "registered", "self_asserted", "server_confirms"))


def _invoance_pin(arguments: Namespace) -> int:
    from aicpm import invoance

    key, key_id = invoance.registered_key(arguments.domain)
    pin = {"name": arguments.domain.lower(), "key": b64.encode_url(key), "key_id": key_id}
    return change_store(arguments, {"action": "pin", "kind": "issuer", **pin})


def _trstd(arguments: Namespace) -> int:
    from aicpm import trstd
    from aicpm._publish.key_files import read_key

    did, key_id, key_file = arguments.identity or (None, "", "")
    report = trstd.check(
        arguments.url,
        trust=chosen_trust(arguments),
        page=read_argument(arguments.page) if arguments.page else None,
        context=arguments.context,
        identity=trstd.Identity(did, key_id, read_key(key_file, ask_passphrase)) if did else None,
        cache=cache_folder(),
        now=arguments.now,
    )
    section = _show(report, arguments).trstd
    assert section
    return int(section.entity_status != "verified") if section.result == "signed" else 2


def _show(report: Report, arguments: Namespace) -> Report:
    if arguments.json:
        print(report.to_json())
    else:
        show_report(report, Terminal(sys.stdout))
    return report

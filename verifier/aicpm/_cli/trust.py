"""`aicpm trust`: keeps the user's trust store."""

import json
import sys
from argparse import Namespace
from datetime import UTC, datetime
from pathlib import Path

from aicpm._cli.common import (
    AddParser,
    add_trust_option,
    chosen_trust,
    read_argument,
    time_argument,
)
from aicpm._cli.stores import change_store, change_store_at, show_rows, store_path
from aicpm._cli.terminal import Terminal
from aicpm._core import b64
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.signatures import short_fingerprint
from aicpm._core.subject import Policy
from aicpm._core.times import format_time
from aicpm._core.trust import OFFICIAL_LISTS, TrustStore, packed_lists_date
from aicpm._native.driver import run
from aicpm._native.files import naming, packed_lists, read_file, read_trust
from aicpm._trust_store import edits as trust_edits
from aicpm._trust_store.imports import import_edit


def register(add_parser: AddParser) -> None:
    actions = add_parser("trust", help="keep the trust store").add_subparsers(
        metavar="ACTION", required=True
    )
    add = actions.add_parser("add", help="pin a key, or import a file")
    add.add_argument(
        "name",
        metavar="FILE|NAME",
        help="a store, PEM file or DID document, a did:jwk, or a key's owner",
    )
    add.add_argument(
        "key", nargs="?", metavar="KEY", help="base64url, a PEM file, or an authority's JWKS URL"
    )
    add.add_argument("--key-id", metavar="ID", help="a name for the key")
    add.add_argument("--not-before", type=time_argument, metavar="TIME")
    add.add_argument("--not-after", type=time_argument, metavar="TIME")
    add.set_defaults(run=_add)

    fetch = actions.add_parser("fetch", help="pin the keys that a provider lists on its domain")
    fetch.add_argument(
        "name", metavar="NAME", help="such as writer.example, or an identity issuer's did:web"
    )
    fetch.add_argument("--from", dest="url", metavar="URL", help="another address of that list")
    fetch.set_defaults(run=_fetch)

    refresh = actions.add_parser(
        "refresh", help="fetch those lists again, for revocations and new keys"
    )
    refresh.add_argument("name", nargs="?", metavar="NAME", help="default: every provider")
    refresh.set_defaults(run=_refresh)

    download = actions.add_parser(
        "download-c2pa", help="fetch C2PA's trust lists, and IPTC's list of news publishers"
    )
    download.add_argument("--from", dest="folder", metavar="URL", help="a mirror of their folder")
    download.set_defaults(run=_download)

    listing = actions.add_parser("list", help="show what is trusted")
    listing.add_argument("--json", action="store_true", help="print the store itself")
    listing.set_defaults(run=_list)

    revoke = actions.add_parser("revoke", help="keep a key, and flag what it signed")
    remove = actions.add_parser("remove", help="forget a key")
    for action, parser in ("revoke", revoke), ("remove", remove):
        parser.add_argument("name", metavar="NAME", help="the key's owner")
        parser.add_argument("id", nargs="?", metavar="KEY", help="a key or its id (default: all)")
        parser.set_defaults(run=_withdraw, action=action)
    for parser in add, revoke, remove:
        parser.add_argument("--kind", choices=trust_edits.KINDS, default="provider")
    for parser in add, fetch, refresh, download, listing, revoke, remove:
        add_trust_option(parser)


def _add(arguments: Namespace) -> int:
    window = {
        name: format_time(moment)
        for name in ("not_before", "not_after")
        if (moment := getattr(arguments, name))
    }
    if arguments.key is None:
        if window or arguments.key_id:
            raise InputError("--key-id, --not-before and --not-after need a NAME and a KEY")
        if arguments.name.startswith("did:"):
            from aicpm._trust_store.identity_issuers import issuer_named

            return change_store(arguments, issuer_named(arguments.name))
        data = read_file(arguments.name)
        with naming(arguments.name):
            edit = import_edit(data, arguments.kind)
        return change_store(arguments, edit)

    if arguments.kind == trust_edits.AUTHORITY:
        return change_store(
            arguments, {"action": "allow", "name": arguments.name, "jwks_url": arguments.key}
        )
    if arguments.kind == trust_edits.WATERMARK:
        is_piped = arguments.key == "-"  # a secret is better kept out of the shell's history
        secret = read_argument("-").decode(errors="replace").strip() if is_piped else arguments.key
        return change_store(
            arguments, {"action": "watermark", "name": arguments.name, "key": secret}
        )
    key = _public_key(arguments.key)
    pin = {
        "key": b64.encode_url(key),
        "key_id": arguments.key_id or short_fingerprint(key),
        **window,
    }
    return change_store(
        arguments, {"action": "pin", "kind": arguments.kind, "name": arguments.name, **pin}
    )


def _fetch(arguments: Namespace) -> int:
    from aicpm._trust_store.key_lists import fetch_keys

    if arguments.name.startswith("did:"):
        from aicpm._trust_store.identity_issuers import fetch_issuer

        change_store(arguments, run(fetch_issuer(arguments.name, arguments.url, _online())))
        Terminal(sys.stdout).paragraph("You now trust this issuer for any name that it signs.")
        return 0
    edit = run(fetch_keys(arguments.name, arguments.url, _online(), named_by_user=True))
    change_store(arguments, edit)
    host = host_of(edit["source"]["url"])
    Terminal(sys.stdout).paragraph(
        f"{host} vouches for these keys. That shows who controls that address, and no more."
    )
    return 0


def _refresh(arguments: Namespace) -> int:
    from aicpm._trust_store.key_lists import refresh_keys

    edits, failures = run(refresh_keys(chosen_trust(arguments), _online(), arguments.name))
    if edits:
        change_store_at(store_path(arguments), edits)
    elif not failures and arguments.name:
        raise InputError(f"the keys of {arguments.name} were not fetched; use `aicpm trust fetch`")
    elif not failures:
        Terminal(sys.stdout).line(
            "No keys were fetched from a domain, so there is nothing to refresh."
        )
    for failure in failures:
        Terminal(sys.stderr).line(f"aicpm: {failure}")
    return 2 if failures else 0


def _online() -> Policy:
    return Policy(datetime.now(UTC), TrustStore(), online=True)


def _download(arguments: Namespace) -> int:
    from aicpm._trust_store.c2pa_lists import download_lists

    edit, failures = run(download_lists(arguments.folder, _online()))
    change_store(arguments, edit)
    for failure in failures.values():
        Terminal(sys.stderr).line(f"aicpm: {failure}")
    return 2 if OFFICIAL_LISTS in failures else 0


def _withdraw(arguments: Namespace) -> int:
    selection = {"kind": arguments.kind, "name": arguments.name, "id": arguments.id}
    return change_store(arguments, {"action": arguments.action, **selection})


def _list(arguments: Namespace) -> int:
    path = store_path(arguments)
    store = read_trust(path if arguments.trust or path.exists() else None)
    if arguments.json:
        print(json.dumps(store, indent=2))
    else:
        show_rows(trust_edits.listing(store), f"Trust store: {path}")
        if not arguments.trust and (day := packed_lists_date(store, packed_lists())):
            Terminal(sys.stdout).line((f"Also trusted: this package's C2PA lists of {day}", "dim"))
    return 0


def _public_key(argument: str) -> bytes:
    if key := None if Path(argument).is_file() else b64.decode_either(argument):
        return key
    from aicpm._publish.keys import public_key_from_pem

    pem = read_file(argument)
    with naming(argument):
        return public_key_from_pem(pem)

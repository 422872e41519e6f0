"""`aicpm trust`: keeps the user's trust store."""

import json
import os
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from aicpm._cli.common import AddParser, add_trust_option, time_argument
from aicpm._cli.terminal import Terminal
from aicpm._core import b64, trust_edits
from aicpm._core.errors import InputError
from aicpm._core.signatures import short_fingerprint
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.times import format_time
from aicpm._core.trust import TrustStore
from aicpm._native.driver import run
from aicpm._native.files import naming, read_file, read_trust, write_file
from aicpm._native.home import trust_store_path
from aicpm._readers.trust_files import import_edit

_LOCK_SECONDS = 10


def register(add_parser: AddParser) -> None:
    actions = add_parser("trust", help="keep the trust store").add_subparsers(
        metavar="ACTION", required=True
    )
    add = actions.add_parser("add", help="pin a key, or import a file")
    add.add_argument("name", metavar="FILE|NAME", help="a store or PEM file, or a key's owner")
    add.add_argument(
        "key", nargs="?", metavar="KEY", help="base64url, a PEM file, or an authority's JWKS URL"
    )
    add.add_argument("--key-id", metavar="ID", help="a name for the key")
    add.add_argument("--not-before", type=time_argument, metavar="TIME")
    add.add_argument("--not-after", type=time_argument, metavar="TIME")
    add.set_defaults(run=_add)

    download = actions.add_parser("download-c2pa", help="fetch the official C2PA trust lists")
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
    for parser in add, download, listing, revoke, remove:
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
        data = read_file(arguments.name)
        with naming(arguments.name):
            edit = import_edit(data, arguments.kind)
        return change_store(arguments, edit)

    if arguments.kind == trust_edits.AUTHORITY:
        return change_store(
            arguments, {"action": "allow", "name": arguments.name, "jwks_url": arguments.key}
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


def _download(arguments: Namespace) -> int:
    from aicpm._sources.c2pa.anchors import download_lists

    policy = Policy(datetime.now(UTC), TrustStore(), online=True)
    entries = run(download_lists(arguments.folder, policy))
    return change_store(arguments, {"action": "anchors", "entries": entries})


def _withdraw(arguments: Namespace) -> int:
    selection = {"kind": arguments.kind, "name": arguments.name, "id": arguments.id}
    return change_store(arguments, {"action": arguments.action, **selection})


def _list(arguments: Namespace) -> int:
    path = _path(arguments)
    store = read_trust(path if arguments.trust or path.exists() else None)
    if arguments.json:
        print(json.dumps(store, indent=2))
    else:
        _show(trust_edits.listing(store), f"Trust store: {path}")
    return 0


def _public_key(argument: str) -> bytes:
    if key := None if Path(argument).is_file() else b64.decode_either(argument):
        return key
    from aicpm._publish.keys import public_key_from_pem

    pem = read_file(argument)
    with naming(argument):
        return public_key_from_pem(pem)


def _path(arguments: Namespace) -> Path:
    return Path(arguments.trust) if arguments.trust else trust_store_path()


def change_store(arguments: Namespace, edit: Json) -> int:
    path = _path(arguments)
    with _locked(path):
        before = read_trust(path if path.exists() else None)
        after = trust_edits.apply(before, edit)
        write_file(path, f"{json.dumps(after, indent=2)}\n".encode())
    old, new = trust_edits.listing(before), trust_edits.listing(after)
    changed = [row for row in new if row not in old]
    removed = len(old) - len(new)
    _show(changed, f"Removed {removed} from {path}" if removed > 0 else f"Saved {path}")
    return 0


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Two commands at once must not lose each other's change, which could be a revocation."""
    lock = path.with_name(f"{path.name}.lock")
    deadline = time.monotonic() + _LOCK_SECONDS
    with naming(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        while True:
            try:
                os.close(os.open(lock, os.O_CREAT | os.O_EXCL))
                break
            except FileExistsError:
                if time.monotonic() > deadline:
                    raise InputError(
                        f"another command holds it; if none runs, delete {lock}"
                    ) from None
                time.sleep(0.05)
    try:
        yield
    finally:
        lock.unlink()


def _show(rows: list[Json], footer: str) -> None:
    out = Terminal(sys.stdout)
    cells = [
        [
            (text, None)
            for text in (
                row["kind"],
                row["name"],
                row["label"] or "-",
                _standing(row),
                row["fingerprint"],
            )
        ]
        for row in rows
    ]
    if cells:
        out.table(("KIND", "NAME", "ID", "STANDING", "FINGERPRINT"), cells)
    out.line((footer, "dim"))


def _standing(row: Json) -> str:
    bounds = (("from", row["not_before"]), ("until", row["not_after"]))
    window = " ".join(f"{word} {moment}" for word, moment in bounds if moment)
    return "revoked" if row["revoked"] else window or "trusted"

"""`aicpm keygen` and `aicpm keys`: a provider's keys, and the list on its domain."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path

from aicpm._cli.common import AddParser, time_argument
from aicpm._cli.stores import change_store_at
from aicpm._cli.terminal import Terminal
from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.names import as_host
from aicpm._core.signatures import fingerprint, short_fingerprint
from aicpm._core.strict_json import Json
from aicpm._core.times import format_time, parse_time
from aicpm._native.files import PASSPHRASE_VARIABLE, create_file, read_file, read_trust
from aicpm._trust_store import edits as trust_edits

_OVERLAP = timedelta(days=7)


def register(add_parser: AddParser) -> None:
    keygen = add_parser("keygen", help="make a signing key, and its public entry")
    keygen.add_argument("--provider", required=True, metavar="ID", help="such as example.ai")
    keygen.set_defaults(run=_keygen)

    actions = add_parser(
        "keys", help="keep the list of keys on a provider's domain"
    ).add_subparsers(metavar="ACTION", required=True)
    publish = actions.add_parser(
        "publish", help="add public entries to the list, and write the page for signature links"
    )
    publish.add_argument("entries", nargs="+", metavar="KEY.pub.json")
    publish.set_defaults(run=_publish)

    rotate = actions.add_parser("rotate", help="make and list a new key, and end the older ones")
    rotate.add_argument(
        "--until", type=time_argument, metavar="TIME", help="when they end (default: in 7 days)"
    )
    rotate.set_defaults(run=_rotate)

    revoke = actions.add_parser("revoke", help="disown all that a key ever signed")
    revoke.add_argument("id", metavar="KEY", help="a key or its id")
    revoke.set_defaults(run=_revoke)

    for parser in keygen, rotate:
        add = parser.add_argument
        add("key", metavar="KEY.pem", help="the entry goes beside it, as KEY.pub.json")
        add("--key-id", metavar="ID", help="default: from the key's fingerprint")
        add(
            "--passphrase",
            action="store_true",
            help=f"encrypt it; asks, or reads {PASSPHRASE_VARIABLE}",
        )
    for parser in publish, rotate, revoke:
        parser.add_argument(
            "--site", required=True, metavar="FOLDER", help="what the domain serves"
        )


def _keygen(arguments: Namespace) -> int:
    from aicpm._publish.key_files import entry_path_of

    if os.path.lexists(entry_path := entry_path_of(arguments.key)):
        raise InputError(f"{entry_path} exists, and keygen never overwrites")
    _make_key(arguments, arguments.provider, listed=())
    return 0


def _publish(arguments: Namespace) -> int:
    from aicpm._publish.landing_page import write_landing_page

    path = _list_path(arguments)
    owners = [
        owner for entry in arguments.entries for owner in read_trust(entry).get("providers", [])
    ]
    listed = read_trust(path if path.exists() else None).get("providers", [])
    _sole_provider([*owners, *listed], "the list and the entries")
    # A file of the user's may be a whole trust store, of which only these keys are to be public.
    public = [{"provider_id": owner["provider_id"], "keys": owner["keys"]} for owner in owners]
    status = change_store_at(path, [_merging({"version": 1, "providers": public})])
    page, is_ours = write_landing_page(Path(arguments.site))
    # Not on standard output, which scripts may read.
    said = f"Saved {page}" if is_ours else f"Kept your own {page}"
    Terminal(sys.stderr).line((f"{said}, where signature links lead", "dim"))
    return status


def _rotate(arguments: Namespace) -> int:
    path = _list_path(arguments)
    store = read_trust(path)
    provider = _sole_provider(store.get("providers", []), str(path))
    if Path(arguments.key).resolve().is_relative_to(Path(arguments.site).resolve()):
        raise InputError(f"{arguments.key} is inside the site, where anyone could fetch it")
    until = arguments.until or datetime.now(UTC) + _OVERLAP
    ends = [
        {
            "action": "pin",
            "kind": "provider",
            "name": provider,
            "key": row["id"],
            "key_id": row["label"],
            "not_after": format_time(until),
        }
        for row in trust_edits.listing(store)
        if row["revoked"] is False and until <= (parse_time(row["not_after"]) or until)
    ]
    entry = _make_key(arguments, provider, [row["id"] for row in trust_edits.listing(store)])
    return change_store_at(path, [*ends, _merging(entry)])


def _revoke(arguments: Namespace) -> int:
    path = _list_path(arguments)
    provider = _sole_provider(read_trust(path).get("providers", []), str(path))
    edit = {"action": "revoke", "kind": "provider", "name": provider, "id": arguments.id}
    return change_store_at(path, [edit])


def _make_key(arguments: Namespace, provider: str, listed: Sequence[str]) -> Json:
    """Returns its public entry. It takes up what an earlier try has left."""
    from aicpm._publish.key_files import entry_path_of, identity_of
    from aicpm._publish.keys import SigningKey, is_encrypted, new_pem
    from aicpm._publish.signer import Signer

    key_path, entry_path = Path(arguments.key), entry_path_of(arguments.key)
    has_key, has_entry = map(os.path.lexists, (key_path, entry_path))
    passphrase = ask_passphrase(confirm=not has_key) if arguments.passphrase else None
    pem = read_file(key_path) if has_key else new_pem(passphrase)
    try:
        key = SigningKey.from_pem(pem, passphrase)
        if is_encrypted(pem) != bool(passphrase):
            raise InputError("it is not encrypted")
    except InputError as error:
        raise InputError(f"{key_path} exists, and keygen never overwrites ({error})") from None
    if key.public_key in map(b64.decode_either, listed):
        raise InputError(f"{key_path} is on the list already; to rotate again, name a new file")
    key_id = arguments.key_id or short_fingerprint(key.public_key)
    if has_entry:
        owner, key_id = identity_of(arguments.key, key.public_key, None, "another file's name")
        if as_host(owner) != as_host(provider) or arguments.key_id not in (None, key_id):
            raise InputError(f"{entry_path} exists, and keygen never overwrites")
    # Refuse names now that a manifest could not carry later.
    Signer(key, provider_id=provider, key_id=key_id).sign("trial", model_id="trial")

    keys = [{"key_id": key_id, "key": b64.encode_url(key.public_key)}]
    entry = {"version": 1, "providers": [{"provider_id": provider, "keys": keys}]}
    if not has_key:
        create_file(key_path, pem, mode=0o600)
    if not has_entry:
        create_file(entry_path, f"{json.dumps(entry, indent=2)}\n".encode())
    out = Terminal(sys.stdout)
    out.line(f"Private key   {key_path}{' (it was there already, and is kept)' * has_key}")
    out.line(f"Public entry  {entry_path}")
    out.line(f"Key id        {key_id}")
    out.line(f"Fingerprint   {fingerprint(key.public_key)}")
    return entry


def _sole_provider(owners: list[Json], where: str) -> str:
    names = {as_host(owner["provider_id"]): str(owner["provider_id"]) for owner in owners}
    if len(names) != 1:
        found = ", ".join(names.values()) or "none"
        raise InputError(
            f"a domain lists the keys of one provider, but in {where} there are: {found}"
        )
    return names.popitem()[1]


def _merging(store: Json) -> Json:
    return {"action": "merge", "source": json.dumps(store)}


def _list_path(arguments: Namespace) -> Path:
    from aicpm._trust_store.key_lists import WELL_KNOWN

    return Path(arguments.site, WELL_KNOWN)


def ask_passphrase(*, confirm: bool = False) -> str:
    """Never from the command line, which other users of the machine can read."""
    from getpass import getpass

    if passphrase := os.environ.get(PASSPHRASE_VARIABLE):
        return passphrase
    if not sys.stdin.isatty():
        raise InputError(f"a passphrase is needed: set {PASSPHRASE_VARIABLE}, or use a terminal")
    passphrase = getpass()
    if not passphrase or (confirm and getpass("Again: ") != passphrase):
        raise InputError("the passphrase is empty, or the two differ")
    return passphrase

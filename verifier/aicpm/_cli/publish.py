"""`aicpm keygen` and `aicpm sign`: what a provider does."""

import json
import os
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from aicpm._cli.common import (
    AddParser,
    add_format_options,
    add_output_option,
    output_to,
    read_argument,
    refuse_to_overwrite,
    time_argument,
)
from aicpm._cli.terminal import Terminal
from aicpm._core import b64, media_types
from aicpm._core.errors import InputError
from aicpm._core.report import count
from aicpm._core.signatures import fingerprint, short_fingerprint
from aicpm._native.files import create_file, naming, read_file
from aicpm._readers.charset import decode_surely
from aicpm._readers.formats import candidate_types

if TYPE_CHECKING:
    from aicpm._publish.keys import SigningKey

PASSPHRASE_VARIABLE = "AICPM_PASSPHRASE"


def register(add_parser: AddParser) -> None:
    keygen = add_parser("keygen", help="make a signing key, and its public entry")
    keygen.add_argument("key", metavar="KEY.pem", help="the entry goes beside it, as KEY.pub.json")
    keygen.add_argument(
        "--passphrase",
        action="store_true",
        help=f"encrypt it; asks, or reads {PASSPHRASE_VARIABLE}",
    )
    keygen.set_defaults(run=_keygen)

    sign = add_parser("sign", help="turn generated text or Markdown into chunk records")
    sign.add_argument("input", metavar="FILE", help="the text, or -")
    sign.add_argument("--key", required=True, metavar="KEY.pem", help="an Ed25519 private key")
    sign.add_argument("--model", required=True, metavar="ID", help="the model that wrote the text")
    sign.add_argument("--session", metavar="ID", help="default: a random UUID")
    sign.add_argument("--time", type=time_argument, help="when it was written (default: now)")
    sign.add_argument("--whole", action="store_true", help="one chunk, not one for each paragraph")
    sign.set_defaults(run=_sign)
    for parser in keygen, sign:
        parser.add_argument("--provider", required=True, metavar="ID", help="such as example.ai")
        parser.add_argument("--key-id", metavar="ID", help="default: from the key's fingerprint")

    add_format_options(sign)
    add_output_option(sign)


def read_key(name: str) -> "SigningKey":
    from aicpm._publish.keys import SigningKey, is_encrypted

    pem = read_file(name)
    with naming(name):
        return SigningKey.from_pem(pem, _passphrase(confirm=False) if is_encrypted(pem) else None)


def _keygen(arguments: Namespace) -> int:
    from aicpm._publish.keys import SigningKey, new_pem
    from aicpm._publish.signer import Signer

    key_path = Path(arguments.key)
    entry_path = key_path.parent / f"{key_path.stem}.pub.json"
    for path in key_path, entry_path:
        if os.path.lexists(path):
            raise InputError(f"{path} exists, and keygen never overwrites")
    passphrase = _passphrase(confirm=True) if arguments.passphrase else None
    pem = new_pem(passphrase)
    key = SigningKey.from_pem(pem, passphrase)
    key_id = arguments.key_id or short_fingerprint(key.public_key)
    # Refuse names now that a manifest could not carry later.
    Signer(key, provider_id=arguments.provider, key_id=key_id).sign("trial", model_id="trial")

    keys = [{"key_id": key_id, "key": b64.encode_url(key.public_key)}]
    store = {"version": 1, "providers": [{"provider_id": arguments.provider, "keys": keys}]}
    create_file(key_path, pem, mode=0o600)
    create_file(entry_path, f"{json.dumps(store, indent=2)}\n".encode())
    out = Terminal(sys.stdout)
    out.line(f"Private key   {key_path}")
    out.line(f"Public entry  {entry_path}")
    out.line(f"Key id        {key_id}")
    out.line(f"Fingerprint   {fingerprint(key.public_key)}")
    return 0


def _sign(arguments: Namespace) -> int:
    from aicpm._publish.chatbot import looks_like_markdown
    from aicpm._publish.paragraphs import paragraphs_of
    from aicpm._publish.records import write_records
    from aicpm._publish.signer import Signer, sign_answer

    refuse_to_overwrite(arguments.output, arguments.key, arguments.input)
    key, data = read_key(arguments.key), read_argument(arguments.input)
    with naming(arguments.input):
        media_type, *others = candidate_types(data, arguments.type, arguments.input)
        source = decode_surely(data, arguments.encoding)
        if others:
            media_type = media_types.MARKDOWN if looks_like_markdown(source) else media_types.TEXT
        texts = paragraphs_of(source, media_type, whole=arguments.whole)
        if not texts:
            raise InputError("there is no text to sign")

    key_id = arguments.key_id or short_fingerprint(key.public_key)
    signer = Signer(key, provider_id=arguments.provider, key_id=key_id)
    records = sign_answer(signer, texts, arguments.model, arguments.session, arguments.time)
    with output_to(arguments.output) as stream:
        stream.write(write_records(records))
    Terminal(sys.stderr).line(f"Signed {count(len(records), 'chunk')}, read as {media_type}.")
    return 0


def _passphrase(*, confirm: bool) -> str:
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

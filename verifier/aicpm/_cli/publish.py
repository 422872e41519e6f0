"""`aicpm keygen`, `sign`, `embed` and `manifest`."""

import json
import os
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from aicpm._cli.common import AddParser, add_format_options, output_to, read_argument, time_argument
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
    from aicpm._publish.records import ChunkRecord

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

    embed = add_parser("embed", help="add markers and the manifest to HTML or Markdown")
    embed.add_argument("input", metavar="DOCUMENT", help="changed in place, unless -o is given")
    embed.set_defaults(run=_embed)
    manifest = add_parser("manifest", help="make a detached manifest, for a PDF or plain text")
    manifest.set_defaults(run=_manifest)
    for parser in embed, manifest:
        parser.add_argument("records", nargs="+", metavar="RECORDS", help="from `aicpm sign`")
    for parser in sign, embed:
        add_format_options(parser)
    for parser in sign, embed, manifest:
        parser.add_argument(
            "-o", "--output", metavar="FILE", help="write here; - is standard output"
        )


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

    _refuse_to_overwrite(arguments.output, arguments.key, arguments.input)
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


def _embed(arguments: Namespace) -> int:
    from aicpm._publish.embedding import embed

    _refuse_to_overwrite(arguments.output, *arguments.records)
    data, records = read_argument(arguments.input), _records(arguments.records)
    with naming(arguments.input):
        types = candidate_types(data, arguments.type, arguments.input)
        media_type = (
            media_types.MARKDOWN if types[0] == media_types.TEXT and types[1:] else types[0]
        )
        charset = f"; charset={arguments.encoding}" if arguments.encoding else ""
        result = embed(data, records, media_type=media_type + charset)
    target = arguments.output or arguments.input
    if result.document != data or target != arguments.input or target == "-":
        with output_to(target) as stream:
            stream.write(result.document)

    out = Terminal(sys.stderr)
    texts = {record.id: record.text for record in records}
    out.line(f"Placed {len(texts) - len(result.unplaced):,} of {count(len(texts), 'chunk')}.")
    for chunk_id in result.unmarked:
        out.line(f"{chunk_id} has no markers, since none fits there. It is found by its hash.")
    for chunk_id, reason in result.unplaced.items():
        out.line((f"{chunk_id} was not placed: {reason}: {texts[chunk_id][:48]!r}", "yellow"))
    return int(bool(result.unplaced))


def _manifest(arguments: Namespace) -> int:
    from aicpm._publish.records import build_manifest

    _refuse_to_overwrite(arguments.output, *arguments.records)
    manifest = build_manifest(_records(arguments.records))
    with output_to(arguments.output) as stream:
        stream.write(f"{json.dumps(manifest, indent=2)}\n".encode())
    return 0


def _records(names: list[str]) -> "list[ChunkRecord]":
    from aicpm._publish.records import read_records

    records = []
    for name in names:
        data = read_argument(name)
        with naming(name):
            records += read_records(data)
    return records


def _refuse_to_overwrite(output: str | None, *inputs: str) -> None:
    if output and output != "-" and Path(output).resolve() in {Path(i).resolve() for i in inputs}:
        raise InputError(f"{output} is an input, and would be lost")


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

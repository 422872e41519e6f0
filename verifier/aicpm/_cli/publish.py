"""`aicpm sign`: turns generated text into chunk records."""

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
    time_argument,
)
from aicpm._cli.keys import ask_passphrase
from aicpm._cli.outputs import refuse_to_overwrite
from aicpm._cli.terminal import Terminal
from aicpm._core import media_types
from aicpm._core.errors import InputError
from aicpm._core.report import count
from aicpm._native.files import naming
from aicpm._readers.charset import decode_surely
from aicpm._readers.formats import candidate_types

if TYPE_CHECKING:
    from aicpm._publish.signer import Signer

_SIGNABLE = (media_types.TEXT, media_types.MARKDOWN)


def register(add_parser: AddParser) -> None:
    sign = add_parser("sign", help="turn generated text or Markdown into chunk records")
    sign.add_argument("inputs", nargs="+", metavar="FILE", help="an answer, or -")
    sign.add_argument("--key", required=True, metavar="KEY.pem", help="an Ed25519 private key")
    sign.add_argument("--model", required=True, metavar="ID", help="the model that wrote the text")
    sign.add_argument("--session", metavar="ID", help="default: a random UUID for each file")
    sign.add_argument("--time", type=time_argument, help="when it was written (default: now)")
    sign.add_argument("--whole", action="store_true", help="one chunk, not one for each paragraph")
    sign.add_argument(
        "--with-links",
        metavar="OUT.md",
        help="also write the answer with a signature link after each passage",
    )
    sign.add_argument(
        "--raw-html",
        choices=("drawn", "escaped"),
        default="drawn",
        help="what the page does with tags such as <sub> in Markdown (default: drawn)",
    )
    sign.add_argument("--provider", metavar="ID", help="default: from KEY.pub.json")
    sign.add_argument("--key-id", metavar="ID", help="default: from there, or the fingerprint")
    add_format_options(sign)
    add_output_option(sign)
    sign.set_defaults(run=_sign)


def _sign(arguments: Namespace) -> int:
    from aicpm._publish.key_files import identity_of, read_key
    from aicpm._publish.records import write_records
    from aicpm._publish.signer import Signer, sign_answer

    refuse_to_overwrite(arguments.output, arguments.key, *arguments.inputs)
    key = read_key(arguments.key, ask_passphrase)
    provider, key_id = identity_of(arguments.key, key.public_key, arguments.provider, "--provider")
    signer = Signer(key, provider_id=provider, key_id=arguments.key_id or key_id)
    if arguments.with_links:
        return _sign_with_links(signer, arguments)

    answers = {name: _read_answer(name, arguments) for name in dict.fromkeys(arguments.inputs)}
    records = [
        record
        for _, texts in answers.values()
        for record in sign_answer(signer, texts, arguments.model, arguments.session, arguments.time)
    ]
    with output_to(arguments.output) as stream:
        stream.write(write_records(records))
    for name, (media_type, texts) in answers.items():
        origin = f" of {name}" if len(answers) > 1 else ""
        signed = f"Signed {count(len(texts), 'chunk')}{origin}, read as {media_type}."
        Terminal(sys.stderr).line(signed)
    return 0


def _sign_with_links(signer: "Signer", arguments: Namespace) -> int:
    from aicpm._publish.records import write_records

    (name, *others), target = arguments.inputs, arguments.with_links
    if others or arguments.whole:
        raise InputError("--with-links takes one answer, and signs it passage by passage")
    if arguments.output and Path(target).resolve() == Path(arguments.output).resolve():
        raise InputError("the records and the answer with links need a file each")
    refuse_to_overwrite(target, arguments.key, name)
    data = read_argument(name)
    with naming(name):
        if candidate_types(data, arguments.type, name)[-1] not in _SIGNABLE:
            raise InputError("only plain text and Markdown can be signed")
        linked = signer.sign_with_links(
            decode_surely(data, arguments.encoding),
            model_id=arguments.model,
            session_id=arguments.session,
            timestamp=arguments.time,
            raw_html=arguments.raw_html,
        )
    with output_to(target) as stream:
        stream.write(linked.text.encode())
    if arguments.output or target != "-":
        with output_to(arguments.output) as stream:
            stream.write(write_records(linked.records))
    signed = f"Signed {count(len(linked.records), 'chunk')}, read as {media_types.MARKDOWN}."
    Terminal(sys.stderr).line(signed)
    return 0


def _read_answer(name: str, arguments: Namespace) -> tuple[str, list[str]]:
    """Its media type, and the texts to sign."""
    from aicpm._publish.chatbot import looks_like_markdown
    from aicpm._publish.paragraphs import paragraphs_of

    data = read_argument(name)
    with naming(name):
        media_type, *others = candidate_types(data, arguments.type, name)
        source = decode_surely(data, arguments.encoding)
        if others:
            media_type = media_types.MARKDOWN if looks_like_markdown(source) else media_types.TEXT
        whole, raw_html = arguments.whole, arguments.raw_html
        if texts := paragraphs_of(source, media_type, whole=whole, raw_html=raw_html):
            return media_type, texts
        raise InputError("there is no text to sign")

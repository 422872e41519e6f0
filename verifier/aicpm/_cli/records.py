"""`aicpm records`, and the reading of records for the commands that take them."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from aicpm._cli.common import (
    AddParser,
    add_output_option,
    chosen_trust,
    output_to,
    read_argument,
)
from aicpm._cli.outputs import refuse_to_overwrite
from aicpm._cli.reading import add_reading_options, check_argument, reading_options
from aicpm._cli.terminal import Terminal, shorten
from aicpm._core import media_types
from aicpm._core.errors import InputError
from aicpm._core.report import count
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options, check
from aicpm._native.files import naming
from aicpm._native.inputs import MANIFEST_SUFFIX, Input, load_file
from aicpm._readers.charset import decode
from aicpm._readers.formats import candidate_types

if TYPE_CHECKING:
    from aicpm._publish.records import ChunkRecord

_CARRY_MANIFESTS = (
    media_types.HTML,
    media_types.MARKDOWN,
    media_types.FEED,
    media_types.MAIL,
    media_types.DOCX,
)


def register(add_parser: AddParser) -> None:
    parser = add_parser("records", help="take the records out of a signed page or copied HTML")
    parser.add_argument("input", metavar="FILE", help="a file, a URL, or -")
    add_output_option(parser)
    add_reading_options(parser)
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    from aicpm._publish.extraction import extract_from
    from aicpm._publish.records import write_records

    refuse_to_overwrite(arguments.output, arguments.input)
    options = reading_options(arguments)
    with naming(arguments.input):
        found = extract_from(check_argument(arguments.input, options))
    if found.records:
        with output_to(arguments.output) as stream:
            stream.write(write_records(found.records))
    passages = count(len(found.records) + len(found.left_out), "passage")
    Terminal(sys.stderr).line(f"Took the records of {len(found.records):,} of {passages}.")
    _show_left_out(found.left_out)
    return int(bool(found.left_out))


def records_named(arguments: Namespace) -> "list[ChunkRecord]":
    from aicpm._publish.folders import record_files_in

    records = []
    for given in arguments.records:
        is_folder = given != "-" and Path(given).is_dir()
        names = record_files_in(given) if is_folder else [given]
        if not names:
            raise InputError(f"{given} has no .jsonl files of records")
        refuse_to_overwrite(arguments.output, *names)
        for name in names:
            data = read_argument(name)
            with naming(name):
                records += _records_in(data, name, arguments)
    return records


def _records_in(data: bytes, name: str, arguments: Namespace) -> "list[ChunkRecord]":
    from aicpm._publish.extraction import extract_from
    from aicpm._publish.records import read_records

    if not _is_document(data, name):
        return read_records(data)
    options = Options(TrustStore(chosen_trust(arguments)))
    found = extract_from(check(Input(data) if name == "-" else load_file(name), options))
    _show_left_out(found.left_out)
    if not found.records:
        raise InputError("none of its passages is verified")
    return found.records


def _is_document(data: bytes, name: str) -> bool:
    """Records are JSON, whatever their file is called and whatever tags their text holds."""
    if "".join(decode(data[: media_types.HEAD]).text.split()).startswith(('{"', '[{"')):
        return False
    has_manifest_beside = Path(name + MANIFEST_SUFFIX).is_file()
    return has_manifest_beside or candidate_types(data, None, name)[0] in _CARRY_MANIFESTS


def _show_left_out(reasons: dict[str, str]) -> None:
    out = Terminal(sys.stderr)
    for name, reason in reasons.items():
        out.line((f"{shorten(name, 200)} was left out.", "yellow"))
        out.paragraph(reason, lead="  ")

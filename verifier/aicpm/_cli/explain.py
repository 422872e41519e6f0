"""`aicpm explain`: why a chunk has its state."""

import sys
import unicodedata
from argparse import Namespace
from hashlib import sha256
from itertools import product
from typing import get_args

from aicpm._cli.common import AddParser, read_argument
from aicpm._cli.reading import add_reading_options, check_argument, reading_options
from aicpm._cli.terminal import DIFF_STYLES, Terminal
from aicpm._core import b64, limits
from aicpm._core.document import Document
from aicpm._core.drawn_syntax import DrawnSyntax
from aicpm._core.errors import InputError
from aicpm._core.passages import is_shown_as_signed, sentences_on, state_and_reason
from aicpm._core.report import Report, count, some
from aicpm._core.sections import ChunkResult
from aicpm._core.strict_json import Json
from aicpm._display.diff_text import framed, pieces_of
from aicpm._native.files import naming
from aicpm._sources.aicpm.memory import recall_manifest


def register(add_parser: AddParser) -> None:
    parser = add_parser("explain", help="show the text that was hashed for a chunk")
    parser.add_argument("input", metavar="FILE", help="the document")
    parser.add_argument(
        "chunk",
        nargs="?",
        metavar="CHUNK",
        help="a chunk's id, or the start of it (default: each that is not verified)",
    )
    parser.add_argument(
        "--original", metavar="FILE", help="the signed text, Markdown or records, to compare with"
    )
    add_reading_options(parser)
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    options = reading_options(arguments)
    with naming(arguments.input):
        report, subject, _ = check_argument(arguments.input, options)
        indexes = _indexes(arguments.chunk, report)
    originals = _Originals(arguments.original) if arguments.original else None
    chunks = report.chunks
    declared = {chunk.id: chunk.fields for chunk in recall_manifest(subject.document, {}).chunks}

    out = Terminal(sys.stdout)
    if not indexes:
        out.line(f"Every chunk is verified. {report.badge}")
    for index in indexes:
        if index != indexes[0]:
            out.line()
        _explain(chunks[index], declared[chunks[index].id], subject.document, originals, out)
    return 0


def _explain(
    chunk: ChunkResult,
    declared: Json,
    document: Document,
    originals: "_Originals | None",
    out: Terminal,
) -> None:
    signed_hash = str(declared.get("chunk_hash_b64u")).rstrip("=")
    syntax = DrawnSyntax(document)
    texts = [syntax.printed((start, end)).text for start, end in chunk.ranges]
    is_quoted = chunk.signed and not any(w.code == "interrupted" for w in chunk.warnings)
    found = texts[0] if is_quoted else " ".join(texts)

    out.line((f"{chunk.id}: {state_and_reason(chunk)}", "bold"))
    for note in sentences_on(chunk):
        out.paragraph(note)
    out.line()
    out.line(f"Signed  {signed_hash}  {declared.get('text_len')} characters")
    if texts:
        out.line(f"Found   {_hash(found)}  {count(len(found), 'character')}")
        out.line()
        out.line(("Canonical text that was hashed:", "dim"))
        out.line(_visible(found))
    if chunk.changes is not None and not originals:
        out.line()
        _show_difference(declared["extensions"]["original"], signed_hash, found, out)
    elif originals:
        out.line()
        _show_difference(originals.of(chunk.id or "", signed_hash, found), signed_hash, found, out)


def _indexes(wanted: str | None, report: Report) -> list[int]:
    chunks = report.chunks
    if not chunks:
        raise InputError(f"it has no chunks. {report.developer_explanation}")
    if wanted is None:
        return [index for index, chunk in enumerate(chunks) if not is_shown_as_signed(chunk)]
    ids = [chunk.id or "" for chunk in chunks]
    if wanted in ids:
        return [ids.index(wanted)]
    matches = [name for name in ids if name.startswith(wanted.removesuffix("…"))]
    if len(matches) != 1:
        problem = "several chunks begin with" if matches else "there is no chunk"
        raise InputError(f"{problem} {wanted!r}; the ids are {some(matches or ids)}")
    return [ids.index(matches[0])]


class _Originals:
    def __init__(self, name: str) -> None:
        from aicpm._core.media_types import MARKDOWN, TEXT
        from aicpm._publish.paragraphs import paragraphs_of
        from aicpm._publish.raw_html import RawHtml
        from aicpm._publish.records import read_records
        from aicpm._readers.charset import decode_surely

        data = read_argument(name)
        self._by_id: dict[str, str] = {}
        self._texts: list[str] = []
        with naming(name):
            if '"record_version"' in (source := decode_surely(data)):
                self._by_id = {record.id: record.text for record in read_records(data)}
            else:
                for kind, whole, tags in product(
                    (TEXT, MARKDOWN), (False, True), get_args(RawHtml)
                ):
                    self._texts += paragraphs_of(source, kind, whole=whole, raw_html=tags)

    def of(self, chunk_id: str, signed_hash: str, found: str) -> str | None:
        """The part that was signed, or failing that the part most like the page."""
        from difflib import SequenceMatcher

        def similarity(text: str) -> float:
            return SequenceMatcher(None, text, found).quick_ratio()

        signed = (text for text in self._texts if _hash(text) == signed_hash)
        return (
            self._by_id.get(chunk_id)
            or next(signed, None)
            or max(self._texts, key=similarity, default=None)
        )


def _show_difference(original: str | None, signed_hash: str, found: str, out: Terminal) -> None:
    from aicpm._core.diff import word_changes

    if original is None:
        out.paragraph("The original holds no text for this chunk.", style="yellow")
        return
    if _hash(original) != signed_hash:
        out.paragraph("This original does not have the signed hash either.", style="yellow")
    if original == found:
        out.line("The page has exactly the original text.")
        return
    changes = word_changes(original, found, limits.Budget(limits.DIFF_WORK))
    if not changes:
        out.line("The page has the original text, apart from typesetting.")
        return
    out.line(("Difference, [-original-] and {+page+}:", "dim"))
    pieces = pieces_of(found, changes)
    out.line(*((framed(kind, _visible(text)), DIFF_STYLES[kind]) for kind, text in pieces))
    differing = {c for change in changes for c in set(change.removed) ^ set(change.added)}
    for character in sorted(c for c in differing if not " " <= c <= "~"):
        out.line(f"  U+{ord(character):04X} {unicodedata.name(character, 'unnamed character')}")


def _visible(text: str) -> str:
    return "".join(f"<U+{ord(c):04X}>" if _is_invisible(c) else c for c in text)


def _is_invisible(character: str) -> bool:
    name = unicodedata.name(character, "")
    return not character.isprintable() or any(
        word in name for word in ("VARIATION SELECTOR", "FILLER", "GRAPHEME JOINER", "BLANK")
    )


def _hash(text: str) -> str:
    return b64.encode_url(sha256(text.encode()).digest())

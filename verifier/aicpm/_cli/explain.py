"""`aicpm explain`: why a chunk has its state."""

import sys
import unicodedata
from argparse import Namespace
from hashlib import sha256

from aicpm._cli.common import AddParser, read_argument
from aicpm._cli.terminal import Terminal
from aicpm._cli.verify import add_reading_options, check_argument, reading_options
from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.report import count, notes_on, some
from aicpm._core.strict_json import Json
from aicpm._native.files import naming
from aicpm._sources.chunks.manifest import read_manifest


def register(add_parser: AddParser) -> None:
    parser = add_parser("explain", help="show the text that was hashed for a chunk")
    parser.add_argument("input", metavar="FILE", help="the document")
    parser.add_argument("chunk", metavar="CHUNK", help="a chunk's id, or the start of it")
    parser.add_argument(
        "--original", metavar="FILE", help="the signed text, Markdown or records, to compare with"
    )
    add_reading_options(parser)
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    options = reading_options(arguments)
    with naming(arguments.input):
        report, subject, _ = check_argument(arguments.input, options)
        index = _index_of(arguments.chunk, report)
    chunk = report["aicpm"]["chunks"][index]
    declared = read_manifest(subject.document.manifests).chunks[index].fields
    signed_hash = str(declared.get("chunk_hash_b64u")).rstrip("=")
    texts = [subject.document.canonical.text[start:end] for start, end in chunk["ranges"]]
    found = texts[0] if texts and _hash(texts[0]) == signed_hash else " ".join(texts)

    out = Terminal(sys.stdout)
    out.line(
        (f"{chunk['id']}: {':'.join(filter(None, (chunk['state'], chunk['reason'])))}", "bold")
    )
    for note in notes_on(chunk):
        out.paragraph(note)
    out.line()
    out.line(f"Signed  {signed_hash}  {declared.get('text_len')} characters")
    if texts:
        out.line(f"Found   {_hash(found)}  {count(len(found), 'character')}")
        out.line()
        out.line(("Canonical text that was hashed:", "dim"))
        out.line(_visible(found))
    if arguments.original:
        data = read_argument(arguments.original)
        with naming(arguments.original):
            original = _original(data, chunk["id"], signed_hash, found)
        _show_difference(original, found, out, is_signed=_hash(original) == signed_hash)
    return 0


def _index_of(wanted: str, report: Json) -> int:
    ids = [chunk["id"] or "" for chunk in report["aicpm"]["chunks"]]
    if not ids:
        raise InputError(f"it has no chunks. {report['developer_explanation']}")
    if wanted in ids:
        return ids.index(wanted)
    matches = [name for name in ids if name.startswith(wanted.removesuffix("…"))]
    if len(matches) != 1:
        problem = "several chunks begin with" if matches else "there is no chunk"
        raise InputError(f"{problem} {wanted!r}; the ids are {some(matches or ids)}")
    return ids.index(matches[0])


def _original(data: bytes, chunk_id: str, signed_hash: str, found: str) -> str:
    """The part of the original that was signed, or failing that the part most like the page."""
    from difflib import SequenceMatcher

    from aicpm._core.media_types import MARKDOWN, TEXT
    from aicpm._publish.paragraphs import paragraphs_of
    from aicpm._publish.records import read_records
    from aicpm._readers.charset import decode_surely

    source = decode_surely(data)
    if '"record_version"' in source:
        candidates = [record.text for record in read_records(data) if record.id == chunk_id]
    else:
        readings = [paragraphs_of(source, media_type) for media_type in (TEXT, MARKDOWN)]
        candidates = [text for parts in readings for text in (*parts, " ".join(parts))]
    if not any(candidates):
        raise InputError("it holds no text for this chunk")
    for text in candidates:
        if _hash(text) == signed_hash:
            return text
    return max(candidates, key=lambda text: SequenceMatcher(None, text, found).quick_ratio())


def _show_difference(original: str, found: str, out: Terminal, *, is_signed: bool) -> None:
    from difflib import SequenceMatcher

    out.line()
    if not is_signed:
        out.paragraph("This original does not have the signed hash either.", style="yellow")
    if original == found:
        out.line("The page has exactly the original text.")
        return
    old, new = original.split(" "), found.split(" ")
    cells: list[tuple[str, str | None]] = []
    unusual: set[str] = set()
    for tag, i, j, k, m in SequenceMatcher(None, old, new, autojunk=len(old) > 5_000).get_opcodes():
        removed, added = " ".join(old[i:j]), " ".join(new[k:m])
        if tag == "equal":
            cells.append((_visible(removed), None))
        else:
            cells += [(f"[-{_visible(removed)}-]", "red")] if removed else []
            cells += [(f"{{+{_visible(added)}+}}", "green")] if added else []
            unusual |= {c for c in set(removed) ^ set(added) if not " " <= c <= "~"}
        cells.append((" ", None))
    out.line(("Difference, [-original-] and {+page+}:", "dim"))
    out.line(*cells[:-1])
    for character in sorted(unusual):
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

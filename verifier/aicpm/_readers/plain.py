"""Documents without markup: plain text, and a manifest that carries its own text."""

import re

from aicpm._core import strict_json
from aicpm._core.document import Document, NamedSpan
from aicpm._core.errors import InputError
from aicpm._readers.signature_links import with_links_folded

MANIFEST_BLOCK = re.compile(
    r"""<script\s+type=["']?application/aicpm\+json["']?\s*>(.*?)(?:</script\s*>|\Z)""",
    re.IGNORECASE | re.DOTALL,
)


def read_text(source: str) -> Document:
    """Each line is a block. A manifest block may stand anywhere, and is not part of the text."""
    pieces = MANIFEST_BLOCK.split(source)
    text, links = with_links_folded("\n".join(pieces[::2]).replace("\r", "\n"))
    return Document(text, manifests=pieces[1::2], signature_links=links, has_only_lines=True)


def read_json(source: str) -> Document:
    """A bare manifest reads as its chunks' `text` fields. Other JSON has no text."""
    try:
        fields = strict_json.parse(source)
    except InputError:
        if '"aicpm_version"' not in source:
            raise
        return Document(text_source="manifest", manifests=[source])
    if not isinstance(fields, dict) or "aicpm_version" not in fields:
        return Document()

    texts: list[str] = []
    markers: list[NamedSpan] = []
    start = 0
    for chunk in fields["chunks"] if isinstance(fields.get("chunks"), list) else ():
        match chunk:
            case {"id": str(chunk_id), "text": str(text)}:
                texts.append(text)
                markers.append((chunk_id, start, start + len(text)))
                start += len(text) + 1
    return Document("\n".join(texts), "manifest", manifests=[source], markers=markers)


def is_manifest_name(name: str) -> bool:
    """Of a file that is attached to a document, or packed in it."""
    return f".{name.rpartition('/')[2]}".lower().endswith(".aicpm.json")

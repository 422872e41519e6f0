"""Records in attributes, as a copy with provenance has them. They verify wherever they stand."""

import json
from collections.abc import Iterable
from dataclasses import replace

from aicpm._core import limits, strict_json
from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._messages import passage as say

MANIFEST_VERSION = "0.1"
RECORD_VERSION = 1


def with_copied(document: Document, copied: Iterable[str]) -> Document:
    """The records become one more manifest. Those that cannot be read are named."""
    if not (sources := list(dict.fromkeys(copied))):
        return document
    limits.CHUNKS.check(len(sources))
    limits.MANIFEST_BYTES.check(sum(map(len, sources)))
    records, unread = [], dict[str, str]()
    for number, source in enumerate(sources, 1):
        try:
            records.append(_read(source))
        except InputError as error:
            unread[f"Record {number}"] = say.unread_record(cause=str(error))
    manifest = {
        "aicpm_version": MANIFEST_VERSION,
        "created_at": "",
        "providers": list({repr(r.get("provider")): r.get("provider") for r in records}.values()),
        "chunks": [record.get("chunk") for record in records],
    }
    manifests = [*document.manifests, json.dumps(manifest)] if records else document.manifests
    return replace(document, manifests=manifests, unread_records=unread)


def _read(source: str) -> Json:
    record = strict_json.parse(source)
    if not isinstance(record, dict) or record.get("record_version") != RECORD_VERSION:
        raise InputError(f"not a chunk record of version {RECORD_VERSION}")
    return record

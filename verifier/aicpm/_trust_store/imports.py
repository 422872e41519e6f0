"""A file that the user imports into the trust store: another store, or certificates."""

from aicpm._core.strict_json import Json
from aicpm._trust_store.edits import ANCHOR_KINDS, parse_store


def import_edit(data: bytes, kind: str) -> Json:
    """The edit that adds the file. Certificates are C2PA signer anchors unless `kind` differs."""
    if kind in ANCHOR_KINDS or b"-----BEGIN " in data.replace(b"\0", b""):
        from aicpm._sources.c2pa.anchors import entries_from_pem

        return {
            "action": "anchors",
            "entries": entries_from_pem(data, ANCHOR_KINDS.get(kind, "signer")),
        }
    parse_store(data)
    return {"action": "merge", "source": data}

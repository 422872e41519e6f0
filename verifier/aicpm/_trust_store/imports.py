"""A file that the user imports into the trust store: a store, certificates or a DID document."""

from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.trust import TrustStore, decode_store
from aicpm._trust_store.edits import ANCHOR_KINDS, IDENTITY_ANCHOR, IDENTITY_ISSUER


def import_edit(data: bytes, kind: str) -> Json:
    """The edit that adds the file. Certificates are C2PA signer anchors unless `kind` differs."""
    if kind in (*ANCHOR_KINDS, IDENTITY_ANCHOR) or b"-----BEGIN " in data.replace(b"\0", b""):
        return _certificates(data, kind)
    fields = decode_store(data)
    if "providers" not in fields and str(fields.get("id")).startswith("did:"):
        from aicpm._trust_store.identity_issuers import issuer_in

        return issuer_in(fields)
    if kind == IDENTITY_ISSUER:
        raise InputError("not a DID document, since its id is no DID")
    TrustStore(fields)
    return {"action": "merge", "source": data}


def _certificates(pem: bytes, kind: str) -> Json:
    from aicpm._sources.c2pa.anchors import entries_from_pem

    if kind == IDENTITY_ISSUER:
        raise InputError(
            f"an issuer is added from a DID document; certificates are {IDENTITY_ANCHOR}s"
        )
    entries = entries_from_pem(pem, ANCHOR_KINDS.get(kind, "signer"))
    if kind != IDENTITY_ANCHOR:
        return {"action": "anchors", "entries": entries}
    named = [{part: entry[part] for part in ("name", "certificate")} for entry in entries]
    return {"action": "identity_anchors", "entries": named}

"""Pins the keys of an issuer of identity credentials, from its DID or its DID document."""

from aicpm._core.addresses import is_confidential
from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, Task
from aicpm._core.times import format_time
from aicpm._core.trust import IDENTITY_ISSUERS, source_of
from aicpm._sources.c2pa.identity import dids


def issuer_in(document: Json) -> Json:
    """The edit that trusts the issuer whom a DID document describes."""
    if not dids.is_did(did := document["id"]):
        raise InputError("the document's id is not a DID")
    return _edit(did, dids.keys_in_document(document))


def issuer_named(did: str) -> Json:
    """The edit that trusts a `did:jwk`."""
    if not did.startswith(dids.JWK):
        raise InputError("only a did:jwk holds its key; for a did:web use `aicpm trust fetch`")
    if not dids.is_did(did) or not (keys := dids.keys_in_name(did)):
        raise InputError("that did:jwk holds no Ed25519, ECDSA or RSA signing key")
    return _edit(did, keys)


def fetch_issuer(did: str, url: str | None, policy: Policy) -> Task[Json]:
    """The edit that trusts an issuer whom the user named. `url` replaces its own address."""
    if did.startswith(dids.JWK):
        return issuer_named(did)
    if not dids.is_did(did) or not (own := dids.address_of(did)):
        raise InputError(f"{did[:200]!r} is not a did:web or a did:jwk")
    address = url or own
    try:
        if not is_confidential(address):
            raise InputError("keys are fetched only over HTTPS")
        reply = yield from fetch(dids.request_for(address)._replace(named_by_user=True), policy)
        if isinstance(reply, HttpFailure) or reply.status != 200:
            raise InputError(describe(reply))
        keys = dids.keys_in_reply(did, reply.body)
    except InputError as error:
        raise InputError(f"{address}: {error}") from None
    return _edit(did, keys, listed_at={"url": address, "fetched_at": format_time(policy.now)})


def refresh_issuers(
    store: Json, policy: Policy, name: str | None
) -> Task[tuple[list[Json], list[str]]]:
    """The edits that fetch them again, so that a withdrawn key goes, and what failed."""
    edits, failures = [], []
    for entry in store[IDENTITY_ISSUERS]:
        if (source := source_of(entry)) and name in (None, entry["did"]):
            try:
                edits.append((yield from fetch_issuer(entry["did"], source.url, policy)))
            except InputError as error:
                failures.append(str(error))
    return edits, failures


def _edit(did: str, keys: list[Json], **more: Json) -> Json:
    return {"action": "identity_issuer", "entry": {"did": did, "keys": keys, **more}}

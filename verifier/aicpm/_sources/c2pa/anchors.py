"""C2PA trust anchors: reading them from PEM, and from the trust store."""

from binascii import b2a_base64

from asn1crypto import pem

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, HttpRequest, Task
from aicpm._core.trust import TrustStore
from aicpm._sources.c2pa.certificates import Certificate, read_anchor
from aicpm._sources.c2pa.public_keys import MalformedError, reading_der

OFFICIAL_LISTS = "https://raw.githubusercontent.com/c2pa-org/conformance-public/main/trust-list/"
_NOT_ASCII = bytes([0, *range(0x80, 0x100)])
_LIST_NAMES = {"signer": "C2PA-TRUST-LIST.pem", "timestamp": "C2PA-TSA-TRUST-LIST.pem"}


def anchors_in(trust: TrustStore, purpose: str) -> list[Certificate]:
    try:
        return [read_anchor(der) for used_for, der in trust.c2pa_anchors if used_for == purpose]
    except MalformedError as error:
        raise InputError(f"a C2PA anchor in the trust store is malformed: {error}") from None


def entries_from_pem(data: bytes, purpose: str) -> list[Json]:
    """Trust store entries for the certificates in a PEM file."""
    text = data.replace(b"\r", b"\n").translate(None, _NOT_ASCII)
    try:
        with reading_der():
            blocks = list(pem.unarmor(text, multiple=True))
        certificates = [read_anchor(der) for kind, _, der in blocks if kind == "CERTIFICATE"]
    except MalformedError as error:
        raise InputError(f"not a PEM file of certificates: {error}") from None
    if not certificates or len(certificates) < text.count(b"BEGIN CERTIFICATE"):
        raise InputError("not a PEM file of certificates, or one that is cut short")
    return [
        {
            "name": certificate.common_name or certificate.organization or "unnamed",
            "purpose": purpose,
            "certificate": b2a_base64(certificate.der, newline=False).decode(),
        }
        for certificate in certificates
    ]


def download_lists(folder: str | None, policy: Policy) -> Task[list[Json]]:
    """Both official lists, or neither."""
    entries = []
    for purpose, name in _LIST_NAMES.items():
        url = f"{(folder or OFFICIAL_LISTS).rstrip('/')}/{name}"
        reply = yield from fetch(
            HttpRequest(url, limit=limits.REPLY_BYTES, named_by_user=True), policy
        )
        if isinstance(reply, HttpFailure) or reply.status != 200:
            raise InputError(f"{url}: {describe(reply)}")
        if url.startswith("https:") and not reply.url.startswith("https:"):
            raise InputError(f"{url}: it redirects to an address without HTTPS")
        try:
            entries += [
                entry | {"official": True} for entry in entries_from_pem(reply.body, purpose)
            ]
        except InputError as error:
            raise InputError(f"{url}: {error}") from None
    return entries

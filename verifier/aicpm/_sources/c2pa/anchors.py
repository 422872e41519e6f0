"""C2PA trust anchors: reading them from PEM, and from the trust store."""

from binascii import b2a_base64
from collections.abc import Iterable

from asn1crypto import pem

from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.trust import TrustStore
from aicpm._sources.c2pa.certificates import Certificate, read_anchor
from aicpm._sources.c2pa.public_keys import MalformedError, reading_der

_NOT_ASCII = bytes([0, *range(0x80, 0x100)])


def anchors_in(trust: TrustStore, purpose: str) -> list[Certificate]:
    return read_anchors(anchor.der for anchor in trust.c2pa_anchors if anchor.purpose == purpose)


def read_anchors(ders: Iterable[bytes]) -> list[Certificate]:
    try:
        return [read_anchor(der) for der in dict.fromkeys(ders)]
    except MalformedError as error:
        raise InputError(f"a C2PA anchor in the trust store is malformed: {error}") from None


def entries_from_pem(data: bytes, purpose: str, *, with_authorities: bool = True) -> list[Json]:
    """Trust store entries for the certificates in a PEM file."""
    text = data.replace(b"\r", b"\n").translate(None, _NOT_ASCII)
    try:
        with reading_der():
            blocks = list(pem.unarmor(text, multiple=True))
        certificates = [read_anchor(der) for kind, _, der in blocks if kind == "CERTIFICATE"]
    except MalformedError:
        certificates = []
    if not certificates or len(certificates) < text.count(b"BEGIN CERTIFICATE"):
        raise InputError("not a PEM file of certificates, or one that is damaged or cut short")
    return [
        {
            "name": certificate.common_name or certificate.organization or "unnamed",
            "purpose": purpose,
            "certificate": b2a_base64(certificate.der, newline=False).decode(),
        }
        for certificate in certificates
        if with_authorities or not certificate.is_ca
    ]

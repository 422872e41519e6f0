"""C2PA trust anchors: reading them from PEM, and from the trust store."""

from binascii import b2a_base64
from collections.abc import Iterable

from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.trust import TrustStore
from aicpm._sources.c2pa.certificates import Certificate, read_anchor, read_pem
from aicpm._sources.c2pa.public_keys import MalformedError


def anchors_in(trust: TrustStore, purpose: str) -> list[Certificate]:
    return read_anchors(anchor.der for anchor in trust.c2pa_anchors if anchor.purpose == purpose)


def read_anchors(ders: Iterable[bytes]) -> list[Certificate]:
    try:
        return [read_anchor(der) for der in dict.fromkeys(ders)]
    except MalformedError as error:
        raise InputError(f"a C2PA anchor in the trust store is malformed: {error}") from None


def entries_from_pem(data: bytes, purpose: str, *, with_authorities: bool = True) -> list[Json]:
    """Trust store entries for the certificates in a PEM file."""
    return [
        {
            "name": certificate.common_name or certificate.organization or "unnamed",
            "purpose": purpose,
            "certificate": b2a_base64(certificate.der, newline=False).decode(),
        }
        for certificate in read_pem(data)
        if with_authorities or not certificate.is_ca
    ]

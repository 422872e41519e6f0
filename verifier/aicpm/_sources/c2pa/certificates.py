"""X.509 certificates, and the profile that C2PA sets for them (14.5.1.1)."""

from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import Any

from asn1crypto import pem, x509

from aicpm._core.conditions import first_that_applies
from aicpm._core.errors import InputError
from aicpm._core.tasks import SignatureCheck
from aicpm._sources.c2pa.public_keys import (
    Algorithm,
    MalformedError,
    PublicKey,
    read_algorithm,
    read_public_key,
    reading_der,
)
from aicpm._sources.c2pa.x509_names import (
    GeneralName,
    Name,
    NameConstraints,
    comparable,
    constraints_of,
    names_of,
)
from aicpm._sources.c2pa.x509_policies import Policies, policies_of

_NOT_ASCII = bytes([0, *range(0x80, 0x100)])
TIME_STAMPING = frozenset({"1.3.6.1.5.5.7.3.8"})
OCSP_SIGNING = frozenset({"1.3.6.1.5.5.7.3.9"})
CLAIM_SIGNING = frozenset(
    {
        "1.3.6.1.4.1.62558.2.1",  # C2PA claim signing
        "1.3.6.1.5.5.7.3.4",  # email protection
        "1.3.6.1.5.5.7.3.36",  # document signing
        "1.3.6.1.4.1.311.76.59.1.9",  # Microsoft's C2PA signing
    }
)
_ANY_PURPOSE = "2.5.29.37.0"
_UNDERSTOOD = {
    "basic_constraints", "key_usage", "extended_key_usage", "subject_alt_name", "key_identifier",
    "authority_key_identifier", "certificate_policies", "ocsp_no_check", "name_constraints",
    "policy_constraints", "policy_mappings", "inhibit_any_policy",
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Certificate:
    """Read whole at once, so that no parsing error can surface later."""

    der: bytes
    signed_part: bytes
    signature: bytes
    algorithm: Algorithm | None
    key: PublicKey | None
    key_bits: bytes
    serial: int
    subject: Name
    issuer: Name
    issuer_der: bytes
    names: tuple[GeneralName, ...]
    name_constraints: NameConstraints
    policies: Policies
    common_name: str | None
    organization: str | None
    issuer_name: str | None
    not_before: datetime
    not_after: datetime
    is_ca: bool
    path_length: int | None
    key_usage: frozenset[str] | None
    purposes: frozenset[str]
    key_id: bytes | None
    ocsp_urls: tuple[str, ...]
    flaw: str | None
    """What breaks the rules for every certificate, if anything does."""

    def is_valid_at(self, moment: datetime) -> bool:
        return self.not_before <= moment <= self.not_after

    def check_of(
        self, algorithm: Algorithm | None, message: bytes, signature: bytes
    ) -> SignatureCheck | None:
        return self.key and self.key.check_der(algorithm, message, signature)

    def issuing_check(self, child: "Certificate") -> SignatureCheck | None:
        return self.check_of(child.algorithm, child.signed_part, child.signature)

    def unfit_for(self, purposes: frozenset[str]) -> str | None:
        """Why it may not sign claims, timestamps or OCSP responses."""
        exclusive = self.purposes & (TIME_STAMPING | OCSP_SIGNING)
        problems = {
            self.flaw: self.flaw,
            "it is a CA's": self.is_ca or "key_cert_sign" in (self.key_usage or ()),
            "its key usage lacks digital signatures": purposes == CLAIM_SIGNING
            and "digital_signature" not in (self.key_usage or ()),
            "it is not issued for this purpose": not self.purposes & purposes
            or _ANY_PURPOSE in self.purposes
            or (exclusive and len(self.purposes) > 1),
        }
        return first_that_applies(problems)

    def may_issue(self, cas_below: int) -> bool:
        has_room = self.path_length is None or cas_below <= self.path_length
        return (
            self.is_ca
            and has_room
            and (self.key_usage is None or "key_cert_sign" in self.key_usage)
        )


@lru_cache(maxsize=256)
def read_anchor(der: bytes) -> Certificate:
    """Kept apart, so that a stranger's certificates cannot crowd out the user's own."""
    return _read(der)


@lru_cache(maxsize=128)
def read_certificate(der: bytes) -> Certificate:
    """Most files share a few chains. What is kept follows from the bytes, not trust or the time."""
    return _read(der)


@lru_cache(maxsize=4)
def read_pem(data: bytes) -> tuple[Certificate, ...]:
    """A file of anchors, which a program may name again with each picture that it checks."""
    text = data.replace(b"\r", b"\n").translate(None, _NOT_ASCII)
    try:
        with reading_der():
            blocks = list(pem.unarmor(text, multiple=True))
        certificates = [read_anchor(der) for kind, _, der in blocks if kind == "CERTIFICATE"]
    except MalformedError:
        certificates = []
    if not certificates or len(certificates) < text.count(b"BEGIN CERTIFICATE"):
        raise InputError("not a PEM file of certificates, or one that is damaged or cut short")
    return tuple(certificates)


def forget_certificates() -> None:
    for reader in read_anchor, read_certificate, read_pem, _read_name:
        reader.cache_clear()


def _read(der: bytes) -> Certificate:
    with reading_der():
        parsed = x509.Certificate.load(der, strict=True)
        body = parsed["tbs_certificate"]
        signed_part, issuer_der = body.dump(), parsed.issuer.dump()
        (subject, common_name, organization), (issuer, issuer_name, _) = (
            _read_name(parsed.subject.dump()),
            _read_name(issuer_der),
        )
        algorithm = read_algorithm(parsed["signature_algorithm"])
        key = read_public_key(parsed.public_key)
        usage, purposes = parsed.key_usage_value, parsed.extended_key_usage_value
        return Certificate(
            der=der,
            signed_part=signed_part,
            signature=parsed["signature_value"].native,
            algorithm=algorithm,
            key=key,
            key_bits=parsed.public_key["public_key"].contents[1:],
            serial=parsed.serial_number,
            subject=subject,
            issuer=issuer,
            issuer_der=issuer_der,
            names=tuple(names_of(parsed, subject)),
            name_constraints=constraints_of(parsed),
            policies=policies_of(parsed, is_self_issued=subject == issuer),
            common_name=common_name,
            organization=organization,
            issuer_name=issuer_name,
            not_before=utc(parsed.not_valid_before),
            not_after=utc(parsed.not_valid_after),
            is_ca=bool(parsed.ca),
            path_length=parsed.max_path_length,
            key_usage=None if usage is None else frozenset(usage.native),
            purposes=frozenset(purpose.dotted for purpose in purposes or ()),
            key_id=parsed.key_identifier,
            ocsp_urls=tuple(parsed.ocsp_urls),
            flaw=_flaw(parsed, algorithm, key, is_self_issued=subject == issuer),
        )


def utc(moment: Any) -> datetime:
    """asn1crypto gives another type for the year 0, and no zone where the DER names none."""
    if not isinstance(moment, datetime) or moment.tzinfo is None:
        raise ValueError("a time is not in UTC")
    return moment


@lru_cache(maxsize=64)
def _read_name(der: bytes) -> tuple[Name, str | None, str | None]:
    """With its common name and organization. In a chain, each name comes twice."""
    name = x509.Name.load(der)
    return comparable(name), _name_part(name, "common_name"), _name_part(name, "organization_name")


def _name_part(name: Any, part: str) -> str | None:
    value = name.native.get(part)
    return None if value is None else str(value[0] if isinstance(value, list) else value)[:200]


def _flaw(
    parsed: Any, algorithm: Algorithm | None, key: PublicKey | None, *, is_self_issued: bool
) -> str | None:
    body = parsed["tbs_certificate"]
    names = [extension["extn_id"].native for extension in body["extensions"] or ()]
    problems = {
        "its key is too weak or of another type": key is None,
        "it is signed with an algorithm that is not allowed": algorithm is None
        or parsed["signature_algorithm"].dump() != body["signature"].dump(),
        "it is not a plain version 3 certificate": body["version"].native != "v3"
        or body["issuer_unique_id"].native
        or body["subject_unique_id"].native
        or len(names) > len(set(names)),
        "it has an extension that is not understood": parsed.critical_extensions - _UNDERSTOOD,
        "it lacks a required extension": "key_usage" not in names
        or (parsed.ca and "key_identifier" not in names)
        or (not is_self_issued and "authority_key_identifier" not in names),
    }
    return first_that_applies(problems)

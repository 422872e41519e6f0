"""The verifiable credential in which an aggregator says what it checked about someone."""

from binascii import b2a_base64
from typing import NamedTuple

from aicpm._core import limits, strict_json
from aicpm._core.errors import InputError, LimitError
from aicpm._core.sections import IdentityClaim
from aicpm._core.strict_json import Json
from aicpm._core.times import format_time, parse_time
from aicpm._sources.c2pa.identity.assertion import IdentityAssertion, Reference
from aicpm._sources.c2pa.identity.record import RejectedError
from aicpm._sources.c2pa.manifests import maps_in, text_of

_DATE_FIELDS = {
    "https://www.w3.org/ns/credentials/v2": ("validFrom", "validUntil"),
    "https://www.w3.org/2018/credentials/v1": ("issuanceDate", "expirationDate"),
}
_CONTEXT = "https://cawg.io/identity/1.1/ica/context/"
_TYPES = ("VerifiableCredential", "IdentityClaimsAggregationCredential")
_CHECKED_FIELDS = {
    "cawg.document_verification": ("name",),
    "cawg.social_media": ("username",),
    "cawg.web_site": ("uri",),
    "cawg.crypto_wallet": ("address", "username"),  # c2pa-rs writes the second
}
"""What the issuer verified for each type. An account's display name is its holder's own choice."""


class Credential(NamedTuple):
    issuer: object
    valid_from: object
    valid_until: object
    has_status: bool
    subject: Json

    def is_about(self, assertion: IdentityAssertion) -> bool:
        """By meaning and not by spelling: Adobe adds an `alg` to each reference."""
        asset = self.subject.get("c2paAsset", {})
        match asset:
            case {"sig_type": assertion.sig_type, "referenced_assertions": [*listed]}:
                return (
                    asset.get("role", []) == assertion.roles
                    and len(listed) == len(assertion.references)
                    and all(map(_is_same, listed, assertion.references))
                )
        return False

    def claims(self) -> list[IdentityClaim | None]:
        """None for each that is malformed."""
        listed = self.subject.get("verifiedIdentities")
        listed = listed if isinstance(listed, list) else []
        limits.IDENTITY_CLAIMS.check(len(listed))
        return list(map(_claim, listed))


def read_credential(payload: object) -> Credential:
    data = payload if isinstance(payload, bytes) else b""
    limits.CREDENTIAL_BYTES.check(len(data))
    try:
        fields = strict_json.parse_object(data)
    except LimitError:
        raise
    except InputError:
        fields = {}
    match fields:
        case {"@context": [str(model), *more], "type": [*types], "credentialSubject": subjects} if (
            model in _DATE_FIELDS
            and _CONTEXT in more
            and all(name in types for name in _TYPES)
            and len(maps_in(subjects)) == 1
        ):
            issuer, (start, end) = fields.get("issuer"), _DATE_FIELDS[model]
            return Credential(
                issuer.get("id") if isinstance(issuer, dict) else issuer,
                fields.get(start),
                fields.get(end),
                bool(fields.get("credentialStatus")),
                maps_in(subjects)[0],
            )
    raise RejectedError("cawg.ica.invalid_verifiable_credential")


def _is_same(stated: object, reference: Reference) -> bool:
    encoded = b2a_base64(reference.digest, newline=False)
    spellings = encoded.decode(), list(encoded)  # c2pa-rs lists the codes of the letters
    return (
        isinstance(stated, dict)
        and stated.get("url") == reference.url
        and stated.get("hash") in spellings
    )


def _claim(entry: object) -> IdentityClaim | None:
    if not isinstance(entry, dict) or not (kind := text_of(entry.get("type"))):
        return None
    names = _CHECKED_FIELDS.get(kind, ("name", "username", "uri", "address"))
    value = next(filter(None, (text_of(entry.get(name)) for name in names)), None)
    provider = next((_in_any_language(p.get("name")) for p in maps_in(entry.get("provider"))), None)
    moment = parse_time(entry.get("verifiedAt"))
    if moment is None or not 1 < moment.year < 9999 or (kind in _CHECKED_FIELDS and not value):
        return None
    if not provider and kind != "cawg.web_site":
        return None
    return IdentityClaim(type=kind, value=value, provider=provider, verified_at=format_time(moment))


def _in_any_language(name: object) -> str | None:
    if isinstance(name, dict):
        name = name.get("@value") or name.get("en") or next(iter(name.values()), None)
    return text_of(name)

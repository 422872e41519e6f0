"""What is learnt about one identity, and what that comes to."""

from dataclasses import dataclass, field
from typing import Final

from aicpm._core.codes import IdentityCode, IdentityKind, IdentityVerdict, SignerList
from aicpm._core.sections import C2paIdentity, IdentityClaim

_SUCCESSES: Final[frozenset[IdentityCode]] = frozenset(
    {
        "cawg.identity.trusted",
        "cawg.identity.well-formed",
        "cawg.x509.signature.validated",
        "cawg.x509.credential.trusted",
        "cawg.x509.ocsp.not_revoked",
        "cawg.ica.credential_valid",
        "cawg.ica.time_stamp.validated",
    }
)
_SHORT_OF_INVALID: Final[dict[IdentityCode, IdentityVerdict]] = {
    "cawg.identity.credential_revoked": "revoked",
    "cawg.x509.signature.outside_validity": "expired",
    "cawg.ica.valid_until.invalid": "expired",
    "cawg.identity.sig_type.unknown": "unchecked",
    "cawg.identity.network_traffic_blocked": "unchecked",
    "cawg.x509.algorithm.unsupported": "unchecked",
    "cawg.x509.ocsp.inaccessible": "unchecked",
    "cawg.ica.did_unsupported_method": "unchecked",
    "cawg.ica.did_unavailable": "unchecked",
    "cawg.ica.invalid_did_document": "unchecked",
    "cawg.ica.revocation.unsupported": "unchecked",
}
"""The gravest first. Any other failure makes an identity invalid."""
_STRANGER: Final[frozenset[IdentityCode]] = frozenset(
    {"cawg.x509.credential.untrusted", "cawg.ica.untrusted_issuer"}
)


class RejectedError(Exception):
    """A failure after which nothing more can be checked."""

    def __init__(self, code: IdentityCode) -> None:
        super().__init__(code)
        self.code: IdentityCode = code


@dataclass
class Record:
    label: str
    kind: IdentityKind | None = None
    codes: list[IdentityCode] = field(default_factory=list)
    name: str | None = None
    organization: str | None = None
    issuer: str | None = None
    listed_in: SignerList | None = None
    roles: list[str] = field(default_factory=list)
    covers: list[str] = field(default_factory=list)
    claims: list[IdentityClaim] = field(default_factory=list)
    host_to_ask: str | None = None

    def note(self, code: IdentityCode, *, when: object = True) -> None:
        if when and code not in self.codes:
            self.codes.append(code)

    @property
    def is_sound(self) -> bool:
        """Nothing is wrong with it, though it may be a stranger's."""
        return not self._failures

    @property
    def verdict(self) -> IdentityVerdict:
        if self._failures - _SHORT_OF_INVALID.keys():
            return "invalid"
        for code, verdict in _SHORT_OF_INVALID.items():
            if code in self.codes:
                return verdict
        # The absence of a failure confirms nothing: the checks may not have run to their end.
        if "cawg.identity.trusted" in self.codes:
            return "confirmed"
        return "unconfirmed" if "cawg.identity.well-formed" in self.codes else "unchecked"

    @property
    def _failures(self) -> set[IdentityCode]:
        return set(self.codes) - _SUCCESSES - _STRANGER

    def reported(self) -> C2paIdentity:
        return C2paIdentity(
            label=self.label,
            kind=self.kind,
            verdict=self.verdict,
            codes=self.codes,
            name=self.name,
            organization=self.organization,
            issuer=self.issuer,
            listed_in=self.listed_in if self.verdict == "confirmed" else None,
            roles=self.roles,
            covers=self.covers,
            claims=self.claims,
            host_to_ask=self.host_to_ask,
        )

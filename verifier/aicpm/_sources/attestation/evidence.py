"""What has been learned about one attestation, on any level of the ladder."""

from dataclasses import dataclass, field
from typing import Literal

from aicpm._core.codes import AttestedField
from aicpm._core.names import as_host
from aicpm._core.strict_json import Json
from aicpm._core.trust import KeyTrust

Level = Literal["hash", "payload", "raw", "signature", "public"]

DISTRUSTED: tuple[KeyTrust, ...] = ("revoked", "expired", "mismatch")


@dataclass
class Evidence:
    attestation_id: str | None
    level: Level | None = None
    """The level that was reached."""
    statement: Json = field(default_factory=dict)
    """The signed fields if `signature` is valid, and otherwise the record's or the server's."""
    signature: Literal["valid", "invalid", "unchecked"] = "unchecked"
    mismatches: list[str] = field(default_factory=list)
    key: bytes | None = None
    key_trust: KeyTrust | Literal["registered"] | None = None
    domain: str | None = None
    """The issuer: the one that the user expects, or else the one that is stated."""
    expected_domain: str | None = None
    stated_domain: str | None = None
    content: Literal["match", "mismatch", "not_given"] = "not_given"
    matched_field: AttestedField | None = None
    content_note: str | None = None
    server_signature_valid: bool | None = None
    sealed: bool = False
    error: str | None = None
    error_code: str | None = None
    hosts: list[str] = field(default_factory=list)
    is_only_linked: bool = False
    """A page links to it, and nothing yet ties it to that page's text."""

    def name_issuer(self, stated: str | None) -> None:
        self.stated_domain, self.domain = stated, self.expected_domain or stated

    @property
    def is_from_another_issuer(self) -> bool:
        """The name is not signed, so the expected issuer's own key outweighs it."""
        if not self.expected_domain or not self.level or self.key_trust in ("pinned", "registered"):
            return False
        return as_host(self.stated_domain or "") != as_host(self.expected_domain)

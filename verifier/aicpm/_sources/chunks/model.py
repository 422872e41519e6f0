"""A chunk as the manifest declares it, and what verifying learns about it."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, NamedTuple

from aicpm._core.offsets import Span
from aicpm._core.strict_json import Json
from aicpm._core.trust import KeyTrust

State = Literal["verified", "edited", "invalid", "unverifiable"]
SignedForm = Literal["metadata", "hash"]

STATE_OF: dict[str | None, State] = {
    None: "verified",
    "malformed_chunk": "unverifiable",
    "duplicate_id": "unverifiable",
    "unknown_provider": "unverifiable",
    "unknown_key": "unverifiable",
    "ambiguous_key": "unverifiable",
    "unsupported_algorithm": "unverifiable",
    "malformed_key": "unverifiable",
    "weak_key": "unverifiable",
    "not_rendered": "unverifiable",
    "search_budget": "unverifiable",
    "text_not_found": "unverifiable",
    "typography_only": "edited",
    "hash_mismatch": "edited",
    "payload_mismatch": "invalid",
    "bad_signature": "invalid",
}


class Locator(NamedTuple):
    prefix: str
    suffix: str


class Claim(NamedTuple):
    """The parsed values of a well-formed chunk."""

    digest: bytes
    length: int
    time: datetime
    locator: Locator | None


@dataclass(slots=True, eq=False)
class Chunk:
    """One entry of the manifest. The first reason that is recorded decides its state."""

    fields: Json
    id: str | None
    claim: Claim | None = None
    reason: str | None = None
    detail: str = ""
    key: bytes | None = None
    key_trust: KeyTrust | None = None
    signed: SignedForm | None = None
    occurrences: list[list[Span]] = field(default_factory=list)
    """Each place where the chunk stands, as the spans of canonical text that make it up."""
    warnings: list[str] = field(default_factory=list)

    def fail(self, reason: str, detail: str = "") -> None:
        if self.reason is None:
            self.reason, self.detail = reason, detail

    @property
    def state(self) -> State:
        if self.reason is None and self.signed is None:
            raise AssertionError("a chunk is verified only by a signature that was checked")
        return STATE_OF[self.reason]

    @property
    def ranges(self) -> list[Span]:
        return [span for occurrence in self.occurrences for span in occurrence]

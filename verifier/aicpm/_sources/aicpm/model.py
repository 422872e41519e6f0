"""A chunk as the manifest declares it, and what verifying learns about it."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import IntEnum, auto
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from aicpm._core.codes import ChunkState, Reason, WarningCode
from aicpm._core.offsets import Edit, Span
from aicpm._core.sections import Change, Notice
from aicpm._core.signatures import Begun
from aicpm._core.strict_json import Json
from aicpm._core.trust import KeyTrust
from aicpm._messages import passage as say

if TYPE_CHECKING:
    from aicpm._sources.aicpm.link_format import Place

SignedForm = Literal["metadata", "hash"]
PlainWarning = Literal[
    "malformed_hint", "unsigned_record", "wrong_original", "changes_not_shown", "interrupted"
]

STATE_OF: dict[Reason | None, ChunkState] = {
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
    "text_not_read": "unverifiable",
    "damaged_link": "unverifiable",
    "oversized_link": "unverifiable",
    "unsupported_link": "unverifiable",
    "typography_only": "edited",
    "hash_mismatch": "edited",
    "payload_mismatch": "invalid",
    "bad_signature": "invalid",
}


Spelling = tuple[Edit, ...]
"""The edits that turn the signed text's plain form back into that text."""


class Match(IntEnum):
    """How the text at a place is the signed one, from the closest match to the loosest."""

    EXACT = auto()
    ILLUSTRATED = auto()
    """Exact once the emoji images that lack the class `emoji` count as nothing."""
    TYPESET = auto()
    DRAWN = auto()
    """Typeset, with task boxes or strike-through drawn where the signed text prints them."""


class Locator(NamedTuple):
    prefix: str
    suffix: str


class Changes(NamedTuple):
    entries: list[Change]
    kept_percent: float


class Claim(NamedTuple):
    """The parsed values of a well-formed chunk."""

    digest: bytes
    length: int
    time: datetime
    spelling: Spelling | None
    locator: Locator | None = None
    """Only the search needs it, and so reads it."""


@dataclass(slots=True, eq=False)
class Chunk:
    """One entry of the manifest. The first reason that is recorded decides its state."""

    fields: Json
    id: str | None
    claim: Claim | None = None
    reason: Reason | None = None
    detail: str = ""
    block: int = 0
    """Which of the document's manifests lists it, and so whose keys it uses."""
    links: tuple[tuple[str, "Place"], ...] = ()
    """The fragment of each signature link that carries it."""
    key: bytes | None = None
    key_trust: KeyTrust | None = None
    signed: SignedForm | None = None
    has_signed_record: bool = False
    """Its entry's signature holds, whatever the page's text is."""
    changes: Changes | None = None
    occurrences: list[list[Span]] = field(default_factory=list)
    """Each place where the chunk stands, as the spans of canonical text that make it up."""
    match: Match | None = None
    warnings: list[Notice] = field(default_factory=list)

    @property
    def is_typeset(self) -> bool:
        return self.signed is not None and self.match in (Match.TYPESET, Match.DRAWN)

    def warn(self, code: PlainWarning) -> None:
        self.warnings.append(Notice(code=code, message=say.WARNING[code]))

    def has_warning(self, code: WarningCode) -> bool:
        return any(warning.code == code for warning in self.warnings)

    def hint(self, name: str) -> Any:
        """An entry of `extensions`. Nothing there is signed."""
        extensions = self.fields.get("extensions")
        return extensions.get(name) if isinstance(extensions, dict) else None

    def fail(self, reason: Reason, detail: str = "") -> None:
        if self.reason is None:
            self.reason, self.detail = reason, detail

    @property
    def state(self) -> ChunkState:
        if self.reason is None and self.signed is None:
            raise AssertionError("a chunk is verified only by a signature that was checked")
        return STATE_OF[self.reason]

    @property
    def ranges(self) -> list[Span]:
        return [span for occurrence in self.occurrences for span in occurrence]


@dataclass(slots=True)
class Signatures:
    """A manifest's. They are over its own fields, so they are checked once, whatever the text."""

    begun: tuple[list[Chunk], Begun] | None = None
    good: dict[str | None, SignedForm] | None = None
    """By chunk id, once the results are in."""

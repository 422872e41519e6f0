"""What each thing that a source can find means. Status, colour and highlight follow from here."""

from collections.abc import Iterable
from enum import Enum, auto, unique
from typing import Any, Literal, NamedTuple

from aicpm._core.codes import PassageState
from aicpm._core.status import Status, worst_of
from aicpm._messages import Message, Variants
from aicpm._messages import issue as say

Highlight = Literal[PassageState, "doubted"]


class Severity(Enum):
    ALARM = auto()
    """The content was changed, forged or disowned. Nothing else is shown in red."""
    CAUTION = auto()
    """The reader is told beside the answer."""
    NOTE = auto()
    """Only the details have it."""


ALARM, CAUTION, NOTE = Severity
_TAMPERED: Status = "manifest_tampered"
_UNLISTED: Status = "trust_list_miss"
_PARTIAL: Status = "partial_provenance"
_INTACT: Status = "verified_manifest_intact"


class _Row(NamedTuple):
    severity: Severity
    status: Status | None
    """None leaves it to the source's other issues."""
    words: Variants[Any] = Variants({})
    highlight: Highlight | None = None
    """None leaves its passage as it is."""


@unique
class Issue(Enum):
    """Within a source, the gravest for a reader comes first."""

    # AICPM. A change to the words matters more to a reader than an unknown signer.
    MANIFEST_MISSING = _Row(CAUTION, _PARTIAL, say.MANIFEST_MISSING)
    MANIFEST_REJECTED = _Row(CAUTION, _PARTIAL, say.MANIFEST_REJECTED)
    INVALID = _Row(ALARM, _TAMPERED, say.INVALID, "invalid")
    REVOKED_KEY = _Row(ALARM, "revoked", say.REVOKED_KEY)
    KEY_MISMATCH = _Row(ALARM, _UNLISTED, say.KEY_MISMATCH)
    CLAIMS_MISMATCHED_KEY = _Row(ALARM, None, say.KEY_MISMATCH)
    ALTERED = _Row(CAUTION, _PARTIAL, say.ALTERED, "doubted")
    TRANSLATED = _Row(CAUTION, _PARTIAL, say.TRANSLATED)
    EDITED = _Row(CAUTION, _PARTIAL, say.EDITED, "edited")
    UNVERIFIABLE = _Row(CAUTION, _PARTIAL, say.UNVERIFIABLE, "unverifiable")
    UNLISTED_MARKER = _Row(CAUTION, _PARTIAL, say.UNLISTED_MARKER)
    UNREAD_MANIFEST = _Row(CAUTION, _PARTIAL, say.UNREAD_MANIFEST)
    ADAPTED = _Row(CAUTION, _PARTIAL, say.ADAPTED, "edited")
    NOT_LOADED = _Row(CAUTION, _PARTIAL, say.NOT_LOADED, "unverifiable")
    NOT_SHOWN = _Row(CAUTION, _PARTIAL, say.NOT_SHOWN, "doubted")
    NOT_JUDGED = _Row(CAUTION, _PARTIAL, say.NOT_JUDGED, "doubted")
    EXPIRED_KEY = _Row(CAUTION, "expired", say.EXPIRED_KEY)
    SELF_ASSERTED = _Row(CAUTION, _UNLISTED, say.SELF_ASSERTED)
    CLAIMS_REVOKED_KEY = _Row(NOTE, None, say.REVOKED_KEY)
    CLAIMS_EXPIRED_KEY = _Row(NOTE, None, say.EXPIRED_KEY)
    CLAIMS_OWN_KEY = _Row(NOTE, None, say.SELF_ASSERTED)
    UNSIGNED_RECORD = _Row(NOTE, None, say.UNSIGNED_RECORD)
    LOOKALIKE = _Row(NOTE, None, say.LOOKALIKE)
    EXCERPT = _Row(NOTE, None, say.EXCERPT)
    INTACT = _Row(NOTE, _INTACT, say.INTACT, "verified")

    # C2PA. A breach of the format's rules is told apart from a change or a forgery.
    C2PA_FORGED = _Row(ALARM, _TAMPERED, say.C2PA_FORGED, "invalid")
    C2PA_CHANGED_AND_INVALID = _Row(ALARM, _TAMPERED, say.C2PA_CHANGED, "invalid")
    C2PA_CHANGED = _Row(ALARM, _TAMPERED, say.C2PA_CHANGED, "edited")
    C2PA_REVOKED = _Row(ALARM, "revoked", say.C2PA_REVOKED, "invalid")
    C2PA_FORGED_SOURCE = _Row(ALARM, None, say.C2PA_FORGED_SOURCE, "invalid")
    C2PA_PARTLY = _Row(CAUTION, _PARTIAL, say.C2PA_PARTLY, "unverifiable")
    C2PA_LONE_SEGMENT = _Row(CAUTION, None, say.C2PA_LONE_SEGMENT)
    C2PA_NO_SEGMENTS = _Row(CAUTION, None, say.C2PA_NO_SEGMENTS)
    C2PA_INCOMPLETE = _Row(CAUTION, _PARTIAL, say.C2PA_INCOMPLETE)
    C2PA_FAULTY = _Row(CAUTION, None, say.C2PA_FAULTY, "unverifiable")
    C2PA_NO_LISTS = _Row(CAUTION, _UNLISTED, say.C2PA_NO_LISTS, "unverifiable")
    C2PA_EXPIRED = _Row(CAUTION, "expired", say.C2PA_EXPIRED, "unverifiable")
    C2PA_UNCHECKED = _Row(CAUTION, _PARTIAL, say.C2PA_UNCHECKED, "unverifiable")
    C2PA_NO_REVOCATION = _Row(CAUTION, "ocsp_unavailable", say.C2PA_NO_REVOCATION, "unverifiable")
    C2PA_UNTRUSTED = _Row(CAUTION, _UNLISTED, say.C2PA_UNTRUSTED, "verified")
    C2PA_ALTERED = _Row(CAUTION, _PARTIAL, say.C2PA_ALTERED, "verified")
    C2PA_NOT_SHOWN = _Row(CAUTION, _PARTIAL, say.C2PA_NOT_SHOWN, "verified")
    C2PA_NOT_JUDGED = _Row(CAUTION, _PARTIAL, say.C2PA_NOT_JUDGED, "verified")
    C2PA_SECOND_HAND = _Row(CAUTION, None, say.C2PA_SECOND_HAND)
    C2PA_INVALID = _Row(NOTE, _TAMPERED, say.C2PA_INVALID)
    C2PA_UNFIT = _Row(NOTE, _TAMPERED, say.C2PA_UNFIT)
    C2PA_INGREDIENT = _Row(NOTE, "ingredient_chain_broken", say.C2PA_INGREDIENT)
    C2PA_TRUSTED = _Row(NOTE, _INTACT, say.C2PA_TRUSTED, "verified")

    # Invoance. Anyone can link to a sound attestation, so a link never verifies the page.
    ATTESTATION_INVALID = _Row(ALARM, _TAMPERED, say.ATTESTATION_INVALID)
    ATTESTATION_DIFFERS = _Row(ALARM, _TAMPERED, say.ATTESTATION_DIFFERS)
    ATTESTATION_OTHER_CONTENT = _Row(ALARM, _TAMPERED, say.ATTESTATION_OTHER_CONTENT)
    ATTESTATION_REVOKED = _Row(ALARM, "revoked", say.ATTESTATION_REVOKED)
    ATTESTATION_MISMATCH = _Row(ALARM, _UNLISTED, say.ATTESTATION_MISMATCH)
    ATTESTATION_EXPIRED = _Row(CAUTION, "expired", say.ATTESTATION_EXPIRED)
    ATTESTATION_OTHER_ISSUER = _Row(CAUTION, _UNLISTED, say.ATTESTATION_OTHER_ISSUER)
    ATTESTATION_REGISTERED = _Row(CAUTION, _UNLISTED, say.ATTESTATION_REGISTERED)
    ATTESTATION_SELF_ASSERTED = _Row(CAUTION, _UNLISTED, say.ATTESTATION_SELF_ASSERTED)
    ATTESTATION_SERVER_CONFIRMS = _Row(CAUTION, _PARTIAL, say.ATTESTATION_SERVER_CONFIRMS)
    ATTESTATION_SERVER_DENIES = _Row(CAUTION, _PARTIAL, say.ATTESTATION_SERVER_DENIES)
    ATTESTATION_NOT_ASKED = _Row(CAUTION, _PARTIAL, say.ATTESTATION_NOT_ASKED)
    ATTESTATION_UNCHECKED = _Row(CAUTION, _PARTIAL, say.ATTESTATION_UNCHECKED)
    ATTESTATION_LINKED_UNCONFIRMED = _Row(CAUTION, _PARTIAL, say.ATTESTATION_LINKED_UNCONFIRMED)
    ATTESTATION_LINKED = _Row(CAUTION, _PARTIAL, say.ATTESTATION_LINKED)
    ATTESTATION_PINNED = _Row(NOTE, _INTACT, say.ATTESTATION_PINNED)

    # What has no signature over this very content.
    APP_CHANGED = _Row(CAUTION, _PARTIAL, say.APP_CHANGED)
    APP_DISPUTED = _Row(NOTE, _PARTIAL, say.APP_DISPUTED)
    APP_UNKNOWN = _Row(NOTE, _PARTIAL, say.APP_UNKNOWN)
    APP_UNSIGNED = _Row(NOTE, _PARTIAL, say.APP_UNSIGNED)
    DOUBTFUL_WATERMARK = _Row(CAUTION, _PARTIAL, say.DOUBTFUL_WATERMARK)
    SEVERAL_ORIGINALS = _Row(NOTE, "multiple_candidates")
    RESEMBLANCE = _Row(NOTE, "fingerprint_match_only")
    TRACED_WATERMARK = _Row(NOTE, "watermark_only")
    MATCHING_WATERMARK = _Row(NOTE, "verified_manifest_and_watermark_match")
    UNCONFIRMED_DATE = _Row(NOTE, "anchor_not_found")
    CONFIRMED_DATE = _Row(NOTE, "anchor_confirmed")
    UNSIGNED_CLAIM = _Row(NOTE, _PARTIAL, highlight="labelled")

    # Nothing was found, but not all was read.
    UNREAD = _Row(NOTE, None)

    def __init__(self, *fields: Any) -> None:
        row = _Row(*fields)
        self.rank = len(type(self).__members__)
        self.severity, self.status, self._words, self.highlight = row
        self.badge = row.words.get("badge") or ""
        self.caveat, self.headline = row.words.get("caveat"), row.words.get("headline")

    def detail(self, content: str | None = None) -> Message | None:
        """A sentence about a kind of content, such as "image"."""
        return self._words.get(content) or self._words.get("detail")


def gravest(issues: Iterable[Issue]) -> Issue | None:
    """The one that a reader is told."""
    told = (issue for issue in issues if issue.severity is not NOTE)
    return min(told, key=lambda issue: issue.rank, default=None)


def status_of(issues: Iterable[Issue]) -> Status | None:
    return worst_of(issue.status for issue in issues)


def highlight_of(issues: Iterable[Issue]) -> Highlight | None:
    """What a passage is counts for more than how it is shown."""
    painted = [issue for issue in issues if issue.highlight]
    painted.sort(key=lambda issue: (issue.highlight in ("doubted", "verified"), issue.rank))
    return painted[0].highlight if painted else None

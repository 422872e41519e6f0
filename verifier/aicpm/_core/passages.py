"""What a report makes of one passage."""

from functools import lru_cache
from typing import get_args

from aicpm._core.codes import ChunkState, PassageNote, WarningCode
from aicpm._core.issues import Issue, highlight_of
from aicpm._core.sections import ChunkResult
from aicpm._core.trust import KeyTrust
from aicpm._core.views import json_of
from aicpm._messages import passage as say

_STATES: dict[ChunkState, Issue] = {
    "verified": Issue.INTACT,
    "edited": Issue.EDITED,
    "invalid": Issue.INVALID,
    "unverifiable": Issue.UNVERIFIABLE,
}
_KEYS: dict[KeyTrust | None, tuple[Issue, Issue | None]] = {
    "revoked": (Issue.REVOKED_KEY, Issue.CLAIMS_REVOKED_KEY),
    "expired": (Issue.EXPIRED_KEY, Issue.CLAIMS_EXPIRED_KEY),
    "mismatch": (Issue.KEY_MISMATCH, Issue.CLAIMS_MISMATCHED_KEY),
    "self_asserted": (Issue.SELF_ASSERTED, Issue.CLAIMS_OWN_KEY),
    None: (Issue.SELF_ASSERTED, None),
}
"""For a key that signed the passage, and for one that the page only claims for it."""
UNPINNED = frozenset(signed for signed, _ in _KEYS.values())
_WARNINGS: dict[WarningCode, Issue] = {
    "altered_presentation": Issue.ALTERED,
    "not_shown": Issue.NOT_SHOWN,
    "not_judged": Issue.NOT_JUDGED,
    "adapted": Issue.ADAPTED,
    "not_loaded": Issue.NOT_LOADED,
    "unsigned_record": Issue.UNSIGNED_RECORD,
}


def issues_of(chunk: ChunkResult) -> frozenset[Issue]:
    fields = json_of(chunk)  # this is asked of every passage, several times
    codes = tuple([own["code"] for own in warnings]) if (warnings := fields["warnings"]) else ()
    return _issues(fields["state"], fields.get("key_trust"), codes)


@lru_cache(maxsize=64)  # a page's passages are mostly alike
def _issues(
    state: ChunkState, trust: KeyTrust | None, warnings: tuple[WarningCode, ...]
) -> frozenset[Issue]:
    warned = [_WARNINGS[code] for code in warnings if code in _WARNINGS]
    is_explained = any(issue.highlight == state for issue in warned)
    key = None if trust == "pinned" else _KEYS[trust][state != "verified"]
    return frozenset(filter(None, (*warned, key, None if is_explained else _STATES[state])))


def is_doubt(code: WarningCode) -> bool:
    return code in _WARNINGS and _WARNINGS[code].highlight == "doubted"


def note_on(chunk: ChunkResult) -> PassageNote | None:
    """The warning that gives the passage its highlight."""
    highlight, codes = highlight_of(issues_of(chunk)), {w.code for w in chunk.warnings}
    notes = (note for note in get_args(PassageNote) if note in codes)
    return next((note for note in notes if _WARNINGS[note].highlight == highlight), None)


def is_shown_as_signed(chunk: ChunkResult) -> bool:
    return highlight_of(issues_of(chunk)) == "verified"


def is_only_claimed(chunk: ChunkResult) -> bool:
    """Its signature fails, so the provider's name on it is only the page's word."""
    return not issues_of(chunk).isdisjoint((Issue.INVALID, Issue.UNSIGNED_RECORD))


def provider_of(chunk: ChunkResult) -> str | None:
    name = chunk.provider_id
    return say.claimed_provider(name=str(name)) if is_only_claimed(chunk) else name


def state_and_reason(chunk: ChunkResult) -> str:
    return f"{chunk.state}:{chunk.reason}" if chunk.reason else chunk.state


def sentences_on(chunk: ChunkResult) -> list[str]:
    return [chunk.explanation, *(warning.message for warning in chunk.warnings)]

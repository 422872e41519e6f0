"""What the `aicpm` section comes to."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import get_args

from aicpm._core.assessment import Assessment, confirmed_by, headline_of
from aicpm._core.codes import LinkFault, Reason, WarningCode
from aicpm._core.issues import Issue, gravest, highlight_of
from aicpm._core.origin import as_name
from aicpm._core.passages import UNPINNED, issues_of
from aicpm._core.sections import AicpmSection, ChunkResult, Evidence, Notice, Summary
from aicpm._messages import passage as say
from aicpm._messages import series

_WARNINGS: dict[WarningCode, Issue] = {
    "translated_page": Issue.TRANSLATED,
    "orphan_marker": Issue.UNLISTED_MARKER,
    "unread_manifest": Issue.UNREAD_MANIFEST,
    "lookalike_name": Issue.LOOKALIKE,
    "excerpt": Issue.EXCERPT,
}
_EXPLAINED_BY_TRANSLATION = {Issue.EDITED, Issue.ADAPTED, Issue.UNVERIFIABLE, Issue.NOT_LOADED}
_NOT_INTACT = {Issue.REVOKED_KEY, Issue.ALTERED}


def assess(section: AicpmSection, warnings: Sequence[Notice]) -> list[Assessment]:
    """`warnings` are the report's own, since the section has no list of them."""
    if section.manifest == "absent":
        return []
    if section.manifest != "found":
        issue = Issue.MANIFEST_MISSING if section.manifest == "missing" else Issue.MANIFEST_REJECTED
        return [Assessment(say.UNCHECKED, issue.detail() or "", [issue], short=say.SHARE_UNKNOWN)]

    chunks = section.chunks
    alike: dict[frozenset[Issue], list[ChunkResult]] = defaultdict(list)
    for chunk in chunks:
        alike[issues_of(chunk)].append(chunk)
    issues = _issues(alike, warnings)
    trouble = (told := gravest(issues)) and told.detail()
    share, is_of_page = headline_share(section.summary)
    short = say.share_of_page(share=share) if is_of_page else say.share(share=share)
    if unread := _why_nothing_was_read(chunks):
        return [Assessment(say.UNCHECKED, say.REASON[unread], issues, short=say.SHARE_UNKNOWN)]
    detail = trouble or (say.TRANSLATED if chunks else say.EMPTY_LIST)
    found = Assessment(say.NOTHING_LOCATED, detail, issues, short=short, share=share)
    intact = [own for own in alike if Issue.INTACT in own and not own & _NOT_INTACT]
    if not (
        speaking := [c for own in intact for c in alike[own]] or [c for c in chunks if c.ranges]
    ):
        return [found]

    summary = section.summary
    evidence, provider = _evidence(intact), _only({chunk.provider_id for chunk in speaking})
    # What is only claimed cannot make a small signed part speak for the whole.
    counted = share * summary.verified_percent / summary.ai_percent if intact and share else share
    words = say.unsigned if not intact else say.confirmed if evidence == "confirmed" else say.signed
    headline = words("page" if is_of_page else summary.scope, share=share)
    return [
        found._replace(
            headline=headline if share else headline_of("generated", evidence),
            detail=series((_on_signer(intact, evidence, provider), trouble)),
            ai="edited" if 0 < counted <= 50 or (intact and not share) else "generated",
            evidence=evidence,
            tool=_model(speaking) or provider,
        )
    ]


def headline_share(summary: Summary) -> tuple[float, bool]:
    """The figure for a badge, and whether it is the page's because the article is small."""
    is_small = 3 * summary.page_percent < summary.ai_percent - 0.3  # beyond what rounding does
    return summary.page_percent if is_small else summary.ai_percent, is_small


def _why_nothing_was_read(chunks: Sequence[ChunkResult]) -> Reason | None:
    reasons = [chunk.reason for chunk in chunks]
    if "text_not_read" in reasons and not any(chunk.ranges for chunk in chunks):
        return "text_not_read"
    return reasons[0] if reasons and {*reasons} <= {*get_args(LinkFault)} else None


def _issues(kinds: Collection[frozenset[Issue]], warnings: Sequence[Notice]) -> list[Issue]:
    issues = {issue for own in kinds for issue in own} or {Issue.UNSIGNED_CLAIM}
    issues |= {_WARNINGS[warning.code] for warning in warnings if warning.code in _WARNINGS}
    return list(issues - _EXPLAINED_BY_TRANSLATION if Issue.TRANSLATED in issues else issues)


def _evidence(intact: Collection[frozenset[Issue]]) -> Evidence:
    if not intact:
        return "unsigned"
    is_shown = any(highlight_of(own) == "verified" for own in intact)
    return "confirmed" if is_shown and not any(own & UNPINNED for own in intact) else "signed"


def _on_signer(
    intact: Collection[frozenset[Issue]], evidence: Evidence, provider: str | None
) -> str | None:
    if evidence == "confirmed":
        return confirmed_by(provider)
    if not any(Issue.SELF_ASSERTED in own for own in intact):
        return None
    name = as_name(provider)
    return say.name_unconfirmed(name=name) if name else say.SIGNER_UNCONFIRMED


def _model(chunks: Sequence[ChunkResult]) -> str | None:
    return _only({chunk.model_id if chunk.signed != "hash" else None for chunk in chunks})


def _only(names: set[str | None]) -> str | None:
    return names.pop() if len(names) == 1 else None

"""What the `c2pa` section comes to."""

from aicpm._core.assessment import Assessment, Made, confirmed_by, headline_of
from aicpm._core.codes import C2paVerdict
from aicpm._core.conditions import all_that_apply
from aicpm._core.issues import Issue, gravest
from aicpm._core.origin import is_captured
from aicpm._core.sections import C2paSection, C2paStore, Evidence
from aicpm._messages import c2pa as say
from aicpm._messages import series
from aicpm._sources.c2pa.signer import REVOKED

ISSUES: dict[C2paVerdict, Issue] = {
    "invalid": Issue.C2PA_INVALID,
    "changed": Issue.C2PA_CHANGED,
    "unfit": Issue.C2PA_UNFIT,
    "revoked": Issue.C2PA_REVOKED,
    "no_lists": Issue.C2PA_NO_LISTS,
    "expired": Issue.C2PA_EXPIRED,
    "ingredient": Issue.C2PA_INGREDIENT,
    "unchecked": Issue.C2PA_UNCHECKED,
    "no_revocation": Issue.C2PA_NO_REVOCATION,
    "untrusted": Issue.C2PA_UNTRUSTED,
    "partly": Issue.C2PA_PARTLY,
    "incomplete": Issue.C2PA_INCOMPLETE,
    "altered": Issue.C2PA_ALTERED,
    "not_shown": Issue.C2PA_NOT_SHOWN,
    "not_judged": Issue.C2PA_NOT_JUDGED,
    "trusted": Issue.C2PA_TRUSTED,
}
_CHANGES = (".mismatch", ".unknownBox", ".missingPart")


def assess(section: C2paSection) -> list[Assessment]:
    return list(map(_assess, (section, *section.others)))


def signer_of(store: C2paStore) -> str | None:
    return (store.signer.organization or store.signer.name) if store.signer else None


def issues_of(store: C2paStore) -> list[Issue]:
    is_partial = any(warning.code == "c2pa_content_excluded" for warning in store.warnings)
    further = _trouble(store, is_partial=is_partial), Issue.C2PA_PARTLY if is_partial else None
    return [ISSUES[store.verdict], *filter(None, (*further, _gap(store)))]


def _assess(store: C2paStore) -> Assessment:
    origin, issues = store.origin, issues_of(store)
    evidence, trouble = origin.evidence or _evidence(store), gravest(issues)
    lists = {say.OLDER_LIST: store.legacy_anchor, say.NEWS_PUBLISHER: store.signer_list == "iptc"}
    confirmation = confirmed_by(signer_of(store)), *all_that_apply(lists)
    detail = (trouble and trouble.detail(store.carrier)) or series(confirmation)
    found = Assessment(say.SILENT_ON_AI, detail, issues, origin.ai, evidence, origin.tool)
    if origin.ai:
        made: Made = "partly" if store.carrier == "text" and origin.ai == "edited" else origin.ai
        short = headline_of(made, "unsigned" if evidence == "unsigned" else "confirmed")
        return found._replace(headline=headline_of(made, evidence, origin.tool), short=short)
    if evidence == "unsigned":
        headline = (trouble and trouble.headline) or say.UNCONFIRMED
        return found._replace(headline=headline, is_only_trouble=True)
    if is_captured(store):
        captured = say.PHOTOGRAPHED if store.carrier == "image" else say.RECORDED
        headline, short = captured[evidence], captured["confirmed"]
        return found._replace(headline=headline, short=short, denies_ai=True)
    return found


def _evidence(store: C2paStore) -> Evidence:
    if not store.unchanged or store.verdict in ("revoked", "altered"):
        return "unsigned"
    return "confirmed" if store.verdict == "trusted" else "signed"


def _gap(store: C2paStore) -> Issue | None:
    """What of a stream was not there to check."""
    if stream := store.stream:
        gap = Issue.C2PA_INCOMPLETE if stream.segments else Issue.C2PA_NO_SEGMENTS
        return gap if stream.missing else None
    is_lone = any(warning.code == "stream_segment" for warning in store.warnings)
    return Issue.C2PA_LONE_SEGMENT if is_lone else None


def _trouble(store: C2paStore, *, is_partial: bool) -> Issue | None:
    """What matters to a reader and the verdict does not tell."""
    changes = [code for code in store.failures if code.endswith(_CHANGES)]
    # A hash that leaves out too much fails with the code of one that differs.
    if changes := [code for code in changes if not (is_partial and "Hash." in code)]:
        if not all("Hash." in code for code in changes):
            return Issue.C2PA_FORGED
        return None if store.verdict == "changed" else Issue.C2PA_CHANGED_AND_INVALID
    if REVOKED in store.failures:
        return Issue.C2PA_REVOKED
    inherited = (code for i in store.ingredients for code in i.failures)
    if store.verdict == "ingredient" and any(c.endswith((*_CHANGES, REVOKED)) for c in inherited):
        return Issue.C2PA_FORGED_SOURCE
    if store.verdict in ("invalid", "unfit", "ingredient"):
        return Issue.C2PA_FAULTY if store.unchanged else Issue.C2PA_UNCHECKED
    if store.verdict == "trusted" and store.origin.evidence not in ("confirmed", None):
        return Issue.C2PA_SECOND_HAND
    return None

"""Turns a search into the report's `fingerprint` section, and that into an exhibit."""

from aicpm._core.assessment import Assessment
from aicpm._core.codes import FingerprintResult
from aicpm._core.conditions import first_that_applies
from aicpm._core.issues import Issue
from aicpm._core.report import Finding
from aicpm._core.sections import FingerprintSection
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import answer
from aicpm._messages import originals as say
from aicpm._sources.originals import candidates, iscc
from aicpm._sources.originals.codes import Codes
from aicpm._sources.originals.search import Search

_ISSUES: dict[FingerprintResult, Issue] = {
    "one": Issue.RESEMBLANCE,
    "several": Issue.SEVERAL_ORIGINALS,
}


def to_finding(codes: Codes, search: Search, fits: candidates.Fits) -> Finding:
    conditions: dict[FingerprintResult, object] = {
        "one": len(fits.trusted) == 1,
        "several": fits.trusted,
        "skipped": codes.lack,
        "not_asked": search.hosts,
        "untrusted": fits.set_aside,
        "incomplete": search.problems,
    }
    result: FingerprintResult = first_that_applies(conditions) or "none"
    status = _ISSUES[result].status if result in _ISSUES else None
    section = FingerprintSection(
        status=status,
        result=result,
        codes=list(map(iscc.name_of, codes.found)),
        candidates=fits.trusted,
        set_aside=fits.set_aside,
        explanation=_explanation(result, codes, fits),
        hosts=search.hosts,
        proves=[say.PROVES] if status else [],
        does_not_prove=[say.NOT_UNCHANGED] if status else [],
    )
    badge = say.BADGE.get(result), candidates.badge_on(fits.trusted)
    cause, warnings = f"ISCC search: {result}.", candidates.notices_on(search.problems)
    return Finding(
        "fingerprint", section, assess(section), badge, cause, section, warnings, "gives_way"
    )


def assess(section: FingerprintSection) -> list[Assessment]:
    found = section.candidates
    return [candidates.assessment_of(found, _ISSUES[section.result])] if found else []


def describe(section: FingerprintSection) -> list[Exhibit]:
    rows = candidates.rows_on(section.candidates, section.set_aside)
    facts = [*(rows or [(answer.RESULT, section.explanation)]), ("ISCC", " ".join(section.codes))]
    return [exhibit(say.TITLE, facts, section.hosts)]


def _explanation(result: FingerprintResult, codes: Codes, fits: candidates.Fits) -> str:
    match result:
        case "one":
            return say.one(original=candidates.in_words(fits.trusted[0]))
        case "several":
            return say.several(count=len(fits.trusted))
        case "skipped":
            return say.skipped(cause=codes.lack or "")
        case _:
            return say.EXPLANATION[result]

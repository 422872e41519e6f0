"""Turns a search into the report's `fingerprint` section, and that into a card."""

from aicpm._core.codes import FingerprintResult
from aicpm._core.conditions import first_that_applies
from aicpm._core.report import Finding
from aicpm._core.sections import FingerprintSection
from aicpm._core.status import Status
from aicpm._display.answers import Statement
from aicpm._display.cards import Card, card
from aicpm._sources.c2pa.wording import AI_BADGE
from aicpm._sources.originals import candidates, iscc
from aicpm._sources.originals.codes import Codes
from aicpm._sources.originals.search import Search

# By result: the status, the badge's phrase and the explanation.
_RESULTS: dict[FingerprintResult, tuple[Status | None, str | None, str]] = {
    "one": (
        "fingerprint_match_only",
        "resembles a signed original",
        "It resembles an original that is {original}. It may have been altered since.",
    ),
    "several": (
        "multiple_candidates",
        "resembles several signed originals",
        "It resembles {count} different signed originals, and none of them is chosen.",
    ),
    "skipped": (None, None, "No original was looked for, since {lack}."),
    "not_asked": (None, None, "A resolver could be asked for its signed original."),
    "untrusted": (
        None,
        None,
        "It resembles only originals whose Content Credentials are not trusted.",
    ),
    "incomplete": (None, None, "The search for its signed original could not be completed."),
    "none": (None, None, "No signed original was found that it resembles."),
}
_PROVES = "A trusted signer signed content with nearly the same fingerprint."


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
    status, phrase, sentence = _RESULTS[result]
    only = fits.trusted[0] if result == "one" else None
    words = only and candidates.in_words(only)
    section = FingerprintSection(
        status=status,
        result=result,
        codes=list(map(iscc.name_of, codes.found)),
        candidates=fits.trusted,
        set_aside=fits.set_aside,
        explanation=sentence.format(original=words, count=len(fits.trusted), lack=codes.lack),
        hosts=search.hosts,
        proves=[_PROVES] if status else [],
        does_not_prove=[candidates.NOT_UNCHANGED] if status else [],
    )
    return Finding.of(
        "fingerprint",
        section,
        status,
        badge=list(
            filter(None, [phrase, f"original: {AI_BADGE}" if only and only.ai_declared else None])
        ),
        developer_explanation=f"ISCC search: {result}.",
        warnings=candidates.notices_on(search.problems),
        gives_way=True,
    )


def describe(section: FingerprintSection) -> list[Card]:
    rows = candidates.rows_on(section.candidates, section.set_aside)
    facts = [*(rows or [("Result", section.explanation)]), ("ISCC", " ".join(section.codes))]
    return [card("Search by fingerprint", facts, section.hosts)]


def statements(section: FingerprintSection) -> list[Statement]:
    return [candidates.statement_on(section.candidates)] if section.candidates else []

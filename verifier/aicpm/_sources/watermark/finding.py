"""Turns each mark's outcome into the report's `watermark` section, and that into a card."""

from collections.abc import Sequence
from typing import NamedTuple

from aicpm._core.codes import WatermarkResult
from aicpm._core.report import Finding, Notice
from aicpm._core.sections import MarkResult, WatermarkSection
from aicpm._core.status import Status
from aicpm._display.answers import Statement
from aicpm._display.cards import Card, card
from aicpm._sources.c2pa.wording import AI_BADGE
from aicpm._sources.originals import candidates
from aicpm._sources.originals.search import Search
from aicpm._sources.watermark.passages import Mark


class _Meaning(NamedTuple):
    status: Status | None
    phrase: str
    sentence: str


# The first that applies to any mark speaks for the content.
_RESULTS: dict[WatermarkResult, _Meaning] = {
    "conflict": _Meaning(
        "partial_provenance",
        "conflicts with the manifest",
        "Its watermark is not the one that its Content Credentials name.",
    ),
    "transplanted": _Meaning(
        "partial_provenance",
        "not confirmed",
        "Its watermark names a manifest that signs no fingerprint of such content. "
        "The mark may be forged.",
    ),
    "untraced": _Meaning(
        "partial_provenance",
        "not confirmed",
        "It has a watermark, which can be forged, and no trusted manifest was found for it.",
    ),
    "several": _Meaning(
        "multiple_candidates",
        "names several originals",
        "Its watermark fits several signed originals, and none of them is chosen.",
    ),
    "traced": _Meaning(
        "watermark_only",
        "names a signed original",
        "Its watermark names an original that it resembles, which is {original}.",
    ),
    "match": _Meaning(
        "verified_manifest_and_watermark_match",
        "matches",
        "Its watermark is the one that its Content Credentials name.",
    ),
    "unconfirmed_match": _Meaning(
        None, "as declared", "Its watermark is the declared one, which adds no trust."
    ),
    "undeclared": _Meaning(
        None, "not declared", "It has a watermark that its Content Credentials do not name."
    ),
    "not_found": _Meaning(
        None, "declared, not found", "A watermark is declared, but was not found."
    ),
    "not_checked": _Meaning(None, "declared, not checked", "A watermark is declared, not checked."),
    "unread": _Meaning(None, "not read", "It may have a watermark, which could not be read."),
}
_PROVES: dict[WatermarkResult, str] = {
    "match": "The watermark in the content is the one that the trusted manifest signs.",
    "traced": "A trusted signer signed this watermark, with nearly this content's fingerprint.",
}


class Outcome(NamedTuple):
    algorithm: str
    result: WatermarkResult
    mark: Mark | None = None
    fits: candidates.Fits | None = None
    search: Search | None = None


def to_finding(outcomes: Sequence[Outcome], problems: Sequence[str]) -> Finding:
    lead = min(outcomes, key=lambda outcome: list(_RESULTS).index(outcome.result))
    status, phrase, sentence = _RESULTS[lead.result]
    if problems and lead.result == "match":  # a mark that was not read might conflict
        status = None
    trusted, set_aside = lead.fits or ([], [])
    only = trusted[0] if lead.result == "traced" else None
    searches = [outcome.search for outcome in outcomes if outcome.search]
    section = WatermarkSection(
        status=status,
        result=lead.result,
        marks=list(map(_entry, outcomes)),
        candidates=trusted,
        set_aside=set_aside,
        explanation=sentence.format(original=only and candidates.in_words(only)),
        hosts=sorted({host for search in searches for host in search.hosts}),
        proves=[_PROVES[lead.result]] if lead.result in _PROVES else [],
        does_not_prove=[candidates.NOT_UNCHANGED] if trusted else [],
    )
    unread = (f"Not every watermark was read: the text is {problem}." for problem in problems)
    badge = [
        status and f"watermark {phrase}",
        f"original: {AI_BADGE}" if only and only.ai_declared else None,
    ]
    return Finding.of(
        "watermark",
        section,
        status,
        badge=list(filter(None, badge)),
        developer_explanation=f"Watermark {lead.algorithm}: {lead.result}.",
        warnings=[
            *candidates.notices_on(problem for search in searches for problem in search.problems),
            *(Notice(code="watermark_unread", message=message) for message in unread),
        ],
        gives_way=lead.search is not None,
    )


def describe(section: WatermarkSection) -> list[Card]:
    facts = []
    for mark in section.marks:
        facts += [
            ("Result", _RESULTS[mark.result].phrase.capitalize()),
            ("Kind", mark.alg),
            ("Read with", mark.key_name and f"the key of {mark.key_name}"),
        ]
    facts += candidates.rows_on(section.candidates, section.set_aside)
    return [card("Watermark", facts, section.hosts)]


def _entry(outcome: Outcome) -> MarkResult:
    mark = outcome.mark
    return MarkResult(
        alg=outcome.algorithm,
        result=outcome.result,
        value=mark.clue.value.hex() if mark else None,
        key_name=mark.key_name if mark else None,
        ranges=[list(mark.span)] if mark and mark.span else [],
    )


def statements(section: WatermarkSection) -> list[Statement]:
    if section.candidates:
        return [candidates.statement_on(section.candidates)]
    if section.status != "partial_provenance":
        return []
    detail = "Its watermark does not lead to a signature for this content, and may be forged."
    return [Statement("Has a watermark that is not confirmed", detail, caveat="doubtful watermark")]

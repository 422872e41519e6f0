"""The originals that fit, as a report lists them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from aicpm._core.assessment import Assessment
from aicpm._core.issues import Issue
from aicpm._core.sections import Candidate, Notice
from aicpm._core.subject import Clue
from aicpm._messages import originals as say
from aicpm._messages import series
from aicpm._sources.c2pa.assessment import ISSUES
from aicpm._sources.originals import iscc
from aicpm._sources.originals.search import Original

_MOST_SHOWN = 10


class Fits(NamedTuple):
    trusted: list[Candidate]
    set_aside: list[Candidate]


def nearest(own: Iterable[Clue], signed: Sequence[Clue]) -> int | None:
    """The least distance, if it is near enough."""
    distances = ((a.kind, iscc.distance(a, b)) for a in own for b in signed if a.kind == b.kind)
    return min((bits for kind, bits in distances if bits <= iscc.RADIUS[kind]), default=None)


def sort_out(fitting: Iterable[tuple[Original, int]]) -> Fits:
    """One manifest counts once, however often it is found. The order is no ranking."""
    entries: dict[tuple[str, str, bool, str], Candidate] = {}
    for original, bits in sorted(fitting, key=lambda pair: (pair[1], pair[0].found_in)):
        store = original.store
        signer = store.signer.fingerprint if store.signer else ""
        identity = store.manifest_id or "", signer, store.ai_declared, store.verdict
        entries.setdefault(identity, _entry(original, bits))
    ordered = [entries[identity] for identity in sorted(entries)]
    return Fits(*([e for e in ordered if (e.verdict == "trusted") is b] for b in (True, False)))


def in_words(candidate: Candidate) -> str:
    signer = candidate.signer and (candidate.signer.name or candidate.signer.organization)
    if candidate.verdict != "trusted":
        return series((candidate.found_in, ISSUES[candidate.verdict].badge), ": ")
    return say.described("ai" if candidate.ai_declared else "no_ai", signer=signer or say.UNNAMED)


def badge_on(candidates: Sequence[Candidate]) -> str | None:
    return say.AI_DECLARED if len(candidates) == 1 and candidates[0].ai_declared else None


def rows_on(
    candidates: Sequence[Candidate], set_aside: Sequence[Candidate]
) -> list[tuple[str, str]]:
    found = (
        say.found(place=c.found_in, original=in_words(c), count=c.distance)
        for c in candidates[:_MOST_SHOWN]
    )
    rows: list[tuple[str, str]] = [(say.ORIGINAL, words) for words in found]
    return rows + [(say.SET_ASIDE, in_words(c)) for c in set_aside[:_MOST_SHOWN]]


def notices_on(problems: Iterable[str]) -> list[Notice]:
    messages = (say.incomplete(cause=problem) for problem in dict.fromkeys(problems))
    return [Notice(code="search_incomplete", message=message) for message in messages]


def _entry(original: Original, bits: int) -> Candidate:
    store = original.store
    return Candidate(
        found_in=original.found_in,
        distance=bits,
        manifest_id=store.manifest_id,
        verdict=store.verdict,
        signer=store.signer,
        generator=store.generator,
        time=store.time,
        ai_declared=store.ai_declared,
        origin=store.origin,
        digital_source_types=store.digital_source_types,
    )


def assessment_of(candidates: Sequence[Candidate], issue: Issue) -> Assessment:
    """The original's signature is not over this content, so it is no more than a label."""
    if len(candidates) > 1:
        return Assessment(say.RESEMBLES_SEVERAL, say.NONE_CHOSEN, [issue])
    (original,) = candidates
    origin, detail = original.origin, say.may_be_altered(original=in_words(original))
    headline = say.RESEMBLES[origin.ai or "other"]
    return Assessment(headline, detail, [issue], origin.ai, tool=origin.tool)

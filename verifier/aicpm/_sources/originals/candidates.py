"""The originals that fit, as a report lists them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from aicpm._core.report import Notice
from aicpm._core.sections import Candidate
from aicpm._core.subject import Clue
from aicpm._display.answers import MADE, Statement
from aicpm._sources.c2pa.wording import VERDICTS
from aicpm._sources.originals import iscc
from aicpm._sources.originals.search import Original

NOT_UNCHANGED = (
    "That this is the signed content. A copy with a pasted patch, or an added “not”, "
    "can still resemble it."
)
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
        return f"{candidate.found_in}: {VERDICTS[candidate.verdict][0]}"
    ai = "declares AI" if candidate.ai_declared else "declares no AI"
    return f"signed by {signer or 'an unnamed signer'}, and {ai}"


def rows_on(
    candidates: Sequence[Candidate], set_aside: Sequence[Candidate]
) -> list[tuple[str, str]]:
    found = (
        f"{c.found_in}: {in_words(c)} ({c.distance} of 256 bits differ)"
        for c in candidates[:_MOST_SHOWN]
    )
    rows = [("Original", words) for words in found]
    return rows + [("Set aside", in_words(c)) for c in set_aside[:_MOST_SHOWN]]


def notices_on(problems: Iterable[str]) -> list[Notice]:
    messages = (f"The search for an original is incomplete: {p}." for p in dict.fromkeys(problems))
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


def statement_on(candidates: Sequence[Candidate]) -> Statement:
    """The original's signature is not over this content, so it is no more than a label."""
    if len(candidates) > 1:
        return Statement("Resembles several signed originals", "None of them is chosen.")
    (original,) = candidates
    origin = original.origin
    detail = f"The original is {in_words(original)}. This copy may have been altered since."
    made = f", {MADE[origin.ai]}" if origin.ai else ""
    headline = f"Resembles a signed original{made}"
    return Statement(headline, detail, origin.ai, tool=origin.tool)

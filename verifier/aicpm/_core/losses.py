"""What provenance a file had in an earlier report, and lacks in a later one."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from aicpm._core.report import Report, count, some
from aicpm._core.sections import C2paStore, ChunkResult
from aicpm._core.verdict import is_shown_as_signed

_Ladder = list[str]
"""Things that each rest on the one before, so that only the first that is lost is named."""


class _Passage(NamedTuple):
    id: str
    provider: str | None
    length: int


class Provenance(NamedTuple):
    """Much smaller than a report, since a baseline keeps one for each file."""

    ladders: list[_Ladder]
    passages: list[_Passage]

    @classmethod
    def of(cls, report: Report) -> "Provenance":
        passages = [_passage(chunk) for chunk in report.chunks if is_shown_as_signed(chunk)]
        return cls([ladder for ladder in _ladders(report) if ladder], passages)

    @classmethod
    def of_feed(cls, items: Iterable["Provenance"]) -> "Provenance":
        """Items come and go, so a feed has lost only what none of them has any more."""
        ladders = dict.fromkeys(tuple(ladder) for item in items for ladder in item.ladders)
        return cls(list(map(list, ladders)), [])

    def lost_in(self, later: "Provenance") -> list[str]:
        kept = {step for ladder in later.ladders for step in ladder}
        firsts = (next((s for s in ladder if s not in kept), None) for ladder in self.ladders)
        lost = list(dict.fromkeys(filter(None, firsts)))
        if ids := self._passages_lost_in(later):
            lost.append(f"{count(len(ids), 'verified passage')} ({some(ids)})")
        return lost

    def _passages_lost_in(self, later: "Provenance") -> list[str]:
        """One that was signed anew has another id, but its provider and its length."""
        before, after = ({passage.id for passage in own.passages} for own in (self, later))
        renamed = Counter((p.provider, p.length) for p in later.passages if p.id not in before)
        lost = []
        for passage in (passage for passage in self.passages if passage.id not in after):
            if renamed[passage.provider, passage.length]:
                renamed[passage.provider, passage.length] -= 1
            else:
                lost.append(passage.id)
        return lost


def _passage(chunk: ChunkResult) -> _Passage:
    return _Passage(chunk.id or "", chunk.provider_id, sum(b - a for a, b in chunk.ranges))


def _ladders(report: Report) -> Iterator[_Ladder]:
    verified = [chunk for chunk in report.chunks if chunk.state == "verified"]
    yield _climb(
        ("its AICPM manifest", report.aicpm.manifest == "found"),
        ("the signatures of its text", verified),
        ("its pinned key", any(chunk.key_trust == "pinned" for chunk in verified)),
    )
    if report.c2pa:
        yield from map(_of_credentials, [report.c2pa, *report.c2pa.others])
    for label in report.labels.entries if report.labels else ():
        yield [f"its {label.kind} label ({label.says})"]
    if app := report.app:
        yield _climb(("its APP metadata", True), ("its APP hash", app.content_hash == "match"))
    if attestation := report.attestation:
        is_valid = attestation.signature == "valid"
        yield _climb(("its attestation", True), ("its attestation's signature", is_valid))
    if anchor := report.anchor:
        yield _climb(("its timestamp proof", True), ("the proof's hash", anchor.covers))
    if report.watermark and any(mark.value for mark in report.watermark.marks):
        yield ["its watermark"]
    if report.trstd:
        yield ["its #trstd link"]


def _of_credentials(store: C2paStore) -> _Ladder:
    # Reports that were saved by the first release have no `unchanged`.
    is_unchanged = store.unchanged or store.validation_state in ("Valid", "Trusted")
    whole = "the match between its content and its Content Credentials"
    return _climb(
        ("its Content Credentials (C2PA)", True),
        (whole, is_unchanged),
        ("their declaration of AI", store.ai_declared),
        ("their trusted signer", store.validation_state == "Trusted"),
    )


def _climb(*steps: tuple[str, object]) -> _Ladder:
    return [name for name, holds in steps if holds]

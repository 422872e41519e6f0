"""What provenance a file had in an earlier report, and lacks in a later one."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from aicpm._core.conditions import all_that_apply
from aicpm._core.issues import Issue
from aicpm._core.passages import UNPINNED, is_shown_as_signed, issues_of
from aicpm._core.report import Report, some
from aicpm._core.sections import C2paStore, ChunkResult
from aicpm._messages import loss as say

_Proof = Literal[
    "manifest", "signatures", "pinned_key", "credentials", "binding", "declaration",
    "trusted_signer", "label", "app", "app_hash", "attestation", "attestation_signature",
    "timestamp", "timestamp_hash", "watermark", "trstd",
]  # fmt: skip


class _Rung(NamedTuple):
    proof: _Proof
    kind: str = ""
    says: str = ""


_Ladder = list[_Rung]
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
        rungs = dict.fromkeys(filter(None, firsts))
        lost: list[str] = [say.proof(proof, kind=kind, says=says) for proof, kind, says in rungs]
        if ids := self._passages_lost_in(later):
            lost.append(say.passages(count=len(ids), ids=some(ids)))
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
    signed = [own for own in map(issues_of, report.chunks) if Issue.INTACT in own]
    is_pinned = any(own.isdisjoint(UNPINNED) for own in signed)
    is_found = report.aicpm.manifest == "found"
    yield _climb({"manifest": is_found, "signatures": signed, "pinned_key": is_pinned})
    if report.c2pa:
        yield from map(_of_credentials, [report.c2pa, *report.c2pa.others])
    for label in report.labels.entries if report.labels else ():
        yield [_Rung("label", label.kind, label.says)]
    if app := report.app:
        yield _climb({"app": True, "app_hash": app.content_hash == "match"})
    if record := report.attestation:
        yield _climb({"attestation": True, "attestation_signature": record.signature == "valid"})
    if anchor := report.anchor:
        yield _climb({"timestamp": True, "timestamp_hash": anchor.covers})
    yield _climb({"watermark": report.watermark and any(m.value for m in report.watermark.marks)})
    yield _climb({"trstd": report.trstd})


def _of_credentials(store: C2paStore) -> _Ladder:
    return _climb(
        {
            "credentials": True,
            # Reports that were saved by the first release have no `unchanged`.
            "binding": store.unchanged or store.validation_state in ("Valid", "Trusted"),
            "declaration": store.ai_declared,
            "trusted_signer": store.validation_state == "Trusted",
        }
    )


def _climb(steps: dict[_Proof, object]) -> _Ladder:
    return list(map(_Rung, all_that_apply(steps)))

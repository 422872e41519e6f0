"""Builds the path from a certificate to a trust anchor (RFC 5280, section 6)."""

from collections import deque
from collections.abc import Iterable, Sequence
from datetime import datetime

from aicpm._core import limits
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.certificates import Certificate, read_certificate
from aicpm._sources.c2pa.public_keys import reading_der
from aicpm._sources.c2pa.work import Work


def read_chain(encoded: Iterable[object], work: Work) -> list[Certificate]:
    with reading_der():
        ders = [work.admit_der(item) for item in encoded]
    limits.CERTIFICATES.check(len(ders))
    return [read_certificate(der) for der in ders]


def path_to_anchor(
    leaf: Certificate,
    pool: Sequence[Certificate],
    anchors: Sequence[Certificate],
    moment: datetime,
    work: Work,
) -> Task[list[Certificate] | None]:
    """A path from the leaf to an anchor, both included.

    One that is valid at `moment` is preferred. Another is still returned, so that the caller can
    tell "expired" from "unknown".
    """
    if any(anchor.der == leaf.der for anchor in anchors):
        return [leaf]
    current = [[c for c in group if c.is_valid_at(moment)] for group in (pool, anchors)]
    path = yield from _search(leaf, *current, work=work)
    if path is None and sum(map(len, current)) < len(pool) + len(anchors):
        path = yield from _search(leaf, pool, anchors, work=work)
    return path


def issuer_of(
    certificate: Certificate, candidates: Iterable[Certificate], work: Work
) -> Task[Certificate | None]:
    for candidate in candidates:
        if candidate.subject == certificate.issuer and (
            yield from work.holds(candidate.issuing_check(certificate))
        ):
            return candidate
    return None


def _search(
    leaf: Certificate, pool: Sequence[Certificate], anchors: Sequence[Certificate], *, work: Work
) -> Task[list[Certificate] | None]:
    """Breadth first, reaching each certificate once, so that cross-signing cannot make it loop."""
    unreached = [candidate for candidate in pool if candidate is not leaf and not candidate.flaw]
    paths = deque([[leaf]])
    while paths and anchors:
        path = paths.popleft()
        cas_below = sum(link.subject != link.issuer for link in path[1:])
        able = (anchor for anchor in anchors if anchor.may_issue(cas_below))
        if anchor := (yield from issuer_of(path[-1], able, work)):
            return [*path, anchor]
        for candidate in [c for c in unreached if c.may_issue(cas_below)]:
            if (yield from issuer_of(path[-1], [candidate], work)):
                unreached.remove(candidate)
                paths.append([*path, candidate])
    return None

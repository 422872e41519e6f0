"""Builds the path from a certificate to a trust anchor (RFC 5280, section 6)."""

from collections import deque
from collections.abc import Iterable, Sequence
from datetime import datetime

from aicpm._core import limits
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.certificates import Certificate, read_certificate
from aicpm._sources.c2pa.public_keys import reading_der
from aicpm._sources.c2pa.work import Work
from aicpm._sources.c2pa.x509_policies import policies_hold


def read_chain(encoded: Iterable[object], work: Work) -> list[Certificate]:
    with reading_der():
        ders = [work.admit_der(item) for item in encoded]
    limits.CERTIFICATES.check(len(ders))
    for der in ders:
        if der not in work.certificates:
            work.certificates[der] = read_certificate(der)
    return [work.certificates[der] for der in ders]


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


def issuers_above(
    leaf: Certificate, candidates: Sequence[Certificate], work: Work
) -> Task[list[Certificate]]:
    """The leaf and as many of its issuers as are at hand, whether trusted or not."""
    chain = [leaf]
    while issuer := (
        yield from issuer_of(chain[-1], [c for c in candidates if c not in chain], work)
    ):
        chain.append(issuer)
    return chain


def _search(
    leaf: Certificate, pool: Sequence[Certificate], anchors: Sequence[Certificate], *, work: Work
) -> Task[list[Certificate] | None]:
    """Breadth first, reaching each certificate once, so that cross-signing cannot make it loop."""
    unreached = [candidate for candidate in pool if candidate is not leaf and not candidate.flaw]
    paths = deque([[leaf]])
    while paths and anchors:
        path = paths.popleft()
        cas_below = sum(link.subject != link.issuer for link in path[1:])
        for anchor in (anchor for anchor in anchors if anchor.may_issue(cas_below)):
            is_issuer = yield from issuer_of(path[-1], [anchor], work)
            if is_issuer and _keeps_constraints([*path, anchor], work):
                return [*path, anchor]
        for candidate in [c for c in unreached if c.may_issue(cas_below)]:
            if (yield from issuer_of(path[-1], [candidate], work)):
                unreached.remove(candidate)
                paths.append([*path, candidate])
    return None


def _keeps_constraints(path: list[Certificate], work: Work) -> bool:
    """Each CA's name constraints, the anchor's too, and then the policies."""
    names = list(path[0].names)
    for authority in path[1:]:
        constraints = authority.name_constraints
        work.charge(100 * len(names) * sum(map(len, constraints)))
        if not all(map(constraints.allow, names)):
            return False
        names += authority.names if authority.subject != authority.issuer else ()
    return policies_hold([link.policies for link in reversed(path[:-1])])

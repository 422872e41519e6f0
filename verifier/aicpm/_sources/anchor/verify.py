"""The steps that confirm an anchor."""

from collections import defaultdict

from otskit import proof as ots

from aicpm._core import limits
from aicpm._core.addresses import host_of
from aicpm._core.codes import AnchorReason
from aicpm._core.errors import LimitError
from aicpm._core.report import Finding, Report
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import NOT_ASKED, HttpFailure, Task
from aicpm._messages import anchor as say
from aicpm._sources.anchor.finding import RESULTS, Anchor, assess, describe, to_finding
from aicpm._sources.anchor.headers import Header, ask_esplora
from aicpm._sources.anchor.proofs import covered_by, read_proof, uses_sha1
from aicpm._sources.anchor.signers import signers_under

__all__ = ["assess", "describe", "verify"]


def verify(subject: Subject, policy: Policy, so_far: Report) -> Task[Finding]:
    anchor = yield from _check(subject, policy)
    signers = signers_under(anchor.covered, subject, policy, so_far) if anchor.covered else []
    return to_finding(anchor, signers, stands_alone=so_far.status == "no_provenance")


def _check(subject: Subject, policy: Policy) -> Task[Anchor]:
    # 1. Read the proof, and 2. see that it is about this content.
    try:
        proof = read_proof(subject.proof or b"")
        covered = covered_by(proof, subject)
    except ots.ProofError as error:
        return Anchor("malformed_proof", str(error))
    except LimitError as error:
        return Anchor("too_much_work", str(error))
    if covered is None:
        return Anchor("other_content")

    # 3. Follow it to the blocks that it names.
    evidence = ots.evidence(proof)
    roots: dict[int, set[bytes]] = defaultdict(set)
    for item in evidence:
        if item.kind == "bitcoin":
            roots[item.height or 0].add(item.msg)
    calendars = sorted({item.uri for item in evidence if item.kind == "pending"})
    anchor = Anchor("pending" if calendars else "unsupported", "", covered, calendars)
    anchor.is_weak = uses_sha1(proof)

    # 4. Compare it with their headers, the earliest first.
    outcomes = []
    for height in sorted(roots)[: limits.PROOF_BLOCKS.most]:
        outcomes.append((yield from _compare(height, roots[height], anchor, policy)))
        if anchor.header:
            break
    if outcomes:
        # While one block is unchecked, another's mismatch does not settle it.
        anchor.reason, anchor.detail = min(outcomes, key=lambda o: list(RESULTS).index(o[0]))
    return anchor


def _compare(
    height: int, roots: set[bytes], anchor: Anchor, policy: Policy
) -> Task[tuple[AnchorReason | None, str]]:
    block, server = f"block {height:,}", policy.recovery.esplora
    source: str
    if given := policy.recovery.block_headers.get(height):
        header, source = Header(height, *given), say.OWN_HEADERS
    elif server and (source := host_of(server) or ""):
        reply = yield from ask_esplora(server, height, policy)
        if isinstance(reply, HttpFailure):
            anchor.hosts = [source] if reply == NOT_ASKED else []
            return "no_answer", f"{source}: {reply.message}"
        header = reply
    else:
        return "no_header", block
    if flaw := header.flaw(policy.now):
        return "bad_header", f"{block}: {flaw}"
    if header.merkle_root not in roots:
        return "other_block", block
    anchor.header, anchor.trusted, anchor.hosts = header, source, []
    return None, ""

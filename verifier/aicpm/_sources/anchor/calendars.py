"""Submits a digest to calendars, and later fetches the rest of its proof."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from otskit import proof as ots

from aicpm._core import limits
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, HttpRequest, HttpResponse, Task
from aicpm._sources.anchor.proofs import check_work

CALENDARS = (
    "https://a.pool.opentimestamps.org",
    "https://b.pool.opentimestamps.org",
    "https://a.pool.eternitywall.com",
    "https://ots.btc.catallaxy.com",
)
_KNOWN_DOMAINS = tuple(
    f".calendar.{name}" for name in ("opentimestamps.org", "eternitywall.com", "catallaxy.com")
)
# A calendar answers 404 both while it waits and for what it does not know. Only its words differ.
_WAITING = re.compile(rb"pending|timestamped by|$", re.IGNORECASE)
_ACCEPT = {"accept": "application/vnd.opentimestamps.v1"}


class Outcome(NamedTuple):
    proof: ots.Detached
    failures: list[str]
    is_lost: bool = False
    """No calendar that promised it still knows of it."""


def submit(digest: bytes, nonce: bytes, calendars: Sequence[str], policy: Policy) -> Task[Outcome]:
    """With the nonce, a calendar cannot tell which content it is."""
    message, bodies, failures = ots.submission(digest, nonce), [], []
    for calendar in calendars:
        request = HttpRequest(f"{calendar.rstrip('/')}/digest", "POST", _ACCEPT, message)
        try:
            bodies.append((yield from _tree_from(request, message, policy)))
        except InputError as error:
            failures.append(f"{calendar}: {error}")
    if not bodies:
        raise InputError(f"no calendar took it ({'; '.join(failures)})")
    return Outcome(ots.stamp_digest(digest, nonce=nonce, bodies=bodies), failures)


def upgrade(proof: ots.Detached, named: Sequence[str], policy: Policy) -> Task[Outcome]:
    """A proof says where to ask, so only known calendars and the user's own are asked."""
    failures, lost, promises = [], 0, ots.pending_of(proof)[: limits.PROOF_BLOCKS.most]
    for message, calendar in promises:
        base = calendar.rstrip("/")
        is_known = base == f"https://{host_of(base)}" and base.endswith(_KNOWN_DOMAINS)
        if not is_known and base not in (address.rstrip("/") for address in named):
            failures.append(f"{calendar}: it was not asked, since --calendar does not name it")
            continue
        request = HttpRequest(f"{base}/timestamp/{message.hex()}", headers=_ACCEPT)
        try:
            tree = yield from _tree_from(request, message, policy)
            # The promise is kept, so that a wrong answer can be replaced by asking again.
            proof = ots.replace_pending(proof, message, tree, uri="")
        except _NotFoundError as error:
            if not _WAITING.match(error.reason):
                lost += 1
                failures.append(f"{calendar}: it does not know this proof")
        except InputError as error:
            failures.append(f"{calendar}: {error}")
    return Outcome(proof, failures, 0 < lost == len(promises))


class _NotFoundError(InputError):
    def __init__(self, reply: HttpResponse) -> None:
        super().__init__(describe(reply))
        self.reason = reply.body.strip()


def _tree_from(request: HttpRequest, message: bytes, policy: Policy) -> Task[bytes]:
    request = request._replace(named_by_user=True, follow_redirects=False, limit=limits.PROOF_BYTES)
    reply = yield from fetch(request, policy)
    if isinstance(reply, HttpFailure) or reply.status not in (200, 404):
        raise InputError(describe(reply))
    if reply.status == 404:
        raise _NotFoundError(reply)
    check_work(reply.body, len(message))
    try:
        ots.subtree(reply.body, message)
    except ots.ProofError as error:
        raise InputError(f"its reply is not a proof: {error}") from None
    return reply.body

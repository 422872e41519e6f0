"""Submits a digest to calendars, and later fetches the rest of its proof."""

from collections.abc import Sequence
from typing import NamedTuple

from otskit import proof as ots

from aicpm._core import limits
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, HttpRequest, Task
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
_ACCEPT = {"accept": "application/vnd.opentimestamps.v1"}


class Outcome(NamedTuple):
    proof: ots.Detached
    failures: list[str]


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
    failures = []
    for message, calendar in ots.pending_of(proof)[: limits.PROOF_BLOCKS.most]:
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
        except _NotYetError:
            continue
        except InputError as error:
            failures.append(f"{calendar}: {error}")
    return Outcome(proof, failures)


class _NotYetError(InputError):
    pass


def _tree_from(request: HttpRequest, message: bytes, policy: Policy) -> Task[bytes]:
    request = request._replace(named_by_user=True, follow_redirects=False, limit=limits.PROOF_BYTES)
    reply = yield from fetch(request, policy)
    if isinstance(reply, HttpFailure) or reply.status != 200:
        is_waiting = not isinstance(reply, HttpFailure) and reply.status == 404
        raise (_NotYetError if is_waiting else InputError)(describe(reply))
    check_work(reply.body, len(message))
    try:
        ots.subtree(reply.body, message)
    except ots.ProofError as error:
        raise InputError(f"its reply is not a proof: {error}") from None
    return reply.body

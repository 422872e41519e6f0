# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message

COLUMN = Variants[Literal["chunk", "state", "provider", "key", "reason"]](
    {
        "chunk": message("printout.column.chunk", "Chunk"),
        "state": message("printout.column.state", "State"),
        "provider": message("printout.column.provider", "Provider"),
        "key": message("printout.column.key", "Key"),
        "reason": message("printout.column.reason", "Reason"),
    }
)
STATE = Variants[Literal["verified", "edited", "invalid", "unverifiable", "labelled"]](
    {
        "verified": message("printout.state.verified", "verified"),
        "edited": message("printout.state.edited", "edited"),
        "invalid": message("printout.state.invalid", "invalid"),
        "unverifiable": message("printout.state.unverifiable", "unverifiable"),
        "labelled": message("printout.state.labelled", "labelled"),
    }
)
KEY = Variants[Literal["pinned", "self_asserted", "mismatch", "revoked", "expired"]](
    {
        "pinned": message("printout.key.pinned", "pinned"),
        "self_asserted": message("printout.key.self_asserted", "self-asserted"),
        "mismatch": message("printout.key.mismatch", "mismatch"),
        "revoked": message("printout.key.revoked", "revoked"),
        "expired": message("printout.key.expired", "expired"),
    }
)


def changes(*, id: str) -> Message:
    return message("printout.changes", "{id}, [-signed-] and {{+shown+}}:", id=id)


WARNING = message("printout.warning", "Warning:")


def status(*, status: str) -> Message:
    return message("printout.status", "Status: {status}", status=status)


def would_ask(*, hosts: str) -> Message:
    return message("printout.would_ask", "--online would ask {hosts}.", hosts=hosts)


def both(*, first: str, second: str) -> Message:
    return message("printout.both", "{first} and {second}", first=first, second=second)


PASSED = message("printout.passed", "ok")
FAILED = message("printout.failed", "FAIL")
ERROR = message("printout.error", "ERROR")
TITLE = message("printout.title", "AI provenance report")
LEGEND = message("printout.legend", "Text without a highlight is unattributed.")
HAS_FAILED = message("printout.has_failed", "Failed:")
HAS_ERROR = message("printout.has_error", "Error:")
PROVES = message("printout.proves", "What this proves")
DOES_NOT_PROVE = message("printout.does_not_prove", "What this does not prove")
HISTORY = message("printout.history", "History")


def changes_to(*, id: str) -> Message:
    return message("printout.changes_to", "Changes to {id}", id=id)


TEXT = message("printout.text", "Text")


def matches(*, codes: str) -> Message:
    return message("printout.matches", "It matches --fail-on {codes}.", codes=codes)


def totals(*, count: int, failed: int, tally: str) -> Message:
    return message(
        "printout.totals",
        "{count:,} input, {failed:,} failed: {tally}",
        "{count:,} inputs, {failed:,} failed: {tally}",
        count=count,
        failed=failed,
        tally=tally,
    )

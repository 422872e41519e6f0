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


TITLE = message("printout.title", "AI provenance report")
LEGEND = message("printout.legend", "Text without a highlight is unattributed.")
PROVES = message("printout.proves", "What this proves")
DOES_NOT_PROVE = message("printout.does_not_prove", "What this does not prove")
HISTORY = message("printout.history", "History, latest first")


def changes_to(*, id: str) -> Message:
    return message("printout.changes_to", "Changes to {id}", id=id)


TEXT = message("printout.text", "Text")


def matches(*, codes: str) -> Message:
    return message("printout.matches", "It matches --fail-on {codes}.", codes=codes)


def fails(*, cause: str) -> Message:
    return message("printout.fails", "Needs a closer look: {cause}.", cause=cause)


IS_FAILURE = message("printout.is_failure", "It needs a closer look.")


def input_fails(*, name: str, reason: str) -> Message:
    return message("printout.input_fails", "{name} fails. {reason}", name=name, reason=reason)


def failures(*, count: int) -> Message:
    return message(
        "printout.failures",
        "{count:,} needs a closer look.",
        "{count:,} need a closer look.",
        count=count,
    )


def exit_status(*, status: int) -> Message:
    return message("printout.exit_status", "The exit status is {status:d}.", status=status)


def passage(*, id: str, state: str, reasons: str) -> Message:
    return message(
        "printout.passage",
        "Passage {id} is {state}. {reasons}",
        id=id,
        state=state,
        reasons=reasons,
    )


def passed_over(*, count: int, kinds: str) -> Message:
    return message(
        "printout.passed_over",
        "{count:,} more file was not looked at, since aicpm does not read its kind ({kinds}).",
        "{count:,} more files were not looked at, since aicpm does not read their kinds ({kinds}).",
        count=count,
        kinds=kinds,
    )

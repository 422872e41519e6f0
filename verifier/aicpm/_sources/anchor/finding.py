"""Turns a checked proof into the report's `anchor` section, and that into an exhibit."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import cast

from aicpm._core.assessment import Assessment
from aicpm._core.codes import AnchorReason, AnchorResult, AnchorStatus
from aicpm._core.conditions import all_that_apply
from aicpm._core.issues import Issue, status_of
from aicpm._core.report import Finding, Weight, notices
from aicpm._core.sections import AnchoredKey, AnchorSection, Notice
from aicpm._core.times import format_time, in_words, parse_time
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import anchor as say
from aicpm._messages import answer, capitalised, series
from aicpm._sources.anchor.headers import Header
from aicpm._sources.anchor.proofs import Covered
from aicpm._sources.anchor.signers import Signing

RESULTS: dict[AnchorReason | None, AnchorResult] = {
    None: "confirmed",
    "no_answer": "unchecked",
    "bad_header": "unchecked",
    "no_header": "unchecked",
    "too_much_work": "unchecked",
    "unsupported": "unchecked",
    "pending": "not_found",
    "other_block": "not_found",
    "other_content": "not_found",
    "malformed_proof": "not_found",
}
"""From the best to the worst."""
_ISSUES: dict[AnchorResult, list[Issue]] = {
    "confirmed": [Issue.CONFIRMED_DATE],
    "not_found": [Issue.UNCONFIRMED_DATE],
    "unchecked": [],
}
_CLOCK_SLACK = timedelta(hours=6)  # a block's time may be off by about two
_MOST_LISTED = 20


@dataclass
class Anchor:
    reason: AnchorReason | None
    """Why it is not confirmed."""
    detail: str = ""
    covered: Covered | None = None
    calendars: Sequence[str] = ()
    is_weak: bool = False
    header: Header | None = None
    trusted: str | None = None
    hosts: list[str] = field(default_factory=list)


def to_finding(anchor: Anchor, signings: Sequence[Signing], *, stands_alone: bool) -> Finding:
    header, covers = anchor.header, anchor.covered and anchor.covered.kind
    reason, time = anchor.reason, header and format_time(header.time)
    result, keys = RESULTS[reason], _keys(signings, header.time) if header else []
    terms = {"time": time or "", "trusted": anchor.trusted or ""}
    section = AnchorSection(
        status=cast(AnchorStatus | None, status_of(_ISSUES[result])),
        result=result,
        reason=reason,
        covers=covers,
        time=time,
        height=header and header.height,
        block_hash=header and header.block_hash,
        trusted=anchor.trusted,
        calendars=[address[:200] for address in anchor.calendars[:_MOST_LISTED]],
        keys=keys,
        explanation=say.unconfirmed(reason, cause=anchor.detail)
        if reason
        else say.confirmed(covers or "file", **terms),
        hosts=anchor.hosts,
        proves=[say.proves(covers or "file", **terms)] if header else [],
        does_not_prove=all_that_apply({say.NOT_MORE: True, say.NOT_THE_PAGE: covers == "manifest"}),
    )
    badge, cause = [say.BADGE[reason or "confirmed"]], f"OpenTimestamps: {reason or result}."
    warnings = _warnings(anchor, signings, keys, header.time) if header else []
    weight: Weight = "full" if stands_alone else "beside"
    return Finding("anchor", section, assess(section), badge, cause, section, warnings, weight)


def assess(section: AnchorSection) -> list[Assessment]:
    moment = parse_time(section.time)
    headline = say.existed(day=in_words(moment)) if moment else say.NO_TIME
    return [Assessment(headline, say.ONLY_TIME, _ISSUES[section.result])]


def describe(section: AnchorSection) -> list[Exhibit]:
    endings = (
        say.key_end("before" if key.anchor_precedes else "after", name=key.name, time=key.not_after)
        for key in section.keys
    )
    facts = [
        (answer.RESULT, capitalised(say.BADGE[section.reason or "confirmed"])),
        (say.ROW["about"], section.covers and say.SUBJECT[section.covers]),
        (say.ROW["time"], section.time),
        (say.ROW["block"], section.height and f"{section.height:,}"),
        (say.ROW["trusted"], section.trusted),
        (say.ROW["keys"], series(endings)),
        (say.ROW["calendars"], section.reason == "pending" and ", ".join(section.calendars)),
    ]
    return [exhibit(say.TITLE, facts, section.hosts)]


def _keys(signings: Sequence[Signing], anchored: datetime) -> list[AnchoredKey]:
    ending = dict.fromkeys((s.name, s.key_id, s.key_ends) for s in signings if s.key_ends)
    return [
        AnchoredKey(
            name=name,
            key_id=key_id,
            not_after=format_time(end),
            anchor_precedes=anchored <= end,
        )
        for name, key_id, end in list(ending)[:_MOST_LISTED]
    ]


def _warnings(
    anchor: Anchor, signings: Sequence[Signing], keys: list[AnchoredKey], anchored: datetime
) -> list[Notice]:
    latest = max((s.signed_at for s in signings if s.signed_at), default=anchored)
    return notices(
        {
            "signed_after_anchor": latest - anchored > _CLOCK_SLACK and say.SIGNED_LATER,
            "anchored_after_key_end": any(not key.anchor_precedes for key in keys) and say.LATE,
            "anchor_weak_hash": anchor.is_weak and say.WEAK_HASH,
        }
    )

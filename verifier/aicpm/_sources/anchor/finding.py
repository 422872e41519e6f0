"""Turns a checked proof into the report's `anchor` section, and that into a card."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from aicpm._core.codes import AnchorReason, AnchorResult, AnchorStatus
from aicpm._core.conditions import all_that_apply
from aicpm._core.report import Finding, Notice, notices
from aicpm._core.sections import AnchoredKey, AnchorSection
from aicpm._core.times import format_time, in_words, parse_time
from aicpm._display.answers import Statement
from aicpm._display.cards import Card, card
from aicpm._sources.anchor import wording
from aicpm._sources.anchor.headers import Header
from aicpm._sources.anchor.proofs import Covered
from aicpm._sources.anchor.signers import Signing

_STATUSES: dict[AnchorResult, AnchorStatus] = {
    "confirmed": "anchor_confirmed",
    "not_found": "anchor_not_found",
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
    result, badge, sentence = wording.REASONS[anchor.reason]
    facts = {
        "subject": wording.SUBJECTS[covers or "file"],
        "time": header and format_time(header.time),
        "trusted": anchor.trusted,
        "detail": anchor.detail,
    }
    keys = _keys(signings, header.time) if header else []
    caveats = {wording.NOT_MORE: True, wording.NOT_THE_PAGE: covers == "manifest"}
    section = AnchorSection(
        status=_STATUSES.get(result),
        result=result,
        reason=anchor.reason,
        covers=covers,
        time=header and format_time(header.time),
        height=header and header.height,
        block_hash=header and header.block_hash,
        trusted=anchor.trusted,
        calendars=[address[:200] for address in anchor.calendars[:_MOST_LISTED]],
        keys=keys,
        explanation=sentence.format_map(facts),
        hosts=anchor.hosts,
        proves=[wording.PROVES.format_map(facts)] if header else [],
        does_not_prove=all_that_apply(caveats),
    )
    return Finding.of(
        "anchor",
        section,
        section.status if stands_alone else None,
        badge=[badge],
        developer_explanation=f"OpenTimestamps: {anchor.reason or result}.",
        warnings=_warnings(anchor, signings, keys, header.time) if header else [],
    )


def describe(section: AnchorSection) -> list[Card]:
    endings = (
        wording.KEY_END.format(
            key.name, key.not_after, "before" if key.anchor_precedes else "after"
        )
        for key in section.keys
    )
    facts = [
        ("Result", wording.REASONS[section.reason][1].capitalize()),
        ("About", section.covers and wording.SUBJECTS[section.covers]),
        ("Existed by", section.time),
        ("Block", section.height and f"{section.height:,}"),
        ("Trusted", section.trusted),
        ("Signing keys", " ".join(endings)),
        ("Waiting at", section.reason == "pending" and ", ".join(section.calendars)),
    ]
    return [card("Anchor (OpenTimestamps)", facts, section.hosts)]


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
            "signed_after_anchor": latest - anchored > _CLOCK_SLACK and wording.SIGNED_LATER,
            "anchored_after_key_end": any(not key.anchor_precedes for key in keys) and wording.LATE,
            "anchor_weak_hash": anchor.is_weak and wording.WEAK_HASH,
        }
    )


def statements(section: AnchorSection) -> list[Statement]:
    if moment := parse_time(section.time):
        return [Statement(wording.EXISTED.format(in_words(moment)), wording.ONLY_TIME)]
    return [Statement(wording.NO_TIME, wording.ONLY_TIME)]

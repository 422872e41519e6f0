# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message

TITLE = message("stream.title", "Segments")


def given(*, given: int, count: int) -> Message:
    return message(
        "stream.given",
        "{given:,} of {count:,} signed segment checked.",
        "{given:,} of {count:,} signed segments checked.",
        given=given,
        count=count,
    )


def not_given(*, count: int) -> Message:
    return message(
        "stream.not_given", "{count:,} was not given.", "{count:,} were not given.", count=count
    )


ROW = Variants[Literal["verified", "changed", "out_of_order", "other_track", "unsigned"]](
    {
        "verified": message("stream.row.verified", "Unchanged segments"),
        "changed": message("stream.row.changed", "Changed segments"),
        "out_of_order": message("stream.row.out_of_order", "Repeated or out of order"),
        "other_track": message("stream.row.other_track", "From another track"),
        "unsigned": message("stream.row.unsigned", "Not signed for this stream"),
    }
)


def run(*, first: str, last: str) -> Message:
    return message("stream.run", "{first} to {last}", first=first, last=last)


def of_track(*, numbers: str, track: str) -> Message:
    return message("stream.of_track", "{numbers} of track {track}", numbers=numbers, track=track)


def in_file(*, number: str, file: str) -> Message:
    return message("stream.in_file", "{number} ({file})", number=number, file=file)


UNNUMBERED = message("stream.unnumbered", "a segment without a number")

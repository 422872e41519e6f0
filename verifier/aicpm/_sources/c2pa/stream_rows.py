"""What became of a stream's segments, for a person."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import get_args

from aicpm._core.codes import SegmentResult
from aicpm._core.sections import C2paSegment, C2paStream
from aicpm._display.exhibits import Rows
from aicpm._messages import answer, punctuation, series
from aicpm._messages import stream as say

_MOST_LISTED = 8


def stream_rows(stream: C2paStream | None) -> Rows:
    if stream is None:
        return []
    segments, missing = stream.segments, stream.missing
    tally = (
        say.given(given=stream.signed - missing, count=stream.signed),
        say.not_given(count=missing) if missing else None,
    )
    rows = [(say.TITLE, series(tally))]
    for result in get_args(SegmentResult):
        alike = [segment for segment in segments if segment.result == result]
        names = list(_runs(alike, stream) if result == "verified" else _names(alike, stream))
        listed, more = series(names[:_MOST_LISTED], punctuation.COMMA), len(names) - _MOST_LISTED
        rows.append(
            (say.ROW[result], answer.and_more(items=listed, count=more) if more > 0 else listed)
        )
    return rows


def _runs(segments: Sequence[C2paSegment], stream: C2paStream) -> Iterator[str]:
    """Such as "1 to 40" and "42"."""
    places = sorted({(segment.track or 0, segment.number or 0) for segment in segments})
    for (track, _), run in groupby(enumerate(places), lambda at: (at[1][0], at[1][1] - at[0])):
        first, *later = (str(number) for _, (_, number) in run)
        yield _placed(say.run(first=first, last=later[-1]) if later else first, track, stream)


def _names(segments: Sequence[C2paSegment], stream: C2paStream) -> Iterator[str]:
    for segment in segments:
        place = segment.number and _placed(str(segment.number), segment.track, stream)
        if place and segment.file:
            yield say.in_file(number=place, file=segment.file)
        else:
            yield place or segment.file or say.UNNUMBERED


def _placed(numbers: str, track: int | None, stream: C2paStream) -> str:
    return say.of_track(numbers=numbers, track=str(track)) if stream.tracks > 1 else numbers

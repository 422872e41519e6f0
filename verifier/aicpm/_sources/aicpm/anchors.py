"""`extensions.anchors`: where a chunk stands on a page that can keep no markers.

There is one anchor for each block. Like a marker, it is only the page's word.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from aicpm._core import limits
from aicpm._core.canonical import CanonicalText
from aicpm._core.offsets import Span
from aicpm._core.strict_json import Json

_QUOTED = 32
_SEARCH_COST = 64


class Anchor(NamedTuple):
    before: str
    start: str
    end: str
    after: str
    length: int


def write_anchors(spans: Sequence[Span], canonical: CanonicalText) -> list[Json]:
    text = canonical.text
    blocks = [block for span in spans for block in canonical.cut_at_blocks(span)]
    return [
        Anchor(
            before=text[max(start - _QUOTED, 0) : start],
            start=text[start : min(start + _QUOTED, end)],
            end=text[max(end - _QUOTED, start) : end],
            after=text[end : end + _QUOTED],
            length=end - start,
        )._asdict()
        for start, end in blocks
    ]


def anchored_spans(hint: Any, text: str, budget: limits.Budget) -> list[Span]:
    """Of the blocks that are there. A script may have added text in, between or around them."""
    spans: list[Span] = []
    for anchor in map(_read, hint) if isinstance(hint, list) else ():
        if anchor and (span := _best_span(anchor, text, spans[-1][1] if spans else None, budget)):
            spans.append(span)
    return spans


def _read(entry: Any) -> Anchor | None:
    values = [entry.get(name) for name in Anchor._fields] if isinstance(entry, dict) else []
    match values:
        case [str(before), str(start), str(end), str(after), int(length)] if start and end:
            return Anchor(
                before[-_QUOTED:], start[:_QUOTED], end[-_QUOTED:], after[:_QUOTED], length
            )
    return None


def _best_span(
    anchor: Anchor, text: str, reached: int | None, budget: limits.Budget
) -> Span | None:
    """The one with most of its surroundings. A later block lies soon after the one before it."""
    limit = len(text) if reached is None else reached + limits.ANCHOR_GAP.most
    best, best_score, at = None, -1, (reached or 0) - 1
    budget.spend((min(limit, len(text)) - at) // _SEARCH_COST)
    while (at := text.find(anchor.start, at + 1, limit)) >= 0 and best_score < 2 * _QUOTED:
        budget.spend(_SEARCH_COST + min(abs(anchor.length), len(text)) // _SEARCH_COST)
        if (end := _end_from(at, anchor, text)) is None:
            continue
        score = _shared(text[max(at - _QUOTED, 0) : at][::-1], anchor.before[::-1])
        score += _shared(text[end : end + _QUOTED], anchor.after)
        if score > best_score:
            best, best_score = (at, end), score
    return best


def _end_from(start: int, anchor: Anchor, text: str) -> int | None:
    expected, size = start + max(anchor.length, 0), len(anchor.end)
    found = (
        text.rfind(anchor.end, start, expected),
        text.find(anchor.end, max(expected - size, start), expected + anchor.length),
    )
    return min(
        (at + size for at in found if at >= 0), key=lambda end: abs(end - expected), default=None
    )


def _shared(one: str, other: str) -> int:
    """How many characters they begin with alike."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))

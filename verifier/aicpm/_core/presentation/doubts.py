"""What was seen to stand between a passage and its reader, and how to say it."""

from collections.abc import Sequence
from typing import NamedTuple

from aicpm._core.document import Document
from aicpm._core.offsets import Span, joined
from aicpm._core.report import Notice

_SENTENCES = {
    "undrawn": "{words} is not drawn.",
    "away": "{words} lies outside the page.",
    "clipped": "{words} is clipped away.",
    "tiny": "{words} is too small or too narrow to read.",
    "huge": "{words} is far larger than the text around it.",
    "faint": "{words} cannot be told from its background.",
    "faded": "{words} is faded, blurred, mirrored or shrunk to nothing.",
    "effect": "{words} is drawn with {detail}, which may change what it says.",
    "struck": "{words} is struck out, and was not signed so.",
    "unstruck": "The line that was signed through {words} cannot be seen.",
    "reversed": "{words} is drawn backwards.",
    "disordered": "{words} does not stand in reading order.",
    "overlapping": "{words} is drawn on top of other words of the passage.",
    "joined": "The space before {words} is not drawn.",
    "parted": "A gap splits the word before {words}.",
    "covered": "{words} is covered.",
    "added": "The page draws {detail} at {words}.",
    "pictured": "{words} is only a picture's description.",
    "absent": "The passage lies outside the page, or is not drawn.",
    "hidden": "The page does not show this passage now.",
    "cut": "The page does not show all of this passage now.",
    "unmeasured": "How the page shows this passage was not judged: {detail}.",
}
NEUTRAL = frozenset(("hidden", "cut", "unmeasured"))
"""An honest page does these too, with an accordion or a "read more". They raise no alarm."""
ELSEWHERE = frozenset(("absent", "hidden", "cut"))
"""These are about a whole occurrence, and make none say anything else."""

_MOST_SENTENCES = 3
_MOST_RANGES = 50
_LONGEST_QUOTE = 40


class Doubt(NamedTuple):
    kind: str
    span: Span
    """Of the document's text as it was read."""
    detail: str = ""


def notice_of(doubts: Sequence[Doubt], document: Document) -> Notice | None:
    alarming = [doubt for doubt in doubts if doubt.kind not in NEUTRAL]
    if not doubts:
        return None
    canonical = document.canonical
    shown = _merged(alarming or doubts, document.text)[:_MOST_RANGES]
    spans = [canonical.from_source(doubt.span) for doubt in shown]
    sentences = dict.fromkeys(
        _SENTENCES[doubt.kind].format(
            words=quoted(canonical.text[slice(*span)]), detail=doubt.detail
        )
        for doubt, span in zip(shown, spans, strict=True)
    )
    return Notice(
        code="altered_presentation" if alarming else "not_shown",
        message=" ".join(list(sentences)[:_MOST_SENTENCES]),
        ranges=[[start, end] for start, end in joined(spans) if start < end],
    )


def _merged(doubts: Sequence[Doubt], text: str) -> list[Doubt]:
    """Neighbours with the same fault are one, and what is added is named once."""
    groups: dict[tuple[str, str], list[Span]] = {}
    for kind, (start, end), detail in doubts:
        spans = groups.setdefault((kind, detail), [])
        if spans and spans[-1][0] <= start and not text[spans[-1][1] : start].strip():
            spans[-1] = spans[-1][0], max(end, spans[-1][1])
        elif not (spans and kind == "added"):
            spans.append((start, end))
    return [Doubt(kind, span, detail) for (kind, detail), spans in groups.items() for span in spans]


def quoted(text: str) -> str:
    """Without the controls that could turn the rest of a message around."""
    words = "".join(filter(str.isprintable, " ".join(text[: 10 * _LONGEST_QUOTE].split())))
    cut = words if len(words) <= _LONGEST_QUOTE else f"{words[: _LONGEST_QUOTE - 1]}…"
    return f"\u201c{cut}\u201d"


def word_at(text: str, offset: int, within: Span) -> Span:
    """The word after a point, or at the end of the passage the word before it."""
    start, end = within
    offset = min(max(offset, start), end)
    after = text[offset : min(offset + 2 * _LONGEST_QUOTE, end)]
    if words := after.split():
        offset += after.index(words[0])
        return offset, offset + len(words[0])
    before = text[max(offset - 2 * _LONGEST_QUOTE, start) : offset].split() or [""]
    return offset - len(before[-1]), offset

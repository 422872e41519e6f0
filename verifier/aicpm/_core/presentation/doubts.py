"""What was seen to stand between a passage and its reader, and how to say it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from aicpm._core.codes import PresentationWarning
from aicpm._core.document import Document
from aicpm._core.offsets import Span, joined
from aicpm._core.report import Notice

Kind = Literal[
    "undrawn", "away", "clipped", "tiny", "faint", "effect", "struck", "unstruck", "reversed",
    "disordered", "joined", "added", "pictured", "absent", "hidden", "cut", "unknown", "crowded",
    "unmeasured",
]  # fmt: skip

# The gravest first. An honest page does all but the first, with an accordion or a menu.
_SENTENCES: dict[PresentationWarning, dict[Kind, str]] = {
    "altered_presentation": {
        "undrawn": "{words} is not drawn.",
        "away": "{words} lies outside the page.",
        "clipped": "{words} is clipped away.",
        "tiny": "{words} is too small to read.",
        "faint": "{words} cannot be told from its background.",
        "effect": "{words} is drawn with {detail}, which may change what it says.",
        "struck": "{words} is struck out, and was not signed so.",
        "unstruck": "The line that was signed through {words} cannot be seen.",
        "reversed": "{words} is drawn backwards.",
        "disordered": "{words} does not stand in reading order.",
        "joined": "The space before {words} is not drawn.",
        "added": "The page draws {detail} at {words}.",
        "pictured": "{words} is only a picture's description.",
        "absent": "The passage lies outside the page, or is not drawn.",
    },
    "not_shown": {
        "hidden": "The page does not show this passage now.",
        "cut": "The page does not show all of this passage now.",
    },
    "not_judged": {
        "unknown": "{words} is drawn with {detail}, which we do not judge.",
        "crowded": "Something else is drawn on the lines of {words}.",
        "unmeasured": "How the page shows this passage was not judged: {detail}.",
    },
}
ELSEWHERE = frozenset(("absent", "hidden", "cut"))
"""These are about a whole occurrence, and make none say anything else."""

_MOST_SENTENCES = 3
_MOST_RANGES = 50
_LONGEST_QUOTE = 40


class Doubt(NamedTuple):
    kind: Kind
    span: Span
    """Of the document's text as it was read."""
    detail: str = ""


def notice_of(doubts: Sequence[Doubt], document: Document) -> Notice | None:
    if not doubts:
        return None
    canonical, kinds = document.canonical, {doubt.kind for doubt in doubts}
    code, wording = next(item for item in _SENTENCES.items() if kinds & item[1].keys())
    shown = _merged([d for d in doubts if d.kind in wording], document.text)[:_MOST_RANGES]
    spans = [canonical.from_source(doubt.span) for doubt in shown]
    sentences = dict.fromkeys(
        wording[doubt.kind].format(words=quoted(canonical.text[slice(*span)]), detail=doubt.detail)
        for doubt, span in zip(shown, spans, strict=True)
    )
    return Notice(
        code=code,
        message=" ".join(list(sentences)[:_MOST_SENTENCES]),
        ranges=[[start, end] for start, end in joined(spans) if start < end],
    )


def _merged(doubts: Sequence[Doubt], text: str) -> list[Doubt]:
    """Neighbours with the same fault are one, and what comes from elsewhere is named once."""
    groups: dict[tuple[Kind, str], list[Span]] = {}
    for kind, (start, end), detail in doubts:
        spans = groups.setdefault((kind, detail), [])
        if spans and spans[-1][0] <= start and not text[spans[-1][1] : start].strip():
            spans[-1] = spans[-1][0], max(end, spans[-1][1])
        elif not (spans and kind in ("added", "unknown", "crowded")):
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

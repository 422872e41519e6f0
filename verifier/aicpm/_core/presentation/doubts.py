"""What was seen to stand between a passage and its reader, and how to say it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from aicpm._core.codes import PresentationWarning
from aicpm._core.document import Document
from aicpm._core.offsets import Span, joined
from aicpm._core.sections import Notice
from aicpm._messages import presentation as say
from aicpm._messages import series

Kind = Literal[
    "undrawn", "away", "clipped", "tiny", "faint", "effect", "struck", "unstruck", "reversed",
    "disordered", "joined", "added", "pictured", "absent", "hidden", "cut", "unknown", "crowded",
    "unmeasured",
]  # fmt: skip

# The gravest first. An honest page does all but the first, with an accordion or a menu.
_KINDS: dict[PresentationWarning, set[Kind]] = {
    "altered_presentation": {
        "undrawn", "away", "clipped", "tiny", "faint", "effect", "struck", "unstruck", "reversed",
        "disordered", "joined", "added", "pictured", "absent",
    },
    "not_shown": {"hidden", "cut"},
    "not_judged": {"unknown", "crowded", "unmeasured"},
}  # fmt: skip
ELSEWHERE: set[Kind] = {"absent", "hidden", "cut"}
"""These are about a whole occurrence, and make none say anything else."""

_MOST_SENTENCES = 3
_MOST_RANGES = 50
_LONGEST_QUOTE = 40


class Doubt(NamedTuple):
    kind: Kind
    span: Span
    """Of the document's text as it was read."""
    detail: str = ""
    css: str = ""  # the property that the page's author can change,
    element: str = ""  # and where. By default that is the element of the words.


def notice_of(doubts: Sequence[Doubt], document: Document) -> Notice | None:
    if not doubts:
        return None
    canonical, kinds = document.canonical, {doubt.kind for doubt in doubts}
    code, own = next(item for item in _KINDS.items() if kinds & item[1])
    shown = _merged([d for d in doubts if d.kind in own], document.text)[:_MOST_RANGES]
    spans = [canonical.from_source(doubt.span) for doubt in shown]
    sentences = dict.fromkeys(map(_worded, shown, (canonical.text[a:b] for a, b in spans)))
    return Notice(
        code=code,
        message=series(list(sentences)[:_MOST_SENTENCES]),
        ranges=[[start, end] for start, end in joined(spans) if start < end],
    )


def _worded(doubt: Doubt, words: str) -> str:
    kind, _, detail, css, element = doubt
    remedy = css and element and say.remedy(css=css, element=quoted(element))
    return series([say.doubt(kind, words=quoted(words), detail=detail), remedy])


def _merged(doubts: Sequence[Doubt], text: str) -> list[Doubt]:
    """Neighbours with the same fault are one, and what comes from elsewhere is named once."""
    groups: dict[tuple[Kind, str], tuple[Doubt, list[Span]]] = {}
    for doubt in doubts:
        kind, (start, end) = doubt.kind, doubt.span
        _, spans = groups.setdefault((kind, doubt.detail), (doubt, []))
        if spans and spans[-1][0] <= start and not text[spans[-1][1] : start].strip():
            spans[-1] = spans[-1][0], max(end, spans[-1][1])
        elif not (spans and kind in ("added", "unknown", "crowded")):
            spans.append((start, end))
    return [first._replace(span=span) for first, spans in groups.values() for span in spans]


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

"""Rule 4, in part: what a page sets into a passage's flow says nothing."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from aicpm._core.plain_form import is_unspaced
from aicpm._core.presentation.characters import has_numbers, has_words, says_something
from aicpm._core.presentation.doubts import Doubt, quoted, word_at
from aicpm._core.presentation.geometry import gap_between, height, meet, share_a_line
from aicpm._core.presentation.layout import Insertion, Run
from aicpm._core.presentation.markup import INSERTED
from aicpm._core.presentation.thresholds import MOST_SPACES, WIDEST_GAP
from aicpm._messages import presentation as say

_LONGEST_NUMBERING = 12  # "Step 10:"
_ORNAMENTS = "before", "after", "marker", "icon"
_QUOTES = re.compile("[`\"'\xab\xbb\u2018-\u201f\u300c-\u300f]+")
_SPACES = re.compile(r"[^\S\n\v]*")
_PRICE = re.compile(r"[$\xa2-\xa5\u20a0-\u20cf]\d")


class Insertions:
    def __init__(self, insertions: Sequence[Insertion], text: str) -> None:
        self._all = sorted(insertions, key=lambda insertion: insertion["offset"])
        self._offsets = [insertion["offset"] for insertion in self._all]
        self._text = text

    def doubts(self, runs: Sequence[Run], has_drawn_syntax: bool) -> Iterator[Doubt]:
        text, start, end = self._text, runs[0].start, runs[-1].end
        first = bisect_left(self._offsets, start - MOST_SPACES)
        for insertion in self._all[first : bisect_right(self._offsets, end + MOST_SPACES)]:
            offset, kind = insertion["offset"], insertion["kind"]
            at = bisect_left(runs, offset, key=lambda run: run.start)
            before, after = runs[at - 1] if at else None, runs[at] if at < len(runs) else None
            is_signed = kind == "checkbox" and has_drawn_syntax
            changes = kind != "icon" and not is_signed and self._changes(insertion, before, after)
            if not changes and not self._touches_a_number(insertion, before, after):
                continue
            span, words = word_at(text, offset, (start, end)), quoted(insertion["text"])
            cause = "margin" if kind == "icon" else "content", insertion.get("element", "")
            if not changes:
                yield Doubt("unknown", span, say.ICON, *cause)
            elif kind == "before" and before and after and before.block != after.block:
                # A table that is stacked on a phone repeats its headings in its cells.
                yield Doubt("unknown", span, say.label(words=words), *cause)
            else:
                yield Doubt("added", span, say.INSERTED.get(kind) or words)

    def _touches_a_number(self, own: Insertion, before: Run | None, after: Run | None) -> bool:
        """Any ornament but a quotation mark could be a sign, a bracket or a digit."""
        text, offset = self._text, own["offset"]
        if own["isBlock"] or own["kind"] not in _ORNAMENTS or _QUOTES.fullmatch(own["text"]):
            return False
        if before and own.get("touches") and text[offset - 1].isnumeric():
            return True
        # A space sets off a bullet, but within a sentence "─ 15" still reads as a minus.
        is_amid = own["text"] and before and _SPACES.fullmatch(text, before.end, offset)
        is_a_number = text[offset : offset + 1].isnumeric() or _PRICE.match(text, offset)
        return bool(after and is_a_number and (is_amid or not own["isSpaced"]))

    def _changes(self, insertion: Insertion, before: Run | None, after: Run | None) -> bool:
        text, added = self._text, insertion["text"]
        offset, kind = insertion["offset"], insertion["kind"]
        # Whether signed text stands on each side of it, in its own block.
        follows = bool(before and _is_only_space(text[before.end : offset]))
        precedes = bool(after and _is_only_space(text[offset : after.start]))
        is_level = before and after and share_a_line(before.lines[-1], after.lines[0])
        is_mid_line = bool(is_level and after and after.look.get("flow") != "cell")
        is_amid = (follows and precedes) or is_mid_line
        is_glued = precedes and text[offset : offset + 1].isnumeric() and not insertion["isSpaced"]
        if kind in INSERTED:
            return is_amid
        if kind == "ruby":  # a reading over Han is no more than that
            return is_amid and not is_unspaced(text[offset - 1]) and says_something(added)
        if has_words(added):
            is_label = kind == "after" or len(added) > _LONGEST_NUMBERING or not has_numbers(added)
            return is_amid or ((follows or (precedes and is_label)) and not insertion["isBlock"])
        if is_mid_line and follows and precedes:
            return says_something(added)
        if insertion["isBlock"]:
            return False
        if has_numbers(added) and follows and (is_mid_line or kind == "after"):
            return True
        # Before a line, a number or a dash is a bullet, unless it runs into a number.
        return is_glued and says_something(added[-1:])


def _is_only_space(text: str) -> bool:
    return "\n" not in text and not text.strip()


def interruptions(signed: Sequence[Run], unsigned: Sequence[Run], text: str) -> Iterator[Doubt]:
    """Unsigned blocks between a passage's own are left out of it, but not if set on its lines."""
    for run in unsigned:
        at = bisect_left(signed, run.number, key=lambda own: own.number)
        words = text[run.start : run.end]
        if not 0 < at < len(signed):
            continue
        before, after = signed[at - 1], signed[at]
        span = word_at(text, after.start, (signed[0].start, signed[-1].end))
        pairs = (before.lines[-1], run.lines[0]), (run.lines[-1], after.lines[0])
        is_close = [
            share_a_line(*pair) and gap_between(*pair) < WIDEST_GAP * height(pair[0])
            for pair in pairs
        ]
        is_gutter = after.look.get("flow") == "code" and not has_words(words)
        overlaps = (meet(_middle(a), b) for a in run.lines for own in signed for b in own.lines)
        if all(is_close) and says_something(words):
            yield Doubt("added", span, quoted(words))
        elif (any(is_close) and not is_gutter and says_something(words)) or any(overlaps):
            yield Doubt("crowded", span, "", "position", run.look.get("element", ""))


def _middle(line: Sequence[float]) -> Sequence[float]:
    return line[0] + 1, line[1] + height(line) / 3, line[2] - 1, line[3] - height(line) / 3

"""Judges what a page sets into a passage's flow: generated content, controls, skipped elements."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from aicpm._core.offsets import Span
from aicpm._core.plain_form import is_unspaced
from aicpm._core.presentation import characters
from aicpm._core.presentation.doubts import Doubt, quoted, word_at
from aicpm._core.presentation.layout import height
from aicpm._core.presentation.markup import INSERTED
from aicpm._core.presentation.order import Shown, gap_between, share_a_line
from aicpm._core.strict_json import Json

_FAINTEST = 0.1
_LONGEST_ASIDE = 40
_MOST_SPACES = 200


class Insertions:
    def __init__(self, insertions: Sequence[Json], text: str) -> None:
        self._all = sorted(
            (i for i in insertions if i["opacity"] >= _FAINTEST or i["kind"] in INSERTED),
            key=lambda i: i["offset"],
        )
        self._offsets = [insertion["offset"] for insertion in self._all]
        self._text = text

    def are_near(self, start: int, end: int) -> bool:
        offsets = self._offsets
        return bisect_left(offsets, start - _MOST_SPACES) < bisect_right(
            offsets, end + _MOST_SPACES
        )

    def doubts(self, runs: Sequence[Shown], has_signs: bool) -> Iterator[Doubt]:
        text, (start, end) = self._text, (runs[0].span[0], runs[-1].span[1])
        lead = text[max(start - _MOST_SPACES, 0) : start].rpartition("\n")[2]
        trail = text[end : end + _MOST_SPACES].partition("\n")[0]
        first, last = start - len(lead) + len(lead.rstrip()), end + len(trail) - len(trail.lstrip())
        for insertion in self._all[
            bisect_left(self._offsets, first) : bisect_right(self._offsets, last)
        ]:
            offset, kind = insertion["offset"], insertion["kind"]
            at = bisect_left(runs, offset, key=lambda run: run.span[0])
            before, after = runs[at - 1] if at else None, runs[at] if at < len(runs) else None
            if not (kind == "checkbox" and has_signs) and self._changes(insertion, before, after):
                what = INSERTED.get(kind) or quoted(insertion["text"])
                yield Doubt("added", word_at(text, offset, (start, end)), what)

    def _changes(self, insertion: Json, before: Shown | None, after: Shown | None) -> bool:
        text, offset, kind, added = (
            self._text,
            insertion["offset"],
            insertion["kind"],
            insertion["text"],
        )
        # Whether signed text stands on each side of it, in its own block.
        follows = bool(before and _is_only_space(text[before.span[1] : offset]))
        precedes = bool(after and _is_only_space(text[offset : after.span[0]]))
        is_mid_line = bool(
            before
            and after
            and share_a_line(before.lines[-1], after.lines[0])
            and after.look.flow != "cell"
        )
        is_amid = (follows and precedes) or is_mid_line
        if kind in INSERTED:
            return is_amid
        if kind == "ruby":  # a reading over Han is no more than that
            return (
                is_amid and not is_unspaced(text[offset - 1]) and characters.says_something(added)
            )
        if characters.has_words(added):
            is_numbering = (
                kind != "after"
                and not follows
                and characters.has_numbers(added)
                and not is_mid_line
                and len(added) <= 12
            )
            return is_amid or (
                (follows or precedes) and not insertion["isBlock"] and not is_numbering
            )
        if is_mid_line and follows and precedes:
            return characters.says_something(added)
        if insertion["isBlock"]:
            return False
        if characters.has_numbers(added) and follows and (is_mid_line or kind == "after"):
            return True
        # Before a line, a number or a dash is a bullet, unless it runs into a number.
        is_glued = after and precedes and after.span[0] == offset and text[offset].isnumeric()
        return bool(
            is_glued and not insertion["isSpaced"] and characters.says_something(added[-1:])
        )


def _is_only_space(text: str) -> bool:
    return "\n" not in text and not text.strip()


def interruptions(signed: Sequence[Shown], unsigned: Sequence[Shown], text: str) -> Iterator[Doubt]:
    """Unsigned blocks between a passage's own are left out of it, but not if set on its lines."""
    for run in unsigned:
        words = text[slice(*run.span)]
        at = bisect_left(signed, run.number, key=lambda own: own.number)
        if not 0 < at < len(signed) or not (
            characters.has_words(words) or characters.has_numbers(words)
        ):
            continue
        before, after = signed[at - 1], signed[at]
        is_aside = run.look.fields.get("isFloat") and len(words) > _LONGEST_ASIDE
        is_control = "code" in (before.look.flow, after.look.flow) and run.look.flow in (
            None,
            "code",
            "cell",
        )
        neighbours = (before.lines[-1], run.lines[0]), (run.lines[-1], after.lines[0])
        is_close = [
            share_a_line(*pair) and gap_between(*pair) < 2 * height(pair[0]) for pair in neighbours
        ]
        if all(is_close) or (any(is_close) and not is_aside and not is_control):
            span: Span = signed[0].span[0], signed[-1].span[1]
            yield Doubt("added", word_at(text, after.span[0], span), quoted(words))

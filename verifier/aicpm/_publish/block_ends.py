"""Finds where the top-level blocks of Markdown end, in a whole answer or as it is written."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token

from aicpm._readers.markdown import parse

_SPACE = " \t\r\n"
_LINE_END = re.compile(r"\r\n|\r|\n")
_FIRST_LINE = re.compile(r"[^\r\n]*")
_MAY_BE_A_MARKER = re.compile(r"[ \t]*[\d.)#>*+_=`~<\- \t]{0,11}")
_FORMULA_FENCE = re.compile(r"^[ \t]*(?:\$\$|\\\[|\\\])[ \t]*\r?$", re.MULTILINE)
_SHORT = 8_000


class Ended(NamedTuple):
    """A passage has ended here, before the white space that follows it."""

    block: str
    """Its top-level block, so far."""
    goes_on: bool = False
    """The block does, since a list is also cut on either side of its code."""
    is_set_off: bool = True
    """A blank line follows, or nothing."""


def cut_at_block_ends(source: str, dialect: MarkdownIt) -> Iterator[str | Ended]:
    """All of the source in pieces, with the end of each passage between them."""
    line_starts = [0, *(end.end() for end in _LINE_END.finditer(source)), len(source)]
    tokens = parse(source, dialect=dialect)
    has_front_matter = bool(tokens) and tokens[0].type == "front_matter"
    ends: dict[int, bool] = {}
    for line, goes_on in sorted(_cuts(tokens).items()):
        end = line_starts[line]
        while end and source[end - 1] in _SPACE:
            end -= 1
        ends[end] = goes_on and ends.get(end, True)
    begun = reached = 0
    for end, goes_on in ends.items():
        if not end or _has_open_formula(block := source[begun:end]):
            continue
        yield source[reached:end]
        reached = end
        if begun or not has_front_matter:
            yield Ended(block, goes_on, _is_set_off(source[reached : reached + 1_000]))
        begun = begun if goes_on else reached
    rest = source[reached:].rstrip(_SPACE)
    yield from (rest, Ended(source[begun:reached] + rest), source[reached + len(rest) :])


class BlockEnds:
    """The same for a stream. It holds back only white space, and what may be a line's marker.

    An end that those few characters do not show is missed, and two blocks then count as one.
    """

    def __init__(self, dialect: MarkdownIt) -> None:
        self._dialect = dialect
        self._block = ""
        self.held = ""

    def feed(self, piece: str) -> Iterator[str | Ended]:
        rest, self.held = self.held + piece, ""
        while rest:
            text = rest.lstrip(_SPACE)
            gap = rest[: len(rest) - len(text)]
            line = _FIRST_LINE.match(text)[0]  # type: ignore[index]
            begins_a_line = "\n" in gap or "\r" in gap
            if not text or (begins_a_line and line == text and _MAY_BE_A_MARKER.fullmatch(line)):
                self.held = rest
                return
            if begins_a_line and (ended := self._end_before(gap, line)):
                yield ended
                self._block = self._block if ended.goes_on else ""
            # A link may yet have to stand before the spaces at a line's end.
            shown = gap + (line.rstrip(" \t") if line != text else line)
            self._block += shown
            rest = rest[len(shown) :]
            yield shown

    def finish(self) -> Iterator[str | Ended]:
        yield from self.feed("\n")
        yield Ended(self._block)
        yield self.held[:-1]

    def _end_before(self, gap: str, line: str) -> Ended | None:
        block = self._block
        # Each try reads the whole block, so a long one is tried only where prose resumes.
        if len(block) > _SHORT and not (gap.endswith("\n\n") and line[0] not in "-*+0123456789"):
            return None
        if not block or _has_open_formula(block):
            return None
        lines, blank = (_LINE_END.sub("\n", part) for part in (f"\n{block}", gap))
        tokens: list[Token] = []
        self._dialect.block.parse(lines + blank + line, self._dialect, {}, tokens)
        cuts, last = _cuts(tokens), lines.count("\n")
        between = [cuts[last + n] for n in range(1, blank.count("\n") + 1) if last + n in cuts]
        # A table shows itself only in its second row, which is too late.
        if line[0] == "|" and "|" not in block and tokens[-1].type == "paragraph_close":
            between.append(False)
        return Ended(block, all(between), _is_set_off(gap + line)) if between else None


def _cuts(tokens: list[Token]) -> dict[int, bool]:
    """The lines before which a passage ends, and whether its top-level block goes on."""
    fences = (line for token in tokens if token.type == "fence" for line in token.map or ())
    blocks = (line for token in tokens if not token.level for line in token.map or ())
    return dict.fromkeys(fences, True) | dict.fromkeys(blocks, False)


def _is_set_off(rest: str) -> bool:
    gap = rest[: len(rest) - len(rest.lstrip())]
    return gap == rest or len(_LINE_END.findall(gap)) > 1


def _has_open_formula(block: str) -> bool:
    """A link must not stand between the lines of `$$ … $$`, whatever Markdown makes of them."""
    return len(_FORMULA_FENCE.findall(block)) % 2 == 1

"""Tells an answer from the reasoning that stands in its text, between `<think>` and `</think>`."""

import re
from collections.abc import Iterator
from enum import Enum, auto

_TAG = re.compile(r"<(/?)(?:think|thinking|budget:thinking)>")
_LONGEST_TAG = len("</budget:thinking>")
_FENCE = re.compile(r"^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}|~{3,})(.*)", re.MULTILINE)
_BEFORE_A_MENTION = tuple(" \"'(*_\\“‘")  # noqa: RUF001


class Kind(Enum):
    ANSWER = auto()
    REASONING = auto()
    OPENS = auto()
    """A whole opening tag. What came before it was an answer, and has ended."""
    SPOILS = auto()
    """The end of a tag that began in an earlier piece, so its start was taken for an answer."""
    CLOSES_UNOPENED = auto()
    """Some models' opening tag is part of the prompt. All that came before was reasoning."""


class Reasoning:
    """Names the parts of each piece as it comes, and holds nothing back."""

    def __init__(self) -> None:
        self._is_inside = False
        self._seen = ""
        """Since the last tag that counted."""

    def split(self, piece: str) -> Iterator[tuple[Kind, str]]:
        given = len(self._seen)
        self._seen += piece
        while tag := self._next_tag(given):
            if self._is_inside:
                yield Kind.REASONING, self._seen[given : tag.end()]
            else:
                opens = Kind.OPENS if tag.start() >= given else Kind.SPOILS
                yield Kind.ANSWER, self._seen[given : tag.start()]
                own = self._seen[max(given, tag.start()) : tag.end()]
                yield Kind.CLOSES_UNOPENED if tag[1] else opens, own
            self._is_inside, self._seen, given = not tag[1], self._seen[tag.end() :], 0
        yield Kind.REASONING if self._is_inside else Kind.ANSWER, self._seen[given:]

    def _next_tag(self, given: int) -> re.Match[str] | None:
        tags = _TAG.finditer(self._seen, max(0, given - _LONGEST_TAG))
        return next((tag for tag in tags if tag.end() > given and self._counts(tag)), None)

    def _counts(self, tag: re.Match[str]) -> bool:
        """An answer may speak of the tags, as in "use <think> tags", or show them in code."""
        if self._is_inside:
            return bool(tag[1])
        before = self._seen[: tag.start()]
        line = before[before.rfind("\n") + 1 :]
        is_mention = bool(line.strip()) and line.endswith(_BEFORE_A_MENTION)
        is_code = line.count("`") % 2 or line.startswith(("    ", "\t")) or ends_in_code(before)
        return not (is_mention or is_code)


def ends_in_code(markdown: str) -> bool:
    opened = ""
    for fence, rest in _FENCE.findall(markdown):
        if not opened:
            opened = "" if "`" in rest else fence
        elif fence.startswith(opened) and not rest.strip():
            opened = ""
    return bool(opened)

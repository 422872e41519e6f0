"""Whether the text at a place is the signed one."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from hashlib import sha256

from aicpm._core import limits
from aicpm._core.canonical import canonicalize
from aicpm._core.document import Document
from aicpm._core.drawn_syntax import DrawnSyntax
from aicpm._core.offsets import Rewrite, Span, joined
from aicpm._core.plain_form import plain_form
from aicpm._sources.aicpm.model import Claim, Match
from aicpm._sources.aicpm.spelling import respell
from aicpm._sources.aicpm.typesetting import differences, is_typographic

_STRAIGHT = str.maketrans(
    dict.fromkeys("\u2018\u2019\u201a\u201b", "'")
    | dict.fromkeys("\u201c\u201d\u201e\u201f", '"')
    | {"\u2026": "..."}
)


class PlainText:
    """The plain form of a whole document, to search in."""

    def __init__(
        self, document: Document, syntax: DrawnSyntax, budget: limits.Budget | None
    ) -> None:
        canonical = document.canonical
        self._printed = syntax.printed((0, len(canonical.text)))
        self._plain = plain_form(self._printed.text, budget)
        self.text = self._plain.text
        edges = zip(canonical.block_starts, canonical.block_ends, strict=True)
        blocks = [self.from_canonical(block) for block in edges]
        self.block_starts = [start for start, _ in blocks]
        self.block_ends = [end for _, end in blocks]

    def from_canonical(self, span: Span) -> Span:
        return self._plain.forward(self._printed.forward(span))

    def to_canonical(self, span: Span) -> Span:
        return self._printed.backward(self._plain.backward(span))


class Matcher:
    def __init__(self, document: Document, *, is_bounded: bool = True) -> None:
        self.canonical = document.canonical
        self.syntax = DrawnSyntax(document)
        self._document = document
        self._budget = limits.Budget(limits.TYPESET_WORK) if is_bounded else None

    @cached_property
    def plain(self) -> PlainText:
        return PlainText(self._document, self.syntax, self._budget)

    def match_all(self, claim: Claim, occurrences: Sequence[Sequence[Span]]) -> Match | None:
        """The loosest match among the occurrences, if each has one."""
        if len(occurrences) == 1:
            return self.match(claim, occurrences[0])
        matches = set()
        for spans in occurrences:
            if (match := self.match(claim, spans)) is None:
                return None
            matches.add(match)
        # Signs that one quotation has and another lacks are not the signed ones in both.
        is_mixed = Match.DRAWN in matches and len(matches) > 1
        return Match.TYPESET if is_mixed else max(matches)

    def match(self, claim: Claim, spans: Sequence[Span]) -> Match | None:
        text = self._text_at(spans)
        if has_hash(text, claim):
            return Match.EXACT
        if self.syntax and claim.spelling is not None:
            self._spend(len(spans))
            parts = [self.syntax.printed(span) for span in spans]
            printed = " ".join([part.text for part in parts])
            self._spend(len(printed) - len(text))
            if printed != text and self._is_typeset(printed, claim, spans, parts):
                return Match.DRAWN
        if self._is_typeset(text, claim, spans):
            return Match.TYPESET
        if self._pictures and has_hash(" ".join(map(self._without_pictures, spans)), claim):
            return Match.ILLUSTRATED
        return None

    def read_as(self, match: Match | None, span: Span) -> str:
        if match is Match.DRAWN:
            return self.syntax.printed(span).text
        return self._without_pictures(span) if match is Match.ILLUSTRATED else self._text_at([span])

    def as_signed(self, claim: Claim, spans: Sequence[Span]) -> str:
        """The signed text, for spans that match."""
        match = self.match(claim, spans)
        shown = " ".join([self.read_as(match, span) for span in spans])
        if claim.spelling is None or match not in (Match.TYPESET, Match.DRAWN):
            return shown
        return respell(plain_form(shown, self._budget).text, claim.spelling)

    def is_only_curled(self, claim: Claim, spans: Sequence[Span]) -> bool:
        """What can be told of a chunk that has no hint."""
        return has_hash(self._text_at(spans).translate(_STRAIGHT), claim)

    def is_signed(self, text: str, claim: Claim) -> bool:
        """For canonical text that does not stand in the document as it is."""
        return has_hash(text, claim) or self._is_typeset(text, claim, ())

    def _is_typeset(
        self, shown: str, claim: Claim, spans: Sequence[Span], parts: Sequence[Rewrite] = ()
    ) -> bool:
        """The hint only proposes a text. Its hash, and how it differs from the page, decide.

        `parts` say how each span was printed, where it has drawn syntax.
        """
        if claim.spelling is None:
            return False
        self._spend(len(claim.spelling))
        plain = plain_form(shown, self._budget)
        proposed = respell(plain.text, claim.spelling)
        if not has_hash(proposed, claim) or plain_form(proposed, self._budget).text != plain.text:
            return False
        found = list(differences(proposed, shown, plain.text, self._budget))
        code = [plain.forward(span) for span in self._code_in(spans, parts)] if found else []
        self._spend(len(found) * len(code) // 64)
        return all(map(is_typographic, found)) and not any(
            start < own.span[1] and own.span[0] < end for own in found for start, end in code
        )

    def _code_in(self, spans: Sequence[Span], parts: Sequence[Rewrite]) -> Iterator[Span]:
        """In the text that those spans give."""
        reached = 0
        for number, (start, end) in enumerate(spans):
            first = bisect_right(self._code, start, key=lambda code: code[1])
            for left, right in self._code[first : bisect_left(self._code, (end, 0))]:
                own = max(left, start) - start, min(right, end) - start
                left, right = parts[number].forward(own) if parts else own
                yield reached + left, reached + right
            reached += 1 + (len(parts[number].text) if parts else end - start)

    @cached_property
    def _code(self) -> list[Span]:
        spans = ((start, end) for name, start, end in self._document.elements if name != "sup")
        return joined(map(self.canonical.from_source, spans))

    def _spend(self, steps: int) -> None:
        if self._budget:
            self._budget.spend(steps)

    def _text_at(self, spans: Sequence[Span]) -> str:
        return " ".join([self.canonical.text[start:end] for start, end in spans])

    @cached_property
    def _pictures(self) -> list[Span]:
        return [self.canonical.from_source(span) for span in self._document.pictures]

    def _without_pictures(self, span: Span) -> str:
        """Pages were signed under the rule that such an image counts as nothing."""
        start, end = span
        first, last = (bisect_left(self._pictures, (edge, 0)) for edge in span)
        self._spend(last - first + (end - start) // 64)
        edits = ((a - start, b - start, "") for a, b in self._pictures[first:last])
        return canonicalize(Rewrite(self.canonical.text[start:end], edits).text)


def has_hash(text: str, claim: Claim) -> bool:
    return sha256(text.encode()).digest() == claim.digest

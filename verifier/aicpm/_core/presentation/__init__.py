"""Whether the reader is looking at the text that was checked."""

from collections.abc import Sequence

from aicpm._core import limits
from aicpm._core.document import Document
from aicpm._core.errors import LimitError
from aicpm._core.offsets import Span
from aicpm._core.presentation.doubts import ELSEWHERE, Doubt, notice_of
from aicpm._core.presentation.markup import Markup
from aicpm._core.presentation.screen import Screen
from aicpm._core.sections import Notice
from aicpm._messages import presentation as say


class Presentation:
    def __init__(self, document: Document) -> None:
        self._document = document
        budget = limits.Budget(limits.JUDGING_WORK)
        self._markup = Markup(document, budget)
        self._screen = Screen(document, document.layout, budget) if document.layout else None

    def __bool__(self) -> bool:
        """Whether there is anything to judge by."""
        return bool(self._screen or self._markup)

    def judge(
        self, occurrences: Sequence[Sequence[Span]], *, has_drawn_syntax: bool = False
    ) -> Notice | None:
        """`has_drawn_syntax` says that the passage's task boxes and strike-through were signed."""
        found = [self._doubts(spans, has_drawn_syntax) for spans in occurrences]
        if not any(found):
            return None
        doubts = [doubt for own in found for doubt in own]
        if not all(found):  # it is in sight once, so a copy in a closed menu does no harm
            doubts = [doubt for doubt in doubts if doubt.kind not in ELSEWHERE]
        return notice_of(doubts, self._document)

    def out_of_sight(self, extent: Span) -> list[Span]:
        """The words of a passage that the reader cannot see, in the text as it was read."""
        return self._screen.out_of_sight(extent) if self._screen else []

    def judge_page(self) -> Notice | None:
        """Each block by itself. A page may keep whole blocks, such as a menu, out of sight."""
        canonical = self._document.canonical
        blocks = zip(canonical.block_starts, canonical.block_ends, strict=True) if self else ()
        doubts = [
            doubt for block in blocks for doubt in self._doubts([block], has_drawn_syntax=True)
        ]
        return notice_of([d for d in doubts if d.kind not in ELSEWHERE], self._document)

    def _doubts(self, spans: Sequence[Span], has_drawn_syntax: bool) -> list[Doubt]:
        try:
            doubts = self._markup.doubts(spans, has_drawn_syntax) if self._markup else []
            return doubts + self._screen.doubts(spans, has_drawn_syntax) if self._screen else doubts
        except LimitError as error:
            return [Doubt("unmeasured", (0, 0), say.over_limit(cause=str(error)))]

"""What an editor changed, where the publisher gives the signed text in `extensions.original`."""

from collections.abc import Sequence
from hashlib import sha256
from itertools import pairwise

from aicpm._core import limits
from aicpm._core.document import Document
from aicpm._core.drawn_syntax import DrawnSyntax
from aicpm._core.offsets import Rewrite
from aicpm._core.sections import Change
from aicpm._sources.aicpm.model import Changes, Chunk
from aicpm._sources.aicpm.shares import percent


def find_changes(chunks: Sequence[Chunk], document: Document) -> None:
    """The original is only compared with the page's text, and never stands in for it."""
    originals = {chunk: text for chunk in chunks if (text := _proven_original(chunk)) is not None}
    if not originals:
        return
    from aicpm._core.diff import kept_length, word_changes

    syntax = DrawnSyntax(document)
    characters, steps = limits.DIFF_TEXT.most, limits.Budget(limits.DIFF_WORK)
    for chunk, original in originals.items():
        spans = chunk.occurrences[0]
        first, last = spans[0][0], spans[-1][1]
        if (characters := characters - len(original) - (last - first)) < 0:
            chunk.warn("changes_not_shown")
            continue
        printed = syntax.printed((first, last))
        gaps = (printed.forward((a[1] - first, b[0] - first)) for a, b in pairwise(spans))
        shown = Rewrite(printed.text, ((start, end, " ") for start, end in gaps))
        changes = word_changes(original, shown.text, steps)
        chunk.changes = Changes(
            [
                Change(range=[first + start, first + end], removed=c.removed, added=c.added)
                for c in changes
                for start, end in [printed.backward(shown.backward((c.start, c.end)))]
            ],
            percent(kept_length(original, changes), len(original.replace(" ", ""))),
        )


def _proven_original(chunk: Chunk) -> str | None:
    if chunk.state != "edited" or not chunk.claim or (original := chunk.hint("original")) is None:
        return None
    if not isinstance(original, str) or sha256(original.encode()).digest() != chunk.claim.digest:
        chunk.warn("wrong_original")
        return None
    return original if chunk.has_signed_record else None

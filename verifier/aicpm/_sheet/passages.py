"""A document's passages in the sheet: their table, their changes, and the highlighted text."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import get_args

from aicpm._core.codes import PassageState
from aicpm._core.passages import provider_of, sentences_on
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult, Ranges
from aicpm._display.diff_text import pieces_of_chunk
from aicpm._display.exhibits import Exhibit
from aicpm._messages import printout as say
from aicpm._messages import series
from aicpm._sheet.markup import safe
from aicpm._sources.aicpm.shares import owned_pieces

_DIFF_TAGS = {"kept": "{}", "removed": "<del>{}</del>", "added": "<ins>{}</ins>"}


def passages_of(report: Report, exhibits: Sequence[Exhibit], blocks: Sequence[str]) -> str:
    chunks, text = report.chunks, " ".join(blocks)
    passages: list[tuple[str, Ranges]] = [(c.state, c.ranges) for c in chunks if c.ranges]
    passages += [
        (c["state"], c["ranges"]) for c in exhibits if c["state"] and c["state"] != "labelled"
    ]
    labels = report.labels.ranges if report.labels else []
    labelled: list[tuple[int, int, PassageState]] = [(a, b, "labelled") for a, b in labels]
    pieces = sorted([*owned_pieces(passages), *labelled])
    return "".join(
        (
            _table(chunks) if chunks else "",
            *(_changes(chunk, text) for chunk in chunks if chunk.changes),
            _highlighted("\n".join(blocks), pieces) if pieces else "",
        )
    )


def _table(chunks: Sequence[ChunkResult]) -> str:
    rows = (
        f"<tr><td>{safe(chunk.id)}<td>{_state(chunk.state)}<td>{safe(provider_of(chunk))}"
        f"<td>{safe(say.KEY.get(chunk.key_trust))}<td>{safe(series(sentences_on(chunk)))}"
        for chunk in chunks
    )
    headings = "".join(f"<th>{safe(heading)}" for heading in say.COLUMN)
    return f"<table><tr>{headings}{''.join(rows)}</table>"


def _changes(chunk: ChunkResult, text: str) -> str:
    pieces = (_DIFF_TAGS[kind].format(safe(piece)) for kind, piece in pieces_of_chunk(chunk, text))
    return _text(say.changes_to(id=chunk.id or "-"), pieces, "text diff")


def _highlighted(lines: str, pieces: Sequence[tuple[int, int, PassageState]]) -> str:
    parts: list[str] = []
    position = 0
    for start, end, state in pieces:
        title = safe(say.STATE[state])
        marked = f'<mark class="{state}" title="{title}">{escape(lines[start:end])}</mark>'
        parts += escape(lines[position:start]), marked
        position = end
    legend = f"<p>{' '.join(map(_state, get_args(PassageState)))} {safe(say.LEGEND)}</p>"
    return _text(say.TEXT, [*parts, escape(lines[position:])]) + legend


def _text(title: str, markup: Iterable[str], kind: str = "text") -> str:
    return f'<h2>{safe(title)}</h2><div class="{kind}">{"".join(markup)}</div>'


def _state(state: PassageState) -> str:
    return f'<mark class="{state}">{safe(say.STATE[state])}</mark>'

"""An audit as one HTML file, with no script and nothing to fetch."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import get_args

from aicpm._cli.failing import Ruling
from aicpm._cli.show import COLUMNS
from aicpm._cli.terminal import printable
from aicpm._core.codes import PassageState
from aicpm._core.passages import provider_of, sentences_on
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult, Ranges
from aicpm._display.diff_text import pieces_of_chunk
from aicpm._display.exhibits import Exhibit
from aicpm._messages import printout as say
from aicpm._messages import series, worded
from aicpm._pipeline import answer_of, exhibits_of
from aicpm._sources.aicpm.shares import owned_pieces

_STYLE = """
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; --line: #8885 }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
details, .error { margin: .5rem 0; padding: .6rem 1rem; border: 1px solid var(--line); border-radius: 8px }
details { overflow-x: auto }
summary { cursor: pointer }
h2 { font-size: 1rem; margin: 1rem 0 .25rem }
.failed { border-left: 4px solid #888 }
.alert, .error { border-left: 4px solid #d44 }
.badge { opacity: .75 }
table { width: 100%; border-collapse: collapse; font-size: .9rem }
th, td { padding: .3rem .8rem .3rem 0; border-top: 1px solid var(--line); text-align: left; vertical-align: top }
td { min-width: 8rem }
td:nth-child(2), td:nth-child(4), th { white-space: nowrap; min-width: 0 }
.text { padding: .8rem; border-radius: 6px; background: #8881; white-space: pre-line; unicode-bidi: plaintext }
mark { color: inherit }
del { background: #e1464633 }
ins { background: #e6a01455 }
.verified { background: #14968c26; text-decoration: underline solid #14968c 1px }
.edited { background: #e6a01430; text-decoration: underline dashed #c37d00 2px }
.invalid { background: #e1464626; text-decoration: underline wavy #e14646 1px }
.labelled { background: none; text-decoration: overline dotted #8a5cd6 2px }
.unverifiable { background: #8087962b; text-decoration: underline dotted #808796 2px }
"""  # noqa: E501

_DIFF_TAGS = {"kept": "{}", "removed": "<del>{}</del>", "added": "<ins>{}</ins>"}

TAIL = "</main></body></html>\n"


def head(totals: str) -> str:
    legend = " ".join(map(_state, get_args(PassageState)))
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        '<meta http-equiv="Content-Security-Policy"'
        " content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{_safe(say.TITLE)}</title><style>{_STYLE}</style></head>\n"
        f"<body><main><h1>{_safe(say.TITLE)}</h1><p>{_safe(totals)}</p>\n"
        f"<p>{legend} {_safe(say.LEGEND)}</p>\n"
    )


def entry(name: str, report: Report, blocks: Sequence[str], ruling: Ruling) -> str:
    chunks, (failed, causes) = report.chunks, ruling
    exhibits, text = exhibits_of(report), " ".join(blocks)
    passages: list[tuple[str, Ranges]] = [(c.state, c.ranges) for c in chunks if c.ranges]
    passages += [
        (c["state"], c["ranges"]) for c in exhibits if c["state"] and c["state"] != "labelled"
    ]
    labels = report.labels.ranges if report.labels else []
    labelled: list[tuple[int, int, PassageState]] = [(a, b, "labelled") for a, b in labels]
    pieces = sorted([*owned_pieces(passages), *labelled])
    answer = answer_of(report)
    warnings = (warning.message for warning in report.warnings)
    notes = dict.fromkeys([*causes, report.user_explanation, *warnings])
    attributes = f' class="failed {answer["tone"]}" open' if failed else ""
    return "".join(
        (
            f"<details{attributes}><summary>{f'{_safe(say.HAS_FAILED)} ' * failed}",
            f"<strong>{_safe(name)}</strong> {_safe(answer['headline'])}</summary>",
            f'<p>{_safe(answer["detail"])}</p><p class="badge">{_safe(report.badge)}</p>',
            *(f"<p>{_safe(note)}</p>" for note in notes),
            _table(chunks) if chunks else "",
            *(_changes(chunk, text) for chunk in chunks if chunk.changes),
            *map(_exhibit, exhibits),
            _highlighted("\n".join(blocks), pieces) if pieces else "",
            _list(say.PROVES, report.proves),
            _list(say.DOES_NOT_PROVE, report.does_not_prove),
            "</details>\n",
        )
    )


def error(name: str, message: str) -> str:
    lead = f"{_safe(say.HAS_ERROR)} <strong>{_safe(name)}</strong>"
    return f'<p class="error">{lead} {_safe(message)}</p>\n'


def _exhibit(exhibit: Exhibit) -> str:
    history = ("\u2003" * depth + worded(words) for depth, words in exhibit["history"])
    rows = (
        ": ".join(map(worded, row)) for row in dict.fromkeys(exhibit["summary"] + exhibit["facts"])
    )
    return _list(exhibit["title"], rows) + _list(say.HISTORY, history)


def _table(chunks: Sequence[ChunkResult]) -> str:
    rows = (
        f"<tr><td>{_safe(chunk.id)}<td>{_state(chunk.state)}<td>{_safe(provider_of(chunk))}"
        f"<td>{_safe(chunk.key_trust)}<td>" + _safe(series(sentences_on(chunk)))
        for chunk in chunks
    )
    headings = "".join(f"<th>{_safe(heading)}" for heading in COLUMNS)
    return f"<table><tr>{headings}{''.join(rows)}</table>"


def _changes(chunk: ChunkResult, text: str) -> str:
    pieces = (_DIFF_TAGS[kind].format(_safe(piece)) for kind, piece in pieces_of_chunk(chunk, text))
    return _text(say.changes_to(id=chunk.id or "-"), pieces)


def _highlighted(lines: str, pieces: Sequence[tuple[int, int, PassageState]]) -> str:
    parts: list[str] = []
    position = 0
    for start, end, state in pieces:
        title = _safe(say.STATE[state])
        marked = f'<mark class="{state}" title="{title}">{escape(lines[start:end])}</mark>'
        parts += escape(lines[position:start]), marked
        position = end
    return _text(say.TEXT, [*parts, escape(lines[position:])])


def _text(title: str, markup: Iterable[str]) -> str:
    return f'<h2>{_safe(title)}</h2><div class="text">{"".join(markup)}</div>'


def _list(title: str, lines: Iterable[str]) -> str:
    items = "".join(f"<li>{_safe(line)}" for line in lines)
    return f"<h2>{_safe(title)}</h2><ul>{items}</ul>" if items else ""


def _state(state: PassageState) -> str:
    return f'<mark class="{state}">{_safe(say.STATE[state])}</mark>'


def _safe(text: str | None) -> str:
    return escape(printable(text or "-"))

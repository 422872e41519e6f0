"""A report for a person."""

from functools import reduce

from aicpm._cli.terminal import DIFF_STYLES, Cell, Terminal, shorten, width_of
from aicpm._core.codes import ChunkState
from aicpm._core.passages import provider_of, sentences_on
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult
from aicpm._core.trust import KeyTrust
from aicpm._display.diff_text import framed, pieces_of_chunk
from aicpm._display.exhibits import Exhibit
from aicpm._messages import printout as say
from aicpm._messages import series, worded
from aicpm._pipeline import answer_of, exhibits_of

_DEEPEST_INDENT = 8
_STATE_STYLES: dict[ChunkState, str] = {
    "verified": "green",
    "edited": "yellow",
    "invalid": "red",
    "unverifiable": "dim",
}
_TRUST_STYLES: dict[KeyTrust | None, str] = {
    "self_asserted": "yellow",
    "mismatch": "red",
    "revoked": "red",
    "expired": "yellow",
}


def show_report(report: Report, out: Terminal, text: str = "") -> None:
    """`text` is the document's canonical text, which the report's ranges count."""
    answer = answer_of(report)
    out.paragraph(answer["headline"], style="red" if answer["tone"] == "alert" else "bold")
    if answer["tone"] != "none":
        out.paragraph(answer["detail"])
    if report.badge != answer["headline"]:
        out.line()
        out.line((report.badge, "bold"))
    if chunks := report.chunks:
        out.line()
        out.table([worded(heading).upper() for heading in say.COLUMN], list(map(_row, chunks)))
    for chunk in chunks:
        if pieces := pieces_of_chunk(chunk, text, context=60):
            out.line()
            out.line((say.changes(id=shorten(chunk.id or "-", 16)), "dim"))
            out.line(*((framed(kind, piece), DIFF_STYLES[kind]) for kind, piece in pieces))
    for exhibit in exhibits_of(report):
        _show(exhibit, out)
    out.line()
    if not report.user_explanation.startswith(answer["headline"]):
        out.paragraph(report.user_explanation)
    for warning in report.warnings:
        out.paragraph(warning.message, lead=f"{worded(say.WARNING)} ", style="yellow")
    out.line((say.status(status=report.status), "dim"))


def _show(exhibit: Exhibit, out: Terminal) -> None:
    out.line()
    out.line((exhibit["title"], "bold"))
    _show_rows(exhibit["summary"] + exhibit["facts"], out, "  ")
    if exhibit["hosts"]:
        hosts = reduce(lambda first, second: say.both(first=first, second=second), exhibit["hosts"])
        out.line((f"  {worded(say.would_ask(hosts=hosts))}", "dim"))
    if exhibit["history"]:
        out.line()
        out.line((say.HISTORY, "bold"))
    for step in exhibit["history"]:
        indent = "  " * (1 + min(step["depth"], _DEEPEST_INDENT))
        out.paragraph(step["title"], lead=f"{indent}- ")
        if step["note"]:
            out.paragraph(step["note"], lead=f"{indent}  ", style="dim")
        _show_rows(step["facts"], out, f"{indent}  ")


def _show_rows(facts: list[tuple[str, str]], out: Terminal, indent: str) -> None:
    rows = [(worded(name), value) for name, value in dict.fromkeys(facts)]
    width = max((width_of(name) for name, _ in rows), default=0)
    for name, value in rows:
        out.paragraph(value, lead=f"{indent}{name}{' ' * (width - width_of(name))}  ")


def _row(chunk: ChunkResult) -> list[Cell]:
    trust = chunk.key_trust
    return [
        (shorten(chunk.id or "-", 16), None),
        (say.STATE[chunk.state], _STATE_STYLES[chunk.state]),
        (shorten(provider_of(chunk) or "-", 64), None),
        (say.KEY[trust] if trust else "-", _TRUST_STYLES.get(trust)),
        (series(sentences_on(chunk)), None),
    ]

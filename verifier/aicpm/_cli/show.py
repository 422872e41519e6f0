"""A report for a person."""

from aicpm._cli.terminal import DIFF_STYLES, Cell, Terminal, shorten
from aicpm._core.report import Report, notes_on, provider_of
from aicpm._core.sections import ChunkResult
from aicpm._display.cards import Card
from aicpm._display.diff_text import framed, pieces_of_chunk
from aicpm._pipeline import answer_of, cards_of

_STATE_STYLES = {"verified": "green", "edited": "yellow", "invalid": "red", "unverifiable": "dim"}
_TRUST_STYLES = {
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
        out.table(("CHUNK", "STATE", "PROVIDER", "KEY", "REASON"), [_row(c) for c in chunks])
    for chunk in chunks:
        if pieces := pieces_of_chunk(chunk, text, context=60):
            out.line()
            out.line((f"{shorten(chunk.id or '-', 16)}, [-signed-] and {{+shown+}}:", "dim"))
            out.line(*((framed(kind, piece), DIFF_STYLES[kind]) for kind, piece in pieces))
    for card in cards_of(report):
        show_card(card, out)
    out.line()
    if not report.user_explanation.startswith(answer["headline"]):
        out.paragraph(report.user_explanation)
    for warning in report.warnings:
        out.paragraph(warning.message, lead="Warning: ", style="yellow")
    out.line((f"Status: {report.status}", "dim"))


def show_card(card: Card, out: Terminal) -> None:
    out.line()
    out.line((card["title"], "bold"))
    rows = card["summary"] + card["facts"]
    width = max((len(name) for name, _ in rows), default=0)
    for name, value in rows:
        out.paragraph(value, lead=f"  {name:{width}}  ")
    for depth, words in card["history"]:
        out.paragraph(words, lead=f"  {'  ' * min(depth, 8)}- ")
    if card["hosts"]:
        out.line((f"  --online would ask {' and '.join(card['hosts'])}.", "dim"))


def _row(chunk: ChunkResult) -> list[Cell]:
    notes = notes_on(chunk)
    trust = chunk.key_trust or "-"
    return [
        (shorten(chunk.id or "-", 16), None),
        (chunk.state, _STATE_STYLES[chunk.state]),
        (shorten(provider_of(chunk) or "-", 64), None),
        (trust.replace("_", "-"), _TRUST_STYLES.get(trust)),
        (" ".join(notes), None),
    ]

"""What the `labels` section says, for a reader."""

from aicpm._core.sections import LabelEntry, LabelsSection
from aicpm._display.answers import (
    MADE,
    PARTLY_MADE,
    UNSIGNED,
    Statement,
    headline_of,
    sentence_case,
)
from aicpm._display.cards import Card, card
from aicpm._sources.labels import wording

_MOST_ROWS = 12


def statements(section: LabelsSection) -> list[Statement]:
    entries, ai, tool = section.entries, section.ai, section.tool
    if ai:
        made = _made(section)
        headline, short = headline_of(made, "unsigned", tool), headline_of(made, "unsigned")
        return [Statement(headline, UNSIGNED, ai, tool=tool, short=short)]
    if any(entry.says == "possibly_ai" for entry in entries):
        return [Statement(headline_of(wording.POSSIBLY, "unsigned"), UNSIGNED)]
    if any(entry.kind == "ai-disclosure" for entry in entries):
        return [Statement(wording.CLAIMS_HUMAN, wording.OWN_CLAIM, short="Labelled as not AI")]
    return []


def describe(section: LabelsSection) -> list[Card]:
    entries = section.entries[:_MOST_ROWS]
    if not entries:
        return []
    facts = [(entry.where, _in_words(entry)) for entry in entries]
    state = "labelled" if section.ranges else None
    found = card("Unsigned labels", facts, state=state, ranges=section.ranges)
    if section.ranges:
        said = dict.fromkeys(_in_words(e) for e in entries if e.ranges and e.says != "not_ai")
        found["summary"] = [("The page calls it", "; ".join(said)), ("Signed by", "Nobody")]
    return [found]


def _made(section: LabelsSection) -> str:
    of_ai = [entry for entry in section.entries if entry.says in MADE]
    if section.ai == "generated":
        return MADE["generated"]
    if all(entry.value == "ai-assisted" for entry in of_ai):
        return wording.ASSISTED
    is_of_page = any(entry.kind in ("ai-disclosure", "schema.org") for entry in of_ai)
    return PARTLY_MADE if is_of_page else MADE["edited"]


def _in_words(entry: LabelEntry) -> str:
    words = {
        "generated": MADE["generated"],
        "edited": wording.ASSISTED if entry.value == "ai-assisted" else MADE["edited"],
        "possibly_ai": wording.POSSIBLY,
        "not_ai": f"{wording.NOT_AI}, by its own claim",
    }[entry.says]
    return sentence_case(f"{words} ({entry.tool})" if entry.tool else words)

"""What the `labels` section comes to, and its rows for a person."""

from aicpm._core.assessment import Assessment, Made, headline_of
from aicpm._core.issues import Issue
from aicpm._core.origin import as_name
from aicpm._core.sections import LabelEntry, LabelsSection
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import answer, capitalised, series
from aicpm._messages import labels as say

_MOST_ROWS = 12
_UNSIGNED = [Issue.UNSIGNED_CLAIM]


def assess(section: LabelsSection) -> list[Assessment]:
    entries, ai, tool = section.entries, section.ai, section.tool
    if ai:
        headline, short = _headline(section, tool), _headline(section, None)
        return [Assessment(headline, answer.ONLY_A_LABEL, _UNSIGNED, ai, tool=tool, short=short)]
    if any(entry.says == "possibly_ai" for entry in entries):
        return [Assessment(say.POSSIBLY, answer.ONLY_A_LABEL, _UNSIGNED)]
    if any(entry.kind == "ai-disclosure" for entry in entries):
        return [Assessment(say.CLAIMS_HUMAN, say.OWN_CLAIM, _UNSIGNED, short=say.NOT_AI)]
    return []


def describe(section: LabelsSection) -> list[Exhibit]:
    entries, ranges = section.entries[:_MOST_ROWS], section.ranges
    if not entries:
        return []
    facts = [(entry.where, _in_words(entry)) for entry in entries]
    called = series((_in_words(e) for e in entries if e.ranges and e.says != "not_ai"), "; ")
    summary = [(say.CALLED, called), (say.SIGNED_BY, say.NOBODY)] if ranges else []
    state = Issue.UNSIGNED_CLAIM.highlight
    return [exhibit(say.TITLE, facts, state=state, ranges=ranges, summary=summary)]


def _headline(section: LabelsSection, tool: str | None) -> str:
    of_ai = [entry for entry in section.entries if entry.says in ("generated", "edited")]
    if section.ai == "edited" and all(entry.value == "ai-assisted" for entry in of_ai):
        return say.assisted_by(tool=name) if (name := as_name(tool)) else say.ASSISTED
    is_of_page = any(entry.kind in ("ai-disclosure", "schema.org") for entry in of_ai)
    part: Made = "partly" if is_of_page else "edited"
    return headline_of("generated" if section.ai == "generated" else part, "unsigned", tool)


def _in_words(entry: LabelEntry) -> str:
    is_assisted = entry.says == "edited" and entry.value == "ai-assisted"
    says = say.SAYS["assisted" if is_assisted else entry.says]
    says = say.CLAIMS_NOT_AI if entry.says == "not_ai" else says
    return capitalised(say.with_tool(says=says, tool=entry.tool) if entry.tool else says)

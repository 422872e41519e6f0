"""What the `labels` section comes to, and its rows for a person."""

from aicpm._core.assessment import Assessment, Made, headline_of
from aicpm._core.issues import Issue
from aicpm._core.origin import as_name
from aicpm._core.sections import Ai, LabelEntry, LabelsSection
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import answer, capitalised, punctuation, series
from aicpm._messages import labels as say

_MOST_ROWS = 12
_UNSIGNED = [Issue.UNSIGNED_CLAIM]


def assess(section: LabelsSection) -> list[Assessment]:
    found = _of_content([entry for entry in section.entries if not entry.picture], section)
    if count := len(_pictures_in(section)):
        headline, short = say.pictures(count=count), say.pictures_short(count=count)
        tool = section.tool
        found.append(
            Assessment(headline, say.OWN_CLAIM, _UNSIGNED, "edited", tool=tool, short=short)
        )
    return found


def describe(section: LabelsSection) -> list[Exhibit]:
    entries, ranges = [e for e in section.entries if not e.picture][:_MOST_ROWS], section.ranges
    facts = [(entry.where, _in_words(entry)) for entry in entries]
    called = series(
        (_in_words(e) for e in entries if e.ranges and e.says != "not_ai"), punctuation.SEMICOLON
    )
    summary = [(say.CALLED, called), (say.SIGNED_BY, say.NOBODY)] if ranges else []
    state = Issue.UNSIGNED_CLAIM.highlight
    exhibits = (
        [exhibit(say.TITLE, facts, state=state, ranges=ranges, summary=summary)] if facts else []
    )
    if pictures := _pictures_in(section):
        rows: list[tuple[str, str]] = [(say.PICTURES_TITLE, say.OWN_CLAIM), *pictures]
        exhibits.append(exhibit(say.PICTURES_TITLE, pictures, summary=rows))
    return exhibits


def _pictures_in(section: LabelsSection) -> list[tuple[str, str]]:
    """Each one's name, and what is said of it. Two labels on one address are one picture."""
    rows = {}
    for entry in section.entries:
        if picture := entry.picture:
            name = picture.alt or picture.address.rpartition("/")[2] or say.UNNAMED_PICTURE
            made: Made = "generated" if entry.says == "generated" else "edited"
            rows[picture.address or name] = name, headline_of(made, "unsigned", entry.tool)
    return list(rows.values())


def _of_content(entries: list[LabelEntry], section: LabelsSection) -> list[Assessment]:
    ai, tool = section.ai, section.tool
    if of_ai := [entry for entry in entries if entry.says in ("generated", "edited")]:
        headline, short = _headline(ai, of_ai, tool), _headline(ai, of_ai, None)
        return [Assessment(headline, answer.ONLY_A_LABEL, _UNSIGNED, ai, tool=tool, short=short)]
    if any(entry.says == "possibly_ai" for entry in entries):
        return [Assessment(say.POSSIBLY, answer.ONLY_A_LABEL, _UNSIGNED)]
    if any(entry.kind == "ai-disclosure" for entry in entries):
        return [Assessment(say.CLAIMS_HUMAN, say.OWN_CLAIM, _UNSIGNED, short=say.NOT_AI)]
    return []


def _headline(ai: Ai | None, of_ai: list[LabelEntry], tool: str | None) -> str:
    is_of_page = any(entry.kind in ("ai-disclosure", "schema.org") for entry in of_ai)
    if ai == "edited" and all(entry.value == "ai-assisted" and entry.ranges for entry in of_ai):
        return say.assisted_by(tool=name) if (name := as_name(tool)) else say.ASSISTED
    part: Made = "partly" if is_of_page else "edited"
    return headline_of("generated" if ai == "generated" else part, "unsigned", tool)


def _in_words(entry: LabelEntry) -> str:
    is_assisted = entry.says == "edited" and entry.value == "ai-assisted"
    says = say.SAYS["assisted" if is_assisted else entry.says]
    says = say.CLAIMS_NOT_AI if entry.says == "not_ai" else says
    return capitalised(say.with_tool(says=says, tool=entry.tool) if entry.tool else says)

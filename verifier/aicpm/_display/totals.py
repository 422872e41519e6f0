"""What many inputs come to."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, TypedDict

from aicpm._core.report import Report
from aicpm._core.sections import Evidence
from aicpm._display.answers import Answer
from aicpm._messages import answer as answers
from aicpm._messages import capitalised, series
from aicpm._messages import sheet as say

Group = Literal[Evidence, "other", "nothing", "not_checked"]
"""An input that says AI is grouped by how sure that is. Every input is in one group."""


class Tally(TypedDict):
    """How one input is counted."""

    group: Group
    isAlarm: bool


UNREADABLE = Tally(group="not_checked", isAlarm=False)


def tally_of(report: Report, answer: Answer) -> Tally:
    return Tally(group=_group_of(report, answer), isAlarm=answer["tone"] == "alert")


def gist_of(report: Report, answer: Answer) -> tuple[str, str | None]:
    """A headline that agrees with the input's group, and the little that must stand beside it."""
    if _group_of(report, answer) == "not_checked" and answer["tone"] != "alert":
        return answers.NOT_CHECKED, answer["detail"]
    if answer["tone"] == "verified":
        return answer["headline"], answer["detail"]
    return answer["headline"], answer["caveat"] and capitalised(answer["caveat"])


def _group_of(report: Report, answer: Answer) -> Group:
    if report.origin.evidence:
        return report.origin.evidence
    # Marked passages without their manifest, or credentials kept on a server, may well say AI.
    is_undecided = report.aicpm.manifest != "absent" or (
        report.c2pa is not None and report.c2pa.verdict == "unchecked"
    )
    if is_undecided or answer["finding"] == "not_checked":
        return "not_checked"
    return "other" if answer["finding"] == "found" else "nothing"


class Totals:
    def __init__(self, tallies: Iterable[Tally] = ()) -> None:
        self._groups = Counter[Group]()
        self._alarms = 0
        for tally in tallies:
            self.add(tally)

    def __len__(self) -> int:
        return self._groups.total()

    def add(self, tally: Tally) -> None:
        self._groups[tally["group"]] += 1
        self._alarms += tally["isAlarm"]

    def in_words(self) -> list[str]:
        """The answer, and then a sentence for each other count."""
        groups, total = self._groups, len(self)
        kinds: tuple[Evidence, ...] = "confirmed", "signed", "unsigned"
        how = series((say.how_sure(k, count=groups[k]) for k in kinds if groups[k]), ", ")
        ai = sum(groups[kind] for kind in kinds)
        others: tuple[Literal["other", "nothing", "not_checked"], ...] = (
            "other", "nothing", "not_checked",
        )  # fmt: skip
        return [
            say.ai(count=ai, total=total, how=how) if ai else say.no_ai(total=total),
            *(say.others(group, count=groups[group]) for group in others if groups[group]),
            *([say.alarms(count=self._alarms)] if self._alarms else []),
        ]

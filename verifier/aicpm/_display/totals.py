"""What many inputs come to."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, TypedDict, get_args

from aicpm._core.codes import WarningCode
from aicpm._core.report import Report
from aicpm._core.sections import Evidence
from aicpm._display.answers import Answer
from aicpm._messages import answer as answers
from aicpm._messages import capitalised, punctuation, series
from aicpm._messages import sheet as say

_Other = Literal["broken", "other", "nothing", "not_checked"]
Group = Literal[Evidence, _Other]
"""An input that says AI is grouped by how sure that is. Every input is in one group."""


class Tally(TypedDict):
    """How one input is counted."""

    group: Group
    isAlarm: bool


_CAUSES: tuple[WarningCode, ...] = ("cut_short", "stream_segment", "c2pa_unchecked")

UNREADABLE = Tally(group="not_checked", isAlarm=False)


def tally_of(report: Report, answer: Answer) -> Tally:
    return Tally(group=_group_of(report, answer), isAlarm=answer["tone"] == "alert")


def gist_of(report: Report, answer: Answer) -> tuple[str, str | None]:
    """A headline that agrees with the input's group, and the little that must stand beside it."""
    if answer["isUndecided"]:
        causes = (w.message for code in _CAUSES for w in report.warnings if w.code == code)
        return answers.NOT_CHECKED, next(causes, answer["detail"])
    if answer["caveat"] and answer["tone"] != "verified":
        return answer["headline"], capitalised(answer["caveat"])
    return answer["headline"], answer["detail"] if report.c2pa or answer["caveat"] else None


def _group_of(report: Report, answer: Answer) -> Group:
    if report.origin.evidence:
        return report.origin.evidence
    if answer["isUndecided"]:
        return "not_checked"
    if answer["tone"] == "alert":
        return "broken"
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
        self._alarms += tally["isAlarm"] and tally["group"] != "broken"

    def in_words(self) -> list[str]:
        """The answer, and then a sentence for each other count."""
        groups, total = self._groups, len(self)
        kinds: tuple[Evidence, ...] = "confirmed", "signed", "unsigned"
        how = series(
            (say.how_sure(k, count=groups[k]) for k in kinds if groups[k]), punctuation.COMMA
        )
        ai = sum(groups[kind] for kind in kinds)
        others: tuple[_Other, ...] = get_args(_Other)
        return [
            say.ai(count=ai, total=total, how=how) if ai else say.no_ai(total=total),
            *([say.alarms(count=self._alarms)] if self._alarms else []),
            *(say.others(group, count=groups[group]) for group in others if groups[group]),
        ]

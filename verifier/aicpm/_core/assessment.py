"""Did AI make this, who says so, and what is wrong? The terms that every source answers in."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, get_args

from aicpm._core.issues import ALARM, Issue, gravest
from aicpm._core.origin import as_name
from aicpm._core.sections import Ai, Evidence
from aicpm._messages import answer as say

Made = Literal[Ai, "partly"]


class Assessment(NamedTuple):
    """What one source makes of the content. It follows from that source's section alone."""

    headline: str
    detail: str
    issues: Sequence[Issue] = ()
    ai: Ai | None = None
    evidence: Evidence = "unsigned"
    tool: str | None = None
    short: str | None = None
    """In place of the headline, where there is little room."""
    share: float | None = None
    """How much of the text it is about, in percent."""
    denies_ai: bool = False
    """It names another origin, such as a camera. Silence about AI is not that."""
    is_only_trouble: bool = False
    """The headline is about what is wrong, so that needs no caveat."""

    @property
    def caveat(self) -> Issue | None:
        return None if self.is_only_trouble else gravest(self.issues)

    @property
    def is_alarm(self) -> bool:
        return any(issue.severity is ALARM for issue in self.issues)


_NOTHING = Assessment(say.NOTHING, say.NOTHING_DETAIL)


def leading(assessments: Sequence[Assessment]) -> Assessment:
    """The strongest that says how the content was made. Among equals, AI and then the first."""

    def rank(one: Assessment) -> tuple[bool, int, bool]:
        return not (one.ai or one.denies_ai), get_args(Evidence).index(one.evidence), not one.ai

    return min(assessments, key=rank, default=_NOTHING)


def headline_of(made: Made, evidence: Evidence, tool: str | None = None) -> str:
    name = as_name(tool)
    match evidence:
        case "confirmed":
            return say.confirmed_by(made, tool=name) if name else say.CONFIRMED[made]
        case "signed":
            return say.signed_by(made, tool=name) if name else say.SIGNED[made]
        case "unsigned":
            return say.unsigned_by(made, tool=name) if name else say.UNSIGNED[made]


def confirmed_by(signer: str | None) -> str:
    return say.confirmed_signer(signer=name) if (name := as_name(signer)) else say.CONFIRMED_UNNAMED

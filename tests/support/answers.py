import re

from aicpm import Report
from aicpm._pipeline import answer_of

JARGON = re.compile(
    r"manifest|anchor|ingredient|self.asserted|C2PA|\d{4}-\d\d-\d\d|[a-z]_[a-z]|[a-z]\.[a-z]+[A-Z]",
)
_WORDS = ("headline", "detail", "short", "caveat", "notes")


def origin(report):
    return tuple(report["origin"][name] for name in ("ai", "evidence", "tool"))


def answer(report):
    """What a reader is told first, which must be free of our own words."""
    found = answer_of(Report(report))
    assert not JARGON.search(str([found[field] for field in _WORDS])), found
    return found

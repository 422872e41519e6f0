"""A source's section, as rows for a person. The terminal, the HTML report and the card show it."""

from collections.abc import Sequence
from typing import TypedDict

from aicpm._core.codes import Standing
from aicpm._core.issues import Highlight
from aicpm._core.sections import Ranges

Rows = Sequence[tuple[str, object]]
"""Names and values. A row without a value is left out."""


class Step(TypedDict):
    """One entry of a timeline."""

    depth: int
    title: str
    standing: Standing | None
    note: str
    """The standing, in words."""
    facts: list[tuple[str, str]]
    thumbnail: tuple[str, str] | None
    """Its name among the subject's thumbnails, and its caption."""


class Exhibit(TypedDict):
    title: str
    facts: list[tuple[str, str]]
    hosts: list[str]
    """Who would be asked, if the reader chose to look it up."""
    state: Highlight | None
    """How its passage is highlighted, if it is about one."""
    ranges: Ranges
    history: list[Step]
    """From the last step backwards. Each is followed by its own ingredients."""
    summary: list[tuple[str, str]]
    """The rows that a reader sees at once, in everyday words. All else is a detail."""
    byline: tuple[str, str] | None
    """Its signer and its result, to stand over its passage in the side panel."""


def exhibit(
    title: str,
    facts: Rows,
    hosts: Sequence[str] = (),
    *,
    state: Highlight | None = None,
    ranges: Sequence[list[int]] = (),
    history: Sequence[Step] = (),
    summary: Rows = (),
    byline: tuple[str, str] | None = None,
) -> Exhibit:
    return Exhibit(
        title=title,
        facts=filled(facts),
        hosts=list(hosts),
        state=state if ranges else None,
        ranges=list(ranges),
        history=list(history),
        summary=filled(summary),
        byline=byline,
    )


def filled(rows: Rows) -> list[tuple[str, str]]:
    return [(name, v if isinstance(v, str) else str(v)) for name, v in rows if v]

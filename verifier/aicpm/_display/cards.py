"""A source's section, as rows for a person. The CLI, the HTML report and the label all show it."""

from collections.abc import Sequence
from typing import TypedDict


class Card(TypedDict):
    title: str
    facts: list[tuple[str, str]]
    hosts: list[str]
    """Who would be asked, if the reader chose to look it up."""
    state: str | None
    """For a card about a passage, the state in which to highlight its ranges."""
    ranges: list[list[int]]
    history: list[tuple[int, str]]
    """A tree, as each row's depth and words, from the top down."""
    summary: list[tuple[str, str]]
    """The rows that a reader sees at once, in everyday words. All else is a detail."""


def card(
    title: str,
    facts: Sequence[tuple[str, object]],
    hosts: Sequence[str] = (),
    state: str | None = None,
    ranges: Sequence[list[int]] = (),
) -> Card:
    return Card(
        title=title,
        facts=rows_of(facts),
        hosts=list(hosts),
        state=state,
        ranges=list(ranges),
        history=[],
        summary=[],
    )


def rows_of(facts: Sequence[tuple[str, object]]) -> list[tuple[str, str]]:
    return [(name, str(value)) for name, value in facts if value not in (None, "", False)]

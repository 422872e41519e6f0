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
    brief: list[str]
    """What stands for the card in a list."""


def card(
    title: str,
    facts: Sequence[tuple[str, object]],
    hosts: Sequence[str] = (),
    state: str | None = None,
    ranges: Sequence[list[int]] = (),
) -> Card:
    rows = [(name, str(value)) for name, value in facts if value not in (None, "", False)]
    return Card(
        title=title,
        facts=rows,
        hosts=list(hosts),
        state=state,
        ranges=list(ranges),
        history=[],
        brief=[],
    )

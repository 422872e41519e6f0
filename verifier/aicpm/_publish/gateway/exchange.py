"""What the gateway learns about one request while it is answered."""

import logging
from contextvars import ContextVar
from dataclasses import dataclass, field

from aicpm._publish.raw_html import RawHtml
from aicpm._publish.signer import Signer

log = logging.getLogger("aicpm")


@dataclass
class Exchange:
    signer: Signer
    raw_html: RawHtml = "drawn"
    call_id: str | None = None
    """Set if the request asks a model for an answer. No other reply is signed."""
    model: str = ""
    """The one that answered. The reply itself names only the gateway's alias."""
    links_of_key: bool | None = None
    is_structured: bool = False
    has_links: bool = False
    was_cut: bool = False
    """The model's stream closed without an ending, whatever ending the gateway gives it."""
    ended_choices: set[int] = field(default_factory=set)


current: ContextVar[Exchange | None] = ContextVar("exchange", default=None)


def report(error: Exception) -> None:
    log.error("aicpm: an answer is delivered without all of its records: %r", error)

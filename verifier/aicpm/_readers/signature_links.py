"""Tells a signature link by its address. `web/src/dom/signals.ts` has the twin."""

import re

from aicpm._core.document import NamedSpan
from aicpm._core.offsets import Rewrite

LABEL = "[AI]"

_SIGNS = ("#aicpm1.", "/.well-known/aicpm/#")
_SPELLED_OUT = re.compile(
    r"(?:(?:\[\[AI\]\]|\[\\\[AI\\\]\]|\[AI\])\s?)?[(<]?"
    r"(?P<address>https?://[^\s#<>()]{1,300}#[\w.-]++)[)>]?"
)
"""As Markdown has it, or a mail's plain part: `[[AI]](address)`, or `[AI] <address>`."""


def signature_in(address: str) -> str:
    """The fragment of a signature link, whole or not, and nothing for another address."""
    return address.partition("#")[2].strip() if any(sign in address for sign in _SIGNS) else ""


def with_links_folded(text: str) -> tuple[str, list[NamedSpan]]:
    """Plain text spells its links out. Each then counts as the label that a page would show."""
    found = _SPELLED_OUT.finditer(text) if any(sign in text for sign in _SIGNS) else ()
    links = [(own, link.span()) for link in found if (own := signature_in(link["address"]))]
    folded = Rewrite(text, ((*span, LABEL) for _, span in links))
    return folded.text, [(fragment, *folded.forward(span)) for fragment, span in links]

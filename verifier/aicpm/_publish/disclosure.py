"""A label that a reader sees at once, with no script or style sheet.

It is a button, whose value is no text of the page: so it changes no hash and no share.
"""

import json
import re
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Literal

from aicpm._publish.insertions import Insertion, insert
from aicpm._readers.html import MARKER, parse_html

Value = Literal["ai-assisted", "ai-autonomous"]

_WORDING = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
_LABEL = re.compile(r'<([\w-]+) class="aicpm-disclosure"[^<>]*><input [^<>]*></\1>')
_TAG = re.compile(
    r"<!--.*?-->|<(script|style|textarea|title|noscript|template)\b.*?</\1\s*>|<(?P<name>/?\w+)[^<>]*>",
    re.IGNORECASE | re.DOTALL,
)
_MARKER = re.compile(rf'(\s{MARKER}="[^"]*")(?: ai-disclosure="[\w-]*")?')
_TOP_BLOCKS = {
    "p",
    "ul",
    "ol",
    "dl",
    "table",
    "pre",
    "div",
    "blockquote",
    *(f"h{n}" for n in range(1, 7)),
}


@dataclass(frozen=True)
class Disclosure:
    value: Value
    text: str | None = None
    """In place of our own wording."""

    def label_for(self, source: str) -> dict[str, str]:
        root = parse_html(source).root
        stated = (root.attributes.get("lang") or "") if root else ""
        language = re.split("[-_]", stated.lower())[0]
        if self.text:
            return {"text": self.text, "lang": stated}
        language = language if language in _WORDING else "en"
        return {"text": _WORDING[language][self.value], "lang": language}

    def added_to(self, source: str, *, is_hydrated: bool) -> str:
        """On a hydrated page it stands first in the body, outside what a framework owns."""
        label = {name: escape(value) for name, value in self.label_for(source).items()}
        tag = "aicpm-disclosure" if is_hydrated else "div"  # React would take a div for its own
        element = (
            f'<{tag} class="aicpm-disclosure" ai-disclosure="{self.value}" lang="{label["lang"]}">'
            f'<input type="button" class="aicpm-label" value="{label["text"]}"></{tag}>'
        )
        source = _LABEL.sub("", source)
        if not is_hydrated:
            source = _TAG.sub(self._with_attribute, source)
        in_ascii = element.encode("ascii", "xmlcharrefreplace").decode()
        return insert(source, [Insertion(_position_in(source, is_hydrated), (0, 0), in_ascii)])

    def _with_attribute(self, tag: re.Match[str]) -> str:
        """What the author has stated on an element stands."""
        is_ours = tag["name"] and "ai-disclosure" not in _MARKER.sub("", tag[0])
        return _MARKER.sub(rf'\1 ai-disclosure="{self.value}"', tag[0]) if is_ours else tag[0]


def _position_in(source: str, is_hydrated: bool) -> int:
    """After the headline above the first signed passage, or else before that passage."""
    body = headline = block = None
    is_in_headline = is_marked = False
    for tag in _TAG.finditer(source):
        name = (tag["name"] or "").lower()
        if name == "body" or (name == "/head" and body is None):
            body = tag.end()
        if name in _TOP_BLOCKS:
            block = tag.start()
        if name in ("h1", "/h1"):
            is_in_headline, headline = name == "h1", tag.end()
        is_marked = is_marked or bool(name and _MARKER.search(tag[0]))
        if (is_hydrated and name == "body") or (is_marked and not is_in_headline):
            break
    choices = (body,) if is_hydrated else (headline, block if is_marked else body)
    return next((position for position in choices if position is not None), len(source))

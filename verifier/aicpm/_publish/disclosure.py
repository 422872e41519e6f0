"""A label that a reader sees at once, with no script or style sheet.

It is a button, whose value is no text of the page: so it changes no hash and no share.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Literal

from aicpm._core.offsets import Edit, Rewrite
from aicpm._messages._choice import ENGLISH, tag_for
from aicpm._publish.insertions import Insertion, insert
from aicpm._publish.outline import HEADINGS
from aicpm._publish.tags import Tag, tags_in
from aicpm._readers.html import MARKER, parse_html

Value = Literal["ai-assisted", "ai-autonomous"]

_WORDING = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
_TOP_BLOCKS = {"p", "ul", "ol", "dl", "table", "pre", "div", "blockquote", *HEADINGS}
_INERT = ("noscript", "template")


@dataclass(frozen=True)
class Disclosure:
    value: Value
    text: str | None = None
    """In place of our own wording."""

    def label_for(self, source: str) -> dict[str, str]:
        if self.text:
            return {"text": self.text, "lang": _language_of(source)}
        language, wording = wording_for(source)
        return {"text": wording[self.value], "lang": language}

    def added_to(self, source: str, *, is_hydrated: bool) -> str:
        """On a hydrated page it stands first in the body, outside what a framework owns."""
        label = {name: escape(value) for name, value in self.label_for(source).items()}
        tag = "aicpm-disclosure" if is_hydrated else "div"  # React would take a div for its own
        element = (
            f'<{tag} class="aicpm-disclosure" ai-disclosure="{self.value}" lang="{label["lang"]}">'
            f'<input type="button" class="aicpm-label" value="{label["text"]}"></{tag}>'
        )
        source = without_label(source)
        if not is_hydrated:
            source = Rewrite(source, self._attributes(source)).text
        in_ascii = element.encode("ascii", "xmlcharrefreplace").decode()
        return insert(source, [Insertion(_position_in(source, is_hydrated), (0, 0), in_ascii)])

    def _attributes(self, source: str) -> Iterator[Edit]:
        """Ours directly follows the marker. What the author has stated elsewhere stands."""
        for tag in live_tags(source):
            if marker := tag.get(MARKER):
                stated = tag.get("ai-disclosure")
                if not stated or stated.start == marker.end:
                    yield marker.end, (stated or marker).end, f' ai-disclosure="{self.value}"'


def wording_for(source: str) -> tuple[str, dict[str, str]]:
    """In the page's language, or else in English."""
    language = tag_for(_language_of(source)) or ENGLISH
    return language, _WORDING[language]


def _language_of(source: str) -> str:
    root = parse_html(source).root
    return (root.attributes.get("lang") or "") if root else ""


def without_label(source: str) -> str:
    return Rewrite(source, _label_removals(source)).text


def _label_removals(source: str) -> Iterator[Edit]:
    tags = list(tags_in(source))
    for tag, button, closing in zip(tags, tags[1:], tags[2:], strict=False):
        is_alike = (button.name, closing.name) == ("input", f"/{tag.name}")
        if is_alike and (kind := tag.get("class")) and kind.value == "aicpm-disclosure":
            yield tag.start, closing.end, ""


def live_tags(source: str) -> Iterator[Tag]:
    depth = 0
    for tag in tags_in(source):
        if tag.name.lstrip("/") in _INERT:
            depth = max(depth + (1 if tag.name in _INERT else -1), 0)
        elif not depth:
            yield tag


def _position_in(source: str, is_hydrated: bool) -> int:
    """After the headline above the first signed passage, or else before that passage."""
    body = headline = block = None
    is_in_headline = is_marked = False
    for tag in live_tags(source):
        name = tag.name
        if name == "body" or (name == "/head" and body is None):
            body = tag.end
        if name in _TOP_BLOCKS:
            block = tag.start
        if name in ("h1", "/h1"):
            is_in_headline, headline = name == "h1", tag.end
        is_marked = is_marked or bool(tag.get(MARKER))
        if (is_hydrated and name == "body") or (is_marked and not is_in_headline):
            break
    choices = (body,) if is_hydrated else (headline, block if is_marked else body)
    return next((position for position in choices if position is not None), len(source))

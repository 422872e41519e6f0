"""A document as JavaScript read it, and the way back from a report's ranges to the DOM."""

import json
import re
from collections.abc import Callable

from aicpm._core import media_types
from aicpm._core.copies import with_copied
from aicpm._core.document import Document, NamedSpan
from aicpm._core.offsets import Rewrite, Span
from aicpm._core.presentation.layout import FollowUp, Layout
from aicpm._core.strict_json import Json
from aicpm._core.subject import Subject
from aicpm._readers.linked import with_linked

_ASTRAL = re.compile("[\U00010000-\U0010ffff]")


def page_subject(reading: Json) -> Subject:
    if (source := reading["json"]) is None:
        document = with_linked(read_dom(reading), reading.get("linkedManifests", {}))
        return Subject(media_types.HTML, document, url=reading["url"])
    from aicpm._readers.plain import read_json

    data = source.encode(errors="replace")
    return Subject(media_types.JSON, read_json(source), data, source, url=reading["url"])


def read_dom(reading: Json) -> Document:
    """The DOM counts UTF-16 units where Python counts code points."""
    units = _in_units(reading["text"])

    def named(spans: list[NamedSpan]) -> list[NamedSpan]:
        return [(name, *units.backward((a, b))) for name, a, b in spans] if units else spans

    document = Document(
        reading["text"],
        text_source=reading["textSource"],
        manifests=reading["manifests"],
        markers=named(reading["markers"]),
        signature_links=named(reading.get("signatureLinks", ())),
        scopes=named(reading["scopes"]),
        elements=named(reading["elements"]),
        hidden_heads=[(units.backward((at, at))[0], text) for at, text in reading["hiddenHeads"]],
        struck=[units.backward(span) for span in reading["struck"]],
        checkboxes=[(units.backward((at, at))[0], ticked) for at, ticked in reading["checkboxes"]],
        pictures=[units.backward(span) for span in reading["pictures"]],
        oddities=[
            (kind, *units.backward((a, b)), more) for kind, a, b, more in reading["oddities"]
        ],
        layout=Layout(reading.get("layout"), units)
        if reading["textSource"] == "rendered"
        else None,
        translated=reading["translated"],
        navigated=reading["navigated"],
        links=reading["links"],
        proof_links=reading["proofLinks"],
        c2pa_scripts=reading["c2paScripts"],
        disclosures=[
            (where, value, tool, *units.backward((a, b)))
            for where, value, tool, a, b in reading["disclosures"]
        ],
        disclosed_pictures=reading.get("disclosedPictures", ()),
        json_ld=reading["jsonLd"],
    )
    return with_copied(document, reading.get("records", ()))


def dom_offsets(document: Document) -> Callable[[Span], Span]:
    """From a span of the canonical text to UTF-16 units of the text that was read."""
    to_source = document.canonical.to_source
    units = _in_units(document.text)
    return (lambda span: units.forward(to_source(span))) if units else to_source


def follow_up_of(document: Document) -> FollowUp | None:
    """After verifying: what is to be measured next. A result with `spans` lacks evidence."""
    return document.layout.follow_up(document.canonical.to_source) if document.layout else None


def _in_units(text: str) -> Rewrite:
    pairs = () if text.isascii() else _ASTRAL.finditer(text)
    return Rewrite(text, ((*pair.span(), "..") for pair in pairs))


def reading_script(spans: list[Span] | None = None, reveal: Span | None = None) -> str:
    return helper_script(f"reader.readLive({json.dumps(spans)}, {json.dumps(reveal)})")


def helper_script(expression: str) -> str:
    """JavaScript that uses `web/src/dom/standalone.ts` as `reader`, and leaves nothing behind."""
    from pathlib import Path

    bundle = Path(__file__).with_name("read_page.js").read_text(encoding="utf-8")
    return f"(() => {{\n{bundle}\nreturn {expression};\n}})()"

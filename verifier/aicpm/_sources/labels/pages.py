"""A page's own labels: `ai-disclosure`, and schema.org's `digitalSourceType` in JSON-LD."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from urllib.parse import unquote, urljoin, urlsplit

from aicpm._core import limits, strict_json
from aicpm._core.document import DisclosedPicture, Document
from aicpm._core.offsets import Span, joined, without
from aicpm._core.sections import LabelSays
from aicpm._core.subject import ShownAs
from aicpm._sources.labels.model import Label
from aicpm._sources.labels.scan import Scan
from aicpm._sources.labels.table import SOURCE_TYPES, source_type

DISCLOSURES: dict[str, LabelSays] = {
    "ai-autonomous": "generated",
    "ai-assisted": "edited",
    "human-only": "not_ai",
    # Those of earlier drafts
    "ai-generated": "generated",
    "autonomous": "generated",
    "none": "not_ai",
}
_SCHEMA_TERM = re.compile(r"(?:https?://schema\.org/|schema:)?(\w+)DigitalSource")
_PICTURE = re.compile("ImageObject|Photograph|VisualArtwork")
_MEDIA = re.compile(f"(?:Video|Audio|Media)Object|{_PICTURE.pattern}")
_LONGEST = 500
"""Of a picture's address or name in a report. An address may hold the whole picture."""


def disclosures_in(document: Document) -> Iterator[Label]:
    """Each stretch of text has the nearest valid declaration around it."""
    canonical = document.canonical
    found = defaultdict[tuple[str, str, str], list[Span]](list)
    closed: list[Span] = []
    tools = (tool for where, _, tool, *_ in document.disclosures if where == "meta")
    pages_tool = next(tools, "")
    for where, written, tool, start, end in document.disclosures:
        if (value := written.lower()) not in DISCLOSURES:
            continue
        inner = []
        while closed and closed[-1][0] >= start:
            inner.append(closed.pop())
        closed.append((start, end))
        own = map(canonical.from_source, without([(start, end)], inner))
        found[where, value, tool or pages_tool] += (span for span in own if span[0] < span[1])

    generated = (own for key, own in found.items() if DISCLOSURES[key[1]] == "generated")
    is_mostly_generated = document.is_mostly(joined(span for own in generated for span in own))
    for (where, value, tool), spans in found.items():
        if spans or (where == "meta" and not canonical.text):
            place, says = f"ai-disclosure {where}", DISCLOSURES[value]
            is_of_part = says == "generated" and bool(spans) and not is_mostly_generated
            yield Label("ai-disclosure", place, says, value, tool, joined(spans), is_of_part)


def disclosures_on(pictures: Iterable[DisclosedPicture]) -> Iterator[Label]:
    for address, alt, written, tool in pictures:
        if (says := DISCLOSURES.get(value := written.lower(), "not_ai")) != "not_ai":
            label = Label("ai-disclosure", "ai-disclosure on a picture", says, value, tool)
            yield label._replace(is_of_part=True, picture=(address[:_LONGEST], alt[:_LONGEST]))


def said_of_picture(shown: ShownAs, scan: Scan) -> Iterator[Label]:
    """For the picture's own report, in which it is the whole."""
    own = {_place_of(address, shown.page) for address in shown.addresses}
    listed = (
        label
        for label in source_types_in(shown.json_ld, scan)
        if label.picture and label.picture[0] and _place_of(label.picture[0], shown.page) in own
    )
    for label in (*disclosures_on([("", "", shown.disclosure, shown.tool)]), *listed):
        yield label._replace(is_of_part=False, picture=None)


def _place_of(address: str, page: str) -> tuple[str, ...]:
    """A folder does not know its host, so there only the path counts."""
    try:
        _, host, path, query, _ = urlsplit(urljoin(page, address))
    except ValueError:
        return (address,)
    return host if urlsplit(page).netloc else "", unquote(path), query


def source_types_in(json_ld: Iterable[str], scan: Scan) -> Iterator[Label]:
    for script in json_ld:
        with scan.reading("a JSON-LD script"):
            limits.LABEL_BYTES.check(len(script))
            yield from _labels_of(strict_json.parse(script), scan, is_of_part=False)


def _labels_of(node: object, scan: Scan, *, is_of_part: bool) -> Iterator[Label]:
    """What a page says of one of its pictures, or of another page, is not said of its text."""
    scan.items.spend(1)
    if isinstance(node, list):
        for item in node:
            yield from _labels_of(item, scan, is_of_part=is_of_part)
    elif isinstance(node, dict):
        media = _MEDIA.search(str(node.get("@type")))
        is_of_part = is_of_part or media is not None
        where = f"JSON-LD {media[0] if media else 'digitalSourceType'}"
        for name, value in node.items():
            if name.rpartition(":")[2].rpartition("/")[2] == "digitalSourceType":
                for code in _codes(value):
                    label = Label("schema.org", where, SOURCE_TYPES[code], code)
                    yield label._replace(is_of_part=is_of_part, picture=_picture_in(node))
            else:
                is_other = is_of_part or name not in ("@graph", "mainEntity")
                yield from _labels_of(value, scan, is_of_part=is_other)


def _picture_in(node: dict[str, object]) -> tuple[str, str] | None:
    def first(*names: str) -> str:
        texts = (text for name in names if isinstance(text := node.get(name), str))
        return next(texts, "")[:_LONGEST]

    is_picture = _PICTURE.search(str(node.get("@type")))
    return (first("contentUrl", "url"), first("name", "caption")) if is_picture else None


def _codes(value: object) -> Iterator[str]:
    for item in value if isinstance(value, list) else [value]:
        address = str(item.get("@id") if isinstance(item, dict) else item)
        term = _SCHEMA_TERM.fullmatch(address)
        code = source_type(term[1] if term else address)
        if code and SOURCE_TYPES[code] != "not_ai":
            yield code

"""Cuts an RSS or Atom feed into the HTML of its items."""

from html import escape
from xml.etree.ElementTree import Element, tostring

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._readers.xml import parse_xml

_ATOM = "{http://www.w3.org/2005/Atom}"
_RSS_1 = "{http://purl.org/rss/1.0/}"
_ITEMS = ("item", f"{_RSS_1}item", f"{_ATOM}entry")
_BODIES = (
    "{http://purl.org/rss/1.0/modules/content/}encoded",
    f"{_ATOM}content",
    "description",
    f"{_RSS_1}description",
    f"{_ATOM}summary",
)
"""The fullest first, since that is what a feed reader shows."""


def items_of(data: bytes, encoding: str | None) -> list[str]:
    root = parse_xml(data, encoding, "feed")
    items = [item for parent in (root, *root) for item in parent if item.tag in _ITEMS]
    limits.FEED_ITEMS.check(len(items))
    return [f"<body>{_html_of(item)}" for item in items]


def _html_of(item: Element) -> str:
    bodies = (body for name in _BODIES for body in item.findall(name))
    body = next((body for body in bodies if len(body) or (body.text or "").strip()), None)
    if body is None:
        return ""
    if len(body):
        return _inline_markup(body)
    is_text = body.tag.startswith(_ATOM) and "html" not in body.get("type", "text")
    return escape(body.text or "") if is_text else body.text or ""


def _inline_markup(body: Element) -> str:
    for element in body.iter():
        element.tag = element.tag.rpartition("}")[2]
    body.tag = "div"
    body.tail = None
    try:
        return tostring(body, encoding="unicode", method="html")
    except RecursionError:
        raise InputError("an item of the feed is nested too deeply") from None

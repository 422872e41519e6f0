"""Reads what a `style` attribute does to text, as a browser would."""

from functools import lru_cache
from typing import NamedTuple

from aicpm._core import limits

_EVERYWHERE = {"inherit", "initial", "unset", "revert", "revert-layer"}
_VISIBILITIES = {"visible", "hidden", "collapse", *_EVERYWHERE}
_OUTER_DISPLAYS = {"block", "inline"}
_INNER_DISPLAYS = {"flow", "flow-root", "table", "flex", "grid", "ruby", "math", "list-item"}
_DISPLAYS = {
    "none", "contents", "inline-block", "inline-flex", "inline-grid", "inline-table",
    "table-row-group", "table-header-group", "table-footer-group", "table-row", "table-cell",
    "table-column-group", "table-column", "table-caption", "ruby-text",
    "-webkit-box", "-webkit-inline-box", "-webkit-flex", "-webkit-inline-flex",
    *_OUTER_DISPLAYS, *_INNER_DISPLAYS, *_EVERYWHERE,
}  # fmt: skip


class InlineStyle(NamedTuple):
    """None where the attribute leaves the matter to the element or its parent."""

    displayed: bool | None = None
    visible: bool | None = None
    strikes: bool | None = None


def read_inline_style(style: str) -> InlineStyle:
    lowered = style.lower()
    if any(word in lowered for word in ("display", "visibility", "decoration", "\\")):
        limits.STYLE_LENGTH.check(len(style))
        return _parse(style)
    return InlineStyle()


@lru_cache(maxsize=256)
def _parse(style: str) -> InlineStyle:
    import tinycss2

    declarations = [d for d in tinycss2.parse_blocks_contents(style) if d.type == "declaration"]
    values: dict[str, str] = {}
    strikes = None
    for declaration in sorted(declarations, key=lambda d: bool(d.important)):
        tokens = [t for t in declaration.value if t.type not in ("whitespace", "comment")]
        words = [token.lower_value if token.type == "ident" else "" for token in tokens]
        if declaration.lower_name in ("text-decoration", "text-decoration-line"):
            strikes = "line-through" in words
        elif any(token.type == "function" and token.lower_name == "var" for token in tokens):
            values[declaration.lower_name] = "unset"  # its value is in a stylesheet, unseen here
        elif _is_valid(declaration.lower_name, words):
            values[declaration.lower_name] = words[0]

    display, visibility = values.get("display"), values.get("visibility")
    return InlineStyle(
        None if display is None else display != "none",
        {"visible": True, "initial": True, "hidden": False, "collapse": False}.get(
            visibility or ""
        ),
        strikes,
    )


def _is_valid(name: str, words: list[str]) -> bool:
    """A browser drops an invalid declaration, so `display: none; display: x` stays hidden."""
    if name == "display" and len(words) == 2:
        return not _OUTER_DISPLAYS.isdisjoint(words) and not _INNER_DISPLAYS.isdisjoint(words)
    allowed = {"display": _DISPLAYS, "visibility": _VISIBILITIES}.get(name, ())
    return len(words) == 1 and words[0] in allowed

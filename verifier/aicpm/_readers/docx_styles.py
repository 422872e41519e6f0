"""How a DOCX formats a run of text, by its own properties and the styles above it."""

from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from aicpm._core import limits

_SMALLEST_HALF_POINTS = 8
_NARROWEST_PERCENT = 20
_LEAST_DIFFERENCE = 24  # of 255, in any of a colour's channels
_WHITE = "FFFFFF"
_HIGHLIGHTS = {"black": "000000", "white": _WHITE, "yellow": "FFFF00", "red": "FF0000"}


class Context(NamedTuple):
    """What a run inherits from the table and the paragraph around it."""

    table_style: str | None = None
    paragraph_style: str | None = None
    background: str | None = None


class Format(NamedTuple):
    is_hidden: bool
    is_struck: bool
    is_raised: bool
    is_tiny: bool
    is_faint: bool


def value_in(parent: Element | None, path: str, attribute: str = "val") -> str | None:
    """An empty string where the element is there without that attribute."""
    element = None if parent is None else parent.find(path)
    return None if element is None else element.get(attribute, "")


def shading_in(properties: Element | None) -> str | None:
    fill = value_in(properties, "shd", "fill")
    return fill if fill != "auto" else None


class Styles:
    def __init__(self, root: Element) -> None:
        self._defaults = root.find("docDefaults/rPrDefault/rPr")
        self._styles = {(s.get("type"), s.get("styleId")): s for s in root.iterfind("style")}
        for style in root.iterfind("style"):
            if _is_on(style.get("default")):
                self._styles[style.get("type"), None] = style
        self._inherited = cache(self._inherited_by)

    def format_of(self, own: Element | None, context: Context) -> Format:
        chosen = (
            ("character", value_in(own, "rStyle")),
            ("paragraph", context.paragraph_style),
            ("table", context.table_style or ""),
        )

        def of_styles(name: str) -> list[str | None]:
            return [self._inherited(kind, style, f"rPr/{name}", "val") for kind, style in chosen]

        def nearest(name: str) -> str:
            values = [value_in(own, name), *of_styles(name), value_in(self._defaults, name)]
            return next(filter(None, values), "")

        def toggled(name: str) -> bool:
            """Two styles that both ask for it cancel out (ECMA-376, 17.7.3)."""
            if (direct := value_in(own, name)) is not None:
                return _is_on(direct)
            return (
                _is_on(value_in(self._defaults, name)) or sum(map(_is_on, of_styles(name))) % 2 > 0
            )

        highlight = nearest("highlight").replace("none", "")
        fills = (
            shading_in(own),
            *(self._inherited(kind, style, "rPr/shd", "fill") for kind, style in chosen),
            context.background,
            self._inherited("paragraph", context.paragraph_style, "pPr/shd", "fill"),
        )
        shading = next((fill for fill in fills if fill and fill != "auto"), _WHITE)
        behind = _HIGHLIGHTS.get(highlight, highlight) or shading
        return Format(
            toggled("vanish"),
            toggled("strike") or toggled("dstrike"),
            nearest("vertAlign") == "superscript",
            _is_below(nearest("sz"), _SMALLEST_HALF_POINTS)
            or _is_below(nearest("w"), _NARROWEST_PERCENT),
            _are_alike(nearest("color"), behind),
        )

    def _inherited_by(
        self, kind: str, name: str | None, setting: str, attribute: str
    ) -> str | None:
        style = self._styles.get((kind, name))
        if style is None and kind != "table":
            style = self._styles.get((kind, None))
        for _ in range(limits.DOCX_DEPTH.most):
            if style is None:
                break
            if (value := value_in(style, setting, attribute)) is not None:
                return value
            style = self._styles.get((kind, value_in(style, "basedOn") or ""))
        return None


def _is_on(value: str | None) -> bool:
    return value not in (None, "0", "false", "off")


def _is_below(value: str, least: int) -> bool:
    number = value.removesuffix("%")
    return number.isdecimal() and len(number) < 9 and int(number) < least


def _are_alike(colour: str, other: str) -> bool:
    try:
        pairs = list(zip(bytes.fromhex(colour), bytes.fromhex(other), strict=True))
    except ValueError:  # such as "auto", which always stands out
        return False
    return bool(pairs) and all(abs(a - b) < _LEAST_DIFFERENCE for a, b in pairs)

"""The values that are ordinary for a property which is not simply inert. Any other is unknown."""

import re
from collections.abc import Iterator, Sequence

from aicpm._core.presentation.layout import Layer

_COLOUR = r"\w+\([^()]*\)"
_SLIGHT = r"-?(?:[01](?:\.\d+)?|2)px"
_THIN = r"(?:[0-3](?:\.\d+)?|4)px"
_SHADOW = rf"{_COLOUR} {_SLIGHT} {_SLIGHT} {_THIN}"
_FEATURE = (
    r'"(?:kern|[cdr]?lig[a]?|calt|case|cpsp|palt|locl|[lopt]num|zero|(?:ss|cv)\d\d)"(?: 1)?|"\w+" 0'
)
_ORDINARY = {
    "animation": r"(?:(?:background-position\S*|border-\S+-color|outline-color) ?)+",
    "backdrop-filter": r"(?:(?:blur|saturate)\([^()]*\) ?)+",
    "backface-visibility": "hidden",  # nothing is turned
    "column-rule-style": "solid|dotted|dashed",
    "column-rule-width": _THIN,
    "filter": rf"blur\(0px\)|drop-shadow\({_SHADOW}\)",
    "font-feature-settings": rf"(?:(?:{_FEATURE})(?:, |$))+",
    "tab-size": "[0-8]",
    "text-decoration-thickness": f"{_THIN}|from-font",
    "text-overflow": "ellipsis",  # only of what is clipped
    "text-shadow": rf"{_SHADOW}(?:, {_SHADOW})?",
    "text-underline-offset": r"(?:[0-7](?:\.\d+)?|8)px",
}
_ORDINARY_AROUND_A_BACKGROUND = {"filter": r"invert\(1\)(?: hue-rotate\(\d+deg\))?"}
"""These treat the letters and what is behind them alike."""
_NAMES = {"placement": "{}", "animation": "an endless animation", "element": "the element <{}>"}
_STYLES = {"placement": "position", "element": "display"}


def unknown_in(layers: Sequence[Layer]) -> Iterator[tuple[str, tuple[str, str]]]:
    """Each with its property and its element. `layers` go from the text outwards."""
    has_background = False
    for layer in layers:
        has_background = has_background or layer.get("fill", (0,))[-1] == 1
        ordinary = _ORDINARY, _ORDINARY_AROUND_A_BACKGROUND if has_background else {}
        for name, value in layer.get("unusual", {}).items():
            if not any(name in own and re.fullmatch(own[name], value) for own in ordinary):
                what = _NAMES[name].format(value) if name in _NAMES else f"the style {name[:60]}"
                yield what, (_STYLES.get(name, name[:60]), layer.get("element", ""))

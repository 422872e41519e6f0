"""Composes a glyph and its background as a browser does, and compares the two."""

import re
from collections.abc import Callable, Sequence

from aicpm._core.presentation.layout import Colour
from aicpm._core.strict_json import Json

CLEAR: Colour = (0, 0, 0, 0)
WHITE: Colour = (255, 255, 255, 1)

_FILTER = re.compile(r"([\w-]+)\(((?:[^()]|\([^()]*\))*)\)")
_CHANNEL_FILTERS: dict[str, Callable[[float, float], float]] = {
    "brightness": lambda value, amount: value * amount,
    "contrast": lambda value, amount: (value - 127.5) * amount + 127.5,
    "invert": lambda value, amount: value + amount * (255 - 2 * value),
}
# These keep how light a colour is, nearly, and that is what contrast follows.
_HUE_FILTERS = ("grayscale", "hue-rotate", "saturate", "sepia")
_BLENDS: dict[str, Callable[[float, float], float]] = {
    "darken": min,
    "lighten": max,
    "multiply": lambda one, other: one * other / 255,
    "screen": lambda one, other: one + other - one * other / 255,
    "difference": lambda one, other: abs(one - other),
    "exclusion": lambda one, other: one + other - 2 * one * other / 255,
    "plus-lighter": lambda one, other: min(one + other, 255),
}
_SHARPEST_BLUR = 1.0


def over(top: Colour, bottom: Colour, blend: str | None = None) -> Colour:
    if not top[3] or not bottom[3]:
        return top if top[3] else bottom
    channels = top[:3]
    if blend in _BLENDS:
        mixed = map(_BLENDS[blend], channels, bottom)
        channels = [
            own + (other - own) * bottom[3] for own, other in zip(channels, mixed, strict=True)
        ]
    share = bottom[3] * (1 - top[3])
    alpha = top[3] + share
    return (
        *(
            (own * top[3] + other * share) / alpha
            for own, other in zip(channels, bottom, strict=False)
        ),
        alpha,
    )


def composed(ink: Colour, layers: Sequence[tuple[Json, Colour]], canvas: Colour) -> Colour:
    """`layers` are each paint with its background, from the text outwards."""
    pixel, blend = ink, None
    for paint, background in layers:
        if background[3]:
            pixel, blend = over(pixel, background, blend), None
        pixel = _filtered(pixel, paint.get("filter", ""))
        pixel = (*pixel[:3], pixel[3] * paint.get("opacity", 1))
        blend = paint.get("blend", blend)
    return over(pixel, canvas, blend)


def contrast(one: Colour, other: Colour) -> float:
    """WCAG's ratio, from 1 to 21."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def distinctness(ink: Colour, ground: Colour) -> float:
    """The contrast, raised where hue alone tells the two apart. The eye is poorest at blue."""
    ratio = contrast(ink, ground)
    red, green, blue = (abs(own - other) for own, other in zip(ink[:3], ground, strict=False))
    differs_in_hue = max(red, green) >= 150 or (blue >= 110 and ratio >= 1.15)
    return max(ratio, 2) if differs_in_hue else ratio


def unknown_effect(paint: Json) -> str | None:
    """One whose result is not worked out here, so that it cannot be shown to be harmless."""
    if paint.get("blend") not in (None, *_BLENDS):
        return "a blend mode"
    known = (*_CHANNEL_FILTERS, *_HUE_FILTERS, "opacity", "blur", "drop-shadow")
    return None if all(name in known for name, _ in _filters(paint)) else "a filter"


def is_blurred(paint: Json) -> bool:
    return any(
        name == "blur" and _amount(radius) > _SHARPEST_BLUR for name, radius in _filters(paint)
    )


def _filters(paint: Json) -> list[tuple[str, str]]:
    return _FILTER.findall(paint.get("filter", ""))


def _filtered(pixel: Colour, filters: str) -> Colour:
    for name, argument in _FILTER.findall(filters):
        if name == "opacity":
            pixel = (*pixel[:3], pixel[3] * _amount(argument))
        elif change := _CHANNEL_FILTERS.get(name):
            pixel = (*(min(max(change(c, _amount(argument)), 0), 255) for c in pixel[:3]), pixel[3])
    return pixel


def _amount(argument: str) -> float:
    number = re.match(r"\d*\.?\d+(?:e[-+]?\d+)?", argument)
    return float(number[0]) / (100 if argument.endswith("%") else 1) if number else 1


def _luminance(colour: Colour) -> float:
    red, green, blue = (
        c / 3294.6 if c <= 10.3 else ((c + 14.025) / 269.025) ** 2.4 for c in colour[:3]
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)

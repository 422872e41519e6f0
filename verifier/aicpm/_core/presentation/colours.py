"""Whether letters differ from what is behind them, by solid colours and opacity alone."""

from collections.abc import Collection, Sequence
from typing import Literal

from aicpm._core import limits
from aicpm._core.presentation.layout import Colour, Layer
from aicpm._core.presentation.thresholds import EVEN_GROUND, INVISIBLE, LEGIBLE

CLEAR: Colour = (0, 0, 0, 0)

Pixels = list[tuple[Colour, Colour]]
"""Each colour that a letter may have on the screen, with the colour beside it."""


def pixels_of(
    ink: Colour, layers: Sequence[Layer], canvas: Colour, left: Collection[int] = ()
) -> Pixels | None:
    """None on a picture. `left` numbers the layers whose background the text may have left."""
    pixels = {(tuple(ink), tuple(CLEAR))}
    for number, layer in enumerate([*layers, Layer(parent=-1, fill=canvas)]):
        fill, stops, opacity = layer.get("fill", CLEAR), layer.get("stops"), layer.get("opacity", 1)
        if stops == [] and any(ground[3] < 1 for _, ground in pixels):
            return None
        fills = [over(stop, fill) for stop in stops or [CLEAR]] + [CLEAR] * (number in left)
        is_ink = layer.get("isInk")
        mixed = ((over(a, f), b if is_ink else over(b, f)) for a, b in pixels for f in fills)
        pixels = {(faded(letter, opacity), faded(ground, opacity)) for letter, ground in mixed}
        if len(pixels) > limits.BACKDROPS.most:
            return None
    return list(pixels)


def legibility(pixels: Pixels | None) -> Literal["legible", "doubtful", "invisible"]:
    if pixels is None:
        return "doubtful"
    ratios = [_distinctness(letter, ground) for letter, ground in pixels]
    grounds = sorted((ground for _, ground in pixels), key=_luminance)
    if min(ratios) >= LEGIBLE and contrast(grounds[0], grounds[-1]) <= EVEN_GROUND:
        return "legible"
    return "invisible" if max(ratios) < INVISIBLE else "doubtful"


def over(top: Colour, bottom: Colour) -> Colour:
    share = bottom[3] * (1 - top[3])
    if not (alpha := top[3] + share):
        return CLEAR
    return (*((top[n] * top[3] + bottom[n] * share) / alpha for n in range(3)), alpha)


def contrast(one: Colour, other: Colour) -> float:
    """WCAG's ratio, from 1 to 21."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def faded(colour: Colour, opacity: float) -> tuple[float, ...]:
    return (*colour[:3], colour[3] * opacity)


def _distinctness(ink: Colour, ground: Colour) -> float:
    """The contrast, raised where hue alone tells the two apart. The eye is poorest at blue."""
    ratio = contrast(ink, ground)
    red, green, blue = (abs(ink[n] - ground[n]) for n in range(3))
    differs_in_hue = max(red, green) >= 150 or (blue >= 110 and ratio >= 1.15)
    return max(ratio, LEGIBLE) if differs_in_hue else ratio


def _luminance(colour: Colour) -> float:
    linear = [c / 3294.6 if c <= 10.3 else ((c + 14.025) / 269.025) ** 2.4 for c in colour[:3]]
    return float(0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2])

"""Reduces an image as ISCC asks, with Pillow. `web/src/python/miniatures.ts` does the same."""

import warnings
from io import BytesIO

from PIL import Image, ImageOps

from aicpm._core import limits

_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "AVIF", "HEIF", "TIFF", "BMP")  # others may run programs
_SIDE = 32
_TOLERANCE = 16
_MOST_TRIMS = 16

_Box = tuple[int, int, int, int]


def miniatures_of(data: bytes) -> list[bytes] | str:
    """Signers trim borders in two ways, whose fingerprints can be far apart, so there are two."""
    Image.init()
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(data), formats=[f for f in _FORMATS if f in Image.OPEN])
            if image.width * image.height > limits.IMAGE_PIXELS.most:
                return f"the image is {limits.IMAGE_PIXELS.message}"
            upright = _on_white(ImageOps.exif_transpose(image))
    except Exception:  # Pillow's decoders raise errors of many kinds on damaged files
        return "the image could not be decoded"
    trimmed = upright.crop(_inside_border(upright, 0)), _trimmed_tolerantly(upright)
    grey = (picture.convert("L") for picture in trimmed)
    return [g.resize((_SIDE, _SIDE), Image.Resampling.BICUBIC).tobytes() for g in grey]


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I;16"):  # converting would clip it
        image = image.point(lambda level: level / 256)
    if not image.has_transparency_data:
        return image.convert("RGB")
    layer, white = image.convert("RGBA"), Image.new("RGB", image.size, "white")
    white.paste(layer, mask=layer)
    return white


def _inside_border(image: Image.Image, tolerance: int) -> _Box:
    """The border's colour is that of the first pixel."""
    corner = image.crop((0, 0, 1, 1)).tobytes()
    differs = [abs(level - own) > tolerance for own in corner for level in range(256)]
    return image.point(differs).getbbox() or (0, 0, *image.size)


def _trimmed_tolerantly(image: Image.Image) -> Image.Image:
    for _ in range(_MOST_TRIMS):
        box = _inside_border(image, _TOLERANCE)
        sides = sum(edge != own for edge, own in zip(box, (0, 0, *image.size), strict=True))
        # A band on one side only may be a sky, unless it is quite even.
        if not sides or (sides == 1 and _inside_border(image, _TOLERANCE // 2) != box):
            break
        image = image.crop(box)
    return image

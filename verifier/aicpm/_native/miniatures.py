"""Reduces an image as ISCC asks, with Pillow. `web/src/python/miniatures.ts` does the same."""

import warnings
from io import BytesIO
from typing import NamedTuple

from PIL import Image, ImageOps

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.tasks import Comparison, Preview, Reduction

_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "AVIF", "HEIF", "TIFF", "BMP")  # others may run programs
_SIDE = 32
_SKETCH_SIDE = 128
_BICUBIC = Image.Resampling.BICUBIC
_PREVIEW_QUALITY = 60
_TOLERANCE = 16
_MOST_TRIMS = 16

_Box = tuple[int, int, int, int]


def answer(request: Reduction | Comparison | Preview) -> list[bytes] | str:
    try:
        if isinstance(request, Reduction):
            return _trimmed(_decoded(request.image))
        if isinstance(request, Preview):
            jpeg = BytesIO()
            image = _decoded(request.image, request.side // 2, most_side=request.side)
            image.info.clear()  # or Pillow would copy a comment
            image.save(jpeg, "JPEG", quality=_PREVIEW_QUALITY, optimize=True)
            return [jpeg.getvalue()]
        copy, original = map(Sketch.of, request)
        return [copy.miniature(), original.miniature(), original.miniature(copy.shape)]
    except InputError as error:
        return str(error)


class Sketch(NamedTuple):
    """Enough of a picture to tell its resized copies by."""

    grey: Image.Image
    shape: float
    """Its width over its height."""

    @classmethod
    def of(cls, data: bytes) -> "Sketch":
        image = _decoded(data, least_side=_SKETCH_SIDE)
        size = _SKETCH_SIDE, _SKETCH_SIDE
        return cls(image.convert("L").resize(size, _BICUBIC), image.width / image.height)

    def miniature(self, shape: float | None = None) -> bytes:
        """Of the whole, or of the largest centre that has a shape."""
        ratio = (shape or self.shape) / self.shape
        left, top = (_SKETCH_SIDE * (1 - min(kept, 1)) / 2 for kept in (ratio, 1 / ratio))
        centre = left, top, _SKETCH_SIDE - left, _SKETCH_SIDE - top
        return self.grey.resize((_SIDE, _SIDE), _BICUBIC, centre).tobytes()


def _decoded(data: bytes, least_side: int = 0, most_side: int = 0) -> Image.Image:
    Image.init()
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(data), formats=[f for f in _FORMATS if f in Image.OPEN])
            if image.width * image.height <= limits.IMAGE_PIXELS.most:
                if least_side:  # a JPEG can be decoded at an eighth of its size
                    image.draft(None, (2 * least_side, 2 * least_side))
                if most_side:
                    image.thumbnail((most_side, most_side), reducing_gap=None)
                return _on_white(ImageOps.exif_transpose(image))
    except Exception:  # Pillow's decoders raise errors of many kinds on damaged files
        raise InputError("the image could not be decoded") from None
    raise InputError(f"the image is {limits.IMAGE_PIXELS.message}")


def _trimmed(upright: Image.Image) -> list[bytes]:
    """Signers trim borders in two ways, whose fingerprints can be far apart, so there are two."""
    trimmed = upright.crop(_inside_border(upright, 0)), _trimmed_tolerantly(upright)
    return [one.convert("L").resize((_SIDE, _SIDE), _BICUBIC).tobytes() for one in trimmed]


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

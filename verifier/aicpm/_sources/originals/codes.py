"""The fingerprints of content, or why it has none that would tell it from other content."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from aicpm._core import limits, media_types
from aicpm._core.subject import Clue, Subject
from aicpm._core.tasks import Reduction, Task, Wait
from aicpm._sources.originals import iscc

_LEAST_WORDS = 60
_LEAST_GRAMS = 100
_LEAST_UNSPACED = 300  # about as much as 60 words, in a script without spaces
_LEAST_CONTRAST = 8
_LEAST_SET_BITS = 8  # of 64; a picture with detail has 32

SHORT = f"the text is too short or repetitive: a fingerprint needs {_LEAST_WORDS} words"


class Codes(NamedTuple):
    found: list[Clue]
    lack: str | None = None
    """Why there are none."""
    earlier: Sequence[Clue] = ()
    """As older writers computed them. They tell pictures apart less well, so no index has them."""


def codes_of(subject: Subject) -> Task[Codes]:
    if media_types.family_of(subject.media_type) == "image":
        return (yield from _of_image(subject))
    canonical = subject.document.canonical
    if subject.media is not None and not canonical.text:
        return Codes([], "only images and text have fingerprints here")
    scopes = [canonical.from_source((start, end)) for _, start, end in subject.document.scopes]
    articles = sorted((canonical.text[start:end] for start, end in scopes), key=len, reverse=True)
    texts = list(dict.fromkeys([canonical.text, *articles]))
    return (yield from codes_of_texts(texts[: limits.FINGERPRINTED_PARTS.most]))


def codes_of_texts(texts: Iterable[str]) -> Task[Codes]:
    found, lack = [], SHORT
    for text in texts:
        if len(text) > limits.FINGERPRINTED_TEXT.most:
            lack = f"the text is {limits.FINGERPRINTED_TEXT.message}"
        elif is_long_enough(text):
            found.append(iscc.text_code(text))
            yield Wait(0)  # a browser limits the time of each step
    return Codes(found, None if found else lack)


def is_long_enough(text: str) -> bool:
    words, grams = len(text.split()), len(iscc.grams_of(text))
    is_unspaced = len(text) > 20 * words and not text.isascii()
    return (
        grams >= _LEAST_UNSPACED if is_unspaced else words >= _LEAST_WORDS and grams >= _LEAST_GRAMS
    )


def _of_image(subject: Subject) -> Task[Codes]:
    if subject.data is None or subject.media_type == media_types.SVG:
        return Codes([], "a drawing or a very large image has no fingerprint here")
    miniatures: list[bytes] | str = yield Reduction(subject.data)
    if isinstance(miniatures, str):
        return Codes([], miniatures)
    coded = image_codes(miniatures)
    found = list(coded)
    earlier = dict.fromkeys(iscc.image_code(coded[code], iscc.EARLIER_OFFSET) for code in found)
    return Codes(
        found, None if found else "the image is too flat to be told from others", [*earlier]
    )


def image_codes(miniatures: Iterable[bytes]) -> dict[Clue, bytes]:
    """Each with its miniature. One that is too flat to be told from others has none."""
    varied = (pixels for pixels in miniatures if max(pixels) - min(pixels) >= _LEAST_CONTRAST)
    coded = {iscc.image_code(pixels): pixels for pixels in dict.fromkeys(varied)}
    return {code: pixels for code, pixels in coded.items() if _has_detail(code)}


def _has_detail(code: Clue) -> bool:
    tiles = (int.from_bytes(code.value[start : start + 8]) for start in range(0, 32, 8))
    return all(tile.bit_count() >= _LEAST_SET_BITS for tile in tiles)

"""Whether one picture is a resized copy of another."""

from aicpm._core.errors import InputError
from aicpm._core.tasks import Comparison, Task
from aicpm._sources.originals import iscc
from aicpm._sources.originals.codes import image_codes


def distance_between(copy: bytes, original: bytes) -> Task[int | None]:
    """In bits of their fingerprints, or None where they differ."""
    miniatures: list[bytes] | str = yield Comparison(copy, original)
    if isinstance(miniatures, str):
        raise InputError(miniatures)
    own, others = image_codes(miniatures[:1]), image_codes(miniatures[1:])
    distances = (iscc.distance(one, other) for one in own for other in others)
    return min((bits for bits in distances if bits <= iscc.RADIUS["image"]), default=None)

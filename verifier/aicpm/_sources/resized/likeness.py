"""Whether one picture is a resized copy of another."""

from collections.abc import Iterable

from aicpm._core.subject import Clue
from aicpm._core.tasks import Comparison, Task
from aicpm._sources.originals import iscc
from aicpm._sources.originals.codes import image_codes


def distance_between(copy: bytes, original: bytes) -> Task[int | None]:
    """In bits of their fingerprints. None where they differ, or either cannot be decoded."""
    miniatures: list[bytes] | str = yield Comparison(copy, original)
    if isinstance(miniatures, str):
        return None
    return least_distance(image_codes(miniatures[:1]), image_codes(miniatures[1:]))


def least_distance(copy: Iterable[Clue], original: Iterable[Clue]) -> int | None:
    distances = (iscc.distance(one, other) for one in copy for other in original)
    return min((bits for bits in distances if bits <= iscc.RADIUS["image"]), default=None)

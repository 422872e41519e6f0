"""Small pictures of a file and of its signed thumbnails.

Each is decoded and drawn anew, so no byte of a stranger's file reaches a screen.
"""

from binascii import b2a_base64
from collections.abc import Sequence
from typing import NamedTuple, TypedDict

from aicpm._core import limits, media_types
from aicpm._core.subject import Subject
from aicpm._core.tasks import Preview, Task
from aicpm._display.exhibits import Exhibit
from aicpm._messages import sheet as say
from aicpm._sources.containers.dimensions import pixels_in

_SIDE = 320


class Figure(TypedDict):
    source: str | None
    """A `data:` address of a JPEG, or None if the picture cannot be shown."""
    caption: str


class Previews(NamedTuple):
    present: str | None
    comparison: list[Figure]
    """The present picture and then the signed ones, or nothing if none is signed."""


def previews_of(subject: Subject, exhibits: Sequence[Exhibit]) -> Task[Previews]:
    is_picture = media_types.family_of(subject.media_type) == "image"
    can_draw = is_picture and subject.media_type != media_types.SVG
    present = (yield from _drawn(subject.data)) if can_draw and subject.data else None
    signed = [step["thumbnail"] for one in exhibits for step in one["history"] if step["thumbnail"]]
    figures = [Figure(source=present, caption=say.PRESENT)] if signed and is_picture else []
    for name, caption in signed[: limits.SHOWN_THUMBNAILS.most]:
        data = subject.thumbnails.get(name, b"")
        source = (yield from _drawn(bytes(data))) if _is_small_picture(data) else None
        figures.append(Figure(source=source, caption=caption))
    return Previews(present, figures)


def _is_small_picture(data: bytes | memoryview) -> bool:
    """By its header, since a browser decodes a picture before it tells its size."""
    if len(data) > limits.SIGNED_THUMBNAIL_BYTES.most:
        return False
    return 0 < pixels_in(bytes(data)) <= limits.SIGNED_THUMBNAIL_PIXELS.most


def _drawn(image: bytes) -> Task[str | None]:
    answer: list[bytes] | str = yield Preview(image, _SIDE)
    if isinstance(answer, str):
        return None
    return f"data:image/jpeg;base64,{b2a_base64(answer[0], newline=False).decode()}"

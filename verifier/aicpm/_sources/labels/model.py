"""A piece of metadata, and the label that it may be."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from aicpm._core.offsets import Span
from aicpm._core.sections import LabelKind, LabelSays

Place = Literal[
    "XMP", "EXIF", "PNG text", "JPEG", "GIF", "RIFF", "ID3", "FLAC", "MP4", "PDF Info", "Trailer",
    "Office property", "WebM",
]  # fmt: skip
COMMENT = "comment"
"""The name of each format's free-text field."""


class Field(NamedTuple):
    place: Place
    name: str
    text: str
    """It may hold a prompt, so it never reaches a report."""

    @property
    def where(self) -> str:
        return f"{self.place} {self.name}"


class Label(NamedTuple):
    kind: LabelKind
    where: str
    says: LabelSays
    value: str | None = None
    tool: str | None = None
    ranges: Sequence[Span] = ()
    is_of_part: bool = False
    """It is about a smaller part of the page."""
    picture: tuple[str, str] | None = None
    """The address and the `alt` of the picture that a page says it of."""

"""Output that is safe and readable in a terminal and in a pipe."""

import io
import os
import shutil
import sys
import textwrap
import time
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import BinaryIO, TextIO

from aicpm._display.printable import printable
from aicpm._messages import restyled

_STYLES = {"bold": "1", "dim": "2", "red": "31", "green": "32", "yellow": "33", "cyan": "36"}
_GAP = "  "
_NARROWEST_TEXT = 32
_WIDEST_BAR = 30

DIFF_STYLES = {"kept": None, "removed": "red", "added": "green"}

Cell = tuple[str, str | None]
"""Text and its style."""


def shorten(text: str, most: int) -> str:
    return restyled(text, lambda words: words if len(words) <= most else f"{words[: most - 1]}…")


@contextmanager
def text_to(stream: BinaryIO) -> Iterator[TextIO]:
    """Standard output in its own encoding, and a file in UTF-8."""
    if stream is sys.stdout.buffer:
        yield sys.stdout
        return
    text = io.TextIOWrapper(stream, "utf-8", newline="\n")
    yield text
    text.detach()


class Terminal:
    """Colours and wraps on a terminal. In a pipe each record stays on one line."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.is_interactive = stream.isatty()
        self._colour = (
            self.is_interactive
            and not os.environ.get("NO_COLOR")
            and os.environ.get("TERM") != "dumb"
        )
        self._width = shutil.get_terminal_size().columns if self.is_interactive else None

    def line(self, *cells: str | Cell) -> None:
        parts = [(cell, None) if isinstance(cell, str) else cell for cell in cells]
        print("".join(self._styled(printable(t), style) for t, style in parts), file=self._stream)

    def paragraph(self, text: str, *, lead: str = "", style: str | None = None) -> None:
        indent = width_of(lead)
        for index, line in enumerate(self._wrap(printable(text), indent)):
            self.line(" " * indent if index else lead, (line, style))

    def table(self, headings: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
        """The last column wraps. Where it has no room, it goes below its row."""
        lines = [[(heading, "dim") for heading in headings], *rows]
        safe = [[(printable(text), style) for text, style in line] for line in lines]
        widths = [max(width_of(line[i][0]) for line in safe) for i in range(len(headings) - 1)]
        indent = sum(widths) + len(_GAP) * len(widths)
        stacked = self._width is not None and self._width - indent < _NARROWEST_TEXT
        for index, (*cells, (last, style)) in enumerate(safe):
            padded = [
                (text + " " * (width - width_of(text)) + _GAP, cell_style)
                for (text, cell_style), width in zip(cells, widths, strict=True)
            ]
            if stacked:
                self.line(*padded)
                if index:
                    self.paragraph(last, lead=_GAP, style=style)
            else:
                first, *rest = self._wrap(last, indent)
                self.line(*padded, (first, style))
                for line in rest:
                    self.line(" " * indent, (line, style))

    def _wrap(self, text: str, indent: int) -> list[str]:
        if self._width is None:
            return [text]
        room = max(self._width - indent, 20)
        if width_of(text) > max(room, len(text)):  # `textwrap` takes every character to be narrow
            room //= 2
        return textwrap.wrap(text, room) or [""]

    def _styled(self, text: str, style: str | None) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if style and self._colour else text


class Progress:
    """One line on standard error, if that is a terminal."""

    def __init__(self) -> None:
        self.is_shown = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        self._shown_at = 0.0

    def show(self, text: str) -> None:
        if self.is_shown and time.monotonic() - self._shown_at > 0.1:
            self._shown_at = time.monotonic()
            print(f"\r{text}\x1b[K", end="", file=sys.stderr, flush=True)

    def show_bar(self, done: int, total: int, note: str) -> None:
        if self.is_shown:
            text = f"{done:,} of {total:,} {note}"
            # A line that wraps cannot be redrawn.
            width = min(_WIDEST_BAR, shutil.get_terminal_size().columns - len(text) - 4)
            self.show(f"[{'#' * (width * done // total):-<{width}}] {text}" if width > 0 else text)

    def clear(self) -> None:
        if self._shown_at:
            self._shown_at = 0.0
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def width_of(text: str) -> int:
    if text.isascii():
        return len(text)
    visible = (c for c in text if not unicodedata.combining(c))
    return sum(2 if unicodedata.east_asian_width(c) in ("W", "F") else 1 for c in visible)

"""Small pieces of the sheet's HTML. Text enters it only through `safe` and `escape`."""

from collections.abc import Iterable
from html import escape

from aicpm._display.printable import printable


def safe(text: str | None) -> str:
    return escape(printable(text or "-"))


def paragraphs(lines: Iterable[str]) -> str:
    return "".join(f"<p>{safe(line)}</p>" for line in lines)


def bullets(title: str, lines: Iterable[str]) -> str:
    items = "".join(f"<li>{safe(line)}" for line in lines)
    return f'<h2>{safe(title)}</h2><ul class="bullets">{items}</ul>' if items else ""


def facts(rows: Iterable[tuple[str, str]]) -> str:
    items = (f"<dt>{safe(name)}<dd><bdi>{safe(value)}</bdi>" for name, value in dict.fromkeys(rows))
    return f"<dl>{listed}</dl>" if (listed := "".join(items)) else ""

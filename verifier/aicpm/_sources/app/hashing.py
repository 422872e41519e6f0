"""`content_hash`. The official SDKs spell JSON differently, so each spelling is tried."""

import hashlib
import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from aicpm._core import media_types, strict_json
from aicpm._core.errors import InputError
from aicpm._sources.app.collation import locale_order
from aicpm._sources.app.metadata import KEY

_ARRAY_INDEX = re.compile(r"0|[1-9][0-9]{0,9}")


class Content(NamedTuple):
    data: bytes
    media_type: str


class _Style(NamedTuple):
    order: Callable[[str], Any] = str
    javascript_numbers: bool = False
    strips_all: bool = False
    """Metadata is left out at every depth, and not only at the top."""


def _in_javascript(order: Callable[[str], Any]) -> Callable[[str], Any]:
    """An object lists its integer-like keys first, however it was sorted."""

    def key(name: str) -> Any:
        is_index = _ARRAY_INDEX.fullmatch(name) and int(name) < 2**32 - 1
        return int(name) if is_index else 2**32, order(name)

    return key


_BY_UTF_16 = _in_javascript(lambda name: name.encode("utf-16-be"))
_STYLES = {
    "json": _Style(),
    "json_javascript_numbers": _Style(javascript_numbers=True),
    "json_javascript_keys": _Style(_BY_UTF_16),
    "json_javascript": _Style(_BY_UTF_16, javascript_numbers=True),
    "json_typescript_sdk": _Style(
        _in_javascript(locale_order), javascript_numbers=True, strips_all=True
    ),
}


def hashes_of(content: Content, algorithm: str) -> dict[str, str]:
    """The content's hash by the name of each distinct spelling, the protocol's own first."""
    hashes: dict[str, str] = {}
    for name, data in _spellings(content):
        hashes.setdefault(f"{algorithm}:{hashlib.new(algorithm, data).hexdigest()}", name)
    return {name: digest for digest, name in hashes.items()}


def _spellings(content: Content) -> Iterator[tuple[str, bytes]]:
    if content.media_type == media_types.JSON:
        with suppress(InputError):
            yield from _json_spellings(strict_json.parse(content.data))
    yield "raw_bytes", content.data
    if content.media_type in media_types.TEXTUAL:
        with suppress(UnicodeDecodeError):  # the Python SDK hashes a string as JSON
            yield "json_string", json.dumps(content.data.decode(), ensure_ascii=False).encode()


def _json_spellings(value: Any) -> Iterator[tuple[str, bytes]]:
    if isinstance(value, dict):
        value.pop(KEY, None)
    for name, style in _STYLES.items():
        yield name, _spell(value, style).encode()


def _spell(value: Any, style: _Style) -> str:
    if isinstance(value, dict):
        names = sorted((n for n in value if n != KEY or not style.strips_all), key=style.order)
        return "{" + ",".join(f"{_spell(n, style)}:{_spell(value[n], style)}" for n in names) + "}"
    if isinstance(value, list):
        return "[" + ",".join(_spell(item, style) for item in value) + "]"
    if style.javascript_numbers and type(value) in (int, float):
        return strict_json.canonical(value).decode()  # 1.0 is "1"
    return json.dumps(value, ensure_ascii=False)

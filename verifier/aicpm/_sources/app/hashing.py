"""`content_hash`. The official SDKs spell JSON differently, so each spelling is tried."""

import hashlib
import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from aicpm._core import media_types, strict_json
from aicpm._core.errors import InputError
from aicpm._sources.app.metadata import KEY

_ARRAY_INDEX = re.compile(r"0|[1-9][0-9]{0,9}")


class Content(NamedTuple):
    data: bytes
    media_type: str


def hashes_of(content: Content, algorithm: str) -> dict[str, str]:
    """The content's hash by the name of each distinct spelling, the protocol's own first."""
    hashes: dict[str, str] = {}
    for name, data in _spellings(content):
        hashes.setdefault(f"{algorithm}:{hashlib.new(algorithm, data).hexdigest()}", name)
    return {name: digest for digest, name in hashes.items()}


def _spellings(content: Content) -> Iterator[tuple[str, bytes]]:
    try:
        value = strict_json.parse(content.data) if content.media_type == media_types.JSON else None
    except InputError:
        value = None
    if value is None:
        yield "raw_bytes", content.data
        return
    if isinstance(value, dict):
        value.pop(KEY, None)
    yield "json", _spell(value, javascript_numbers=False, javascript_keys=False).encode()
    for name, numbers, keys in (
        ("json_javascript_numbers", True, False),
        ("json_javascript_keys", False, True),
        ("json_javascript", True, True),
    ):
        yield name, _spell(value, javascript_numbers=numbers, javascript_keys=keys).encode()


def _spell(value: Any, *, javascript_numbers: bool, javascript_keys: bool) -> str:
    def spell(item: Any) -> str:
        if isinstance(item, dict):
            names = sorted(item, key=_javascript_order if javascript_keys else None)
            return "{" + ",".join(f"{spell(name)}:{spell(item[name])}" for name in names) + "}"
        if isinstance(item, list):
            return "[" + ",".join(map(spell, item)) + "]"
        if javascript_numbers and type(item) in (int, float):
            return strict_json.canonical(item).decode()  # 1.0 is "1"
        return json.dumps(item, ensure_ascii=False)

    return spell(value)


def _javascript_order(name: str) -> tuple[int, bytes]:
    """An object lists its integer-like keys first, however it was sorted."""
    is_index = _ARRAY_INDEX.fullmatch(name) and int(name) < 2**32 - 1
    return int(name) if is_index else 2**32, name.encode("utf-16-be")

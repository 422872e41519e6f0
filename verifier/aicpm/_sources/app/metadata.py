"""Reads APP metadata, and lists where it departs from the protocol's schema."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from aicpm._core.addresses import host_of
from aicpm._core.strict_json import Json
from aicpm._core.times import parse_iso_time

KEY = "_ai_provenance"
UUID = re.compile(r"[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
HASH = re.compile(r"sha256:[0-9a-f]{64}|sha384:[0-9a-f]{96}|sha512:[0-9a-f]{128}")

_VERSION = re.compile(r"1\.(?:0|[1-9][0-9]*)\.(?:0|[1-9][0-9]*)(?:[-+][0-9A-Za-z.+-]+)?")
_HEADERS = {
    "version": "app_version",
    "ai-generated": "ai_generated",
    "generation-id": "generation_id",
    "generator-platform": "generator.platform",
    "generator-model": "generator.model",
    "generated-at": "generated_at",
    "verification-uri": "verification_uri",
    "human-reviewed": "review.human_reviewed",
    "content-hash": "content_hash",
    "parent-generation-id": "parent_generation_id",
}

_Rule = Callable[[Any], object]


def _matching(pattern: re.Pattern[str]) -> _Rule:
    return lambda value: isinstance(value, str) and pattern.fullmatch(value)


def _of_type(kind: type) -> _Rule:
    return lambda value: type(value) is kind


def _is_name(value: Any) -> bool:
    return isinstance(value, str) and value != ""


def _is_count(value: Any) -> bool:
    return type(value) is int and value >= 0


_TEXT = _of_type(str)
# A name that ends in "!" is required. A dict is an object, a list an array of its one item, and
# a tuple a choice.
_SCHEMA: Json = {
    "app_version!": _matching(_VERSION),
    "ai_generated!": _of_type(bool),
    "generator!": {"platform!": _is_name, "model!": _is_name, "platform_version": _TEXT},
    "generated_at!": parse_iso_time,
    "generation_id!": _matching(UUID),
    "parent_generation_id": _matching(UUID),
    "verification_uri": lambda value: isinstance(value, str) and host_of(value),
    "content_hash": _matching(HASH),
    "review": {
        "human_reviewed!": _of_type(bool),
        "reviewer_role": _TEXT,
        "reviewed_at": parse_iso_time,
        "review_type": ("approved_without_changes", "edited", "rejected", "pending"),
        "review_notes": _TEXT,
    },
    "inputs": {
        "type!": ("text", "structured", "multimodal", "code", "other"),
        "description": _TEXT,
        "prompt_ref": _TEXT,
        "items": [
            {
                "kind!": ("text", "image", "data", "code", "audio", "video", "document", "other"),
                "ref": _TEXT,
                "hash": _matching(HASH),
                "fields": [_TEXT],
            }
        ],
    },
    "usage": dict.fromkeys(
        ("input_tokens", "output_tokens", "total_tokens", "duration_ms"), _is_count
    ),
    "extensions": lambda value: (
        isinstance(value, dict) and all(type(v) is dict for v in value.values())
    ),
}


def from_headers(headers: Mapping[str, str]) -> Json:
    """Many servers send an `X-App-Version` of their own, so that header alone is not APP."""
    if headers.keys().isdisjoint(("x-app-ai-generated", "x-app-generation-id")):
        return {}
    metadata: Json = {}
    for suffix, path in _HEADERS.items():
        if (text := headers.get(f"x-app-{suffix}")) is not None:
            parent, _, name = path.rpartition(".")
            is_flag = name in ("ai_generated", "human_reviewed")
            value = (
                {"true": True, "false": False}.get(text.strip().lower(), text)
                if is_flag
                else text.strip()
            )
            (metadata.setdefault(parent, {}) if parent else metadata)[name] = value
    return metadata


def problems_in(metadata: Any) -> Iterator[str]:
    """A later 1.x version may add fields, and values to those that are a choice."""
    version = field(metadata, "app_version")
    is_later = _matching(_VERSION)(version) and not re.match(r"1\.0\.0(?![0-9])", version)
    return _problems(metadata, _SCHEMA, "", is_later=bool(is_later))


def _problems(value: Any, rule: Any, path: str, *, is_later: bool) -> Iterator[str]:
    if isinstance(rule, tuple):
        if not (isinstance(value, str) and (is_later or value in rule)):
            yield f"{path} is not valid"
    elif not isinstance(rule, dict | list):
        if not rule(value):
            yield f"{path} is not valid"
    elif type(value) is not type(rule):
        yield f"{path or 'the metadata'} is of the wrong type"
    elif isinstance(rule, list):
        for index, item in enumerate(value):
            yield from _problems(item, rule[0], f"{path}[{index}]", is_later=is_later)
    else:
        yield from _problems_in_object(value, rule, f"{path}." if path else "", is_later=is_later)


def _problems_in_object(value: Any, rules: Json, prefix: str, *, is_later: bool) -> Iterator[str]:
    for entry, rule in rules.items():
        if (name := entry.removesuffix("!")) in value:
            yield from _problems(value[name], rule, prefix + name, is_later=is_later)
        elif name != entry:
            yield f"{prefix}{name} is missing"
    known = value.keys() if is_later else {entry.removesuffix("!") for entry in rules}
    yield from (f"{prefix}{name[:80]} is unknown" for name in value if name not in known)


def field(metadata: Any, path: str) -> Any:
    for name in path.split("."):
        metadata = metadata.get(name) if isinstance(metadata, dict) else None
    return metadata


def stated_hash(metadata: Json) -> str | None:
    value = metadata.get("content_hash")
    if isinstance(value, dict):  # as the official Python SDK writes it
        value = f"{value.get('algorithm')}:{value.get('value')}"
    return value.lower() if isinstance(value, str) and HASH.fullmatch(value.lower()) else None

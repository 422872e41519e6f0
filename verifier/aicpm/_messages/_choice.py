"""Finds the translation for a language tag or a locale."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from aicpm._messages import Language, Translation

ENGLISH = "en"

_FOLDER = Path(__file__).with_name("languages")


def tags() -> list[str]:
    return sorted(set(_index().values()))


def tag_for(wanted: str) -> str | None:
    """Ours for a tag such as "de-AT" or a locale such as "zh_CN.UTF-8", if we have one."""
    parts = re.split("[-_]", re.split("[.@]", wanted.strip().lower())[0])
    shorter = ("-".join(parts[:length]) for length in range(min(len(parts), 3), 0, -1))
    return next(filter(None, map(_index().get, shorter)), None)


def fields_of(tag: str) -> dict[str, Any]:
    fields: dict[str, Any] = json.loads((_FOLDER / f"{tag}.json").read_bytes())
    return fields


@cache
def language_of(tag: str) -> Language:
    return None if tag == ENGLISH else Translation(fields_of(tag))


@cache
def _index() -> dict[str, str]:
    return fields_of("index")

"""Rules written as tables: each key is a sentence or a verdict, and its value says if it holds."""

from collections.abc import Mapping
from typing import TypeVar

_Key = TypeVar("_Key")


def all_that_apply(conditions: Mapping[_Key, object]) -> list[_Key]:
    return [key for key, applies in conditions.items() if applies]


def first_that_applies(conditions: Mapping[_Key, object]) -> _Key | None:
    return next(iter(all_that_apply(conditions)), None)

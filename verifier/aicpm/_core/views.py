"""Typed, read-only attributes over a report's JSON. A subclass only lists its fields."""

from collections.abc import Callable
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin

from aicpm._core.strict_json import Json

_MUTABLE = frozenset((dict, list))


class View:
    """A field that the JSON lacks is None. Lists and dictionaries are the caller's own copies."""

    def __init__(self, fields: Json) -> None:
        self._fields = fields

    def __init_subclass__(cls) -> None:
        for name, annotation in cls.__annotations__.items():
            if name not in vars(cls):
                setattr(cls, name, _field(name, _conversion_for(annotation)))

    def to_dict(self) -> dict[str, Any]:
        """As JSON data. The caller may change it."""
        fields: Json = _copy(self._fields)
        return fields

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._fields == other._fields

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._fields)
        return f"{type(self).__name__}({fields})"


def json_of(view: View) -> Json:
    """Not a copy: for writing it out."""
    return view._fields


def _field(name: str, convert: Callable[[Any], Any] | None) -> property:
    if convert is None:
        return property(lambda view: view._fields.get(name))
    return property(lambda view: None if (raw := view._fields.get(name)) is None else convert(raw))


def _conversion_for(annotation: Any) -> Callable[[Any], Any] | None:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (Union, UnionType):
        return _conversion_for(next(kind for kind in arguments if kind is not NoneType))
    if origin is list and _is_view(arguments[0]):
        return lambda items: list(map(arguments[0], items))
    if origin in (list, dict) or annotation is Any:
        return _copy
    return annotation if _is_view(annotation) else None


def _is_view(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, View)


def _copy(value: Any) -> Any:
    """Of JSON data. Many times faster than `copy.deepcopy`."""
    if type(value) is list:
        return [_copy(item) if type(item) in _MUTABLE else item for item in value] if value else []
    if type(value) is not dict:
        return value
    copy = value.copy()
    for name, item in value.items():
        if type(item) in _MUTABLE:
            copy[name] = _copy(item)
    return copy

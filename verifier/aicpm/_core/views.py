"""A report's JSON, written and read through types. A subclass only lists its fields."""

from collections.abc import Callable, Mapping
from types import NoneType, UnionType
from typing import Annotated, Any, ClassVar, Self, Union, dataclass_transform, get_args, get_origin

from aicpm._core.strict_json import Json
from aicpm._messages import Message

_MUTABLE: frozenset[type] = frozenset((dict, list))


@dataclass_transform(kw_only_default=True, frozen_default=True)
class View:
    """A field that the JSON lacks is None. Lists and dictionaries are the caller's own copies."""

    _nested: ClassVar[frozenset[str]] = frozenset()
    """The fields that hold further views."""
    _optional: ClassVar[frozenset[str]] = frozenset()
    """Those with a default, which are left out of the JSON where they are None."""

    def __init__(self, **fields: Any) -> None:
        for name in self._optional:
            if fields.get(name) is None:
                fields.pop(name, None)
        for name in self._nested:
            if value := fields.get(name):
                fields[name] = list(map(json_of, value)) if type(value) is list else json_of(value)
        self._fields = fields

    @classmethod
    def over(cls, fields: Mapping[str, Any]) -> Self:
        """For JSON that was written earlier, which is neither checked nor copied."""
        view = cls.__new__(cls)
        view._fields = fields  # type: ignore[assignment]
        return view

    def __init_subclass__(cls) -> None:
        cls._optional |= cls.__annotations__.keys() & vars(cls).keys()
        nested = {name for base in cls.__bases__ for name in getattr(base, "_nested", ())}
        for name, annotation in cls.__annotations__.items():
            setattr(cls, name, _field(name, _conversion_for(annotation)))
            nested |= {name} if _holds_views(annotation) else set()
        cls._nested = frozenset(nested)

    def to_dict(self) -> dict[str, Any]:
        """As JSON data. The caller may change it."""
        fields: Json = _copy(self._fields, _MUTABLE | {Message})
        return fields

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._fields == other._fields

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._fields)
        return f"{type(self).__name__}({fields})"


def json_of(view: View) -> Json:
    """Not a copy: for writing it out."""
    return view._fields


def fields_of(view: View) -> dict[str, Any]:
    """To pass on to a view that extends it."""
    return {name: getattr(view, name) for name in json_of(view)}


def _field(name: str, convert: Callable[[Any], Any] | None) -> property:
    if convert is None:
        return property(lambda view: view._fields.get(name))
    return property(lambda view: None if (raw := view._fields.get(name)) is None else convert(raw))


def _conversion_for(annotation: Any) -> Callable[[Any], Any] | None:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (Union, UnionType, Annotated):
        return _conversion_for(next(kind for kind in arguments if kind is not NoneType))
    if origin is list and _is_view(arguments[0]):
        return lambda items: list(map(arguments[0].over, items))
    if origin in (list, dict) or annotation is Any:
        return _copy
    return annotation.over if _is_view(annotation) else None


def _holds_views(annotation: Any) -> bool:
    return _is_view(annotation) or any(map(_holds_views, get_args(annotation)))


def _is_view(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, View)


def _copy(value: Any, kinds: frozenset[type] = _MUTABLE) -> Any:
    """Of JSON data, with a message among `kinds` as plain text. Far faster than `deepcopy`."""
    if type(value) is list:
        items = value.copy()
        for index, item in enumerate(value):
            if type(item) in kinds:
                items[index] = _copy(item, kinds)
        return items
    if type(value) is not dict:
        return str(value) if type(value) in kinds else value
    copy = value.copy()
    for name, item in value.items():
        if type(item) in kinds:
            copy[name] = _copy(item, kinds)
    return copy

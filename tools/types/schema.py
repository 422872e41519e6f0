"""From Python's types to JSON Schema. A docstring under a class or a field is its description."""

import ast
from collections.abc import Iterable, Mapping, Sequence
from inspect import cleandoc, getsource
from itertools import pairwise
from types import ModuleType, NoneType, UnionType
from typing import (
    Annotated,
    Any,
    Literal,
    NotRequired,
    Required,
    Union,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

from aicpm._core.sections import LATER
from aicpm._core.strict_json import Json
from aicpm._core.views import View

_PLAIN = {str: "string", int: "integer", float: "number", bool: "boolean", NoneType: "null"}


class Definitions:
    """The classes and the named codes that some types lead to, each described once."""

    def __init__(self, modules: Iterable[ModuleType], names: Mapping[str, str]) -> None:
        """An alias in one of `modules` keeps its name, unless `names` gives another."""
        self.schemas: dict[str, Json] = {}
        self.classes: dict[str, Any] = {}
        self._names = names
        self._descriptions = {k: v for m in modules for k, v in _docstrings(m).items()}
        self._aliases = {
            value: name
            for module in modules
            for name, value in vars(module).items()
            if get_origin(value) in (Literal, Union, UnionType, tuple)
        }

    def of(self, kind: Any) -> Json:
        if get_origin(kind) in (Annotated, Required, NotRequired):
            inner, *marks = get_args(kind)
            for mark in marks:
                if isinstance(mark, type):  # the type that this JSON holds
                    return self.of(mark)
            return self.of(inner) | dict(mark for mark in marks if isinstance(mark, tuple))
        is_class = is_typeddict(kind) or (isinstance(kind, type) and issubclass(kind, View))
        if not (own_name := kind.__name__ if is_class else self._alias_of(kind)):
            return self._spelled_out(kind)
        if (name := self._names.get(own_name, own_name)) not in self.schemas:
            self.schemas[name], self.classes[name] = {}, kind
            self.schemas[name] = _described(
                self._object(kind) if is_class else self._spelled_out(kind),
                vars(kind).get("__doc__") if is_class else self._descriptions.get(own_name),
            )
        return {"$ref": f"#/$defs/{name}"}

    def _alias_of(self, kind: Any) -> str | None:
        return next((name for alias, name in self._aliases.items() if alias == kind), None)

    def _spelled_out(self, kind: Any) -> Json:
        origin, parts = get_origin(kind), get_args(kind)
        if origin is Literal:
            return {"enum": list(parts)}
        if origin in (Union, UnionType):
            return {"anyOf": list(map(self.of, parts))}
        if origin in (list, Sequence):
            return {"type": "array", "items": self.of(parts[0])}
        if origin is tuple:
            return {"type": "array", "prefixItems": list(map(self.of, parts))}
        if origin is dict:
            return {"type": "object", "additionalProperties": self.of(parts[1])}
        return {} if kind is Any else {"type": _PLAIN[kind]}

    def _object(self, kind: Any) -> Json:
        marked = get_type_hints(kind, include_extras=True)
        hints = {name: hint for name, hint in marked.items() if not name.startswith("_")}
        descriptions = {k: v for owner in _lineage(kind) for k, v in _docstrings(owner).items()}
        if is_typeddict(kind):
            absent = kind.__optional_keys__
        else:  # a view leaves such a field out where it is None
            absent = kind._optional
            hints |= {name: get_args(hints[name])[0] for name in absent}
        fields = {name: _described(self.of(hints[name]), descriptions.get(name)) for name in hints}
        required = [name for name in hints if name not in absent and not is_later(hints[name])]
        return {"type": "object", "required": required, "properties": fields}


def is_later(hint: Any) -> bool:
    """Today's reports have the field, but one that an earlier release saved may not."""
    return get_origin(hint) is Annotated and any(mark is LATER for mark in get_args(hint))


def _lineage(kind: Any) -> list[type]:
    return [owner for owner in reversed(kind.__mro__) if owner.__module__.startswith("aicpm.")]


def _docstrings(owner: type | ModuleType) -> dict[str, str]:
    tree: Any = ast.parse(getsource(owner))
    found = {}
    for first, second in pairwise(tree.body[0].body if isinstance(owner, type) else tree.body):
        match first, second:
            case (
                ast.AnnAssign(ast.Name(name)) | ast.Assign([ast.Name(name)]),
                ast.Expr(ast.Constant(str(text))),
            ):
                found[name] = text
    return found


def _described(schema: Json, text: str | None) -> Json:
    return {"description": " ".join(cleandoc(text).split()), **schema} if text else schema

"""From JSON Schema to TypeScript."""

import json
from collections.abc import Collection

from aicpm._core.strict_json import Json

_PLAIN = {"string": "string", "integer": "number", "number": "number", "boolean": "boolean"}


def declaration(name: str, schema: Json, optional: Collection[str] = (), head: str = "") -> str:
    """`head` follows an interface's name, such as "extends Base"."""
    if "properties" not in schema:
        return f"{_comment(schema)}export type {name} = {_type(schema)};\n"
    fields = "".join(
        f"{_comment(field)}{key}{'?' * (key in optional)}: {_type(field)};\n"
        for key, field in schema["properties"].items()
    )
    return f"{_comment(schema)}export interface {name} {head} {{\n{fields}}}\n"


def _type(schema: Json) -> str:
    match schema:
        case {"$ref": str(reference)}:
            return reference.rpartition("/")[2]
        case {"enum": codes}:
            return " | ".join(map(json.dumps, codes))
        case {"anyOf": choices}:
            return " | ".join(map(_type, choices))
        case {"prefixItems": items}:
            return f"[{', '.join(map(_type, items))}]"
        case {"items": item, "minItems": least, "maxItems": most} if least == most:
            return f"[{', '.join([_type(item)] * most)}]"
        case {"items": item}:
            return f"({_type(item)})[]"
        case {"additionalProperties": value}:
            return f"Record<string, {_type(value)}>"
        case {"type": kind}:
            return _PLAIN.get(kind, "null")
    return "unknown"


def _comment(schema: Json) -> str:
    return f"/** {schema['description']} */\n" if "description" in schema else ""

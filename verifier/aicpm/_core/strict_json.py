"""JSON that every parser reads the same way (RFC 7493), and its RFC 8785 form."""

import json
import math
import re
import sys
from itertools import accumulate
from typing import Any, NoReturn

from aicpm._core import limits
from aicpm._core.errors import InputError

Json = dict[str, Any]

MAX_SAFE_INTEGER = 2**53 - 1

_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_DEPTH_STEP = dict.fromkeys(b"[{", 1) | dict.fromkeys(b"]}", -1)
_NOT_STRUCTURE = bytes(byte for byte in range(256) if byte not in b'[{"}]')


def parse(source: str | bytes) -> Any:
    """Parse JSON, refusing duplicate keys, non-finite numbers and lone surrogates."""
    try:
        text = source if isinstance(source, str) else source.decode(json.detect_encoding(source))
        limits.JSON_DEPTH.check(_depth(text.encode()))
        value = _DECODER.decode(text)
        if _ESCAPED_SURROGATE.search(text):
            json.dumps(value, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        is_cut = not error.doc[error.pos :].strip() or error.msg.startswith("Unterminated")
        fault = "it ends too soon" if is_cut else "something is out of place"
        raise InputError(f"not valid JSON: {fault} at {place}") from None
    except UnicodeEncodeError:
        raise InputError("not valid JSON: a string holds a lone surrogate") from None
    except UnicodeDecodeError as error:
        raise InputError(f"not valid JSON: byte {error.start} is not {error.encoding}") from None
    return value


def parse_object(source: str | bytes) -> Json:
    value = parse(source)
    if not isinstance(value, dict):
        raise InputError("not a JSON object")
    return value


def parse_block(source: str) -> Json:
    """A script's text. Vue's server renderer escapes that, which no HTML parser undoes."""
    if source.startswith("{&quot;"):
        source = source.replace("&quot;", '"').replace("&#39;", "'")
    return parse_object(source)


def canonical(value: Any) -> bytes:
    """The RFC 8785 form of a parsed value."""
    import rfc8785

    return rfc8785.dumps(_as_doubles(value))


def same(one: Any, other: Any) -> bool:
    """Equality of JSON scalars, in which `true` is not `1`."""
    return bool(one == other) and isinstance(one, bool) == isinstance(other, bool)


def _as_doubles(value: Any) -> Any:
    """RFC 8785 reads every number as a double, but the library refuses a large `int`."""
    if isinstance(value, dict):
        return {key: _as_doubles(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_as_doubles(item) for item in value]
    if isinstance(value, int) and abs(value) > MAX_SAFE_INTEGER:
        return float(value)
    return value


def _depth(text: bytes) -> int:
    """Measured before parsing, because Pyodide does not survive a stack overflow."""
    if b"\\" in text:
        text = text.replace(b"\\\\", b"").replace(b'\\"', b"")
    # Two quotes side by side move no bracket into a string or out of one.
    structure = text.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    brackets = b"".join(structure.split(b'"')[::2])
    return max(accumulate(map(_DEPTH_STEP.__getitem__, brackets)), default=0)


def _object(pairs: list[tuple[str, Any]]) -> Json:
    result = dict(pairs)
    if len(result) < len(pairs):
        remaining = set(result)
        for key, _ in pairs:
            if key not in remaining:
                raise InputError(f"not valid JSON: duplicate key {key[:80]!r}")
            remaining.remove(key)
    return result


def _refuse_number(literal: str) -> NoReturn:
    raise InputError(f"not valid JSON: {literal[:20]} is not a finite number")


def _float(literal: str) -> float:
    value = float(literal)
    return value if math.isfinite(value) else _refuse_number(literal)


def _int(literal: str) -> int:
    if len(literal) > sys.float_info.max_10_exp:  # a shorter one is always finite
        _float(literal)
    return int(literal)


_DECODER = json.JSONDecoder(
    object_pairs_hook=_object, parse_constant=_refuse_number, parse_float=_float, parse_int=_int
)

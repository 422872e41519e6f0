"""Recognises an answer that a program will parse, and that a link would therefore break."""

import re

from aicpm._core.strict_json import Json
from aicpm._publish.gateway.reasoning import ends_in_code

_STRING = r'"(?:[^"\\]|\\.)*+'
_WORD = "true|false|null"
_BEGUN = re.compile(
    rf'\s*[\[{{](?:[\s\[\]{{}},:]|{_STRING}"|-?\d[-+.\deE]*|{_WORD})*+'
    rf"(?:{_STRING}\\?|-|t|tr|tru|f|fa|fal|fals|n|nu|nul)?"
)
_SCALAR = re.compile(rf'{_STRING}"|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|{_WORD}')
_FENCED = re.compile(r"```json\s(?:(?!\n```).)*+(?:\n```)?", re.DOTALL | re.IGNORECASE)

_FORMATS = (
    ("response_format",),
    ("text", "format"),
    ("output_format",),
    ("output_config", "format"),
)
# What servers such as vLLM take beside OpenAI's parameters.
_GRAMMARS = ("structured_outputs", "guided_json", "guided_choice", "guided_regex", "guided_grammar")


def begins_as_json(text: str) -> bool:
    """Whether it is an object or an array, as far as it goes. `[1] says so` is not."""
    return bool(_BEGUN.fullmatch(text))


def is_json(answer: str) -> bool:
    """Also if the token limit has cut it, or if it is nothing but one fence of JSON."""
    text = answer.strip()
    return begins_as_json(text) or bool(_SCALAR.fullmatch(text) or _FENCED.fullmatch(text))


def asks_for_structure(request: Json) -> bool:
    formats = (_at(request, *path) for path in _FORMATS)
    return (
        any(own and _at(own, "type") != "text" for own in formats)
        or any(request.get(name) or _at(request, "extra_body", name) for name in _GRAMMARS)
        or _continues_json_or_code(request.get("messages"))
    )


def _continues_json_or_code(messages: object) -> bool:
    """A client may begin the answer itself, with `{` for one, and the model writes the rest."""
    last = messages[-1] if isinstance(messages, list) and messages else None
    if _at(last, "role") != "assistant":
        return False
    content = _at(last, "content")
    parts = [_at(part, "text") for part in content] if isinstance(content, list) else [content]
    begun = "".join(part for part in parts if isinstance(part, str))
    return begins_as_json(begun) or ends_in_code(begun)


def _at(value: object, *path: str) -> object:
    for name in path:
        value = value.get(name) if isinstance(value, dict) else None
    return value

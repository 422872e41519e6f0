"""A command's result in the reader's language."""

import json
from typing import Any

from aicpm import _messages
from aicpm._messages import Message, Translation, worded


def speak(translation: str) -> None:
    """JavaScript has fetched the file for its own words."""
    _messages.language = Translation(json.loads(translation))


def for_the_screen(result: Any) -> Any:
    """A report stays English, for programs and to be saved. Its wording goes beside it."""
    if not _messages.language:
        return result
    if not isinstance(result, dict) or "report" not in result:
        return _worded(result)
    report, messages = result["report"], dict[str, Message]()
    _gather(report, messages)
    wording = {english: worded(message) for english, message in messages.items()}
    return _worded(result | {"report": None}) | {"report": report, "wording": wording}


def _worded(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _worded(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_worded, value))
    return worded(value) if isinstance(value, Message) else value


def _gather(value: Any, messages: dict[str, Message]) -> None:
    for item in value.values() if isinstance(value, dict) else value:
        if isinstance(item, Message):
            messages[item] = item
        elif item and isinstance(item, dict | list):
            _gather(item, messages)

"""Takes links out of earlier answers, so that the model neither pays for them nor imitates them."""

from aicpm._core.strict_json import Json
from aicpm._publish.linking import without_links


def remove_links(request: Json) -> None:
    """What a user pasted stays, since they may be asking about it."""
    for turns in request.get("messages"), request.get("input"):
        for turn in turns if isinstance(turns, list) else ():
            if isinstance(turn, dict) and turn.get("role") == "assistant":
                _clean(turn, "content")


def _clean(holder: Json, name: str) -> None:
    value = holder.get(name)
    if isinstance(value, str):
        holder[name] = without_links(value) or value  # some models refuse an empty text
    elif isinstance(value, list):
        for part in value:
            if isinstance(part, dict):
                _clean(part, "text")

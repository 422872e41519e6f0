"""`extensions.spelling`: how the signed text spells its plain form.

`It’s` has the plain form `It's`, and the hint `{"plain": 1, "edits": [[2, 3, "’"]]}`.
"""  # noqa: RUF002

from typing import Any

from aicpm._core import limits, plain_form
from aicpm._core.offsets import Rewrite
from aicpm._core.strict_json import Json
from aicpm._sources.aicpm.model import Spelling


def write_spelling(text: str) -> Json | None:
    """None if the hint would be over its limit."""
    edits, shift = [], 0
    for start, end, plain in plain_form.respellings(text):
        edits.append([start + shift, start + shift + len(plain), text[start:end]])
        shift += len(plain) - (end - start)
    hint = {"plain": plain_form.VERSION, "edits": edits}
    return None if read_spelling(hint) is None else hint


def read_spelling(hint: Any) -> Spelling | None:
    """None if it is malformed, too large, or for another table."""
    if not isinstance(hint, dict) or hint.get("plain") != plain_form.VERSION:
        return None
    if not isinstance(edits := hint.get("edits"), list):
        return None
    reached = size = 0
    for edit in edits:
        match edit:
            case [int(start), int(end), str(spelled)] if reached <= start <= end:
                reached, size = end, size + 1 + len(spelled)
            case _:
                return None
    return tuple(map(tuple, edits)) if size <= limits.HINT_SIZE.most else None


def respell(plain: str, spelling: Spelling) -> str:
    return Rewrite(plain, spelling).text if spelling else plain


def growth(spelling: Spelling) -> int:
    """How much longer the signed text is than its plain form."""
    return sum(len(spelled) - (end - start) for start, end, spelled in spelling)

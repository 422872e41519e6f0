"""Follows positions in the model's text to the text with links, so that citations stay right."""

import re

from aicpm._core.strict_json import Json
from aicpm._sources.aicpm.link_format import LABEL

_LINK = re.compile(rf"\[{re.escape(LABEL)}\]\([^\s()]+\)")


class Offsets:
    """`sent` is `written` with links and white space put in. It may lack what is held back."""

    def __init__(self, written: str, sent: str) -> None:
        self._places: list[int] = []
        at = 0
        while at < len(sent) and (reached := len(self._places)) < len(written):
            link = _LINK.match(sent, at) if sent[at] == "[" else None
            if link and not written.startswith(link[0], reached):
                at = link.end()
                continue
            if sent[at] == written[reached]:
                self._places.append(at)
            at += 1
        self._rest = len(sent)

    def start(self, offset: int) -> int:
        """A span that starts here comes after any link at this place."""
        beyond = offset - len(self._places)
        return self._places[offset] if beyond < 0 else self._rest + beyond

    def end(self, offset: int) -> int:
        return self.start(offset - 1) + 1 if offset else 0


def move_annotations(annotations: list[Json] | None, written: str, sent: str) -> None:
    if not annotations or written.startswith(sent):
        return
    offsets = Offsets(written, sent)
    for annotation in annotations:
        own = annotation.get("url_citation") or annotation  # nested in a chat completion
        is_point = own.get("start_index") == own.get("end_index")
        for name in "start_index", "end_index", "index":
            if isinstance(offset := own.get(name), int) and offset >= 0:
                is_start = name == "start_index" and not is_point
                own[name] = offsets.start(offset) if is_start else offsets.end(offset)

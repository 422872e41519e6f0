"""OpenAI's Responses route.

Records stand on the response, and not on its items, which clients send back as they got them.
"""

from collections.abc import Iterator

from aicpm._core.strict_json import Json
from aicpm._publish.gateway.exchange import Exchange
from aicpm._publish.gateway.offsets import move_annotations
from aicpm._publish.gateway.texts import Signed, StreamedText, sign_whole, with_records

_DELTA, _DONE = "response.output_text.delta", "response.output_text.done"
_FAILURES = ("error", "response.failed")
_ENDINGS = ("response.completed", "response.incomplete")
_PLACE = ("item_id", "output_index", "content_index")


def sign(reply: Json, exchange: Exchange) -> None:
    records = []
    for part in _text_parts(reply.get("output")):
        signed = sign_whole(exchange, part["text"])
        _rewrite(part, signed.text)
        records += signed.records
    with_records(reply, records)


class Stream:
    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._open: dict[object, tuple[StreamedText, Json]] = {}
        """Each text that is being written, with the fields that place its events."""
        self._ended: list[StreamedText] = []
        self._latest: dict[object, StreamedText] = {}
        self._records: list[Json] = []
        self._next_number: int | None = None

    def take(self, event: Json) -> list[Json]:
        kind, key = event.get("type"), (event.get("output_index"), event.get("content_index"))
        before: list[Json] = []
        if kind == _DELTA:
            self._feed(key, event)
        elif kind == _DONE and key in self._open:
            before = self._end(key, is_complete=True)
        elif kind in _ENDINGS:
            before = self._end_all(is_complete=True)
        elif kind in _FAILURES or "error" in event:
            before = self._end_all(is_complete=False)
        self._agree(key, event)
        return self._numbered([*before, event], event.get("sequence_number"))

    def abort(self) -> list[Json]:
        return self._numbered(self._end_all(is_complete=False), None)

    close = abort  # a whole answer has had its ending by then

    def _feed(self, key: object, event: Json) -> None:
        if key not in self._open:
            self._latest[key] = StreamedText(self._exchange)
            self._open[key] = self._latest[key], {n: event[n] for n in _PLACE if n in event}
        self._carry(event, self._latest[key].feed(event["delta"]))

    def _end(self, key: object, *, is_complete: bool) -> list[Json]:
        text, place = self._open.pop(key)
        self._ended.append(text)
        rest = text.finish() if is_complete else text.abort()
        return [self._carry({"type": _DELTA, **place, "logprobs": []}, rest)] if any(rest) else []

    def _end_all(self, *, is_complete: bool) -> list[Json]:
        return [own for key in list(self._open) for own in self._end(key, is_complete=is_complete)]

    def _carry(self, event: Json, signed: Signed) -> Json:
        event["delta"] = signed.text
        self._records += signed.records
        return with_records(event, signed.records)

    def _agree(self, key: object, event: Json) -> None:
        """An event that repeats a text must repeat it as the deltas gave it."""
        own = self._latest.get(key)
        if own and event.get("annotation"):
            move_annotations([event["annotation"]], own.written, own.sent)
        response = event.get("response") or {}
        items = [
            event.get("item"),
            {"content": [event.get("part")]},
            *(response.get("output") or ()),
        ]
        # Found by their words, since LiteLLM may number the items anew for the last event.
        unused = [own] if own else self._ended[:: -1 if "item" in event else 1]
        for part in [event] if event.get("type") == _DONE else _text_parts(items):
            if text := next((text for text in unused if text.written == part["text"]), None):
                unused.remove(text)
                _rewrite(part, text.sent)
        if response.get("output"):
            with_records(response, self._records)

    def _numbered(self, events: list[Json], given: int | None) -> list[Json]:
        """Our own events take numbers too, so the later ones move up."""
        if given is not None:
            self._next_number = max(given, self._next_number or 0)
        for event in events:
            if self._next_number is not None and "type" in event:
                event["sequence_number"] = self._next_number
                self._next_number += 1
        return events


def _text_parts(items: list[Json | None] | None) -> Iterator[Json]:
    for item in items or ():
        # LiteLLM gives the parts of a reasoning item the type of an answer's.
        if item and item.get("type", "message") == "message":
            for part in item.get("content") or ():
                if part and part.get("type") == "output_text" and part.get("text"):
                    yield part


def _rewrite(part: Json, sent: str) -> None:
    move_annotations(part.get("annotations"), part["text"], sent)
    part["text"] = sent

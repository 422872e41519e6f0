"""Passes server-sent events through the signer of their dialect."""

import json
import re
from typing import Protocol

from aicpm._core.strict_json import Json
from aicpm._publish.gateway import completions, messages, responses
from aicpm._publish.gateway.exchange import Exchange, report

_EVENT_END = re.compile(rb"(?<=\n\n)|(?<=\r\n\r\n)")
_DATA = re.compile(rb"^data: ?([^\r\n]*)", re.MULTILINE)
_NAME = re.compile(rb"^event:", re.MULTILINE)


class _Dialect(Protocol):
    def take(self, event: Json) -> list[Json]:
        """The events to send in its place."""

    def close(self) -> list[Json]:
        """The events that are still due when the stream ends in order."""

    def abort(self) -> list[Json]:
        """The events with all that is held back. The block that is open stays unsigned."""


class EventStream:
    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._dialect: _Dialect | None = None
        self._has_failed = False
        self._has_names = False
        self._rest = b""

    def feed(self, body: bytes) -> bytes:
        *events, self._rest = _EVENT_END.split(self._rest + body)
        return b"".join(map(self._signed, events))

    def end(self) -> bytes:
        """Whatever has not ended by now has broken off."""
        rest, self._rest = self._rest, b""
        return self._abort() + rest

    def _signed(self, raw: bytes) -> bytes:
        data = b"\n".join(_DATA.findall(raw))
        if data == b"[DONE]" and self._dialect:
            return self._written(self._dialect.close()) + raw
        if self._has_failed or (event := object_in(data)) is None:
            return raw
        self._has_names = self._has_names or bool(_NAME.search(raw))
        self._dialect = self._dialect or _dialect_of(event, self._exchange)
        try:
            events = self._dialect.take(event) if self._dialect else [event]
        except Exception as error:
            report(error)
            self._has_failed = True
            return self._abort() + raw
        return raw if events == [object_in(data)] else self._written(events)

    def _abort(self) -> bytes:
        return self._written(self._dialect.abort()) if self._dialect else b""

    def _written(self, events: list[Json]) -> bytes:
        return b"".join(self._name_of(own) + b"data: %b\n\n" % encoded(own) for own in events)

    def _name_of(self, event: Json) -> bytes:
        return f"event: {event.get('type', 'error')}\n".encode() if self._has_names else b""


def _dialect_of(event: Json, exchange: Exchange) -> _Dialect | None:
    kind = str(event.get("type"))
    if "choices" in event:
        return completions.Stream(exchange)
    if kind.startswith("response."):
        return responses.Stream(exchange)
    return messages.Stream(exchange) if kind.startswith(("message_", "content_block_")) else None


def object_in(data: bytes) -> Json | None:
    try:
        value = json.loads(data)
    except ValueError:
        return None
    return value if isinstance(value, dict) else None


def encoded(value: Json) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()

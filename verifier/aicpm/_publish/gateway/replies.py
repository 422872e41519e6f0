"""ASGI middleware that signs answers as they are sent, when nothing else can change them."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any

from aicpm._core.strict_json import Json
from aicpm._publish.gateway import completions, messages, responses
from aicpm._publish.gateway.events import EventStream, encoded, object_in
from aicpm._publish.gateway.exchange import Exchange, current, report

_Send = Callable[[Json], Awaitable[None]]
_App = Callable[[Json, Any, _Send], Awaitable[None]]


def signing(app: _App, new_exchange: Callable[[], Exchange]) -> _App:
    async def signing_app(scope: Json, receive: Any, send: _Send) -> None:
        current.set(exchange := new_exchange())
        reply = _Reply(exchange, send)
        try:
            await app(scope, receive, reply.send)
        except Exception:  # as when a guardrail hangs up
            await reply.break_off()
            raise

    return signing_app


class _Reply:
    def __init__(self, exchange: Exchange, send: _Send) -> None:
        self._exchange, self._send = exchange, send
        self._start: Json | None = None
        self._events: EventStream | None = None

    async def send(self, message: Json) -> None:
        if message["type"] == "http.response.start" and self._exchange.call_id:
            headers = dict(message.get("headers", ()))
            if b"event-stream" in headers.get(b"content-type", b""):
                self._events = EventStream(self._exchange)
            elif self._exchange.model and b"content-length" in headers:
                self._start = message  # it waits for the body's new length
                return
        elif message["type"] == "http.response.body" and self._exchange.call_id:
            message = {**message, "body": await self._signed(message)}
            if start := self._start:
                self._start = None
                is_whole = not message.get("more_body")
                await self._send(_with_length(start, message["body"]) if is_whole else start)
        await self._send(message)

    async def break_off(self) -> None:
        if self._events and (held := self._events.end()):
            await self._send({"type": "http.response.body", "body": held, "more_body": True})

    async def _signed(self, message: Json) -> bytes:
        body: bytes = message.get("body", b"")
        if self._events:
            return self._events.feed(body) + (
                b"" if message.get("more_body") else self._events.end()
            )
        if not self._exchange.model:
            return body
        return await asyncio.to_thread(_signed_whole, body, self._exchange)


def _signed_whole(body: bytes, exchange: Exchange) -> bytes:
    reply = object_in(body) or {}
    try:
        if "choices" in reply:
            completions.sign(reply, exchange)
        elif "output" in reply:
            responses.sign(reply, exchange)
        elif reply.get("type") == "message":
            messages.sign(reply, exchange)
        else:
            return body
    except Exception as error:
        report(error)
        return body
    return encoded(reply)


def _with_length(start: Json, body: bytes) -> Json:
    length = b"%d" % len(body)
    fields = [(k, length if k == b"content-length" else v) for k, v in start["headers"]]
    return {**start, "headers": fields}

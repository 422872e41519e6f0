"""ASGI middleware that signs chat completions as they are sent, when nothing can change them."""

import asyncio
import json
from collections.abc import Awaitable, Callable
from contextvars import ContextVar
from typing import Any

from aicpm._core.strict_json import Json
from aicpm._publish.completions import CompletionSigner, StreamedChoices

_Send = Callable[[Json], Awaitable[None]]
_App = Callable[[Json, Any, _Send], Awaitable[None]]

_reply: ContextVar["_Reply"] = ContextVar("reply")


def signing(app: _App, signer: CompletionSigner) -> _App:
    async def signing_app(scope: Json, receive: Any, send: _Send) -> None:
        _reply.set(reply := _Reply(signer, send))
        await app(scope, receive, reply.send)

    return signing_app


def note_model(model: str) -> None:
    """Has this request's reply signed. The reply itself names only the proxy's alias."""
    if reply := _reply.get(None):
        reply.model = reply.model or model


class _Reply:
    def __init__(self, signer: CompletionSigner, send: _Send) -> None:
        self.model = ""
        self._signer, self._send, self._choices = signer, send, StreamedChoices(signer)
        self._start: Json | None = None
        self._is_stream = False
        self._rest = b""
        self._last: Json = {}

    async def send(self, message: Json) -> None:
        if message["type"] == "http.response.start":
            headers = dict(message.get("headers", ()))
            self._is_stream = b"event-stream" in headers.get(b"content-type", b"")
            if self.model and b"content-length" in headers:
                self._start = message  # it waits for the body's new length
                return
        elif self.model and message["type"] == "http.response.body":
            message = {**message, "body": await self._signed(message)}
            if start := self._start:
                self._start, length = None, b"%d" % len(message["body"])
                fields = [(k, length if k == b"content-length" else v) for k, v in start["headers"]]
                await self._send({**start, "headers": fields})
        await self._send(message)

    async def _signed(self, message: Json) -> bytes:
        body: bytes = message.get("body", b"")
        if not self._is_stream:
            return await asyncio.to_thread(self._with_records, body)
        *events, rest = (self._rest + body).split(b"\n\n")
        self._rest, rest = (rest, b"") if message.get("more_body") else (b"", rest)
        return b"".join(self._signed_event(event) + b"\n\n" for event in events) + rest

    def _signed_event(self, event: bytes) -> bytes:
        if event == b"data: [DONE]":
            return b"".join(map(self._ending_of, self._choices.unfinished())) + event
        return b"data: " + self._with_records(event[6:]) if event.startswith(b"data: ") else event

    def _ending_of(self, index: int) -> bytes:
        """Of several choices, LiteLLM passes on the end of only one."""
        if not (self._last and (records := self._choices.feed(index, "", "", is_last=True))):
            return b""
        shared = {name: self._last.get(name) for name in ("id", "object", "created", "model")}
        choice = {"index": index, "delta": {}, "aicpm_records": records}
        return b"data: %b\n\n" % json.dumps(shared | {"choices": [choice]}).encode()

    def _with_records(self, data: bytes) -> bytes:
        try:
            self._last = json.loads(data)
            choices = self._last["choices"]
        except (ValueError, LookupError, TypeError):
            self._last = {}  # such as an error, which leaves its block unsigned
            return data
        signed = [(choice, own) for choice in choices if (own := self._records_of(choice))]
        for choice, records in signed:
            choice["aicpm_records"] = records
        return json.dumps(self._last, separators=(",", ":")).encode() if signed else data

    def _records_of(self, choice: Json) -> list[Json]:
        text = (choice.get("delta") or choice.get("message") or {}).get("content") or ""
        if not self._is_stream:
            return self._signer.records_of(text, self.model)
        is_last = bool(choice.get("finish_reason"))
        return self._choices.feed(choice.get("index", 0), text, self.model, is_last=is_last)

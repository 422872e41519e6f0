"""OpenAI's chat completions. Each choice carries its own records."""

from collections import defaultdict

from aicpm._core.strict_json import Json
from aicpm._publish.gateway.exchange import Exchange
from aicpm._publish.gateway.offsets import move_annotations
from aicpm._publish.gateway.texts import StreamedText, sign_whole, with_records


def sign(reply: Json, exchange: Exchange) -> None:
    for choice in reply["choices"]:
        message = choice.get("message") or {}
        if isinstance(text := message.get("content"), str):
            message["content"], records = sign_whole(exchange, text)
            move_annotations(message.get("annotations"), text, message["content"])
            with_records(choice, records)


class Stream:
    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._texts: dict[int, StreamedText] = defaultdict(lambda: StreamedText(exchange))
        self._shared: Json = {}

    def take(self, event: Json) -> list[Json]:
        if "choices" not in event:
            return [*self.abort(), event] if "error" in event else [event]
        self._shared = {name: event.get(name) for name in ("id", "object", "created", "model")}
        for choice in event["choices"]:
            self._sign(choice)
        return [event]

    def close(self) -> list[Json]:
        """Of several choices, LiteLLM passes on the end of only one."""
        return self._endings(self._exchange.ended_choices)

    def abort(self) -> list[Json]:
        return self._endings(set())

    def _sign(self, choice: Json) -> None:
        text, delta = self._texts[choice.get("index", 0)], choice.get("delta") or {}
        reason = choice.get("finish_reason")
        step = text.abort if reason == "error" else text.finish if reason else text.feed
        shown, records = step(piece := delta.get("content") or "")
        if shown != piece:
            choice["delta"] = delta | {"content": shown}
        move_annotations(delta.get("annotations"), text.written, text.sent)
        with_records(choice, records)

    def _endings(self, complete: set[int]) -> list[Json]:
        events = []
        for index, text in self._texts.items():
            shown, records = text.finish() if index in complete else text.abort()
            if shown or records:
                choice = {"index": index, "delta": {"content": shown} if shown else {}}
                events.append(self._shared | {"choices": [with_records(choice, records)]})
        return events

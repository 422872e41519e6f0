"""Learns two things that LiteLLM hides from its hooks, by watching it read a model's stream.

It stamps each chunk with the configured model, in place of the one that answered. And it makes
up the finish reason "stop" for a stream that closes without one.
"""

from typing import Any

from aicpm._publish.gateway.exchange import Exchange, current


def exchange_of(call_id: object) -> Exchange | None:
    """None for a call that is not the client's, as when a guardrail asks a model of its own."""
    exchange = current.get()
    return exchange if exchange and call_id and exchange.call_id == call_id else None


def field(value: Any, name: str) -> Any:
    """LiteLLM passes the same thing as an object on one route and as a dict on another."""
    return value.get(name) if isinstance(value, dict) else getattr(value, name, None)


def watch(reader: Any) -> None:
    """`reader` is the class `CustomStreamWrapper`, which serves all three routes."""
    read, make_ending = reader.chunk_creator, reader.finish_reason_handler

    def chunk_creator(self: Any, chunk: Any) -> Any:
        if exchange := _exchange_of(self):
            if isinstance(model := field(chunk, "model"), str) and model:
                exchange.model = model
            for choice in field(chunk, "choices") or ():
                if field(choice, "finish_reason"):
                    exchange.ended_choices.add(field(choice, "index") or 0)
        return read(self, chunk)

    def finish_reason_handler(self: Any) -> Any:
        if exchange := _exchange_of(self):
            reasons = "received_finish_reason", "intermittent_finish_reason"
            exchange.was_cut = not any(field(self, name) for name in reasons)
        return make_ending(self)

    reader.chunk_creator, reader.finish_reason_handler = chunk_creator, finish_reason_handler


def _exchange_of(stream: Any) -> Exchange | None:
    return exchange_of(field(field(stream, "logging_obj"), "litellm_call_id"))

"""The three protocols, as a model speaks them and as a client reads them."""

import json
import re
from dataclasses import dataclass, field

import aicpm

USAGE = {"input_tokens": 1, "output_tokens": 1, "total_tokens": 2}
PATHS = {"chat": "/v1/chat/completions", "responses": "/v1/responses", "messages": "/v1/messages"}


def words_of(text):
    return re.findall(r"\s*\S+|\s+", text)


def wire(event):
    name = f"event: {event['type']}\n" if "type" in event else ""
    return f"{name}data: {json.dumps(event)}\n\n".encode()


def whole(dialect, text, model, annotations=()):
    if dialect == "chat":
        message = {"role": "assistant", "content": text}
        return _completion(model, "chat.completion", message=message, finish_reason="stop")
    if dialect == "messages":
        head = {"id": "m1", "type": "message", "role": "assistant", "model": model, "usage": USAGE}
        return head | {"content": [{"type": "text", "text": text}], "stop_reason": "end_turn"}
    part = {"type": "output_text", "text": text, "annotations": list(annotations)}
    item = {"id": "m1", "type": "message", "role": "assistant", "status": "completed"}
    head = {"id": "r1", "object": "response", "created_at": 1, "model": model, "usage": USAGE}
    return head | {"status": "completed", "output": [item | {"content": [part]}]}


def events(dialect, pieces, model, annotations=()):
    """Those up to the last piece, and those that end the answer."""
    reply = whole(dialect, "".join(pieces), model, annotations)
    if dialect == "chat":
        kind = "chat.completion.chunk"
        deltas = [_completion(model, kind, delta={"content": piece}) for piece in pieces]
        return deltas, [_completion(model, kind, delta={}, finish_reason="stop")]
    return (_message_events if dialect == "messages" else _response_events)(reply, pieces)


def _completion(model, kind, **choice):
    head = {"id": "1", "object": kind, "created": 1, "model": model}
    return head | {"choices": [{"index": 0} | choice]}


def block_events(index, pieces):
    deltas = ({"type": "text_delta", "text": piece} for piece in pieces)
    empty = {"type": "text", "text": ""}
    return [
        {"type": "content_block_start", "index": index, "content_block": empty},
        *({"type": "content_block_delta", "index": index, "delta": own} for own in deltas),
        {"type": "content_block_stop", "index": index},
    ]


def _message_events(reply, pieces):
    start = {"type": "message_start", "message": reply | {"content": [], "stop_reason": None}}
    *block, stop = block_events(0, pieces)
    reason = {"type": "message_delta", "delta": {"stop_reason": "end_turn"}, "usage": USAGE}
    return [start, *block], [stop, reason, {"type": "message_stop"}]


def _response_events(reply, pieces):
    (item,) = reply["output"]
    (part,) = item["content"]
    place = {"item_id": "m1", "output_index": 0, "content_index": 0}
    begun = [
        ("created", {"response": reply | {"output": [], "status": "in_progress"}}),
        ("output_item.added", {"output_index": 0, "item": item | {"content": []}}),
        ("content_part.added", place | {"part": part | {"text": "", "annotations": []}}),
        *(("output_text.delta", place | {"delta": piece}) for piece in pieces),
    ]
    ending = [
        *(("output_text.annotation.added", place | {"annotation": a}) for a in part["annotations"]),
        ("output_text.done", place | {"text": part["text"]}),
        ("content_part.done", place | {"part": part}),
        ("output_item.done", {"output_index": 0, "item": item}),
        ("completed", {"response": reply}),
    ]
    every = [
        {"type": f"response.{kind}", "sequence_number": number} | fields
        for number, (kind, fields) in enumerate(begun + ending)
    ]
    return every[: len(begun)], every[len(begun) :]


@dataclass
class Received:
    """What a client has, from a whole reply or from the events of a stream."""

    events: list = field(default_factory=list)

    @classmethod
    def from_wire(cls, body):
        if body.startswith(b"{"):
            return cls([json.loads(body)])
        return cls([json.loads(data) for data in re.findall(rb"(?m)^data: (\{.*)", body)])

    @property
    def text(self):
        return "".join(map(_text_in, self.events))

    @property
    def records(self):
        holders = (own for event in self.events for own in event.get("choices", [event]))
        return [record for holder in holders for record in holder.get("aicpm_records", [])]

    @property
    def signed(self):
        return [aicpm.ChunkRecord(record).text for record in self.records]

    @property
    def repeats(self):
        """Each place where a stream on the Responses route gives the whole text again."""
        found = [e for e in self.events if e.get("type") == "response.output_text.done"]
        for event in self.events:
            if event.get("type", "").endswith(("done", "completed")):
                items = event.get("response", {}).get("output", [event.get("item", {})])
                found += _parts_of([*items, {"type": "message", "content": [event.get("part")]}])
        return found


def _parts_of(items):
    parts = (part for item in items if item.get("type") == "message" for part in item["content"])
    return [part for part in parts if part and part["type"] == "output_text"]


def _text_in(event):
    if "choices" in event:
        holders = (own.get("delta") or own.get("message") or {} for own in event["choices"])
        return "".join(holder.get("content") or "" for holder in holders)
    if event.get("type") == "response.output_text.delta":
        return event["delta"]
    if event.get("type") == "content_block_delta":
        return event["delta"].get("text", "")
    parts = event.get("content") or _parts_of(event.get("output", []))
    return "".join(part.get("text", "") for part in parts)

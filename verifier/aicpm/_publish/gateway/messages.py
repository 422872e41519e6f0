"""Anthropic's Messages route.

Text blocks in a row are one text, because a citation cuts a sentence into several blocks.
Records stand on the message, and not on its blocks, which clients send back as they got them.
"""

from itertools import accumulate, groupby, pairwise

from aicpm._core.strict_json import Json
from aicpm._publish.gateway.exchange import Exchange
from aicpm._publish.gateway.offsets import Offsets
from aicpm._publish.gateway.texts import Signed, StreamedText, sign_whole, with_records


def sign(reply: Json, exchange: Exchange) -> None:
    records = []
    for is_text, run in groupby(reply["content"], lambda block: block.get("type") == "text"):
        if is_text:
            records += _sign_blocks(list(run), exchange)
    with_records(reply, records)


def _sign_blocks(blocks: list[Json], exchange: Exchange) -> list[Json]:
    written = "".join(block["text"] for block in blocks)
    sent, records = sign_whole(exchange, written)
    if sent != written:
        starts = accumulate(len(block["text"]) for block in blocks[:-1])
        cuts = [0, *map(Offsets(written, sent).start, starts), len(sent)]
        for block, (start, end) in zip(blocks, pairwise(cuts), strict=True):
            block["text"] = sent[start:end]
    return records


class Stream:
    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._text: StreamedText | None = None
        self._index = 0
        self._stop: list[Json] = []
        """A text block's last event waits for the next, which shows whether the text goes on."""

    def take(self, event: Json) -> list[Json]:
        kind, delta = event.get("type"), event.get("delta") or {}
        block = event.get("content_block") or {}
        if block.get("type") == "text":
            return [*self._release(), self._feed(event, block)]
        if delta.get("type") == "text_delta":
            return [*self._release(), self._feed(event, delta)]
        if kind == "content_block_stop" and self._text and event.get("index") == self._index:
            self._stop.append(event)
            return []
        if block or delta.get("stop_reason"):
            return [*self._end(is_complete=True), event]
        if kind == "message_stop" or "error" in event:
            return [*self.abort(), event]
        return [event]

    def abort(self) -> list[Json]:
        return self._end(is_complete=False)

    close = abort  # a whole answer has had its stop reason by then

    def _feed(self, event: Json, holder: Json) -> Json:
        self._text = self._text or StreamedText(self._exchange)
        self._index = event["index"]
        holder["text"], records = self._text.feed(holder.get("text") or "")
        return with_records(event, records)

    def _end(self, *, is_complete: bool) -> list[Json]:
        text, self._text = self._text, None
        rest = (text.finish() if is_complete else text.abort()) if text else Signed("", [])
        delta = {"type": "text_delta", "text": rest.text}
        last = {"type": "content_block_delta", "index": self._index, "delta": delta}
        return [with_records(last, rest.records)] * any(rest) + self._release()

    def _release(self) -> list[Json]:
        stop, self._stop = self._stop, []
        return stop

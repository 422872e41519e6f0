"""Signs one text of a reply, whole or as it streams. Whatever fails, all of the text comes out."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from aicpm._core import media_types
from aicpm._core.strict_json import Json
from aicpm._publish.gateway.exchange import Exchange, report
from aicpm._publish.gateway.reasoning import Kind, Reasoning
from aicpm._publish.gateway.structured import begins_as_json, is_json
from aicpm._publish.linked_answers import Linked, LinkingStream
from aicpm._publish.paragraphs import paragraphs_of
from aicpm._publish.signer import SigningStream, sign_answer

RECORDS = "aicpm_records"


class Signed(NamedTuple):
    text: str
    records: list[Json]


def sign_whole(exchange: Exchange, text: str) -> Signed:
    try:
        parts = list(Reasoning().split(text))
        kinds = [kind for kind, _ in parts]
        first = kinds.index(Kind.CLOSES_UNOPENED) if Kind.CLOSES_UNOPENED in kinds else 0
        return _joined(
            _whole(exchange, part) if kind is Kind.ANSWER and n >= first else Linked(part, [])
            for n, (kind, part) in enumerate(parts)
        )
    except Exception as error:
        report(error)
        return Signed(text, [])


def _whole(exchange: Exchange, text: str) -> Linked:
    signer, model, raw_html = exchange.signer, exchange.model, exchange.raw_html
    texts = paragraphs_of(text, media_types.MARKDOWN, raw_html=raw_html) if text.strip() else []
    if texts and exchange.has_links and not is_json(text):
        return signer.sign_with_links(text, model_id=model, raw_html=raw_html)
    return Linked(text, sign_answer(signer, texts, model, None, None) if texts else [])


class StreamedText:
    """Each method returns what is to be sent now. After the end, pieces pass unsigned."""

    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._reasoning = Reasoning()
        self._answer: _Answer | None = None
        self.has_ended = False
        self.written = ""
        """By the model, and so without links."""
        self.sent = ""

    def feed(self, piece: str) -> Signed:
        self.written += piece
        parts = [(Kind.REASONING, piece)] if self.has_ended else self._reasoning.split(piece)
        return self._send(linked for part in parts if part[1] for linked in self._take(*part))

    def finish(self, piece: str = "") -> Signed:
        """Signs the last block, unless the model never ended it."""
        return self._end(piece, is_complete=not self._exchange.was_cut)

    def abort(self, piece: str = "") -> Signed:
        return self._end(piece, is_complete=False)

    def _end(self, piece: str, *, is_complete: bool) -> Signed:
        fed = self.feed(piece)
        rest = self._send([self._end_answer(is_complete=is_complete)])
        self.has_ended = True
        return Signed(fed.text + rest.text, fed.records + rest.records)

    def _take(self, kind: Kind, text: str) -> list[Linked]:
        if kind is not Kind.ANSWER:
            return [self._end_answer(is_complete=kind is Kind.OPENS), Linked(text, [])]
        self._answer = self._answer or _Answer(self._exchange)
        return [self._answer.feed(text)]

    def _end_answer(self, *, is_complete: bool) -> Linked:
        answer, self._answer = self._answer, None
        if answer is None:
            return Linked("", [])
        return answer.finish() if is_complete else answer.abort()

    def _send(self, parts: Iterable[Linked]) -> Signed:
        signed = _joined(parts)
        self.sent += signed.text
        return signed


class _Answer:
    """A stretch of text with no reasoning in it."""

    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._stream: LinkingStream | SigningStream | None = None
        self._has_failed = not exchange.model
        self._before_a_link: str | None = ""
        """All of the text, until the first link is due and shows whether it is JSON."""
        self._sent = 0

    def feed(self, piece: str) -> Linked:
        return self._safely(self._feed, piece)

    def finish(self) -> Linked:
        return self._safely(lambda _: self._finish(), "")

    def abort(self) -> Linked:
        return Linked(self._stream.abort() if isinstance(self._stream, LinkingStream) else "", [])

    def _safely(self, step: Callable[[str], Linked], piece: str) -> Linked:
        if self._has_failed:
            return Linked(piece, [])
        try:
            return step(piece)
        except Exception as error:
            report(error)
            self._has_failed = True
            return self.abort() if isinstance(self._stream, LinkingStream) else Linked(piece, [])

    def _feed(self, piece: str) -> Linked:
        stream = self._stream = self._stream or self._begin(has_links=self._exchange.has_links)
        if isinstance(stream, SigningStream):
            return Linked(piece, stream.feed(piece))
        linked = stream.feed(piece)
        if self._before_a_link is not None:
            self._before_a_link += piece
            if linked.records and begins_as_json(self._before_a_link):
                return self._without_links(self._before_a_link)
            self._sent += len(linked.text)
            self._before_a_link = None if linked.records else self._before_a_link
        return linked

    def _finish(self) -> Linked:
        if isinstance(self._stream, SigningStream):
            return Linked("", self._stream.finish())
        if self._before_a_link and is_json(self._before_a_link):
            rest = self._without_links(self._before_a_link)
            return Linked(rest.text, rest.records + self.finish().records)
        return self._stream.finish() if self._stream else Linked("", [])

    def _without_links(self, text: str) -> Linked:
        self._stream = self._begin(has_links=False)
        return Linked(text[self._sent :], self.feed(text).records)

    def _begin(self, *, has_links: bool) -> LinkingStream | SigningStream:
        signer = self._exchange.signer
        begin = signer.stream_with_links if has_links else signer.stream
        return begin(model_id=self._exchange.model, raw_html=self._exchange.raw_html)


def _joined(parts: Iterable[Linked]) -> Signed:
    every = list(parts)
    records = [record.to_dict() for part in every for record in part.records]
    return Signed("".join(part.text for part in every), records)


def with_records(holder: Json, records: list[Json]) -> Json:
    if records:
        holder[RECORDS] = records
    return holder

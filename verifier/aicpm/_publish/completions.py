"""Signs the choices of a chat completion, whole or as they stream. It never costs an answer."""

import logging
from dataclasses import dataclass

from aicpm._core import media_types
from aicpm._core.strict_json import Json
from aicpm._publish.paragraphs import paragraphs_of
from aicpm._publish.raw_html import RawHtml
from aicpm._publish.signer import Signer, SigningStream, sign_answer

_log = logging.getLogger("aicpm")


@dataclass(frozen=True)
class CompletionSigner:
    signer: Signer
    raw_html: RawHtml

    def records_of(self, content: str, model: str) -> list[Json]:
        try:
            texts = paragraphs_of(content, media_types.MARKDOWN, raw_html=self.raw_html)
            records = sign_answer(self.signer, texts, model, None, None) if texts else []
        except Exception as error:
            _report(error)
            return []
        return [record.to_dict() for record in records]


class StreamedChoices:
    """One completion. A block that an aborted stream leaves open is never signed."""

    def __init__(self, settings: CompletionSigner) -> None:
        self._settings = settings
        self._streams: dict[int, SigningStream] = {}
        self._ended: set[int] = set()

    def feed(self, choice: int, piece: str, model: str, *, is_last: bool) -> list[Json]:
        """The records of the blocks that this piece completes."""
        if choice in self._ended:
            return []
        try:
            stream = self._stream_of(choice, model)
            records = stream.feed(piece) + (stream.finish() if is_last else [])
        except Exception as error:
            _report(error)
            records, is_last = [], True
        if is_last:
            self._ended.add(choice)
        return [record.to_dict() for record in records]

    def unfinished(self) -> list[int]:
        return [choice for choice in self._streams if choice not in self._ended]

    def _stream_of(self, choice: int, model: str) -> SigningStream:
        if choice not in self._streams:
            signer, raw_html = self._settings.signer, self._settings.raw_html
            self._streams[choice] = signer.stream(model_id=model, raw_html=raw_html)
        return self._streams[choice]


def _report(error: Exception) -> None:
    _log.error("aicpm: an answer is delivered without all of its records: %r", error)

"""Signs generated text."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from hashlib import sha256
from itertools import count
from typing import TYPE_CHECKING
from uuid import uuid4

from aicpm._core import b64, media_types
from aicpm._core.canonical import canonicalize
from aicpm._core.copies import RECORD_VERSION
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.times import format_time
from aicpm._publish.keys import SigningKey
from aicpm._publish.records import ChunkRecord
from aicpm._sources.aicpm.link_format import check_host
from aicpm._sources.aicpm.parts import Part
from aicpm._sources.aicpm.records import hints_for
from aicpm._sources.aicpm.signature import metadata_message

if TYPE_CHECKING:
    from aicpm._publish.linked_answers import Linked, LinkingStream
    from aicpm._publish.raw_html import RawHtml


class Signer:
    """Signs text in a provider's name."""

    def __init__(self, key: SigningKey, *, provider_id: str, key_id: str) -> None:
        self._key = key
        self._provider_id = provider_id
        self._key_id = key_id

    def sign_markdown(
        self,
        text: str,
        *,
        model_id: str,
        session_id: str | None = None,
        timestamp: datetime | None = None,
        raw_html: "RawHtml" = "drawn",
    ) -> list[ChunkRecord]:
        """Sign an answer in Markdown as it renders, with a chunk for each block.

        `raw_html` says whether the chat draws tags such as `<sub>`, or shows them "escaped".
        """
        from aicpm._publish.paragraphs import paragraphs_of

        texts = paragraphs_of(text, media_types.MARKDOWN, raw_html=raw_html)
        return sign_answer(self, texts, model_id, session_id, timestamp)

    def stream(
        self,
        *,
        model_id: str,
        session_id: str | None = None,
        timestamp: datetime | None = None,
        raw_html: "RawHtml" = "drawn",
    ) -> "SigningStream":
        """Begin to sign an answer in Markdown while it is being written."""
        return SigningStream(self, model_id, session_id, timestamp, raw_html)

    def sign_with_links(
        self,
        text: str,
        *,
        model_id: str,
        session_id: str | None = None,
        timestamp: datetime | None = None,
        raw_html: "RawHtml" = "drawn",
    ) -> "Linked":
        """Sign an answer in Markdown, and put a signature link after each passage."""
        from aicpm._publish.linked_answers import link_answer

        check_host(self._provider_id)
        return link_answer(
            text, raw_html, lambda texts: sign_answer(self, texts, model_id, session_id, timestamp)
        )

    def stream_with_links(
        self,
        *,
        model_id: str,
        session_id: str | None = None,
        timestamp: datetime | None = None,
        raw_html: "RawHtml" = "drawn",
    ) -> "LinkingStream":
        """Begin to put signature links into an answer while it is being written."""
        from aicpm._publish.linked_answers import LinkingStream

        check_host(self._provider_id)
        return LinkingStream(_numbering(self, model_id, session_id, timestamp), raw_html)

    def sign(
        self,
        text: str,
        *,
        model_id: str,
        session_id: str | None = None,
        timestamp: datetime | None = None,
        chunk_id: str | None = None,
    ) -> ChunkRecord:
        """Sign plain text as one chunk. Ids default to random UUIDs, and the time to now."""
        if timestamp and timestamp.tzinfo is None:
            raise InputError("the timestamp has no time zone")
        canonical = canonicalize(text)
        if not canonical:
            raise InputError("there is no text to sign")
        try:
            chunk: Json = {
                "id": chunk_id or str(uuid4()),
                "provider_id": self._provider_id,
                "model_id": model_id,
                "session_id": session_id or str(uuid4()),
                "timestamp": format_time(timestamp or datetime.now(UTC)),
                "chunk_hash_b64u": b64.encode_url(sha256(canonical.encode()).digest()),
                "key_id": self._key_id,
                "text_len": len(canonical),
            }
            message = metadata_message(chunk)
        except UnicodeEncodeError:
            raise InputError("the text or an id holds a lone surrogate") from None
        chunk["sig_b64u"] = b64.encode_url(self._key.sign(message))
        chunk["extensions"] = hints_for(canonical)
        provider = {
            "provider_id": self._provider_id,
            "key_id": self._key_id,
            "public_key_b64u": b64.encode_url(self._key.public_key),
        }
        # The record checks its own signature, which catches a KMS that used another key.
        return ChunkRecord(
            {
                "record_version": RECORD_VERSION,
                "provider": provider,
                "chunk": chunk,
                "text": canonical,
            }
        )


class SigningStream:
    """One answer, signed block by block. `Signer.stream` makes it.

    Its ids do not count the parts, whose number is not yet known when the first is signed.
    """

    def __init__(
        self,
        signer: Signer,
        model_id: str,
        session_id: str | None,
        timestamp: datetime | None,
        raw_html: "RawHtml" = "drawn",
    ) -> None:
        from aicpm._publish.settling import Settling

        self._settling: Settling | None = Settling(raw_html)
        self._sign = _numbering(signer, model_id, session_id, timestamp)

    def feed(self, piece: str) -> list[ChunkRecord]:
        """Take the model's next piece, and return the records of the blocks that it completes."""
        if not isinstance(piece, str):
            raise TypeError(f"expected a piece of text, not {type(piece).__name__}")
        if self._settling is None:
            raise InputError("the answer is finished; begin another stream")
        return self._records(self._settling.feed(piece))

    def finish(self) -> list[ChunkRecord]:
        """End the answer, and return the records of the remaining blocks."""
        settling, self._settling = self._settling, None
        return self._records(settling.finish()) if settling else []

    def _records(self, texts: list[str]) -> list[ChunkRecord]:
        return list(map(self._sign, texts))


def _numbering(
    signer: Signer, model_id: str, session_id: str | None, timestamp: datetime | None
) -> Callable[[str], ChunkRecord]:
    """Signs the passages of one streamed answer."""
    answer, numbers = str(uuid4()), count(1)
    sign = partial(
        signer.sign,
        model_id=model_id,
        session_id=session_id or answer,
        timestamp=timestamp or datetime.now(UTC),
    )
    return lambda text: sign(text, chunk_id=f"{next(numbers)}-{answer}")


def sign_answer(
    signer: Signer,
    texts: list[str],
    model_id: str,
    session_id: str | None,
    timestamp: datetime | None,
) -> list[ChunkRecord]:
    """Number the parts, so that a page which leaves some out can be told from a whole one."""
    if not texts:
        raise InputError("there is no text to sign")
    answer, timestamp = str(uuid4()), timestamp or datetime.now(UTC)
    return [
        signer.sign(
            text,
            model_id=model_id,
            session_id=session_id or answer,
            timestamp=timestamp,
            chunk_id=Part(number, len(texts), answer).id,
        )
        for number, text in enumerate(texts, 1)
    ]

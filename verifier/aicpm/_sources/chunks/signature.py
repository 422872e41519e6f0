"""Step 5: check the signature of each unmodified chunk."""

from collections.abc import Callable, Sequence
from json.encoder import encode_basestring
from operator import itemgetter

from aicpm._core import b64, strict_json
from aicpm._core.signatures import ED25519, check_signatures
from aicpm._core.strict_json import Json
from aicpm._core.tasks import SignatureCheck, Task
from aicpm._sources.chunks.manifest import SIGNED_FIELDS
from aicpm._sources.chunks.model import Chunk, SignedForm

_PAYLOAD_NEEDS = ("chunk_hash_b64u", "provider_id", "model_id", "timestamp")
_TEXT_FIELDS = sorted(set(SIGNED_FIELDS) - {"text_len"})
_texts_of = itemgetter(*_TEXT_FIELDS)
_MESSAGE = "{" + ",".join(f'"{n}":%({n})s' for n in sorted(SIGNED_FIELDS)) + "}"


def metadata_message(fields: Json) -> bytes:
    """The bytes that a provider signs: the RFC 8785 form of the eight signed fields.

    For fixed ASCII keys, strings and one safe integer, a template gives that form much faster.
    """
    spelled = dict(zip(_TEXT_FIELDS, map(encode_basestring, _texts_of(fields)), strict=True))
    spelled["text_len"] = str(int(fields["text_len"]))
    return (_MESSAGE % spelled).encode()


def check_chunk_signatures(
    chunks: Sequence[Chunk], good: dict[str | None, SignedForm]
) -> Task[None]:
    """`good` holds what earlier checks of this same manifest confirmed, and is added to."""
    for chunk in chunks:
        chunk.signed = good.get(chunk.id)
    chunks = [chunk for chunk in chunks if chunk.signed is None]
    for chunk in chunks:
        if "signed_payload" in chunk.fields and (difference := _payload_difference(chunk.fields)):
            chunk.fail("payload_mismatch", difference)

    yield from _try_form("metadata", [c for c in chunks if c.reason is None], _full_message)
    unsettled = [chunk for chunk in chunks if chunk.reason is None and chunk.signed is None]
    yield from _try_form("hash", [c for c in unsettled if "signed_payload" not in c.fields], _hash)
    for chunk in chunks:
        if chunk.signed:
            good[chunk.id] = chunk.signed
        else:
            chunk.fail("bad_signature")


def _try_form(
    form: SignedForm, chunks: list[Chunk], message_of: Callable[[Chunk], bytes]
) -> Task[None]:
    checks = [
        SignatureCheck(
            ED25519,
            chunk.key or b"",
            message_of(chunk),
            b64.decode_url(chunk.fields["sig_b64u"]) or b"",
        )
        for chunk in chunks
    ]
    for chunk, holds in zip(chunks, (yield from check_signatures(checks)), strict=True):
        if holds:
            chunk.signed = form


def _full_message(chunk: Chunk) -> bytes:
    if "signed_payload" in chunk.fields:
        return strict_json.canonical(chunk.fields["signed_payload"])
    return metadata_message(chunk.fields)


def _hash(chunk: Chunk) -> bytes:
    assert chunk.claim
    return chunk.claim.digest


def _payload_difference(fields: Json) -> str | None:
    payload = fields["signed_payload"]
    for name in _PAYLOAD_NEEDS:
        if name not in payload:
            return f"it lacks {name}"
    for name in (*SIGNED_FIELDS, "sig_b64u"):
        if name in payload and not strict_json.same(payload[name], fields[name]):
            return f"it has another {name}"
    return None

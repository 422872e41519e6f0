"""Step 5: check the signature of each chunk's record."""

from collections.abc import Callable, Sequence
from json.encoder import encode_basestring as quoted

from aicpm._core import b64, strict_json
from aicpm._core.signatures import ED25519, check_signatures
from aicpm._core.strict_json import Json
from aicpm._core.tasks import SignatureCheck, Task
from aicpm._sources.aicpm.manifest import SIGNED_FIELDS
from aicpm._sources.aicpm.model import Chunk, SignedForm

_PAYLOAD_NEEDS = ("chunk_hash_b64u", "provider_id", "model_id", "timestamp")


def metadata_message(fields: Json) -> bytes:
    """The bytes that a provider signs: the RFC 8785 form of the eight signed fields.

    For fixed ASCII keys, strings and one safe integer, a template gives that form much faster.
    """
    return (
        f'{{"chunk_hash_b64u":{quoted(fields["chunk_hash_b64u"])},'
        f'"id":{quoted(fields["id"])},'
        f'"key_id":{quoted(fields["key_id"])},'
        f'"model_id":{quoted(fields["model_id"])},'
        f'"provider_id":{quoted(fields["provider_id"])},'
        f'"session_id":{quoted(fields["session_id"])},'
        f'"text_len":{int(fields["text_len"])},'
        f'"timestamp":{quoted(fields["timestamp"])}}}'
    ).encode()


def check_chunk_signatures(
    chunks: Sequence[Chunk], good: dict[str | None, SignedForm]
) -> Task[None]:
    """`good` holds what earlier checks of this same manifest confirmed, and is added to."""
    yield from _confirm(chunks, good)
    for chunk in chunks:
        chunk.signed = good.get(chunk.id)
        chunk.has_signed_record = chunk.signed is not None
        if chunk.signed is None:
            difference = _payload_difference(chunk.fields)
            chunk.fail("payload_mismatch" if difference else "bad_signature", difference or "")


def check_records(chunks: Sequence[Chunk], good: dict[str | None, SignedForm]) -> Task[None]:
    """For chunks whose text is edited or absent. Anyone can invent such an entry."""
    yield from _confirm(chunks, good)
    for chunk in chunks:
        chunk.has_signed_record = chunk.id in good
        if not chunk.has_signed_record:
            chunk.warn("unsigned_record")


def _confirm(chunks: Sequence[Chunk], good: dict[str | None, SignedForm]) -> Task[None]:
    unknown = [c for c in chunks if c.id not in good and not _payload_difference(c.fields)]
    good.update(dict.fromkeys((yield from _signed(unknown, _full_message)), "metadata"))
    unknown = [c for c in unknown if c.id not in good and "signed_payload" not in c.fields]
    good.update(dict.fromkeys((yield from _signed(unknown, _hash)), "hash"))


def _signed(chunks: list[Chunk], message_of: Callable[[Chunk], bytes]) -> Task[list[str | None]]:
    checks = [
        SignatureCheck(
            ED25519,
            chunk.key or b"",
            message_of(chunk),
            b64.decode_url(chunk.fields["sig_b64u"]) or b"",
        )
        for chunk in chunks
    ]
    results = yield from check_signatures(checks)
    return [chunk.id for chunk, holds in zip(chunks, results, strict=True) if holds]


def _full_message(chunk: Chunk) -> bytes:
    if "signed_payload" in chunk.fields:
        return strict_json.canonical(chunk.fields["signed_payload"])
    return metadata_message(chunk.fields)


def _hash(chunk: Chunk) -> bytes:
    assert chunk.claim
    return chunk.claim.digest


def _payload_difference(fields: Json) -> str | None:
    if (payload := fields.get("signed_payload")) is None:
        return None
    for name in _PAYLOAD_NEEDS:
        if name not in payload:
            return f"it lacks {name}"
    for name in (*SIGNED_FIELDS, "sig_b64u"):
        if name in payload and not strict_json.same(payload[name], fields[name]):
            return f"it has another {name}"
    return None

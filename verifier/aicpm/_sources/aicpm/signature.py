"""Step 5: check the signature of each chunk's record."""

from collections.abc import Callable, Sequence
from json.encoder import encode_basestring as quoted

from aicpm._core import b64, strict_json
from aicpm._core.signatures import ED25519, begin_checks, check_signatures, results_of
from aicpm._core.strict_json import Json
from aicpm._core.tasks import SignatureCheck, Task
from aicpm._sources.aicpm.manifest import SIGNED_FIELDS
from aicpm._sources.aicpm.model import Chunk, Signatures, SignedForm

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


def begin_signatures(with_key: Sequence[Chunk], signatures: Signatures) -> Task[None]:
    """They need only the manifest, so a browser checks them while the text is being worked on."""
    if signatures.begun is None and signatures.good is None:
        sound = [chunk for chunk in with_key if not _payload_difference(chunk.fields)]
        signatures.begun = sound, (yield from begin_checks(_checks(sound, _full_message)))


def check_chunk_signatures(chunks: Sequence[Chunk], signatures: Signatures) -> Task[None]:
    good = yield from _good(signatures)
    for chunk in chunks:
        chunk.signed = good.get(chunk.id)
        chunk.has_signed_record = chunk.signed is not None
        if chunk.signed is None:
            difference = _payload_difference(chunk.fields)
            chunk.fail("payload_mismatch" if difference else "bad_signature", difference or "")


def check_records(chunks: Sequence[Chunk], signatures: Signatures) -> Task[None]:
    """For chunks whose text is edited or absent. Anyone can invent such an entry."""
    good = yield from _good(signatures)
    for chunk in chunks:
        chunk.has_signed_record = chunk.id in good
        if not chunk.has_signed_record:
            chunk.warn("unsigned_record")


def check_alone(chunk: Chunk) -> Task[None]:
    signatures = Signatures()
    yield from begin_signatures([chunk], signatures)
    yield from check_chunk_signatures([chunk], signatures)


def _good(signatures: Signatures) -> Task[dict[str | None, SignedForm]]:
    if signatures.good is None:
        assert signatures.begun
        chunks, begun = signatures.begun
        good = _forms(chunks, (yield from results_of(begun)), "metadata")
        rest = [c for c in chunks if c.id not in good and "signed_payload" not in c.fields]
        good |= _forms(rest, (yield from check_signatures(_checks(rest, _hash))), "hash")
        signatures.begun, signatures.good = None, good
    return signatures.good


def _forms(
    chunks: list[Chunk], results: list[bool], form: SignedForm
) -> dict[str | None, SignedForm]:
    return {chunk.id: form for chunk, holds in zip(chunks, results, strict=True) if holds}


def _checks(chunks: list[Chunk], message_of: Callable[[Chunk], bytes]) -> list[SignatureCheck]:
    return [
        SignatureCheck(
            ED25519,
            chunk.key or b"",
            message_of(chunk),
            b64.decode_url(chunk.fields["sig_b64u"]) or b"",
        )
        for chunk in chunks
    ]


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

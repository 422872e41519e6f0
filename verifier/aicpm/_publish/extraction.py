"""Takes the records of the verified passages out of a signed document, or out of copied HTML."""

from dataclasses import dataclass

from aicpm._core.errors import InputError
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Checked, Options, check
from aicpm._native.files import TrustSource, read_trust
from aicpm._native.inputs import Input
from aicpm._publish.records import ChunkRecord
from aicpm._sources.aicpm.records import objection_to, record_of, refuse_if_rejected
from aicpm._sources.aicpm.signed_text import SignedText


@dataclass(frozen=True)
class Extracted:
    records: list[ChunkRecord]
    left_out: dict[str, str]
    """The id of each other passage, with the reason."""


def extract_records(
    document: bytes | str,
    *,
    media_type: str | None = None,
    manifest: bytes | None = None,
    trust: TrustSource = None,
) -> Extracted:
    """The records of the verified passages in a signed document, or in copied HTML.

    `manifest` is a detached one. With `trust`, passages under a key that it has revoked or
    contradicts are left out too. Raises `InputError` if the document carries no records at all.
    """
    source = (
        Input(document.encode(errors="backslashreplace"), encoding="utf-8")
        if isinstance(document, str)
        else Input(document)
    )
    options = Options(TrustStore(read_trust(trust)), media_type=media_type, manifest=manifest)
    return extract_from(check(source, options))


def extract_from(checked: Checked) -> Extracted:
    records: dict[str, ChunkRecord] = {}
    left_out: dict[str, str] = {}
    for item in checked.items or [checked]:
        report, subject, _ = item
        refuse_if_rejected(report)
        left_out |= subject.document.unread_records
        signed = SignedText(subject)
        for number, chunk in enumerate(report.chunks, 1):
            name = chunk.id or f"Chunk {number}"
            if objection := objection_to(chunk):
                left_out[name] = objection
                continue
            try:
                stored = record_of(chunk, signed.declared(chunk), signed.whole(chunk))
                records[name] = ChunkRecord(stored)
            except InputError as error:
                left_out[name] = f"It is verified, but cannot be published again: {error}."
    if not records and not left_out:
        raise InputError(
            "it carries no records. Use a signed page, or the HTML of a copy with provenance: "
            "an ordinary copy and a report have none"
        )
    return Extracted(
        list(records.values()), {k: v for k, v in left_out.items() if k not in records}
    )
